import { unsupported } from "../support/fault.ts";
import type { TableLookup } from "../support/quantity.ts";
import type { MaterialData } from "./material-data.ts";
import {
  findProperty,
  findTable,
  type Property,
  tableConstant,
  ZERO_PROPERTY,
} from "./properties.ts";
import type { ThermalModel } from "./stress-model.ts";

/** The free thermal strain along the material's x, y and z. */
export type Expansion = readonly [x: Property, y: Property, z: Property];

/** The temperature at which there is no thermal strain: the material's REFT, or else TREF. */
export function referenceTemperatureOf(material: MaterialData, fallback: number): number {
  return material.properties.REFT?.values[0] ?? fallback;
}

/** From secant coefficients (ALPX, TB,CTE), instantaneous ones (CTEX) or strains (THSX). */
export function createExpansion(
  material: MaterialData,
  tables: TableLookup,
  globalReference: number,
): Expansion {
  const reference = referenceTemperatureOf(material, globalReference);
  const table = findTable(material, "CTE");
  if (table?.option) throw unsupported(`TB,CTE with ${table.option}`);

  const along = (axis: string, number: number): Property | undefined => {
    const inTable = table?.rows.some((row) => row.constants.length >= number);
    const secant =
      table && inTable
        ? tableConstant(table, number)
        : findProperty(material, `ALP${axis}`, tables);
    if (secant) return (temperature) => secant(temperature) * (temperature - reference);
    const strain = findProperty(material, `THS${axis}`, tables);
    if (strain) return (temperature) => strain(temperature) - strain(reference);
    const rate = findProperty(material, `CTE${axis}`, tables);
    if (!rate) return undefined;
    const breaks = material.properties[`CTE${axis}`].temperatures;
    return (temperature) => integrateOverTemperature(rate, breaks, reference, temperature);
  };
  const x = along("X", 1) ?? ZERO_PROPERTY;
  return [x, along("Y", 2) ?? x, along("Z", 3) ?? x];
}

/** Exact for a property that is linear between the ascending `breaks`. */
function integrateOverTemperature(
  property: Property,
  breaks: readonly number[],
  from: number,
  to: number,
): number {
  if (to < from) return -integrateOverTemperature(property, breaks, to, from);
  let total = 0;
  let start = from;
  for (const end of breaks) {
    if (end <= start || end >= to) continue;
    total += (end - start) * property((start + end) / 2);
    start = end;
  }
  return total + (to - start) * property((start + to) / 2);
}

export function thermalModelOf([x, y, z]: Expansion): ThermalModel {
  return {
    stateSize: 0,
    neverExpands: [x, y, z].every((strain) => strain === ZERO_PROPERTY),
    expand({ temperature, thermalStrain }) {
      thermalStrain[0] = x(temperature);
      thermalStrain[1] = y === x ? thermalStrain[0] : y(temperature);
      thermalStrain[2] = z === x ? thermalStrain[0] : z(temperature);
    },
  };
}
