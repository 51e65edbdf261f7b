// The one formulation behind all plane and solid structural elements.
import { lazy } from "../../support/lists.ts";
import { type Dof, TRANSLATIONS } from "../dofs.ts";
import { reportIncrements } from "../element-law.ts";
import type { KernelOptions } from "../element-type.ts";
import type { Cell, InertiaField, Kernel, Response } from "../kernel.ts";
import type { OutputLayout } from "../output.ts";
import { type Face, faceOf, gatherPositions } from "../shapes/face.ts";
import { PressureLoader } from "../shapes/pressure.ts";
import { dofsAtNodes } from "../shapes/shape.ts";
import { TOPOLOGIES } from "../topology.ts";
import { ContinuumMass } from "./continuum-mass.ts";
import { ContinuumOutput } from "./continuum-output.ts";
import { ContinuumState } from "./continuum-state.ts";
import { ContinuumStiffness } from "./continuum-stiffness.ts";
import type { Formulation, Idealization } from "./formulation.ts";
import { HourglassControl } from "./hourglass.ts";

export function dofsOf(idealization: Idealization): readonly Dof[] {
  if (idealization === "solid" || idealization === "harmonic") return TRANSLATIONS;
  return idealization === "twisting" ? ["UX", "UY", "ROTY"] : ["UX", "UY"];
}

/** Its methods take the values apart from the cell, so that another kernel can build on it. */
export class ContinuumKernel implements Kernel {
  readonly nodeDofs: readonly (readonly Dof[])[];
  readonly multipliers: number;
  readonly stateSize: number;
  readonly nonlinear: boolean;
  readonly unsymmetric: boolean;
  readonly portable = true;
  readonly initialVariations = ["layers", "corners"] as const;
  readonly layout: OutputLayout;
  readonly state: ContinuumState;
  private readonly stiffness: ContinuumStiffness;
  private readonly results: ContinuumOutput;
  private readonly inertia: () => ContinuumMass;
  private readonly hourglass: HourglassControl | undefined;
  private readonly faces: () => readonly (Face | undefined)[];
  private readonly pressure: PressureLoader;
  private readonly positions: Float64Array;

  constructor(
    private readonly formulation: Formulation,
    private readonly options: KernelOptions,
  ) {
    const { shape, hourglass } = formulation;
    this.state = new ContinuumState(formulation, options);
    this.stiffness = new ContinuumStiffness(formulation, this.state);
    this.results = new ContinuumOutput(formulation, this.state, options);
    const { size, symmetric } = this.stiffness;
    const { stride } = this.state.motion;
    this.nodeDofs = dofsAtNodes(shape, dofsOf(formulation.idealization));
    this.multipliers = size - this.state.nodalSize;
    const softensHourglass = hourglass !== undefined && this.state.points[0].law.stateSize > 0;
    this.stateSize = this.state.stateSize + (softensHourglass ? 1 : 0);
    this.nonlinear = this.state.nonlinear;
    this.unsymmetric = !symmetric;
    this.layout = this.results.layout;
    this.inertia = lazy(() => new ContinuumMass(formulation, stride, size));
    if (hourglass !== undefined) {
      this.hourglass = new HourglassControl(shape, this.state.geometry, stride, hourglass);
    }
    this.faces = lazy(() => TOPOLOGIES[shape.topology].sides.map((side) => faceOf(shape, side)));
    this.pressure = new PressureLoader(stride, size, formulation.depth);
    this.positions = new Float64Array(3 * shape.nodes.length);
  }

  evaluate(cell: Cell, response: Response, values = cell.values): void {
    const { state, stiffness } = this;
    const { force, tangent } = response;
    state.update(cell, values);
    stiffness.addForce(force);
    if (tangent) stiffness.addTangent(tangent);
    if (this.hourglass) this.holdHourglass(this.hourglass, cell, values, response);
    this.addPressures(
      cell,
      values,
      response.load,
      this.options.largeDeflection ? tangent : undefined,
    );
    if (this.nonlinear)
      for (const point of state.points) reportIncrements(point.material, response);
  }

  mass(cell: Cell, matrix: Float64Array, lumped: boolean): void {
    this.inertia().add(cell, matrix, lumped);
  }

  inertiaLoad(cell: Cell, field: InertiaField, load: Float64Array): void {
    this.inertia().addInertiaLoad(cell, field, load);
  }

  stressStiffness(cell: Cell, matrix: Float64Array, values = cell.values): void {
    this.state.update(cell, values);
    this.stiffness.addStressStiffness(matrix);
    this.addPressures(cell, values, undefined, matrix);
  }

  output(cell: Cell, results: Float64Array, values = cell.values): void {
    this.state.update(cell, values);
    this.outputEvaluated(cell, results);
  }

  outputEvaluated(cell: Cell, results: Float64Array): void {
    this.results.write(cell, results);
  }

  private holdHourglass(
    control: HourglassControl,
    cell: Cell,
    values: Float64Array,
    { force, tangent }: Response,
  ): void {
    const { points, shearModulus, stateSize } = this.state;
    const modulus =
      this.stateSize > stateSize
        ? control.secantModulus(points[0].material, shearModulus, cell.stateOffset + stateSize)
        : shearModulus;
    control.add(cell.coordinates, values, modulus, force, tangent, this.stiffness.size);
  }

  private addPressures(
    cell: Cell,
    values: Float64Array,
    load: Float64Array | undefined,
    matrix: Float64Array | undefined,
  ): void {
    if (cell.faceLoads.length === 0) return;
    const { positions, pressure, state } = this;
    const moved = this.options.largeDeflection ? values : undefined;
    gatherPositions(
      this.formulation.shape,
      cell.coordinates,
      positions,
      moved,
      state.motion.stride,
    );
    const factor = state.geometry.orientation * this.thinning();
    for (const applied of cell.faceLoads) {
      const face = this.faces()[applied.face - 1];
      if (!face || applied.label !== "PRES") continue;
      if (load) pressure.addForces(face, positions, applied.values, load, factor);
      if (matrix) pressure.addStiffness(face, positions, applied.values, matrix, factor);
    }
  }

  /** Deformed over undeformed thickness, which narrows the edges of a sheet in plane stress. */
  private thinning(): number {
    const changes = ["planeStress", "generalisedPlaneStrain"].includes(
      this.formulation.idealization,
    );
    if (!this.options.largeDeflection || !changes) return 1;
    const { points } = this.state;
    let total = 0;
    for (const point of points) total += Math.exp(point.material.strain[2]);
    return total / points.length;
  }
}
