// Motions that a section in the XY plane describes. In a body of revolution z is the hoop direction.
import { clear } from "../../numerics/dense/vectors.ts";
import type { PointGeometry } from "../shapes/geometry.ts";
import { type Motion, piolaStress, piolaTangent } from "./motion.ts";

const [XX, XY, XZ, YX, YY, YZ, ZX, ZY, ZZ] = [0, 1, 2, 3, 4, 5, 6, 7, 8];
const PLANE_COMPONENTS = [XX, XY, YX, YY, ZZ];

/** UX and UY: plane stress, plane strain or axisymmetry. */
export class PlaneMotion implements Motion {
  /** For each point and value, the change of the nine components of the gradient. */
  protected readonly variations: Float64Array;
  protected readonly size: number;
  protected readonly piola = new Float64Array(9);
  /** The stiffness of the points so far. */
  protected readonly stiffness: Float64Array;
  private readonly tangent = new Float64Array(81);
  private readonly column = new Float64Array(9);

  /** @param components Those of the gradient that can differ from zero. */
  constructor(
    protected readonly geometry: PointGeometry,
    readonly stride = 2,
    private readonly components: readonly number[] = PLANE_COMPONENTS,
    sharedValues = 0,
  ) {
    this.size = stride * geometry.functionCount + sharedValues;
    this.variations = new Float64Array(9 * this.size * geometry.pointCount);
    this.stiffness = new Float64Array(this.size * this.size);
  }

  gradient(point: number, values: Float64Array, gradient: Float64Array): void {
    const { functionCount } = this.geometry;
    const { variations, size, components } = this;
    for (let a = 0; a < functionCount; a++) {
      this.vary(point * functionCount + a, 9 * (point * size + this.stride * a));
    }
    clear(gradient);
    for (let c = 0; c < components.length; c++) {
      let total = 0;
      let at = 9 * point * size + components[c];
      for (let k = 0; k < size; k++, at += 9) total += variations[at] * values[k];
      gradient[components[c]] = total;
    }
  }

  addForce(
    point: number,
    deformation: Float64Array | undefined,
    stress: Float64Array,
    force: Float64Array,
    offset: number,
  ): void {
    piolaStress(deformation, stress, this.piola);
    this.addWork(point, this.piola, force, offset, 1);
  }

  setTangent(
    point: number,
    deformation: Float64Array | undefined,
    tangent: Float64Array,
    stress: Float64Array | undefined,
  ): void {
    const { variations, size, components, column } = this;
    piolaTangent(deformation, tangent, stress, this.tangent, components);
    if (point === 0) this.stiffness.fill(0);
    if (components === PLANE_COMPONENTS && size === 2 * this.geometry.functionCount) {
      this.addPlaneStiffness(point);
      return;
    }
    for (let k = 0; k < size; k++) {
      const at = 9 * (point * size + k);
      clear(column);
      for (let c = 0; c < components.length; c++) {
        const change = variations[at + components[c]];
        if (change === 0) continue;
        for (let r = 0; r < 9; r++) column[r] += this.tangent[9 * r + components[c]] * change;
      }
      this.addWork(point, column, this.stiffness, k, size);
    }
  }

  addStiffness(matrix: Float64Array, size: number): void {
    for (let i = 0; i < this.size; i++) {
      for (let j = 0; j < this.size; j++) matrix[i * size + j] += this.stiffness[i * this.size + j];
    }
  }

  /** Writes the variations of one node's values from `at` on, given its place in the geometry. */
  protected vary(index: number, at: number): void {
    const { gradients, hoops } = this.geometry;
    const { variations } = this;
    variations[at + XX] = gradients[3 * index];
    variations[at + XY] = gradients[3 * index + 1];
    variations[at + ZZ] = hoops[index];
    variations[at + 9 + YX] = gradients[3 * index];
    variations[at + 9 + YY] = gradients[3 * index + 1];
  }

  /** The general loop of `setTangent`, without the products with zero that a plane motion has. */
  private addPlaneStiffness(point: number): void {
    const { size, stiffness } = this;
    const { gradients, hoops, functionCount, volumes } = this.geometry;
    const first = point * functionCount;
    for (let column = 0; column < size; column++) {
      const moved = first + (column >> 1);
      const along = column & 1 ? YX : XX;
      const x = volumes[point] * gradients[3 * moved];
      const y = volumes[point] * gradients[3 * moved + 1];
      const hoop = column & 1 ? 0 : volumes[point] * hoops[moved];
      const xx = this.stressChange(XX, along, x, y, hoop);
      const xy = this.stressChange(XY, along, x, y, hoop);
      const yx = this.stressChange(YX, along, x, y, hoop);
      const yy = this.stressChange(YY, along, x, y, hoop);
      const zz = this.stressChange(ZZ, along, x, y, hoop);
      for (let a = first, at = column; a < first + functionCount; a++, at += 2 * size) {
        stiffness[at] += xx * gradients[3 * a] + xy * gradients[3 * a + 1] + zz * hoops[a];
        stiffness[at + size] += yx * gradients[3 * a] + yy * gradients[3 * a + 1];
      }
    }
  }

  /** Of one component, when two neighbours in the gradient and the hoop stretch change. */
  private stressChange(
    component: number,
    along: number,
    x: number,
    y: number,
    hoop: number,
  ): number {
    const { tangent } = this;
    const row = 9 * component;
    return tangent[row + along] * x + tangent[row + along + 1] * y + tangent[row + ZZ] * hoop;
  }

  /** Adds the work of a Piola stress on each value's variation to every `step`th entry. */
  private addWork(
    point: number,
    piola: Float64Array,
    target: Float64Array,
    offset: number,
    step: number,
  ): void {
    const { variations, size, components } = this;
    for (let c = 0; c < components.length; c++) {
      const stress = this.geometry.volumes[point] * piola[components[c]];
      if (stress === 0) continue;
      let at = 9 * point * size + components[c];
      for (let k = 0; k < size; k++, at += 9) target[offset + k * step] += stress * variations[at];
    }
  }
}

/** One Fourier term: UX and UY vary as cos nθ and UZ as sin nθ. For the other phase, n < 0. */
export class HarmonicMotion extends PlaneMotion {
  constructor(
    geometry: PointGeometry,
    private readonly waves: number,
  ) {
    super(geometry, 3, [XX, XY, XZ, YX, YY, YZ, ZX, ZY, ZZ]);
  }

  protected override vary(index: number, at: number): void {
    super.vary(index, at);
    const { gradients, hoops } = this.geometry;
    const { variations, waves } = this;
    variations[at + XZ] = -waves * hoops[index];
    variations[at + 9 + YZ] = -waves * hoops[index];
    variations[at + 18 + XZ] = -hoops[index];
    variations[at + 18 + ZX] = gradients[3 * index];
    variations[at + 18 + ZY] = gradients[3 * index + 1];
    variations[at + 18 + ZZ] = waves * hoops[index];
  }
}

/** Axisymmetry with a twist φ about Y. In axes that turn with it, F(z, J) = -radius ∂φ/∂J. */
export class TwistingMotion extends PlaneMotion {
  constructor(
    geometry: PointGeometry,
    private readonly finite: boolean,
  ) {
    super(geometry, 3, [XX, XY, YX, YY, ZX, ZY, ZZ]);
  }

  override gradient(point: number, values: Float64Array, gradient: Float64Array): void {
    super.gradient(point, values, gradient);
    if (!this.finite) return;
    const { variations, geometry } = this;
    const widening = 1 + gradient[ZZ];
    for (let a = 0; a < geometry.functionCount; a++) {
      const at = 9 * (point * this.size + 3 * a);
      for (let c = ZX; c <= ZY; c++) {
        variations[at + c] = variations[at + ZZ] * gradient[c];
        variations[at + 18 + c] *= widening;
      }
    }
    gradient[ZX] *= widening;
    gradient[ZY] *= widening;
  }

  /** The gradient holds a product of UX and the twist, which adds a term of its own. */
  override setTangent(
    point: number,
    deformation: Float64Array | undefined,
    tangent: Float64Array,
    stress: Float64Array | undefined,
  ): void {
    super.setTangent(point, deformation, tangent, stress);
    if (!stress) return;
    const { gradients, hoops, radii, volumes, functionCount } = this.geometry;
    const { piola, stiffness, size } = this;
    const first = point * functionCount;
    piolaStress(deformation, stress, piola);
    for (let b = 0; b < functionCount; b++) {
      const at = 3 * (first + b);
      const work = piola[ZX] * gradients[at] + piola[ZY] * gradients[at + 1];
      for (let a = 0; a < functionCount; a++) {
        const term = -volumes[point] * radii[point] * hoops[first + a] * work;
        stiffness[3 * a * size + 3 * b + 2] += term;
        stiffness[(3 * b + 2) * size + 3 * a] += term;
      }
    }
  }

  protected override vary(index: number, at: number): void {
    super.vary(index, at);
    const { gradients, radii, functionCount } = this.geometry;
    const radius = radii[Math.floor(index / functionCount)];
    for (let j = 0; j < 2; j++) {
      this.variations[at + ZX + j] = 0;
      this.variations[at + 18 + ZX + j] = -radius * gradients[3 * index + j];
    }
  }
}
