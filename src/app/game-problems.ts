// What is wrong with a game's own code or files. Each is said once, over the game, which goes on.
import type { Notices } from "./notices.ts";
import type { PageEvents } from "./page-events.ts";

export type DescribeError = (error: unknown) => string | Promise<string>;

/** A handler may throw in every step, with another message each time. */
const MAX_ERRORS = 4;

export class GameProblems {
  private readonly warned = new Set<string>();
  private warnings: string[] = [];
  /** The words for each exception, by its own text. */
  private errors = new Map<string, string>();

  constructor(
    private readonly notices: Notices,
    private readonly events: PageEvents,
    private readonly describe: DescribeError = String,
  ) {}

  warn(text: string): void {
    if (this.warned.has(text)) return;
    this.warned.add(text);
    console.warn(text);
    this.warnings = [...this.warnings.slice(1 - MAX_ERRORS), text];
    if (this.errors.size === 0) this.notices.showGameProblems(this.warnings, "warning");
  }

  report(error: unknown): void {
    const { errors } = this;
    const text = String(error);
    if (errors.has(text) || errors.size >= MAX_ERRORS) return;
    console.error(error);
    this.events.emit("error", { error });
    const show = (words: string) => {
      errors.set(text, words);
      if (errors === this.errors) this.notices.showGameProblems([...errors.values()], "error");
    };
    show(text);
    Promise.resolve(error).then(this.describe).then(show, console.error);
  }

  /** A game has begun, in which they may not happen again. */
  clearErrors(): void {
    if (this.errors.size > 0) this.notices.showGameProblems([], "error");
    this.errors = new Map();
  }
}
