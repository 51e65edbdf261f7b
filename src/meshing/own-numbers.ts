// A free or swept mesh is our own. Its numbers differ from MAPDL's, and so do those of every mesh
// that is numbered after it.
import { GEOMETRY_KINDS } from "../geometry/entities.ts";
import type { Model } from "../model/model.ts";
import { entryOf, smallest } from "../support/lists.ts";
import { type EntityMesh, entityMeshes } from "./entity-meshes.ts";

type Members = "nodes" | "elements";

/** By the state of the meshes: 1 at each number that MAPDL would give to something else. */
const marks = new WeakMap<object, Map<Members, Uint8Array>>();

export function isOwnNumber(model: Model, kind: "node" | "element", number: number): boolean {
  const tables = model.get(entityMeshes.part);
  const members = kind === "node" ? "nodes" : "elements";
  const ofState = entryOf(marks, tables, () => new Map<Members, Uint8Array>());
  const marked = entryOf(ofState, members, () => {
    const meshes = GEOMETRY_KINDS.flatMap((entity) => [...tables[entity].values()]);
    return markFromFirstOwn(meshes, members, model.entities(kind).defined.highest);
  });
  return marked[number] === 1;
}

function markFromFirstOwn(meshes: EntityMesh[], members: Members, highest: number): Uint8Array {
  const own = meshes.filter((mesh) => mesh.hasOwnNumbers);
  if (own.length === 0) return new Uint8Array(0);
  const first = smallest(own.map((mesh) => smallest(mesh[members])));
  const marked = new Uint8Array(highest + 1);
  for (const mesh of meshes) {
    for (const number of mesh[members]) if (number >= first) marked[number] = 1;
  }
  return marked;
}
