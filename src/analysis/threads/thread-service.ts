import { createResponder, HelperService } from "../../numerics/threads/helper-service.ts";
import type { RingMemory } from "./batch-ring.ts";
import type { ElementService, Pass } from "./element-service.ts";

/** All that a helper thread can be asked to do. */
export class ThreadService extends HelperService {
  private elements: ElementService | undefined;

  /** A thread that only helps a solver never loads the elements. */
  async bindElements(recipe: Uint8Array, memory: RingMemory): Promise<void> {
    const { ElementService } = await import("./element-service.ts");
    this.elements = new ElementService(recipe, memory);
  }

  evaluateElements(pass: Pass): void {
    this.elements?.serve(pass);
  }
}

/** The function with which a host's thread answers each `Thread.ask`, one at a time. */
export function threadResponder(): (request: unknown) => Promise<unknown> {
  return createResponder(new ThreadService());
}
