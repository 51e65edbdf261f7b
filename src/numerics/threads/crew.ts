import { Fault } from "../../support/fault.ts";
import { times } from "../../support/lists.ts";
import type { Task, Thread } from "../../support/task.ts";
import type { HelperService, Reply } from "./helper-service.ts";

type Values<Method> = Method extends (...values: infer V) => unknown ? V : never;
type Answer<Method> = Method extends (...values: never[]) => infer A ? Awaited<A> : never;

/** Beyond this, the solvers are bound by memory traffic and gain nothing. */
const MOST_THREADS = 8;

/** The service of another thread. */
class Helper<Service> {
  constructor(private readonly thread: Thread) {}

  async call<M extends keyof Service>(
    method: M,
    ...values: Values<Service[M]>
  ): Promise<Answer<Service[M]>> {
    const { value, fault } = (await this.thread.ask({ method, values })) as Reply;
    if (fault) throw new Fault(...fault);
    return value as Answer<Service[M]>;
  }
}

/** The threads that work beside the calling one, on one job. */
export class Crew<Service = HelperService> {
  readonly helpers: readonly Helper<Service>[];

  private constructor(private readonly threads: readonly Thread[]) {
    this.helpers = threads.map((thread) => new Helper(thread));
  }

  /** Undefined where the host has no threads or no shared memory. */
  static start<Service = HelperService>(
    { threads, startThread }: Task,
    mostHelpers = MOST_THREADS - 1,
  ): Crew<Service> | undefined {
    if (threads < 2 || !startThread || typeof SharedArrayBuffer === "undefined") return undefined;
    return new Crew(times(Math.min(threads - 1, mostHelpers), () => startThread()));
  }

  /** Starts a call on every helper. A failure is seen only by whoever awaits the result. */
  all<T>(call: (helper: Helper<Service>, index: number) => Promise<T>): Promise<T[]> {
    const results = Promise.all(this.helpers.map(call));
    results.catch(() => {});
    return results;
  }

  stop(): void {
    for (const thread of this.threads) thread.stop();
  }
}

/** Zeroed memory; other threads can see it if it is `shared`. */
export function allocate(bytes: number, shared: boolean): ArrayBufferLike {
  return shared ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes);
}
