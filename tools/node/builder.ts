// Compiles on a worker thread, one build at a time. Warm code compiles in about half the time, so the thread is kept:
// a stale build gives up at its next report of progress, and only one that is slow to do so has its thread ended.
import { Worker } from "node:worker_threads";
import type { TreeStats } from "../../src/compiler/geometry/build.ts";
import type { PreviewLight } from "../../src/compiler/options.ts";
import type { InputError } from "../../src/formats/diagnostics.ts";
import type { LevelEntity } from "../../src/level/level.ts";
import type { BuildSettings } from "./compile.ts";
import type { Inputs } from "./inputs.ts";
import { entryPath } from "./project.ts";
import { tuneForRecompiling } from "./v8-flags.ts";

export interface BuildRequest {
  /** As `compilerPath` gives it. */
  readonly path: string;
  readonly settings: BuildSettings;
  /** Also sends the level in rougher light, while the last is being baked. */
  readonly previews: boolean;
}

export interface BuiltLevel {
  /** A `.level` file. */
  readonly bytes: Uint8Array;
  readonly light: PreviewLight;
  /** Those in the file, for a listener that needs no more of it. */
  readonly entities: readonly LevelEntity[];
  /** Warnings and notes so far. */
  readonly diagnostics: readonly string[];
  /** Absent from a preview. */
  readonly final?: {
    readonly stats?: TreeStats;
    readonly warnings: readonly string[];
    readonly seconds: Readonly<Record<string, number>>;
    readonly inputs: Inputs;
  };
}

/** A build ends with a final level or with an error, whose last diagnostic is the cause. */
export type BuildEvent =
  | { readonly type: "input"; readonly path: string; readonly stamp: string }
  | { readonly type: "progress"; readonly stage: string; readonly fraction: number }
  | { readonly type: "level"; readonly level: BuiltLevel }
  | BuildError;

export interface BuildError {
  readonly type: "error";
  readonly diagnostics: readonly string[];
  /** Absent where the fault is the compiler's own. */
  readonly cause?: Pick<InputError, "place" | "reason">;
}

/** To the thread. Builds are numbered from 1. */
export interface BuildOrder extends BuildRequest {
  readonly build: number;
  /** Its one element, on shared memory, is the number of the build that is still wanted. */
  readonly wanted: Int32Array;
}

/** From the thread. */
export interface BuildMessage {
  readonly build: number;
  readonly event: BuildEvent;
}

/** How long a new build waits for a stale one to give up. A new thread costs about as much. */
const PATIENCE_MILLISECONDS = 500;

export class Builder {
  private readonly wanted = new Int32Array(new SharedArrayBuffer(4));
  private worker: Worker | undefined;
  private listener: ((event: BuildEvent) => void) | undefined;
  /** Set until the thread takes up the newest order. It gives the order to a new thread. */
  private retry: { run(): void; timer: NodeJS.Timeout } | undefined;

  constructor() {
    tuneForRecompiling();
  }

  start(request: BuildRequest, listener: (event: BuildEvent) => void): void {
    this.cancel();
    this.listener = listener;
    const order: BuildOrder = { ...request, build: this.wanted[0], wanted: this.wanted };
    const run = () => {
      this.forgetRetry();
      void this.worker?.terminate();
      this.worker = this.spawn();
      this.worker.postMessage(order);
    };
    if (!this.worker) run();
    else {
      this.retry = { run, timer: setTimeout(run, PATIENCE_MILLISECONDS) };
      this.worker.postMessage(order);
    }
  }

  cancel(): void {
    Atomics.add(this.wanted, 0, 1);
    this.listener = undefined;
    this.forgetRetry();
  }

  async close(): Promise<void> {
    const { worker } = this;
    this.cancel();
    this.worker = undefined;
    await worker?.terminate();
  }

  private spawn(): Worker {
    const worker = new Worker(entryPath("compile-worker"));
    worker.on("message", ({ build, event }: BuildMessage) => {
      if (worker !== this.worker || build !== this.wanted[0]) return;
      this.forgetRetry();
      this.listener?.(event);
    });
    worker.on("error", (error) => {
      if (worker !== this.worker) return;
      this.worker = undefined;
      if (this.retry) this.retry.run();
      else this.listener?.({ type: "error", diagnostics: [`error: the compiler failed: ${error.stack}`] });
    });
    return worker;
  }

  private forgetRetry(): void {
    clearTimeout(this.retry?.timer);
    this.retry = undefined;
  }
}
