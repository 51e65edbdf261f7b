// Evaluates one element at a time into buffers that all of them share.

import { clearResponse, type Response } from "../../elements/kernel.ts";
import { noIncrements } from "../../materials/increments.ts";
import { dot, GLOBAL_AXES, outOfAxes, type Vec3 } from "../../support/vector.ts";
import { addDirectedPressure } from "../loading/directed-pressures.ts";
import type { AffineField } from "../loading/inertia.ts";
import type { Loading } from "../loading/loading.ts";
import { analysisOptions } from "../options.ts";
import type { Instant } from "../state.ts";
import { isDirectional, isMotion, isTranslation } from "./dof-codes.ts";
import { ElementCell } from "./element-cell.ts";
import type { Group } from "./groups.ts";
import type { DampingFactors } from "./material-damping.ts";

/** y += factor A x, for the leading size by size matrix in a buffer. */
export function addProduct(
  y: Float64Array,
  matrix: Float64Array,
  x: Float64Array,
  size: number,
  factor = 1,
): void {
  for (let row = 0; row < size; row++) {
    let sum = 0;
    for (let column = 0; column < size; column++) sum += matrix[row * size + column] * x[column];
    y[row] += factor * sum;
  }
}

/** Adds a multiple of the rows and columns of a matrix that belong to motions. */
export function addMotionPart(
  target: Float64Array,
  matrix: Float64Array,
  { size, valueCodes }: Group,
  factor: number,
): void {
  if (factor === 0) return;
  const whole = valueCodes.every(isMotion);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      if (!whole && !(isMotion(valueCodes[row]) && isMotion(valueCodes[column]))) continue;
      target[row * size + column] += factor * matrix[row * size + column];
    }
  }
}

/** Stands in for the kernels, with responses that other threads may have found already. */
export interface Foresight {
  respond(cell: ElementCell, response: Response): void;
}

export class Workspace {
  readonly cell: ElementCell;
  readonly force: Float64Array;
  readonly load: Float64Array;
  readonly tangent: Float64Array;
  /** Of the last call of `respond`. */
  response: Response;
  foresight: Foresight | undefined;
  private readonly massBuffer: Float64Array;
  private readonly dampingBuffer: Float64Array;
  private readonly withTangent: Response;
  private readonly withoutTangent: Response;
  private readonly scratch: Float64Array;
  private readonly acceleration = new Float64Array(3);
  private readonly lumped: boolean;
  private readonly deadStiffness: number;
  private massIsCurrent = false;

  constructor(readonly loading: Loading) {
    const { lumpedMass, deadStiffness } = loading.environment.model.get(analysisOptions);
    this.lumped = lumpedMass;
    this.deadStiffness = deadStiffness;
    this.cell = new ElementCell(loading);
    this.force = this.newVector();
    this.load = this.newVector();
    this.scratch = this.newVector();
    this.tangent = this.newMatrix();
    this.massBuffer = this.newMatrix();
    this.dampingBuffer = this.newMatrix();
    const { force, load, tangent } = this;
    const flags = { ...noIncrements(), statusChanged: false };
    this.withTangent = { force, load, tangent, ...flags };
    this.withoutTangent = { force, load, tangent: undefined, ...flags };
    this.response = this.withTangent;
  }

  /** With room for any element. */
  newVector(): Float64Array {
    return new Float64Array(this.cell.values.length);
  }

  newMatrix(): Float64Array {
    return new Float64Array(this.cell.values.length ** 2);
  }

  enter(element: number, instant: Instant, loaded = true): void {
    this.cell.enter(element, instant, loaded);
    this.massIsCurrent = false;
  }

  /** Fills `force`, `load` and, if it is wanted, `tangent`. */
  respond(withTangent: boolean): void {
    const { cell } = this;
    const { size, kernel } = cell.group;
    const response = withTangent || cell.dead ? this.withTangent : this.withoutTangent;
    this.response = response;
    clearResponse(response, size);
    for (const pressure of cell.directedPressures) addDirectedPressure(cell, pressure, this.load);
    if (cell.dead) this.respondDead();
    else if (this.foresight) this.foresight.respond(cell, response);
    else kernel.evaluate(cell, response);
  }

  /** Undefined for an element without mass. */
  mass(): Float64Array | undefined {
    const { cell, massBuffer } = this;
    const { kernel, size } = cell.group;
    if (!kernel.mass || cell.dead) return undefined;
    if (!this.massIsCurrent) kernel.mass(cell, massBuffer.fill(0, 0, size * size), this.lumped);
    this.massIsCurrent = true;
    return massBuffer;
  }

  /** Needs `tangent` where the factor on stiffness is not zero. Undefined for no damping. */
  damping(factors: DampingFactors): Float64Array | undefined {
    const { cell } = this;
    const { group } = cell;
    const mass = factors.mass === 0 ? undefined : this.mass();
    if (cell.dead || !(group.kernel.damping || mass || factors.stiffness !== 0)) return undefined;
    const matrix = this.dampingBuffer.fill(0, 0, group.size ** 2);
    group.kernel.damping?.(cell, matrix);
    if (mass) addMotionPart(matrix, mass, group, factors.mass);
    addMotionPart(matrix, this.tangent, group, factors.stiffness);
    return matrix;
  }

  /** Adds the load of a field to `load`. Under large deflection it acts on the deformed shape. */
  addInertiaLoad(field: AffineField): void {
    const { cell, load } = this;
    const { kernel, size } = cell.group;
    if (cell.dead) return;
    const deformed = this.loading.mesh.options.largeDeflection && !field.isUniform && kernel.mass;
    if (kernel.inertiaLoad && !deformed) {
      kernel.inertiaLoad(cell, field, load);
      return;
    }
    const mass = this.mass();
    if (!mass) return;
    const accelerations = this.fieldAtValues(field);
    if (deformed) {
      this.forEachGradientTerm(field, (row, column, slope) => {
        accelerations[row] += slope * cell.values[column];
      });
    }
    addProduct(load, mass, accelerations, size, -1);
  }

  /** Spin softening: adds the change of a field's load with displacement to `tangent`. */
  addSpinSoftening(field: AffineField): void {
    const mass = field.isUniform ? undefined : this.mass();
    if (!mass) return;
    const { size } = this.cell.group;
    this.forEachGradientTerm(field, (middle, column, slope) => {
      for (let row = 0; row < size; row++) {
        this.tangent[row * size + column] += mass[row * size + middle] * slope;
      }
    });
  }

  /** The acceleration that a field gives to each of the element's values. */
  fieldAtValues(field: AffineField): Float64Array {
    const { cell, scratch, acceleration } = this;
    const { coordinates } = this.loading.mesh;
    const { size, valueCodes, valueNodes } = cell.group;
    for (let value = 0; value < size; value++) {
      const code = valueCodes[value];
      scratch[value] = 0;
      if (!isDirectional(code)) continue;
      const at = 3 * cell.pointOf(valueNodes[value]);
      field.accelerationAt(coordinates[at], coordinates[at + 1], coordinates[at + 2], acceleration);
      const vector = isTranslation(code) ? acceleration : field.angularAcceleration;
      const axis = cell.nodeAxisOf(value);
      scratch[value] = axis
        ? axis[0] * vector[0] + axis[1] * vector[1] + axis[2] * vector[2]
        : vector[code % 3];
    }
    return scratch;
  }

  /** The derivative of one value's acceleration by each translation of the same node. */
  private forEachGradientTerm(
    { gradient }: AffineField,
    visit: (row: number, column: number, slope: number) => void,
  ): void {
    const { cell } = this;
    const { size, valueCodes, valueNodes } = cell.group;
    const direction = (value: number): Vec3 =>
      cell.nodeAxisOf(value) ?? GLOBAL_AXES[valueCodes[value]];
    for (let column = 0; column < size; column++) {
      if (!isTranslation(valueCodes[column])) continue;
      const change = outOfAxes(gradient, direction(column));
      for (let row = Math.max(0, column - 2); row < Math.min(size, column + 3); row++) {
        if (valueNodes[row] !== valueNodes[column] || !isTranslation(valueCodes[row])) continue;
        visit(row, column, dot(direction(row), change));
      }
    }
  }

  /** A dead element is a very soft copy of its unstrained self, which forgets at every substep. */
  private respondDead(): void {
    const { cell, tangent, scratch } = this;
    const { size, kernel, valueCodes } = cell.group;
    for (let k = 0; k < size; k++) {
      scratch[k] = cell.values[k] - cell.previousValues[k];
      cell.values[k] = isMotion(valueCodes[k]) ? 0 : cell.previousValues[k];
    }
    kernel.evaluate(cell, this.withTangent);
    cell.trial.fill(0, cell.stateOffset, cell.stateOffset + kernel.stateSize);
    for (let k = 0; k < size * size; k++) tangent[k] *= this.deadStiffness;
    this.load.fill(0, 0, size);
    addProduct(this.force.fill(0, 0, size), tangent, scratch, size);
    this.withTangent.statusChanged = false;
  }
}
