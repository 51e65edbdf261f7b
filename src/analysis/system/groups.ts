// Binds kernels to the properties of the selected elements, one kernel for all that are alike.

import type { ElementProperties, KernelOptions } from "../../elements/element-type.ts";
import type { Kernel } from "../../elements/kernel.ts";
import { formOf, TOPOLOGIES, type Topology } from "../../elements/topology.ts";
import type { MaterialData } from "../../materials/material-data.ts";
import { withinCap } from "../../materials/modulus-cap.ts";
import { attributeTables, type ConfiguredType, elementType } from "../../model/attributes.ts";
import { findSystem } from "../../model/coordinate-systems.ts";
import type { ElementAttributes } from "../../model/element-table.ts";
import type { Model } from "../../model/model.ts";
import { superelementsPart } from "../../model/superelements.ts";
import { Fault, unsupported } from "../../support/fault.ts";
import { entryOf, indices, times } from "../../support/lists.ts";
import { sameItems } from "../../support/same.ts";
import type { Environment } from "../environment.ts";
import { kernelOptions } from "../options.ts";
import { codeOf, MULTIPLIER } from "./dof-codes.ts";

export interface Group {
  readonly type: ConfiguredType;
  readonly topology: Topology;
  readonly kernel: Kernel;
  readonly material: MaterialData | undefined;
  /** The node that each position of a body load belongs to. */
  readonly bodyPositions: readonly number[];
  /** The length of the kernel's vectors. */
  readonly size: number;
  /** For each value: its node, with inner nodes counted on from `type.nodeCount`; -1 for none. */
  readonly valueNodes: Int32Array;
  /** For each value: the code of its degree of freedom. */
  readonly valueCodes: Uint8Array;
}

export interface GroupedElements {
  /** Ascending numbers of the selected elements that take part in a solution. */
  readonly elements: Int32Array;
  readonly groups: readonly Group[];
  readonly groupOf: Int32Array;
}

function checkKeyopts({ definition, keyopts }: ConfiguredType): void {
  keyopts.forEach((value, number) => {
    const option = definition.keyopts[number];
    const allowed = option ? !option.values || value in option.values : value === 0;
    if (allowed) return;
    const hint = option?.values && `It takes ${Object.keys(option.values).join(", ")}.`;
    throw unsupported(`KEYOPT(${number}) = ${value}`, hint);
  });
}

export function isMidside(topology: Topology, node: number): boolean {
  return node >= topology.corners && node < topology.nodes;
}

function propertiesOf(
  environment: Pick<Environment, "model" | "tables">,
  options: KernelOptions,
  attributes: ElementAttributes,
  shape: Pick<ElementProperties, "form" | "hasNode" | "warn">,
): ElementProperties {
  const { model, tables } = environment;
  const { materials, reals, sections } = model.get(attributeTables);
  return {
    ...shape,
    options,
    tables,
    reals: reals.get(attributes.real),
    hasMaterial: () => materials.has(attributes.material),
    material(number = attributes.material): MaterialData {
      const material = materials.get(number);
      if (material)
        return number === attributes.material ? withinCap(material, options.modulusCap) : material;
      const hint = `Give its properties with MP, such as MP,EX,${number},value.`;
      throw new Fault("missing-material", `Material ${number} is not defined.`, hint);
    },
    section: (number = attributes.section) => sections.get(number),
    coordinateAxes: (system) => findSystem(model, system).axes,
  };
}

/** One element's properties outside a solution, as for drawing it. */
export function elementProperties(
  environment: Pick<Environment, "model" | "tables">,
  element: number,
): ElementProperties {
  const { model } = environment;
  const attributes = model.elements.attributes(element);
  const { topology, nodeCount } = elementType(model, attributes.type);
  const nodes = model.elements.nodes(element);
  const form = formOf(TOPOLOGIES[topology], nodes);
  const hasNode = times(nodeCount, (k) => nodes[k] > 0);
  return propertiesOf(environment, kernelOptions(model), attributes, { form, hasNode, warn() {} });
}

function bind(type: ConfiguredType, kernel: Kernel, properties: ElementProperties): Group {
  const nodes: number[] = [];
  const codes: number[] = [];
  const enter = (node: number, code: number): void => {
    nodes.push(node);
    codes.push(code);
  };
  kernel.nodeDofs.forEach((dofs, node) => {
    if (dofs.length > 0 && !properties.hasNode[node]) {
      throw new Fault("missing-node", `Its node in position ${node + 1} is missing.`);
    }
    for (const dof of dofs) enter(node, codeOf(dof));
  });
  kernel.innerNodes?.forEach(({ dofs }, inner) => {
    for (const dof of dofs) enter(type.nodeCount + inner, codeOf(dof));
  });
  for (let k = 0; k < (kernel.multipliers ?? 0); k++) enter(-1, MULTIPLIER);
  const topology = TOPOLOGIES[type.topology];
  return {
    type,
    topology,
    kernel,
    material: properties.hasMaterial() ? properties.material() : undefined,
    bodyPositions: type.bodyLoadPositions?.(properties) ?? indices(topology.nodes),
    size: codes.length,
    valueNodes: Int32Array.from(nodes),
    valueCodes: Uint8Array.from(codes),
  };
}

/** Runs `build`, and names the element in any Fault that does not already. */
function forElement<T>(element: number, type: ConfiguredType, build: () => T): T {
  try {
    return build();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const message = `Element ${element} (${type.definition.name}): ${error.message}`;
    throw new Fault(error.code, message, error.hint);
  }
}

/** One character for each node: whether the element has it. A dropped midside node counts. */
function nodePattern(type: ConfiguredType, nodes: Int32Array): string {
  const topology = TOPOLOGIES[type.topology];
  let pattern = "";
  for (let k = topology.nodes; k < type.nodeCount; k++) pattern += nodes[k] ? "1" : "0";
  for (let k = 0; k < topology.corners; k++) if (!nodes[k]) pattern += `-${k}`;
  return pattern;
}

/** A superelement has a type of its own, with its nodes and its kernel. */
function typeToSolve(model: Model, element: number, number: number): ConfiguredType {
  const type = elementType(model, number);
  const { superelement } = type;
  if (!superelement) return type;
  const data = model.get(superelementsPart).byElement.get(element);
  if (!data) {
    throw new Fault(
      "missing-matrix",
      `Element ${element} is a superelement without matrices.`,
      "Define it with SE.",
    );
  }
  const nodeCount = model.elements.nodes(element).length;
  return { ...type, nodeCount, kernel: (properties) => superelement(data, properties) };
}

export function groupElements(
  environment: Pick<Environment, "model" | "tables" | "warn" | "check">,
  options: KernelOptions,
): GroupedElements {
  const { model } = environment;
  const groups: Group[] = [];
  const groupByKey = new Map<string, number>();
  const warned = new Set<string>();
  const warn = (code: string, message: string, hint?: string): void => {
    if (!warned.has(message)) environment.warn(code, message, hint);
    warned.add(message);
  };
  const elements: number[] = [];
  const groupOf: number[] = [];
  let lastKind: unknown[] = [];

  for (const element of model.elements.index.selected.values()) {
    const attributes = model.elements.attributes(element);
    const type = typeToSolve(model, element, attributes.type);
    const { kernel } = type;
    if (!kernel) continue;
    const nodes = model.elements.nodes(element);
    const topology = TOPOLOGIES[type.topology];
    const form = formOf(topology, nodes);
    const { material, real, section } = attributes;
    const pattern = type.superelement ? element : nodePattern(type, nodes);
    const kind = [attributes.type, material, real, section, form, pattern];
    elements.push(element);
    if (sameItems(kind, lastKind)) {
      groupOf.push(groupOf[groupOf.length - 1]);
      continue;
    }
    lastKind = kind;
    const makeGroup = (): Group => {
      environment.check();
      checkKeyopts(type);
      const hasNode = times(type.nodeCount, (k) => nodes[k] > 0 || isMidside(topology, k));
      const properties = propertiesOf(environment, options, attributes, { form, hasNode, warn });
      return bind(type, kernel.call(type, properties), properties);
    };
    groupOf.push(
      entryOf(groupByKey, kind.join(), () => groups.push(forElement(element, type, makeGroup)) - 1),
    );
  }
  if (elements.length === 0) {
    const hint = "Mesh the model, or select its elements with ALLSEL.";
    throw new Fault("no-elements", "No element that can be solved is selected.", hint);
  }
  return { elements: Int32Array.from(elements), groups, groupOf: Int32Array.from(groupOf) };
}
