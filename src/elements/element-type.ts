// A catalogue row: everything that an element name means, as data.

import type { MaterialData } from "../materials/material-data.ts";
import type { Quantity, TableLookup } from "../support/quantity.ts";
import type { Axes } from "../support/vector.ts";
import type { FibreGeometry } from "./continuum/fibre-end.ts";
import type { FilmTemperature } from "./diffusion/heat-laws.ts";
import type { Dof } from "./dofs.ts";
import type { Kernel } from "./kernel.ts";
import type { LineProfile } from "./lines/profile.ts";
import type { OutputLayout, Sequences } from "./output.ts";
import type { SectionData } from "./section-data.ts";
import type { SuperelementData } from "./superelement.ts";
import type { Form, TopologyName } from "./topology.ts";

/** KEYOPT values by their number; index 0 is unused and every other entry is present. */
export type Keyopts = readonly number[];

export const KEYOPT_COUNT = 18;

export interface KeyoptDefinition {
  readonly meaning: string;
  /**
   * The supported values. Any other is refused when an element of the type is solved. Absent for
   * an option that takes any value, such as one that only controls printing.
   */
  readonly values?: Readonly<Record<number, string>>;
}

/** The settings of a solution that decide how kernels are built. */
export interface KernelOptions {
  readonly largeDeflection: boolean;
  /** TREF; a material's REFT overrides it. */
  readonly referenceTemperature: number;
  readonly temperatureOffset: number;
  /** From MODE: waves around the circumference, and 1 for the cosine terms or -1 for the sine. */
  readonly harmonic: { readonly waves: number; readonly symmetry: 1 | -1 };
  /** Whether DJ prescribes any motion, which changes the equations of joints. */
  readonly drivenJoints?: boolean;
  /** Whether a moment or a rotation is applied under large deflection. */
  readonly twisted?: boolean;
  /** From ERESX: always or never extrapolate to the nodes. By default, only elastic elements do. */
  readonly extrapolate?: boolean;
  /** Whether the analysis is a transient one, in which heat capacity counts. */
  readonly transient?: boolean;
  /** Set once a modulus has proved too large to compute with: what it is lowered to. */
  readonly modulusCap?: number;
  /** From GSGDATA. */
  readonly fibres?: FibreGeometry;
  /** From STEF and EMUNIT. */
  readonly stefanBoltzmann?: number;
  readonly vacuumPermittivity?: number;
  readonly vacuumPermeability?: number;
}

/** The attributes that a group of elements shares. Asking for a missing one throws a Fault. */
export interface ElementProperties {
  readonly form: Form;
  /** Which nodes the elements have; optional ones, such as an orientation node, may be absent. */
  readonly hasNode: readonly boolean[];
  readonly options: KernelOptions;
  readonly tables: TableLookup;
  /** The element's own material, or the one with this number. */
  material(number?: number): MaterialData;
  hasMaterial(): boolean;
  /** Undefined where no set is defined. Constant 1 is at index 0; blanks are zero. */
  readonly reals: readonly Quantity[] | undefined;
  /** The element's own section, or the one with this number; undefined where there is none. */
  section(number?: number): SectionData | undefined;
  /** The axes of a coordinate system, at its origin. */
  coordinateAxes(system: number): Axes;
  warn(code: string, message: string, hint?: string): void;
}

/** A place where a surface load can act. */
export interface LoadFace {
  /** Its corners, in the order of SFE's four values. Midside nodes follow from the topology. */
  readonly corners: readonly number[];
  /** Whether SF, SFL and SFA find it from its nodes. */
  readonly foundByNodes: boolean;
  /** For plots of beams and shells: where a positive pressure acts, along the element's own axes. */
  readonly pushes?: readonly [x: number, y: number, z: number];
}

/** An element name with its KEYOPTs chosen. */
export interface ElementType {
  /** Covers the first nodes; any further ones orient or control the element. */
  readonly topology: TopologyName;
  /** The most nodes that an element takes. */
  readonly nodeCount: number;
  /** The index of the node that a mesher places toward an orientation keypoint. */
  readonly orientationNode?: number;
  /** Whether it lies in the XY plane, and whether it stands for a body of revolution about Y. */
  readonly space: "planar" | "axisymmetric" | "spatial";
  readonly dofs: readonly Dof[];
  /** The names of the real constants, in order. */
  readonly reals: readonly string[];
  /** Face 1 is at index 0. */
  readonly faces: readonly LoadFace[];
  /** The labels of the surface and body loads that it takes. Any other is refused. */
  readonly surfaceLoads: readonly string[];
  readonly bodyLoads: readonly string[];
  /**
   * For an element whose BFE values are not one for each node: the node that each position
   * belongs to, or -1 for a gradient. A layered element's count may depend on its properties.
   */
  bodyLoadPositions?(properties: ElementProperties): readonly number[];
  /** Fills the positions that BFE left blank, where the element has patterns of its own. */
  completeBodyLoad?(
    given: readonly (number | undefined)[],
    uniform: number,
    count: number,
  ): number[];
  /** Where a film coefficient is looked up, and the nodes whose mean is the bulk temperature. */
  readonly film?: { readonly temperature: FilmTemperature; readonly bulkNodes?: readonly number[] };
  readonly sequences?: Sequences;
  /** Further tables, whose numbering depends on the kernel, such as the points of a section. */
  sequencesOf?(layout: OutputLayout): Sequences;
  /** How /ESHAPE draws a line element whose nodes have these coordinates. */
  profile?(properties: ElementProperties, coordinates: Float64Array): LineProfile;
  /** Absent from types that take no part in a solution by themselves, such as MESH200. */
  kernel?(properties: ElementProperties): Kernel;
  /** In place of `kernel`, for elements that SE makes. Each has its own nodes and matrices. */
  superelement?(data: SuperelementData, properties: ElementProperties): Kernel;
}

/** Properties with which the tests that every row gets can build an element. */
export interface Specimen {
  readonly keyopts?: Readonly<Record<number, number>>;
  readonly reals?: readonly number[];
  readonly section?: Pick<SectionData, "type" | "subtype" | "rows">;
  /** The TB tables that its material needs: a label, an option, and constants or points. */
  readonly tables?: readonly (readonly [string, string, readonly number[] | readonly number[][]])[];
  /** Where its nodes beyond those of the topology lie: each midway between these two. */
  readonly extraNodes?: readonly (readonly [number, number])[];
  /** Checks that do not apply, such as rigid motion for a spring to the ground. */
  readonly exempt?: readonly ("rigidMotion" | "largeRotation" | "patch" | "mass" | "tangent")[];
}

export interface ElementDefinition {
  /** Such as SOLID185. Its digits are the number by which ET also knows it. */
  readonly name: string;
  readonly summary: string;
  /** A KEYOPT that is not listed must be zero. */
  readonly keyopts: Readonly<Record<number, KeyoptDefinition>>;
  /** How it differs from MAPDL's element, for the reference. */
  readonly differences?: readonly string[];
  readonly specimens: readonly Specimen[];
  /** For LCOPER,LPRIN: works out a record's principal and extreme stresses from its others. */
  deriveOutput?(layout: OutputLayout, record: Float64Array): void;
  /** Must not throw for an unsupported KEYOPT: a type that no element uses is harmless. */
  configure(keyopts: Keyopts): ElementType;
}
