// Rebuilds a level whenever anything that it was built from changes. It compares stamps on a timer instead of asking
// the system for events: that sees a save by rename, a folder made anew and a network drive all alike, and tells when
// a file has stopped growing.
import { type BuildError, type BuildEvent, Builder, type BuiltLevel } from "./builder.ts";
import type { BuildSettings } from "./compile.ts";
import { type Inputs, isCurrent, stampOf } from "./inputs.ts";
import { compilerPath } from "./paths.ts";

export interface WatchListener {
  onStart?(): void;
  onProgress?(stage: string, fraction: number): void;
  /** Called for each build with any previews, and then with the final level. */
  onLevel(level: BuiltLevel): void;
  /** The last diagnostic is the error. Watching goes on. */
  onError(diagnostics: readonly string[], cause: BuildError["cause"]): void;
}

export interface Watch {
  close(): Promise<void>;
}

export interface LevelWatch extends Watch {
  /** Takes effect from the next build, which `rebuilds` starts at once. */
  change(settings: BuildSettings, rebuilds: boolean): void;
}

const POLL_MILLISECONDS = 20;
/** The map is looked at on every poll, and everything else on one in this many. */
const POLLS_A_SWEEP = 20;
/** An error may come of a save that has paused half way, so it is held back for this many quiet polls. */
const POLLS_BEFORE_ERROR = 15;

/** `known` are the inputs of a level that the caller has already. While they are current nothing is built. */
export function watchLevel(path: string, settings: BuildSettings, listener: WatchListener, known?: Inputs): LevelWatch {
  return new Watcher(compilerPath(path), settings, listener, known);
}

class Watcher implements LevelWatch {
  private readonly builder = new Builder();
  private readonly timer = setInterval(() => this.poll(), POLL_MILLISECONDS);
  private stamps: Map<string, string>;
  private polls = 0;
  /** Something has changed, and the build waits for a poll in which nothing does. */
  private settling = false;
  private heldError: (BuildError & { until: number }) | undefined;

  constructor(
    private readonly path: string,
    private settings: BuildSettings,
    private readonly listener: WatchListener,
    known?: Inputs,
  ) {
    this.stamps = new Map(Object.entries(known ?? {}));
    if (!known || !isCurrent(known, path)) this.build();
  }

  close(): Promise<void> {
    clearInterval(this.timer);
    return this.builder.close();
  }

  change(settings: BuildSettings, rebuilds: boolean): void {
    this.settings = settings;
    if (!rebuilds) return;
    this.heldError = undefined;
    this.build();
  }

  private poll(): void {
    const sweeps = ++this.polls % POLLS_A_SWEEP === 0 || this.settling || this.heldError;
    if (this.restamp(sweeps ? [...this.stamps.keys()] : [this.path])) {
      this.builder.cancel();
      this.heldError = undefined;
      this.settling = true;
    } else if (this.settling) this.build();
    else if (this.heldError && this.polls >= this.heldError.until) {
      const { diagnostics, cause } = this.heldError;
      this.heldError = undefined;
      this.listener.onError(diagnostics, cause);
    }
  }

  /** Whether any has changed. */
  private restamp(paths: readonly string[]): boolean {
    let changed = false;
    for (const path of paths) {
      const stamp = stampOf(path, this.path);
      changed ||= stamp !== this.stamps.get(path);
      this.stamps.set(path, stamp);
    }
    return changed;
  }

  private build(): void {
    const { path, settings } = this;
    this.settling = false;
    this.stamps = new Map([[path, stampOf(path, path)]]);
    this.builder.start({ path, settings, previews: true }, (event) => this.receive(event));
    this.listener.onStart?.();
  }

  private receive(event: BuildEvent): void {
    if (event.type === "input") this.stamps.set(event.path, event.stamp);
    else if (event.type === "progress") this.listener.onProgress?.(event.stage, event.fraction);
    else if (event.type === "level") this.listener.onLevel(event.level);
    else this.heldError = { ...event, until: this.polls + POLLS_BEFORE_ERROR };
  }
}
