export * from "./dense";
export { subtractProduct, sweepBackward, sweepForward } from "./sweeps";
export { prolong, restrict } from "./transfer";
