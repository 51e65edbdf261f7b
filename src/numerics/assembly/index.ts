export { addSymmetricRow, restartRow, writeUpperRow } from "./block-rows";
export { addCornerRow, addGalerkinRow } from "./coarsening";
export * from "./dense";
export { storeGroups } from "./groups";
export { subtractProduct, sweepBackward, sweepForward } from "./sweeps";
export { prolong, restrict, smooth } from "./transfer";
