// The kernels that are built in both precisions.
export { clear, combine, extendAdd, largestMagnitude, move, subtractColumns } from "./columns";
export { backward, forward } from "./substitution";
export { pack, updateStrip } from "./update";
export { backwardWide, forwardWide } from "./wide-substitution";
