import type { SingleBar } from "cli-progress";
import { Log, type LogListener } from "../../src/compiler/log.ts";
import { showPath } from "../node/paths.ts";

/** Work that ends sooner than this would only make the bar flicker. */
const QUIET_MILLISECONDS = 300;

/** Standard error: diagnostics as they come and, on a terminal, a progress bar under them. */
export class Terminal implements LogListener {
  readonly showPath = showPath;
  private start = performance.now();

  private constructor(private readonly bar?: SingleBar) {}

  static async open(): Promise<Terminal> {
    if (!process.stderr.isTTY || process.env.TERM === "dumb") return new Terminal();
    const { SingleBar, Presets } = (await import("cli-progress")).default;
    const format = "{stage} {bar} {percentage}%";
    // With `linewrap` the terminal's modes are left alone, so an interrupt has nothing to restore.
    return new Terminal(
      new SingleBar({ format, barsize: 30, clearOnComplete: true, linewrap: true }, Presets.shades_classic),
    );
  }

  diagnostic(text: string): void {
    this.bar?.stop();
    console.error(text);
  }

  progress(stage: string, fraction: number): void {
    if (!this.bar || performance.now() - this.start < QUIET_MILLISECONDS) return;
    const payload = { stage: stage.padEnd(12) };
    if (this.bar.isActive) this.bar.update(fraction, payload);
    else this.bar.start(1, fraction, payload);
  }

  /** Takes the bar away, until more long work comes. */
  rest(): void {
    this.bar?.stop();
    this.start = performance.now();
  }
}

/** Runs work that reports to standard error. */
export async function withTerminalLog<Result>(work: (log: Log) => Promise<Result>): Promise<Result> {
  const terminal = await Terminal.open();
  try {
    return await work(new Log(terminal));
  } finally {
    terminal.rest();
  }
}
