// The equations of one load step: the out-of-balance forces at a trial state, and their tangent.
import { raiseIncrements } from "../../materials/increments.ts";
import { addMultiple } from "../../numerics/dense/vectors.ts";
import { elementStates } from "../element-states.ts";
import { InertiaLoads } from "../loading/inertia.ts";
import type { Loading } from "../loading/loading.ts";
import { NodalLoads } from "../loading/nodal-loads.ts";
import { CONSTANT, loadVariation, RAMPED, WITH_SOLUTION } from "../loading/variation.ts";
import { type AnalysisOptions, analysisOptions, type StepOptions } from "../options.ts";
import type { Instant, State } from "../state.ts";
import { selectElement } from "../system/assembly.ts";
import { groupAt } from "../system/discretisation.ts";
import { codeOf } from "../system/dof-codes.ts";
import { interactionView } from "../system/interaction-view.ts";
import { viscousFactors } from "../system/material-damping.ts";
import { Scatter } from "../system/scatter.ts";
import type { System } from "../system/system.ts";
import { SystemMatrix } from "../system/system-matrix.ts";
import { Workspace } from "../system/workspace.ts";
import { Balance } from "./balance.ts";
import { ElementForces } from "./element-forces.ts";
import { LinearElements } from "./linear-elements.ts";
import { type Kinematics, TimeIntegration } from "./time-integration.ts";
import { Trajectory } from "./trajectory.ts";

export class Equilibrium {
  readonly trajectory: Trajectory;
  readonly nodalLoads: NodalLoads;
  readonly inertia: InertiaLoads;
  readonly forces: ElementForces;
  /** Whether the equations need iteration. */
  readonly nonlinear: boolean;
  /** Whether only the symmetric part of the tangent is used. */
  symmetric: boolean;
  /** The elements that are evaluated at every iteration. The others are in `linear`. */
  readonly active: Int32Array;
  linear!: LinearElements;
  /** From STABILIZE: a dashpot to ground on each unknown. */
  dashpots: Float64Array | undefined;
  /** For HHT: the weighted forces of the last converged substep. */
  carriedForces: Float64Array | undefined;
  private readonly scatter: Scatter;
  private readonly magnitudes: Float64Array;

  /** @param ramps Whether loads are met part of the way along their ramps, even in a linear model. */
  constructor(
    readonly system: System,
    readonly loading: Loading,
    readonly step: StepOptions,
    start: State,
    ramps: boolean,
  ) {
    const { mesh, unknowns } = system;
    const analysis = loading.environment.model.get(analysisOptions);
    const integration = new TimeIntegration(mesh, analysis, step);
    this.trajectory = new Trajectory(loading, unknowns, integration, start, step.creep);
    this.nodalLoads = new NodalLoads(loading, unknowns);
    this.inertia = new InertiaLoads(loading);
    this.forces = this.createForces(analysis, integration);
    this.scatter = new Scatter(unknowns);
    this.magnitudes = this.forces.workspace.newVector();

    const variation = loadVariation(loading);
    const geometric = mesh.options.largeDeflection || this.forces.options.stressStiffening;
    const parts = [...mesh.groups.map(({ kernel }) => kernel), ...mesh.interactions];
    const followsSolution = variation.includes(WITH_SOLUTION) || this.nodalLoads.followsTemperature;
    this.nonlinear = geometric || followsSolution || parts.some((part) => part.nonlinear);
    // A moment about a fixed axis is not conservative, and the symmetric part can be singular.
    const twisted =
      mesh.options.largeDeflection && mesh.rotationTriples.length > 0 && this.nodalLoads.hasMoments;
    this.symmetric =
      !(this.nonlinear && analysis.unsymmetric) &&
      !twisted &&
      !parts.some((part) => part.unsymmetric);

    // An iteration that fails is cut, and so meets the loads on their way.
    const isStatic = this.forces.options.damping === undefined;
    const isCut = this.nonlinear && (isStatic || !loading.path.stepped);
    const steady = ramps || isCut ? CONSTANT : RAMPED;
    const { dead } = loading.environment.model.get(elementStates);
    this.active = mesh.elementOrder.filter((element) => {
      const { kernel } = groupAt(mesh, element);
      const varies = variation[element] > steady || dead.has(mesh.elements[element]);
      return geometric || kernel.nonlinear || kernel.stateSize > 0 || varies;
    });
  }

  /** Assembles the linear elements, unless those of an earlier load step still serve. */
  async prepare(earlier?: LinearElements): Promise<void> {
    const { system, forces, symmetric } = this;
    const isActive = new Uint8Array(system.mesh.elements.length);
    for (const element of this.active) isActive[element] = 1;
    const elements = system.mesh.elementOrder.filter((element) => !isActive[element]);
    const { workspace, options } = forces;
    const instant = this.trajectory.instant();
    const request = { system, workspace, elements, symmetric, damping: options.damping, instant };
    this.linear = await LinearElements.assemble(request, earlier);
  }

  /**
   * Takes the whole tangent from now on, where that may help an iteration that failed: follower
   * loads and finite rotations make it unsymmetric. False if there is nothing to gain.
   */
  useWholeTangent(): boolean {
    if (!this.symmetric || !this.system.mesh.options.largeDeflection) return false;
    this.symmetric = false;
    return true;
  }

  /** The prescribed unknowns at the loading's moment. */
  prescribed(): Float64Array {
    const { last, timeStep, integration, atStart, placeValues } = this.trajectory;
    return this.nodalLoads.prescribed(atStart, placeValues, (unknown, derivative, value) =>
      derivative === 1
        ? last.values[unknown] + timeStep * value
        : integration.valueForAcceleration(last, unknown, value, timeStep),
    );
  }

  async evaluate(withTangent: boolean): Promise<Balance> {
    const { trajectory } = this;
    const balance = new Balance(this.system.unknowns.count);
    const motion = trajectory.kinematics();
    const instant = trajectory.instant(motion.velocities);
    const inertia = this.inertia.current();
    this.forces.workspace.cell.inertiaFields = inertia;

    this.nodalLoads.addForces(balance.external, instant.values);
    addMultiple(balance.external, await this.linear.inertiaLoad(inertia), 1);
    this.addLinearForces(balance, motion);
    this.askInteractions(balance, instant);
    if (withTangent) balance.tangent = this.startTangent(balance);
    await this.addActiveElements(balance, instant, motion);
    this.addContributions(balance);
    this.addDashpots(balance);
    this.findResidual(balance);
    return balance;
  }

  commit(balance: Balance): void {
    const { alphaF, alphaM, orders, acting } = this.trajectory.integration;
    if (alphaF !== 0 || alphaM !== 0) {
      const { external, internal, inertial } = balance;
      this.carriedForces = Float64Array.from(this.system.unknowns.codes, (code, k) => {
        if (orders[code] !== 2 || !acting[code]) return 0;
        return (alphaF * (external[k] - internal[k]) - alphaM * inertial[k]) / (1 - alphaF);
      });
    }
    this.trajectory.commit();
    this.loading.before = this.loading.now;
  }

  private createForces(analysis: AnalysisOptions, integration: TimeIntegration): ElementForces {
    const { loading, step } = this;
    const { groups, dofs, options } = loading.mesh;
    const dynamic = dofs.some((dof) => integration.acting[codeOf(dof)]);
    const { tables } = loading.environment;
    const temperature = loading.value(
      loading.uniformTemperature(loading.path.end),
      loading.now.time,
    );
    return new ElementForces(new Workspace(loading), {
      damping: dynamic
        ? groups.map((group) => viscousFactors(group, step.damping, tables, temperature))
        : undefined,
      stressStiffening: analysis.stressStiffening && !options.largeDeflection,
    });
  }

  private addLinearForces(balance: Balance, motion: Kinematics): void {
    const { stiffness, damping, mass, force, load } = this.linear.part;
    addMultiple(balance.external, load, 1);
    addMultiple(balance.internal, force, 1);
    if (motion.values.some((value) => value !== 0))
      stiffness?.multiplyAdd(motion.values, balance.internal);
    damping?.multiplyAdd(motion.velocities, balance.internal);
    mass?.multiplyAdd(motion.accelerations, balance.inertial);
    for (let k = 0; k < force.length; k++) balance.gross[k] = Math.abs(force[k]);
  }

  private askInteractions(balance: Balance, instant: Instant): void {
    const responses = this.system.mesh.interactions.map((interaction, index) =>
      interaction.evaluate(interactionView(this.loading, index, instant)),
    );
    balance.contributions = responses.flatMap(({ contributions }) => contributions);
    balance.expected = () => responses.flatMap(({ expected }) => expected?.() ?? []);
    balance.statusChanged = responses.some(({ statusChanged }) => statusChanged);
  }

  private slopes(): [velocity: Float64Array, acceleration: Float64Array] {
    const { integration, timeStep } = this.trajectory;
    const length = timeStep || 1;
    return [integration.velocitySlopes(length), integration.accelerationSlopes(length)];
  }

  /** The linear elements' matrix, or a copy of it where more is to be added. */
  private startTangent({ contributions, expected }: Balance): SystemMatrix {
    const { system, linear } = this;
    system.makeRoom(contributions, expected);
    if (!linear.part.stiffness) return new SystemMatrix(system.structure, this.symmetric);
    const matrix = linear.matrix(system.structure, ...this.slopes());
    const isComplete = this.active.length === 0 && contributions.length === 0 && !this.dashpots;
    return isComplete ? matrix : matrix.copy();
  }

  private async addActiveElements(
    balance: Balance,
    instant: Instant,
    motion: Kinematics,
  ): Promise<void> {
    if (this.active.length === 0) return;
    const { forces, scatter, magnitudes } = this;
    const { workspace } = forces;
    const { mesh, unknowns, elementCrew } = this.system;
    const accelerations = unknowns.expand(motion.accelerations);
    const [velocitySlopes, accelerationSlopes] = this.slopes();
    const withTangent = balance.tangent !== undefined;
    await elementCrew.visit(
      { workspace, elements: this.active, instant, withTangent },
      (element) => {
        forces.evaluate(element, instant, accelerations, withTangent);
        const { force, load, response, cell } = workspace;
        selectElement(scatter, mesh, element);
        scatter.addVector(balance.external, load);
        scatter.addVector(balance.internal, force);
        for (let k = 0; k < cell.group.size; k++) magnitudes[k] = Math.abs(force[k]);
        scatter.addVector(balance.gross, magnitudes);
        if (forces.damping) scatter.addVector(balance.internal, forces.dampingForce);
        if (forces.mass) scatter.addVector(balance.inertial, forces.inertiaForce);
        balance.statusChanged ||= response.statusChanged;
        raiseIncrements(balance, response);
        if (!balance.tangent) return;
        forces.completeTangent(velocitySlopes, accelerationSlopes);
        scatter.addMatrix(balance.tangent, workspace.tangent);
      },
    );
  }

  private addContributions(balance: Balance): void {
    const { scatter } = this;
    for (const { places, force, load, tangent } of balance.contributions) {
      scatter.select(places, 0, places.length);
      scatter.addVector(balance.internal, force);
      scatter.addVector(balance.gross, force.map(Math.abs));
      if (load) scatter.addVector(balance.external, load);
      if (tangent && balance.tangent) scatter.addMatrix(balance.tangent, tangent);
    }
  }

  private addDashpots(balance: Balance): void {
    const { values, last, timeStep } = this.trajectory;
    if (!this.dashpots || timeStep === 0) return;
    const stiffnesses = this.dashpots.map((viscosity) => viscosity / timeStep);
    stiffnesses.forEach((stiffness, k) => {
      balance.internal[k] += stiffness * (values[k] - last.values[k]);
    });
    balance.tangent?.addToDiagonal(stiffnesses);
  }

  private findResidual({ residual, external, internal, inertial }: Balance): void {
    const { inertiaWeight } = this.trajectory.integration;
    for (let k = 0; k < residual.length; k++) {
      residual[k] = external[k] - internal[k] - inertiaWeight * inertial[k];
    }
    if (this.carriedForces) addMultiple(residual, this.carriedForces, 1);
  }
}
