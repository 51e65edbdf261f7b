// The kernel on Open CASCADE Technology. That library is under the LGPL 2.1 and stays a package of
// its own, replicad-opencascadejs, which may be replaced by any build with the same bindings.
import type {
  BRepAlgoAPI_BuilderAlgo,
  NCollection_List_TopoDS_Shape,
  OpenCascadeInstance,
  TopAbs_ShapeEnum,
  TopExp_Explorer,
  TopoDS_Shape,
} from "replicad-opencascadejs";
import { Fault } from "../../support/fault.ts";
import { entryOf } from "../../support/lists.ts";
import type { CadKernel, Intersection } from "./kernel.ts";

/** WebAssembly memory never shrinks, so an instance that has grown past this is let go. */
const LARGEST_KEPT_MEMORY = 256 * 2 ** 20;

const STEP_FILE = "/import.step";

let instance: Promise<OpenCascadeInstance> | undefined;

async function instantiate(): Promise<OpenCascadeInstance> {
  try {
    const { default: initialise } = await import("replicad-opencascadejs");
    return await initialise({ print: (): void => {}, printErr: (): void => {} });
  } catch (error) {
    instance = undefined;
    throw new Fault(
      "kernel-unavailable",
      `The CAD kernel could not be loaded: ${error instanceof Error ? error.message : error}`,
      "Booleans and imports need the package replicad-opencascadejs with its .wasm file.",
    );
  }
}

interface KernelObject {
  Nullify?(): void;
  Clear?(): void;
  delete(): void;
}

/** These cannot be made to let go of their last shape, so each instance has only one of each. */
const builders = new WeakMap<OpenCascadeInstance, BRepAlgoAPI_BuilderAlgo>();
const explorers = new WeakMap<OpenCascadeInstance, TopExp_Explorer>();

/** One call into the kernel, and the objects that have to be freed after it. */
class Job {
  private readonly owned: KernelObject[] = [];

  constructor(private readonly oc: OpenCascadeInstance) {}

  intersect({ shapes, groups, tolerance }: Intersection): TopoDS_Shape {
    const tracked = this.members(this.read(shapes));
    const operands = groups.map((group) => this.compound(group.map((index) => tracked[index])));
    const piecesOf = this.split(operands, tolerance);
    return this.compound(tracked.map((shape) => this.compound(piecesOf(shape))));
  }

  imprint(shapes: string, cuts: string): TopoDS_Shape {
    const edges = this.read(cuts);
    const pieces = this.members(this.read(shapes)).flatMap((body) =>
      this.split([body, edges], 0)(body),
    );
    return this.compound(pieces);
  }

  sew(shapes: string, tolerance: number): TopoDS_Shape {
    const sewing = this.own(new this.oc.BRepBuilderAPI_Sewing(tolerance, true, true, true, false));
    const whole = this.read(shapes);
    const { TopAbs_FACE, TopAbs_EDGE, TopAbs_SHAPE } = this.oc.TopAbs_ShapeEnum;
    const faces = this.explore(whole, TopAbs_FACE, TopAbs_SHAPE);
    if (faces.length === 0) return whole;
    for (const face of faces) sewing.Add(face);
    sewing.Perform();
    return this.compound([
      this.own(sewing.SewedShape()),
      ...this.explore(whole, TopAbs_EDGE, TopAbs_FACE),
    ]);
  }

  readStep(content: Uint8Array): TopoDS_Shape {
    const { oc } = this;
    const reader = this.own(new oc.STEPControl_Reader());
    oc.FS.writeFile(STEP_FILE, content);
    const status = reader.ReadFile(STEP_FILE);
    oc.FS.unlink(STEP_FILE);
    const read = status === oc.IFSelect_ReturnStatus.IFSelect_RetDone;
    if (read && reader.TransferRoots() > 0) return this.own(reader.OneShape());
    throw new Fault("damaged-file", "The file holds no shape in the STEP format.");
  }

  /** In these bindings `delete` runs no destructor, so each object is emptied first. */
  free(): void {
    for (const object of this.owned.reverse()) {
      object.Nullify?.();
      object.Clear?.();
      object.delete();
    }
    builders.get(this.oc)?.Clear();
  }

  private own<T extends KernelObject>(object: T): T {
    this.owned.push(object);
    return object;
  }

  private read(text: string): TopoDS_Shape {
    return this.own(this.oc.BRepToolsWrapper.Read(text));
  }

  /** The general fuse. Until the next one, it gives the pieces of any shape in the operands. */
  private split(
    operands: readonly TopoDS_Shape[],
    tolerance: number,
  ): (shape: TopoDS_Shape) => TopoDS_Shape[] {
    const list = this.own(new this.oc.NCollection_List_TopoDS_Shape());
    for (const operand of operands) this.own(list.Append(operand));
    const builder = entryOf(builders, this.oc, () => new this.oc.BRepAlgoAPI_BuilderAlgo());
    builder.SetArguments(list);
    builder.SetFuzzyValue(tolerance);
    builder.Build();
    if (builder.HasErrors())
      throw new Fault("boolean-failed", "The shapes could not be intersected.");
    return (shape) => {
      const pieces = this.drain(this.own(builder.Modified(shape)));
      return pieces.length > 0 || builder.IsDeleted(shape) ? pieces : [shape];
    };
  }

  private drain(source: NCollection_List_TopoDS_Shape): TopoDS_Shape[] {
    const list = this.own(new this.oc.NCollection_List_TopoDS_Shape(source));
    const shapes: TopoDS_Shape[] = [];
    for (; !list.IsEmpty(); list.RemoveFirst()) shapes.push(this.own(list.First()));
    return shapes;
  }

  private compound(shapes: readonly TopoDS_Shape[]): TopoDS_Shape {
    const builder = this.own(new this.oc.TopoDS_Builder());
    const compound = this.own(new this.oc.TopoDS_Compound());
    builder.MakeCompound(compound);
    for (const shape of shapes) builder.Add(compound, shape);
    return compound;
  }

  private explore(
    shape: TopoDS_Shape,
    wanted: TopAbs_ShapeEnum,
    avoided: TopAbs_ShapeEnum,
  ): TopoDS_Shape[] {
    const explorer = entryOf(explorers, this.oc, () => new this.oc.TopExp_Explorer());
    explorer.Init(shape, wanted, avoided);
    const found: TopoDS_Shape[] = [];
    for (; explorer.More(); explorer.Next()) found.push(this.own(explorer.Current()));
    return found;
  }

  /** The solids of a compound, and then its faces, edges and vertices that are in nothing larger. */
  private members(compound: TopoDS_Shape): TopoDS_Shape[] {
    const { TopAbs_SHAPE, TopAbs_SOLID, TopAbs_FACE, TopAbs_EDGE, TopAbs_VERTEX } =
      this.oc.TopAbs_ShapeEnum;
    const levels = [TopAbs_SHAPE, TopAbs_SOLID, TopAbs_FACE, TopAbs_EDGE, TopAbs_VERTEX];
    return levels.slice(1).flatMap((wanted, k) => this.explore(compound, wanted, levels[k]));
  }
}

function perform(oc: OpenCascadeInstance, work: (job: Job) => TopoDS_Shape): string {
  const job = new Job(oc);
  try {
    const text = oc.BRepToolsWrapper.Write(work(job));
    job.free();
    if (oc.wasmMemory.buffer.byteLength > LARGEST_KEPT_MEMORY) instance = undefined;
    return text;
  } catch (error) {
    // Nothing is known about the state of an instance that has failed.
    instance = undefined;
    if (error instanceof Fault) throw error;
    throw new Fault("boolean-failed", "The CAD kernel gave up on these shapes.");
  }
}

/** Use the kernel for one command, and ask again for the next. */
export async function openCascade(): Promise<CadKernel> {
  instance ??= instantiate();
  const oc = await instance;
  return {
    intersect: (request) => perform(oc, (job) => job.intersect(request)),
    readStep: (content) => perform(oc, (job) => job.readStep(content)),
    sew: (shapes, tolerance) => perform(oc, (job) => job.sew(shapes, tolerance)),
    imprint: (shapes, cuts) => perform(oc, (job) => job.imprint(shapes, cuts)),
  };
}
