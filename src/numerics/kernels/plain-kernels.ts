import { withRoom } from "../../support/growth.ts";
import { largestMagnitude } from "../dense/vectors.ts";
import { type ColumnUpdate, columnStart, type DenseKernels } from "./dense-kernels.ts";

/** The kernels as plain loops: for small systems, and as the reference for the tuned ones. */
export class PlainKernels implements DenseKernels {
  reals = new Float64Array(0);
  integers = new Int32Array(0);

  reserve(length: number): void {
    if (length <= this.reals.length) return;
    this.reals = withRoom(this.reals, length);
    this.integers = new Int32Array(this.reals.buffer);
  }

  withNewMemory(): PlainKernels {
    return new PlainKernels();
  }

  move(target: number, source: number, count: number): void {
    this.reals.copyWithin(target, source, source + count);
  }

  clear(target: number, count: number): void {
    this.reals.fill(0, target, target + count);
  }

  extendAdd(triangle: number, order: number, child: number, childOrder: number, map: number): void {
    const { reals, integers } = this;
    let source = child;
    for (let j = 0; j < childOrder; j++) {
      const column = triangle + columnStart(order, integers[2 * map + j]);
      for (let i = j; i < childOrder; i++) reals[column + integers[2 * map + i]] += reals[source++];
    }
  }

  subtractColumns(
    target: number,
    triangle: number,
    order: number,
    first: number,
    count: number,
    weights: number,
    stride: number,
  ): void {
    for (let k = 0; k < count; k++) {
      const column = triangle + columnStart(order, first + k);
      this.subtract(target, column, first + count, order, this.reals[weights + k * stride]);
    }
  }

  largestMagnitude(source: number, count: number): number {
    return largestMagnitude(this.reals.subarray(source, source + count));
  }

  combine(
    target: number,
    count: number,
    first: number,
    firstFactor: number,
    second: number,
    secondFactor: number,
  ): void {
    const { reals } = this;
    for (let i = 0; i < count; i++) {
      reals[target + i] = firstFactor * reals[first + i] + secondFactor * reals[second + i];
    }
  }

  updateColumns(
    triangle: number,
    order: number,
    { first, count, from, to, w }: ColumnUpdate,
  ): void {
    for (let j = from; j < to; j++) {
      const target = triangle + columnStart(order, j);
      for (let k = 0; k < count; k++) {
        const column = triangle + columnStart(order, first + k);
        this.subtract(target, column, j, order, this.reals[w + k * order + j]);
      }
    }
  }

  forward(triangle: number, order: number, count: number, x: number, width: number): void {
    const { reals } = this;
    for (let vector = x; vector < x + width; vector++) {
      for (let j = 0; j < count; j++) {
        const column = triangle + columnStart(order, j);
        const known = reals[vector + j * width];
        for (let i = j + 1; i < order; i++) reals[vector + i * width] -= reals[column + i] * known;
      }
    }
  }

  backward(triangle: number, order: number, count: number, x: number, width: number): void {
    const { reals } = this;
    for (let vector = x; vector < x + width; vector++) {
      for (let j = count - 1; j >= 0; j--) {
        const column = triangle + columnStart(order, j);
        let sum = 0;
        for (let i = j + 1; i < order; i++) sum += reals[column + i] * reals[vector + i * width];
        reals[vector + j * width] -= sum;
      }
    }
  }

  private subtract(target: number, source: number, from: number, to: number, factor: number): void {
    if (factor === 0) return;
    const { reals } = this;
    for (let i = from; i < to; i++) reals[target + i] -= factor * reals[source + i];
  }
}
