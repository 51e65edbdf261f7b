// What the nodes of an element are for, and where the element lies.

import { TOPOLOGIES } from "../elements/topology.ts";
import { accumulate } from "../numerics/buckets.ts";
import { withRoom } from "../support/growth.ts";
import { add, ORIGIN, scale, type Vec3 } from "../support/vector.ts";
import { knownType, typeOfElement } from "./attributes.ts";
import type { Model } from "./model.ts";

/** Inactive nodes orient an element, and give it no degrees of freedom. */
export const NODE_ROLES = ["ALL", "ACTIVE", "INACTIVE", "CORNER", "MID"] as const;

export type NodeRole = (typeof NODE_ROLES)[number];

/** The element's nodes in that role, without the absent ones. */
export function nodesInRole(model: Model, element: number, role: NodeRole = "ALL"): Int32Array {
  const nodes = model.elements.nodes(element);
  if (role === "ALL") return nodes.includes(0) ? nodes.filter((node) => node > 0) : nodes;
  const topology = TOPOLOGIES[typeOfElement(model, element).topology];
  const [start, end] = {
    ACTIVE: [0, topology.nodes],
    INACTIVE: [topology.nodes, nodes.length],
    CORNER: [0, topology.corners],
    MID: [topology.corners, topology.nodes],
  }[role];
  return nodes.subarray(start, end).filter((node) => node > 0);
}

/** The mean of the distinct corners. */
export function elementCentre(model: Model, element: number): Vec3 {
  const known = knownType(model, model.elements.attribute(element, "type"));
  const corners = new Set(nodesInRole(model, element, known ? "CORNER" : "ALL"));
  let total = ORIGIN;
  for (const node of corners) total = add(total, model.nodes.position(node));
  return scale(total, 1 / Math.max(1, corners.size));
}

/** The elements at each node, as lists one after another. */
interface Attachments {
  readonly revision: number;
  /** By node number: where its list starts. */
  readonly starts: Int32Array;
  readonly elements: Int32Array;
}

const attachmentsOfTable = new WeakMap<object, Attachments>();

function findAttachments({ elements: table }: Model): Attachments {
  const numbers = table.index.defined.values();
  let starts = new Int32Array(1);
  let latest = new Int32Array(0);
  for (const element of numbers) {
    for (let k = table.nodeCount(element) - 1; k >= 0; k--) {
      const node = table.node(element, k);
      starts = withRoom(starts, node + 2);
      latest = withRoom(latest, node + 1);
      if (node > 0 && latest[node] !== element) starts[node + 1]++;
      latest[node] = element;
    }
  }
  accumulate(starts);
  const next = starts.slice();
  const elements = new Int32Array(starts[starts.length - 1]);
  for (const element of numbers) {
    for (let k = table.nodeCount(element) - 1; k >= 0; k--) {
      const node = table.node(element, k);
      const isRepeat = next[node] > starts[node] && elements[next[node] - 1] === element;
      if (node > 0 && !isRepeat) elements[next[node]++] = element;
    }
  }
  return { revision: table.revision, starts, elements };
}

/** Ascending, selected or not. A view: do not write to it. */
export function elementsAtNode(model: Model, node: number): Int32Array {
  let found = attachmentsOfTable.get(model.elements);
  if (found?.revision !== model.elements.revision) {
    found = findAttachments(model);
    attachmentsOfTable.set(model.elements, found);
  }
  if (!(node > 0 && node + 1 < found.starts.length)) return new Int32Array(0);
  return found.elements.subarray(found.starts[node], found.starts[node + 1]);
}
