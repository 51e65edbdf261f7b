// The strains of an axisymmetric shell under finite stretch and rotation (Reissner).
//
// Let a be the meridian's derivative by its undeformed length, and t and d the section's tangent and
// director, turned by φ. Then E_s = (a·a - 1) / 2, E_θ = (r² / R² - 1) / 2, κ_s = -(a·t) φ',
// κ_θ = r (d_r - D_r) / R² and γ = a·d. Twist about the axis is taken to be small.
import { clear } from "../../numerics/dense/vectors.ts";
import { indices } from "../../support/lists.ts";
import type { MeridianPoint } from "./meridian.ts";
import { BENDING, SHEAR, STRAIN_COUNT } from "./section.ts";

/** The fields at a point that the strains depend on. A slope is by undeformed length. */
export const [SLOPE_X, SLOPE_Y, SPREAD, TURN, TURN_SLOPE, TWIST] = indices(6);
export const FIELD_COUNT = 6;

const hessian = new Float64Array(FIELD_COUNT * FIELD_COUNT);
const slopes = new Float64Array(STRAIN_COUNT * FIELD_COUNT);

function setSlope(strain: number, field: number, slope: number): void {
  slopes[FIELD_COUNT * strain + field] = slope;
}

/** A point's deformed state; the undeformed one unless deflections are large. */
export interface Frame {
  readonly slope: readonly [x: number, y: number];
  readonly cosine: number;
  readonly sine: number;
  readonly hoopStretch: number;
  readonly turnSlope: number;
}

export class RevolvedStrains {
  constructor(
    private readonly finite: boolean,
    private readonly bends: boolean,
  ) {}

  measure(
    { cosine, sine, radius }: MeridianPoint,
    fields: Float64Array,
    strain: Float64Array,
  ): Frame {
    const dx = fields[SLOPE_X];
    const dy = fields[SLOPE_Y];
    const spread = fields[SPREAD];
    const turn = fields[TURN];
    const turnSlope = fields[TURN_SLOPE];
    const twist = fields[TWIST];
    const along = dx * cosine + dy * sine;
    const across = dy * cosine - dx * sine;
    if (!this.finite) {
      const shear = this.bends ? across - turn : 0;
      strain.set([along, spread, twist, -turnSlope, (-cosine * turn) / radius, 0, shear, 0]);
      return { slope: [cosine, sine], cosine, sine, hoopStretch: 1, turnSlope: 0 };
    }
    const [c, s] = [Math.cos(turn), Math.sin(turn)];
    const directorChange = 2 * sine * Math.sin(turn / 2) ** 2 - cosine * s;
    strain[0] = along + (dx * dx + dy * dy) / 2;
    strain[1] = spread + (spread * spread) / 2;
    strain[2] = twist;
    strain[BENDING] = -((1 + along) * c + across * s) * turnSlope;
    strain[BENDING + 1] = ((1 + spread) * directorChange) / radius;
    strain[SHEAR] = this.bends ? across * c - (1 + along) * s : 0;
    return {
      slope: [cosine + dx, sine + dy],
      cosine: cosine * c - sine * s,
      sine: sine * c + cosine * s,
      hoopStretch: 1 + spread,
      turnSlope,
    };
  }

  /** For each strain, its derivative by each field. */
  slopes(point: MeridianPoint, frame: Frame): Float64Array {
    const { slope, cosine, sine, hoopStretch, turnSlope } = frame;
    const along = slope[0] * cosine + slope[1] * sine;
    const across = slope[1] * cosine - slope[0] * sine;
    clear(slopes);
    setSlope(0, SLOPE_X, slope[0]);
    setSlope(0, SLOPE_Y, slope[1]);
    setSlope(1, SPREAD, hoopStretch);
    setSlope(2, TWIST, 1);
    if (!this.bends) return slopes;
    setSlope(BENDING, SLOPE_X, -cosine * turnSlope);
    setSlope(BENDING, SLOPE_Y, -sine * turnSlope);
    setSlope(BENDING, TURN, -across * turnSlope);
    setSlope(BENDING, TURN_SLOPE, -along);
    setSlope(BENDING + 1, SPREAD, (point.sine - sine) / point.radius);
    setSlope(BENDING + 1, TURN, (-hoopStretch * cosine) / point.radius);
    setSlope(SHEAR, SLOPE_X, -sine);
    setSlope(SHEAR, SLOPE_Y, cosine);
    setSlope(SHEAR, TURN, -along);
    return slopes;
  }

  /** The second derivatives by the fields of the work of the resultants. */
  hessian({ radius }: MeridianPoint, frame: Frame, forces: Float64Array): Float64Array {
    const {
      slope: [x, y],
      cosine,
      sine,
      hoopStretch,
      turnSlope,
    } = frame;
    const [along, across] = [x * cosine + y * sine, y * cosine - x * sine];
    const [moment, hoopMoment, shear] = [
      forces[BENDING],
      forces[BENDING + 1] / radius,
      forces[SHEAR],
    ];
    const set = (i: number, j: number, value: number): void => {
      hessian[FIELD_COUNT * i + j] = value;
      hessian[FIELD_COUNT * j + i] = value;
    };
    set(SLOPE_X, SLOPE_X, forces[0]);
    set(SLOPE_Y, SLOPE_Y, forces[0]);
    set(SPREAD, SPREAD, forces[1]);
    set(SLOPE_X, TURN, moment * turnSlope * sine - shear * cosine);
    set(SLOPE_Y, TURN, -moment * turnSlope * cosine - shear * sine);
    set(SLOPE_X, TURN_SLOPE, -moment * cosine);
    set(SLOPE_Y, TURN_SLOPE, -moment * sine);
    set(SPREAD, TURN, -hoopMoment * cosine);
    set(TURN, TURN, moment * turnSlope * along + hoopMoment * hoopStretch * sine - shear * across);
    set(TURN, TURN_SLOPE, -moment * across);
    return hessian;
  }
}
