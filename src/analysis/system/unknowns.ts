// The independent unknowns x, from which every place follows as u = T x. T holds the turn of
// nodal axes, coupled sets, constraint equations and dropped midside nodes.
//
// The prescribed unknowns come first: the supports, then the constants of constraint equations.
import { type ConstraintEquation, couplingsPart } from "../../model/couplings.ts";
import type { NodalLoads } from "../../model/loads.ts";
import type { Model } from "../../model/model.ts";
import { type Discretisation, placeOf } from "./discretisation.ts";
import { codeOf, isDirectional } from "./dof-codes.ts";
import { addCombination, type Combination, Elimination } from "./elimination.ts";
import { constraintEquations } from "./nodal-dofs.ts";

type Term = readonly [place: number, weight: number];

/** The places that these constraints hold, ascending. */
export function supportedPlaces(mesh: Discretisation, constraints: NodalLoads): Int32Array {
  const places: number[] = [];
  for (const [dof, byNode] of constraints) {
    for (const node of byNode.keys()) places.push(placeOf(mesh, node, dof));
  }
  return Int32Array.from(places.filter((place) => place >= 0)).sort();
}

export class Unknowns {
  readonly count: number;
  /** The number of prescribed unknowns. */
  readonly fixed: number;
  /** The place, along its node's axes, that each unknown is; for a constant, its first term's. */
  readonly homes: Int32Array;
  /** The code of each unknown's degree of freedom. */
  readonly codes: Uint8Array;
  /** The equations whose constants are the unknowns after the supports. */
  readonly constants: { readonly value: number; readonly terms: readonly Term[] }[] = [];
  /** By place: the unknown that it simply equals, or -1. */
  readonly direct: Int32Array;
  /** The other places that have a value, each as a combination of unknowns. */
  readonly combined = new Map<number, Combination>();
  /** Ties among prescribed unknowns alone, which their values must satisfy. */
  readonly conditions: readonly Combination[];
  /** Like `direct` and `combined`, along the nodes' own axes. */
  private readonly nodalUnknown: Int32Array;
  private readonly nodalCombined = new Map<number, Combination>();

  constructor(
    model: Model,
    private readonly mesh: Discretisation,
    readonly supports: Int32Array,
  ) {
    const placeCount = mesh.placeCodes.length;
    const held = new Set(supports);
    const elimination = new Elimination((place) => place >= placeCount || held.has(place));
    this.enterCoupledSets(model, elimination);
    for (const equation of constraintEquations(model, mesh.interactions)) {
      this.enterEquation(equation, elimination);
    }
    const dependents = elimination.resolve();

    const homes = new Int32Array(placeCount + this.constants.length);
    homes.set([...supports, ...this.constants.map(({ terms }) => terms[0][0])]);
    this.fixed = supports.length + this.constants.length;
    let count = this.fixed;
    // A constant is a variable past the last place.
    this.nodalUnknown = new Int32Array(placeCount + this.constants.length).fill(-1);
    for (let unknown = 0; unknown < this.fixed; unknown++) {
      this.nodalUnknown[supports[unknown] ?? placeCount + unknown - supports.length] = unknown;
    }
    const perNode = mesh.dofs.length;
    for (let k = 0; k < placeCount; k++) {
      const place =
        k < mesh.active.length
          ? mesh.nodeOrder[Math.floor(k / perNode)] * perNode + (k % perNode)
          : k;
      const exists = place < mesh.active.length ? mesh.active[place] : !mesh.ties.has(place);
      if (!exists || this.nodalUnknown[place] >= 0 || dependents.has(place)) continue;
      homes[count] = place;
      this.nodalUnknown[place] = count++;
    }
    this.count = count;
    this.homes = homes.subarray(0, count);
    this.codes = new Uint8Array(count).map((_, unknown) => mesh.placeCodes[homes[unknown]]);

    const renumbered = (combination: Combination): Combination =>
      new Map([...combination].map(([place, weight]) => [this.nodalUnknown[place], weight]));
    for (const [place, terms] of dependents) this.nodalCombined.set(place, renumbered(terms));
    this.conditions = elimination.leftOver.map(renumbered);
    this.direct = this.nodalUnknown.slice(0, placeCount);
    this.combineGlobalPlaces();
  }

  get free(): number {
    return this.count - this.fixed;
  }

  /** u = T x */
  expand(x: Float64Array, u: Float64Array = new Float64Array(this.direct.length)): Float64Array {
    const { direct } = this;
    for (let place = 0; place < direct.length; place++) {
      u[place] = direct[place] < 0 ? 0 : x[direct[place]];
    }
    for (const [place, combination] of this.combined) {
      for (const [unknown, weight] of combination) u[place] += weight * x[unknown];
    }
    return u;
  }

  /** The inverse of `expand`. */
  restrict(u: Float64Array): Float64Array {
    const x = new Float64Array(this.count);
    for (let k = 0; k < x.length; k++) x[k] = this.alongNodeAxis(u, this.homes[k]);
    this.constants.forEach(({ terms }, k) => {
      let total = 0;
      for (const [place, weight] of terms) total += weight * this.alongNodeAxis(u, place);
      x[this.supports.length + k] = total;
    });
    return x;
  }

  /** A node's degree of freedom along its own axes, as a combination of unknowns. */
  nodalTerms(place: number): Iterable<Term> {
    const unknown = this.nodalUnknown[place];
    return unknown >= 0 ? [[unknown, 1]] : (this.nodalCombined.get(place) ?? []);
  }

  /** Any place, as a combination of unknowns. */
  globalTerms(place: number): Iterable<Term> {
    const unknown = this.direct[place];
    return unknown >= 0 ? [[unknown, 1]] : (this.combined.get(place) ?? []);
  }

  private enterCoupledSets(model: Model, elimination: Elimination): void {
    for (const { dof, nodes } of model.get(couplingsPart).sets.values()) {
      const places = nodes.map((node) => placeOf(this.mesh, node, dof)).filter((p) => p >= 0);
      for (const place of places.slice(1)) {
        elimination.add([
          [place, 1],
          [places[0], -1],
        ]);
      }
    }
  }

  /** Terms of degrees of freedom that the model lacks are zero. */
  private enterEquation({ constant, terms }: ConstraintEquation, elimination: Elimination): void {
    const known = terms
      .map(({ node, dof, coefficient }): Term => [placeOf(this.mesh, node, dof), coefficient])
      .filter(([place]) => place >= 0);
    if (known.length === 0) return;
    if (constant === 0) {
      elimination.add(known);
      return;
    }
    elimination.add([...known, [this.mesh.placeCodes.length + this.constants.length, -1]]);
    this.constants.push({ value: constant, terms: known });
  }

  /** The places of the x, y and z components of the vector that a nodal place belongs to. */
  private siblings(place: number): number[] {
    const { dofs, placeCodes } = this.mesh;
    const first = placeCodes[place] - (placeCodes[place] % 3);
    const columns = [0, 1, 2].map((axis) => dofs.findIndex((dof) => codeOf(dof) === first + axis));
    return columns.map((column) => (column < 0 ? -1 : place - (place % dofs.length) + column));
  }

  private alongNodeAxis(u: Float64Array, place: number): number {
    const { nodeAxes, placePoints, placeCodes } = this.mesh;
    const axes = nodeAxes.size > 0 ? nodeAxes.get(placePoints[place]) : undefined;
    if (!axes || !isDirectional(placeCodes[place])) return u[place];
    const axis = axes[placeCodes[place] % 3];
    return this.siblings(place).reduce((total, p, k) => total + (p < 0 ? 0 : axis[k] * u[p]), 0);
  }

  private combineGlobalPlaces(): void {
    const { nodeAxes, dofs, placeCodes, ties } = this.mesh;
    for (const [place, combination] of this.nodalCombined) this.define(place, combination);
    for (const [node, axes] of nodeAxes) {
      for (let place = node * dofs.length; place < (node + 1) * dofs.length; place++) {
        if (!isDirectional(placeCodes[place])) continue;
        const combination: Combination = new Map();
        this.siblings(place).forEach((sibling, axis) => {
          const cosine = axes[axis][placeCodes[place] % 3];
          if (sibling >= 0 && cosine !== 0) {
            addCombination(combination, this.nodalTerms(sibling), cosine);
          }
        });
        this.define(place, combination);
      }
    }
    for (const [place, tie] of ties) {
      const combination: Combination = new Map();
      if (tie.kind === "nodeAxis") addCombination(combination, this.nodalTerms(tie.nodal), 1);
      else for (const end of tie.ends) addCombination(combination, this.globalTerms(end), 0.5);
      this.define(place, combination);
    }
  }

  private define(place: number, combination: Combination): void {
    const [first] = combination;
    const simple = combination.size === 1 && first[1] === 1;
    this.direct[place] = simple ? first[0] : -1;
    if (simple) this.combined.delete(place);
    else this.combined.set(place, combination);
  }
}
