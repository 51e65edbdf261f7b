import { raiseIncrements } from "../../materials/increments.ts";
import type { Dof } from "../dofs.ts";
import type { Cell, InnerNode, Kernel, Response } from "../kernel.ts";
import type { OutputLayout } from "../output.ts";
import type { ShellKinematics } from "./kinematics.ts";
import type { ShellSection } from "./section.ts";
import { ShellOutput } from "./shell-output.ts";
import { ShellState } from "./shell-state.ts";

/** Any shell: its kinematics give strains and curvatures, and its section the resultants. */
export class ShellKernel implements Kernel {
  readonly nodeDofs: readonly (readonly Dof[])[];
  readonly innerNodes: readonly InnerNode[] | undefined;
  readonly stateSize: number;
  readonly nonlinear: boolean;
  readonly portable = true;
  readonly initialVariations = ["layers"] as const;
  readonly layout: OutputLayout;
  private readonly state: ShellState;
  private readonly results: ShellOutput;

  constructor(
    private readonly kinematics: ShellKinematics,
    private readonly section: ShellSection,
    private readonly finite: boolean,
  ) {
    this.state = new ShellState(kinematics, section, finite);
    this.results = new ShellOutput(this.state);
    this.nodeDofs = kinematics.nodeDofs;
    this.innerNodes = kinematics.innerNodes;
    this.stateSize = this.state.stateSize;
    this.nonlinear = this.state.nonlinear;
    this.layout = this.results.layout;
  }

  evaluate(cell: Cell, response: Response): void {
    const { kinematics, section } = this;
    const { tangent } = response;
    this.state.update(cell);
    kinematics.linearize();
    kinematics.stations.addForces(response.force);
    kinematics.addSprings?.(cell, response);
    kinematics.addLoads(cell, response.load);
    raiseIncrements(response, section.increments);
    if (!tangent) return;
    kinematics.stations.addStiffness(tangent, section.symmetric);
    if (!this.finite) return;
    kinematics.addStressStiffness(tangent);
    kinematics.addLoadStiffness(cell, tangent);
  }

  mass(cell: Cell, matrix: Float64Array, lumped: boolean): void {
    this.section.enter(cell);
    this.kinematics.addMass(cell, this.section, matrix, lumped);
  }

  stressStiffness(cell: Cell, matrix: Float64Array): void {
    this.state.update(cell);
    this.kinematics.addStressStiffness(matrix);
    this.kinematics.addLoadStiffness(cell, matrix);
  }

  output(cell: Cell, values: Float64Array): void {
    this.state.update(cell);
    this.results.write(cell, values);
  }
}
