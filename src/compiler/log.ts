import { formatDiagnostic, type Place, type Reporter } from "../formats/diagnostics.ts";

export interface LogListener {
  diagnostic?(text: string): void;
  progress?(stage: string, fraction: number): void;
  /** Shortens a path for the reader. */
  showPath?(path: string): string;
}

/** After this many lines with one message, the rest would only bury other problems. */
const MAX_REPEATS = 20;

/** Keeps what a compile reports, and how long each stage takes. */
export class Log implements Reporter {
  /** Warnings and notes, in order, each as `file:line: warning: ...`. */
  readonly diagnostics: string[] = [];
  readonly warnings: string[] = [];
  private readonly repeats = new Map<string, number>();
  private readonly seen = new Set<string>();
  private readonly stageSeconds = new Map<string, number>();
  private stage: string | undefined;
  private stageStart = 0;

  constructor(private readonly listener: LogListener = {}) {}

  warn(place: Place, message: string): void {
    const text = this.add(place, "warning", message);
    if (text) this.warnings.push(text);
  }

  note(place: Place, message: string): void {
    this.add(place, "note", message);
  }

  progress(stage: string, fraction: number): void {
    if (stage !== this.stage) this.switchStage(stage);
    this.listener.progress?.(stage, fraction);
  }

  /** Ends the last stage, and gives the seconds spent in each and in all. */
  finish(): Record<string, number> {
    this.switchStage(undefined);
    const total = [...this.stageSeconds.values()].reduce((sum, seconds) => sum + seconds, 0);
    const entries = [...this.stageSeconds, ["total", total] as const];
    return Object.fromEntries(entries.map(([stage, seconds]) => [stage, Math.round(seconds * 1000) / 1000]));
  }

  format(place: Place, severity: "error" | "warning" | "note", message: string): string {
    const shown = ({ file, line }: Place) => ({ file: this.listener.showPath?.(file) ?? file, line });
    return formatDiagnostic({ ...shown(place), via: place.via?.map(shown) }, severity, message);
  }

  private add(place: Place, severity: "warning" | "note", message: string): string | undefined {
    const repeats = this.repeats.get(message) ?? 0;
    if (repeats >= MAX_REPEATS) return undefined;
    const ending = repeats === MAX_REPEATS - 1 ? " (any more of these are not listed)" : "";
    const text = this.format(place, severity, message);
    // A fault in a prefab is one fault, however many instances have it.
    const fault = this.format({ file: place.file, line: place.line }, severity, message);
    if (this.seen.has(fault)) return undefined;
    this.seen.add(fault);
    this.repeats.set(message, repeats + 1);
    this.diagnostics.push(text + ending);
    this.listener.diagnostic?.(text + ending);
    return text + ending;
  }

  private switchStage(next: string | undefined): void {
    const now = performance.now();
    if (this.stage !== undefined) {
      this.stageSeconds.set(this.stage, (this.stageSeconds.get(this.stage) ?? 0) + (now - this.stageStart) / 1000);
    }
    this.stage = next;
    this.stageStart = now;
  }
}
