// Modules that `npm run build` writes to build/.

declare module "#generated/format-grammar" {
  /** grammar/format.ohm, compiled to an Ohm recipe. */
  export const recipe: string;
}

declare module "#generated/stdlib" {
  /** The text of each macro in stdlib/, by upper-case name. */
  export const macros: Readonly<Record<string, string>>;
}

declare module "#generated/kernels" {
  /** src/numerics/assembly as WebAssembly in base 64: builds for newer engines first. */
  export const builds: Record<"double" | "single", Record<"private" | "shared", readonly string[]>>;
}

declare module "#generated/version" {
  export const version: string;
}
