/** The build of the dense kernels in single precision reads f32 here. */
export type Real = f64;
