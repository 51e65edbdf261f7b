// Decks make a part rigid by giving it a huge modulus. From about 1e13 times that of its
// neighbours, their stiffness is lost in rounding, while a far smaller one is as good as rigid.
import { ascending, largest } from "../support/lists.ts";
import type { MaterialData } from "./material-data.ts";

const MODULI = ["EX", "EY", "EZ", "GXY", "GYZ", "GXZ"];
/** Ratios of moduli: one that can only mean rigid, and the one that takes its place. */
const ABSURD = 1e8;
const RIGID_ENOUGH = 1e5;

function modulusOf({ properties }: MaterialData): number {
  return largest(properties.EX?.values ?? [], 0);
}

/** Undefined unless the stiffest of the materials are absurdly stiffer than the rest. */
export function findModulusCap(materials: readonly MaterialData[]): number | undefined {
  const moduli = ascending(materials.map(modulusOf)).filter((modulus) => modulus > 0);
  const below = moduli.findLast((modulus, k) => moduli[k + 1] > ABSURD * modulus);
  return below && RIGID_ENOUGH * below;
}

/** Only a plain elastic material is capped. */
export function isCapped(material: MaterialData | undefined, cap: number | undefined): boolean {
  if (!material || cap === undefined || material.tables.length > 0) return false;
  return modulusOf(material) > cap && MODULI.every((label) => !material.properties[label]?.table);
}

/** The material with all its moduli scaled down to the cap, if it is above that. */
export function withinCap(material: MaterialData, cap: number | undefined): MaterialData {
  if (cap === undefined || !isCapped(material, cap)) return material;
  const factor = cap / modulusOf(material);
  const properties = Object.entries(material.properties).map(([label, curve]) => [
    label,
    MODULI.includes(label)
      ? { ...curve, values: curve.values.map((value) => factor * value) }
      : curve,
  ]);
  return { ...material, properties: Object.fromEntries(properties) };
}
