// Words that come and go over the picture without stopping play.
import { make, setText } from "./dom.ts";

const TOAST_MS = 3500;
const WARNINGS_MS = 12_000;
const MAX_LINES = 6;

export class ProgressBar {
  private readonly label = make("span");
  private readonly fill = make("i");
  readonly element = Object.assign(make("div", "progress", this.label, make("div", "level", this.fill)), {
    role: "progressbar",
  });

  show(stage: string, fraction: number): void {
    const percent = String(Math.round(100 * fraction));
    setText(this.label, stage);
    this.fill.style.width = `${percent}%`;
    Object.assign(this.element, { hidden: false, ariaLabel: stage, ariaValueNow: percent });
  }

  hide(): void {
    this.element.hidden = true;
  }
}

export class Notices {
  /** For work that goes on behind the game, such as baking light. */
  readonly progress = new ProgressBar();
  private readonly toastBox = Object.assign(make("div", "toast"), { role: "status" });
  private readonly problems = Object.assign(make("pre", "problems"), { role: "alert" });
  private readonly gameProblems = make("pre");
  private readonly buildProblems = make("pre");
  readonly element = make(
    "div",
    "notices",
    this.buildProblems,
    this.problems,
    this.gameProblems,
    this.toastBox,
    this.progress.element,
  );
  private readonly timers = new Map<HTMLElement, ReturnType<typeof setTimeout>>();

  constructor(signal: AbortSignal) {
    this.progress.hide();
    signal.addEventListener("abort", () => this.timers.forEach(clearTimeout));
  }

  toast(text: string, detail = "", ms = TOAST_MS): void {
    this.show(this.toastBox, [make("b", "", text), detail], ms);
  }

  /** Copies the page's address, which is a link to `subject`, and says so. */
  async copyAddress(subject: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(location.href);
      this.toast(`A link to ${subject} is on the clipboard`);
    } catch {
      this.toast(`A link to ${subject} is in the address bar`);
    }
  }

  clearToast(): void {
    this.show(this.toastBox, []);
  }

  /** Errors stay until they are mended; warnings go by themselves. */
  showProblems(lines: readonly string[], severity: "error" | "warning"): void {
    const shown = severity === "error" ? lines.slice(-MAX_LINES) : lines.slice(0, MAX_LINES);
    if (lines.length > shown.length)
      shown.push(`and ${lines.length - shown.length} more, under Diagnostics in the menu`);
    this.problems.className = `problems ${severity}`;
    const contents = shown.length > 0 ? [shown.join("\n")] : [];
    this.show(this.problems, contents, severity === "warning" ? WARNINGS_MS : undefined);
  }

  /** Those of the game's own code, which a new build of the level does not mend. */
  showGameProblems(lines: readonly string[], severity: "error" | "warning"): void {
    this.showLines(this.gameProblems, lines, severity);
  }

  /** Those that keep newer code from running, which no new level or game mends. */
  showBuildProblems(lines: readonly string[]): void {
    this.showLines(this.buildProblems, lines, "error");
  }

  private showLines(box: HTMLElement, lines: readonly string[], severity: "error" | "warning"): void {
    Object.assign(box, { className: `game-problems ${severity}`, role: lines.length > 0 ? "alert" : null });
    this.show(box, lines.length > 0 ? [lines.join("\n")] : [], severity === "warning" ? WARNINGS_MS : undefined);
  }

  private show(box: HTMLElement, contents: (Node | string)[], ms?: number): void {
    clearTimeout(this.timers.get(box));
    box.replaceChildren(...contents);
    const clear = () => box.replaceChildren();
    if (ms !== undefined) this.timers.set(box, setTimeout(clear, ms));
  }
}
