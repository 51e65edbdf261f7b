// The elements that are linear and whose loads stand still during a load step. They are assembled
// once, and again only when a later load step changes something that they depend on.
import type { Loads } from "../../model/loads.ts";
import { addMultiple } from "../../numerics/dense/vectors.ts";
import { sameItems } from "../../support/same.ts";
import { GLOBAL_AXES } from "../../support/vector.ts";
import { elementStates } from "../element-states.ts";
import { type InertiaFields, uniformInertia } from "../loading/inertia.ts";
import { hasElementTables } from "../loading/variation.ts";
import { analysisOptions } from "../options.ts";
import type { Instant } from "../state.ts";
import {
  assembleInertiaLoad,
  assembleLinearPart,
  type LinearPart,
  MatrixSet,
} from "../system/assembly.ts";
import type { DampingFactors } from "../system/material-damping.ts";
import type { Structure } from "../system/structure.ts";
import type { System } from "../system/system.ts";
import { SystemMatrix } from "../system/system-matrix.ts";
import type { Workspace } from "../system/workspace.ts";

export interface LinearRequest {
  readonly system: System;
  readonly workspace: Workspace;
  readonly elements: Int32Array;
  readonly symmetric: boolean;
  /** By group, where time derivatives act. */
  readonly damping: readonly DampingFactors[] | undefined;
  readonly instant: Instant;
}

function ingredients({ system, workspace, symmetric, damping }: LinearRequest): unknown[] {
  const { path, environment } = workspace.loading;
  const { nodalBody, elementBody, uniformBody } = path.end;
  const parts = [
    environment.model.get(elementStates),
    environment.model.get(analysisOptions).lumpedMass,
  ];
  return [
    system,
    nodalBody,
    elementBody,
    uniformBody,
    symmetric,
    JSON.stringify(damping),
    ...parts,
  ];
}

/** The surface loads that are no part of a linear element's matrices, as convection is. */
const PURE_LOADS = ["PRES", "HFLUX"];

function surfaceLoads({ workspace }: LinearRequest): Loads["surface"] {
  return workspace.loading.path.end.surface;
}

function hasPureLoads(request: LinearRequest): boolean {
  // Pressure stiffens a pipe's bend.
  if (request.system.mesh.groups.some(({ topology }) => topology.dimension === 1)) return false;
  return surfaceLoads(request).every((loads) =>
    loads.every(({ label }) => PURE_LOADS.includes(label)),
  );
}

function atZero(instant: Instant): Instant {
  const zeros = new Float64Array(instant.values.length);
  return { ...instant, values: zeros, previousValues: zeros, rates: zeros };
}

export class LinearElements {
  private effective: { key: unknown[]; matrix: SystemMatrix } | undefined;
  private inertia: { key: string; load: Float64Array } | undefined;
  /** The loads of unit accelerations along the global axes. */
  private readonly unitLoads: Float64Array[] = [];

  private constructor(
    readonly part: LinearPart,
    private request: LinearRequest,
    private readonly derivedFrom: readonly unknown[],
  ) {}

  static async assemble(request: LinearRequest, earlier?: LinearElements): Promise<LinearElements> {
    const { system, workspace, elements, symmetric, damping, instant } = request;
    const derivedFrom = ingredients(request);
    const isSame =
      earlier &&
      sameItems(derivedFrom, earlier.derivedFrom) &&
      sameItems(elements, earlier.request.elements) &&
      !hasElementTables(workspace.loading);
    if (isSame && surfaceLoads(request) === surfaceLoads(earlier.request)) {
      earlier.request = request;
      // Components may have other members by now.
      if (workspace.loading.path.end.inertia.components.size > 0) earlier.inertia = undefined;
      return earlier;
    }
    const keepsMatrices = isSame && hasPureLoads(request) && hasPureLoads(earlier.request);
    const set = keepsMatrices
      ? undefined
      : new MatrixSet<"stiffness" | "damping" | "mass">(system.structure, symmetric);
    const part = await assembleLinearPart(
      workspace,
      system,
      set,
      elements,
      atZero(instant),
      damping,
    );
    return new LinearElements(
      keepsMatrices ? { ...earlier.part, ...part } : part,
      request,
      derivedFrom,
    );
  }

  /**
   * K + C diag(velocitySlopes) + M diag(accelerationSlopes), with the slopes by code. The same
   * arguments give the same object, which must not be changed.
   */
  matrix(
    structure: Structure,
    velocitySlopes: Float64Array,
    accelerationSlopes: Float64Array,
  ): SystemMatrix {
    const { stiffness, damping, mass } = this.part;
    if (stiffness?.structure === structure && !damping && !mass) return stiffness;
    const key = [structure, ...velocitySlopes, ...accelerationSlopes];
    if (this.effective && sameItems(key, this.effective.key)) return this.effective.matrix;
    const { codes } = this.request.system.unknowns;
    const matrix = new SystemMatrix(structure, this.request.symmetric);
    if (stiffness) matrix.add(stiffness, 1);
    if (damping)
      matrix.add(
        damping,
        Float64Array.from(codes, (code) => velocitySlopes[code]),
      );
    if (mass)
      matrix.add(
        mass,
        Float64Array.from(codes, (code) => accelerationSlopes[code]),
      );
    this.effective = { key, matrix };
    return matrix;
  }

  async inertiaLoad(inertia: InertiaFields): Promise<Float64Array> {
    const key = JSON.stringify(inertia.fields);
    if (key === this.inertia?.key) return this.inertia.load;
    const [field, ...others] = inertia.fields;
    // A history of ground acceleration would otherwise visit every element at every substep.
    const byParts = this.inertia && field.isUniform && others.length === 0;
    const load = byParts ? await this.uniformLoad(field.atOrigin) : await this.loadOf(inertia);
    this.inertia = { key, load };
    return load;
  }

  private async uniformLoad(acceleration: readonly number[]): Promise<Float64Array> {
    const load = new Float64Array(this.part.load.length);
    for (const [axis, magnitude] of acceleration.entries()) {
      if (magnitude === 0) continue;
      this.unitLoads[axis] ??= await this.loadOf(
        uniformInertia({ acceleration: GLOBAL_AXES[axis] }),
      );
      addMultiple(load, this.unitLoads[axis], magnitude);
    }
    return load;
  }

  private loadOf(inertia: InertiaFields): Promise<Float64Array> {
    const { workspace, system, elements, instant } = this.request;
    return assembleInertiaLoad(workspace, system.unknowns, elements, atZero(instant), inertia);
  }
}
