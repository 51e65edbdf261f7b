export interface Progress {
  /** What is being done, such as "Factoring". */
  readonly stage: string;
  /** From 0 to 1, where it is known. */
  readonly fraction?: number;
  /** Present after each equilibrium iteration. */
  readonly convergence?: {
    readonly time: number;
    readonly iteration: number;
    readonly quantity: string;
    readonly residual: number;
    readonly criterion: number;
  };
}

/** Another thread, which answers each request with `threadResponder` of analysis/threads. */
export interface Thread {
  ask(request: unknown): Promise<unknown>;
  stop(): void;
}

/** How engine code talks to whoever started it. */
export interface Task {
  /** The most threads that the work may use. */
  readonly threads: number;
  /** Absent where the host has no threads. */
  readonly startThread?: () => Thread;
  warn(code: string, message: string, hint?: string): void;
  progress(progress: Progress): void;
  /** Throws if the run was cancelled or is out of time. Cheap enough for an outer loop. */
  check(): void;
  /** Like `check`, and lets the event loop turn when the time slice is used up. */
  checkpoint(): Promise<void> | undefined;
}

/** For engine calls that nobody watches. */
export const silentTask: Task = {
  threads: 1,
  warn: (): void => {},
  progress: (): void => {},
  check: (): void => {},
  checkpoint: (): undefined => undefined,
};
