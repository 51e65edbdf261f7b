import { multiply, type SparseMatrix, withoutZeros } from "../sparse-matrix.ts";

export type Product = (x: Float64Array) => Float64Array;

/** Matrices with fewer entries are not worth loading WebAssembly for. */
const TUNED_ENTRIES = 100_000;
const BYTES_PER_ENTRY = 16;

/** Multiplication by a symmetric matrix, prepared for many vectors. */
export async function productWith(matrix: SparseMatrix): Promise<Product> {
  // A mass or stress stiffness fills only a third of the pattern of a solid's stiffness.
  const compact = withoutZeros(matrix);
  if (compact.upper.length < TUNED_ENTRIES) return plainProduct(compact);
  const [{ Machine, newMemory }, { Arena }, { GroupedMatrix }] = await Promise.all([
    import("../kernels/machine.ts"),
    import("../kernels/arena.ts"),
    import("../iterative/grouped-matrix.ts"),
  ]);
  const machine = new Machine("double", newMemory(false, BYTES_PER_ENTRY * compact.upper.length));
  const stored = new GroupedMatrix(compact, new Arena(machine));
  return (x): Float64Array => {
    const y = new Float64Array(x.length);
    stored.multiply(x, y);
    return y;
  };
}

function plainProduct(matrix: SparseMatrix): Product {
  return (x): Float64Array => multiply(matrix, x);
}
