// Compiles on a worker thread, because ending the thread is the only way to stop a stage that is under way.
import { Worker } from "node:worker_threads";
import type { TreeFigures } from "../../src/compiler/geometry/build.ts";
import type { CompileSettings, LightMode } from "../../src/compiler/options.ts";
import type { Inputs } from "./inputs.ts";
import { entryPath } from "./project.ts";

export interface BuildRequest {
  /** As `compilerPath` gives it. */
  readonly path: string;
  readonly settings: CompileSettings;
  /** Also sends the level in each cheaper mode of light, as soon as that is ready. */
  readonly previews: boolean;
}

export interface BuiltLevel {
  /** A `.level` file. */
  readonly bytes: Uint8Array;
  readonly light: LightMode;
  /** Warnings and notes so far. */
  readonly diagnostics: readonly string[];
  /** Absent from a preview. */
  readonly final?: {
    readonly figures?: TreeFigures;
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
  | { readonly type: "error"; readonly diagnostics: readonly string[] };

/** Runs one build at a time. A thread that finishes is kept, since its warm code makes the next build faster. */
export class Builder {
  private worker: Worker | undefined;
  private listener: ((event: BuildEvent) => void) | undefined;

  start(request: BuildRequest, listener: (event: BuildEvent) => void): void {
    this.cancel();
    this.listener = listener;
    this.worker ??= this.spawn();
    this.worker.postMessage(request);
  }

  /** Ends the build under way, if any, and has a new thread load its code for the next. */
  cancel(): void {
    if (!this.listener) return;
    void this.close();
    this.worker = this.spawn();
  }

  async close(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    this.listener = undefined;
    await worker?.terminate();
  }

  private spawn(): Worker {
    const worker = new Worker(entryPath("compile-worker"));
    worker.on("message", (event: BuildEvent) => {
      if (worker === this.worker) this.deliver(event);
    });
    worker.on("error", (error) => {
      if (worker !== this.worker) return;
      this.worker = undefined;
      this.deliver({ type: "error", diagnostics: [`error: the compiler failed: ${error.stack}`] });
    });
    return worker;
  }

  private deliver(event: BuildEvent): void {
    const { listener } = this;
    if (event.type === "error" || (event.type === "level" && event.level.final)) this.listener = undefined;
    listener?.(event);
  }
}
