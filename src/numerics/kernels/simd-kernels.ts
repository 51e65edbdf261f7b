import { type ColumnUpdate, columnStart, type DenseKernels, type Reals } from "./dense-kernels.ts";
import { Machine, newMemory } from "./machine.ts";

/** The columns in one thread's share of an update. */
const STRIP_WIDTH = 32;

/** The kernels of assembly/, with WebAssembly's 128-bit vectors. */
export class SimdKernels implements DenseKernels {
  readonly move: DenseKernels["move"];
  readonly clear: DenseKernels["clear"];
  readonly extendAdd: DenseKernels["extendAdd"];
  readonly subtractColumns: DenseKernels["subtractColumns"];
  readonly largestMagnitude: DenseKernels["largestMagnitude"];
  readonly combine: DenseKernels["combine"];

  constructor(readonly machine: Machine) {
    this.move = machine.kernels.move;
    this.clear = machine.kernels.clear;
    this.extendAdd = machine.kernels.extendAdd;
    this.subtractColumns = machine.kernels.subtractColumns;
    this.largestMagnitude = machine.kernels.largestMagnitude;
    this.combine = machine.kernels.combine;
  }

  get reals(): Reals {
    return this.machine.reals;
  }

  get integers(): Int32Array {
    return this.machine.integers;
  }

  reserve(length: number): void {
    this.machine.reserve(length);
  }

  withNewMemory(length: number): SimdKernels {
    const memory = newMemory(false, length * this.reals.BYTES_PER_ELEMENT);
    return new SimdKernels(new Machine(this.machine.precision, memory));
  }

  updateColumns(triangle: number, order: number, update: ColumnUpdate): void {
    const { first, count, from, to, w, scratch } = update;
    const rows = order - from;
    const columns = to - from;
    const packedL = scratch;
    const packedW = scratch + count * 8 * Math.ceil(rows / 8);
    const { pack } = this.machine.kernels;
    pack(packedL, triangle + columnStart(order, first) + from, rows, count, order - first - 1, 1);
    pack(packedW, w + from, columns, count, order, 0);
    const trailing = triangle + columnStart(order, from) + from;
    const operands = [STRIP_WIDTH, columns, trailing, rows, packedL, packedW, count];
    this.machine.forEachPart("updateStrip", Math.ceil(columns / STRIP_WIDTH), ...operands);
  }

  forward(triangle: number, order: number, count: number, x: number, width: number): void {
    const { forward, forwardWide } = this.machine.kernels;
    (width === 1 ? forward : forwardWide)(triangle, order, count, x);
  }

  backward(triangle: number, order: number, count: number, x: number, width: number): void {
    const { backward, backwardWide } = this.machine.kernels;
    (width === 1 ? backward : backwardWide)(triangle, order, count, x);
  }
}
