// Follows level sources. Until a new source has delivered, it has the screen, and cancelling returns to the old one.
// After that its events arrive over the game: better light, a new build after a save, or an error in that build.

import type { Level } from "../../level/level.ts";
import { errorMessage } from "../error-message.ts";
import type { FrameLoop } from "../frame-loop.ts";
import type { Shell } from "../game-setup.ts";
import type { DebugOptions } from "../hud/debug-options.ts";
import { choicePage, failurePage, loadingPage } from "../menus/level-pages.ts";
import type { Menu } from "../menus/menu.ts";
import { type Notices, ProgressBar } from "../notices.ts";
import type { StateMachine } from "../state.ts";
import type { LevelReady, LevelSource, LoadEvent } from "./events.ts";

interface LoaderParts {
  readonly notices: Notices;
  readonly menu: Menu;
  readonly debug: DebugOptions;
  readonly loop: FrameLoop;
}

/** What stays when a level takes the place of another. */
export type Keep = "nothing" | "place" | "game";

/** For a level that is opened to be played at once, after an exit or for a save. */
export interface Opening {
  /** With false, the earlier level stays, and it is for this function to say why. */
  accepts(level: Level): boolean;
  begin(): void;
}

export interface LoadListener extends StateMachine {
  readonly shell: Shell;
  /** Puts a level on the screen. False if it did not get there. */
  setLevel(ready: LevelReady, keep: Keep, wanted: AbortSignal): Promise<boolean>;
  /** Opens the level of a new source: at its title, or in play where a link says. */
  begin(): void;
}

export class Loader {
  /** Of the last build. */
  diagnostics: readonly string[] = [];
  nextLevel: LevelReady["nextLevel"];
  private current: AbortController | undefined;
  private pending: AbortController | undefined;
  private build: string | undefined;
  /** Events are handled one at a time, in order. */
  private queue = Promise.resolve();
  private readonly progress = new ProgressBar();

  constructor(
    private readonly parts: LoaderParts,
    private readonly app: LoadListener,
    signal: AbortSignal,
  ) {
    signal.addEventListener("abort", () => this.stop());
  }

  stop(): void {
    this.current?.abort();
    this.pending?.abort();
  }

  /** Resolves to whether the source's first outcome was a level, now on the screen. */
  open(source: LevelSource, opening?: Opening): Promise<boolean> {
    this.pending?.abort();
    this.pending = new AbortController();
    this.showLoading();
    return this.subscribe(source, this.pending, opening);
  }

  /** The present level comes from another source from now on, whose level is taken as a new build. */
  replace(source: LevelSource): void {
    this.current?.abort();
    this.current = new AbortController();
    this.build = undefined;
    void this.subscribe(source, this.current);
  }

  private subscribe(source: LevelSource, subscription: AbortController, opening?: Opening): Promise<boolean> {
    return new Promise((resolve) => {
      const handle = async (event: LoadEvent) => {
        if (event.kind === "level") await this.app.shell.setup.loadRules?.(event.level);
        if (subscription.signal.aborted) return;
        if (subscription === this.current) return this.onUpdate(event, subscription.signal);
        await this.onFirstEvent(event, subscription, source, opening);
        if (event.kind !== "progress") resolve(subscription === this.current);
      };
      const fail = (error: unknown) => emit({ kind: "failure", diagnostics: [errorMessage(error)] });
      const emit = (event: LoadEvent) => {
        this.queue = this.queue.then(() => handle(event)).catch(fail);
      };
      subscription.signal.addEventListener("abort", () => resolve(false));
      source(emit, subscription.signal).catch(fail);
    });
  }

  /** Undefined while there is no level to go back to. */
  private wayBack(): (() => void) | undefined {
    if (!this.app.session) return undefined;
    return () => {
      this.pending?.abort();
      this.pending = undefined;
      this.app.showMenu();
    };
  }

  private showLoading(): void {
    this.progress.show("loading", 0);
    this.app.enter("loading", loadingPage(this.app.shell, this.progress, this.wayBack()));
  }

  private async onFirstEvent(
    event: LoadEvent,
    subscription: AbortController,
    source: LevelSource,
    opening?: Opening,
  ): Promise<void> {
    const { app } = this;
    if (event.kind === "progress") {
      if (app.state !== "loading") this.showLoading();
      this.progress.show(event.stage, event.fraction);
    } else if (event.kind === "failure") {
      const retry = () => this.open(source, opening);
      app.enter("failed", failurePage("The level cannot be opened", event.diagnostics, retry, this.wayBack()));
    } else if (event.kind === "choice") {
      const choose = (chosen: LevelSource) => this.open(chosen);
      app.enter("loading", choicePage(event.choices, choose, this.wayBack()));
    } else if (opening && !opening.accepts(event.level)) subscription.abort();
    else if (await app.setLevel(event, "nothing", subscription.signal)) {
      this.current?.abort();
      this.current = subscription;
      this.pending = undefined;
      this.announce(event, true);
      (opening ?? app).begin();
    }
  }

  private async onUpdate(event: LoadEvent, signal: AbortSignal): Promise<void> {
    const { notices, loop, menu } = this.parts;
    loop.isCompiling = event.kind === "progress";
    if (event.kind !== "level") loop.throttle(event.kind === "progress" && event.urgent === true);
    if (event.kind === "progress") notices.progress.show(event.stage, event.fraction);
    else if (event.kind === "failure") {
      this.diagnostics = event.diagnostics;
      notices.progress.hide();
      notices.showProblems(event.diagnostics, "error");
    } else if (event.kind === "level") {
      const isNewBuild = event.build !== this.build;
      if (await this.app.setLevel(event, isNewBuild ? "place" : "game", signal)) {
        this.announce(event, isNewBuild);
        if (isNewBuild && this.app.state === "title") menu.refresh();
      }
    }
  }

  private announce({ build, level, diagnostics, nextLevel }: LevelReady, isNewBuild: boolean): void {
    const { notices, debug, loop } = this.parts;
    const hasNewDiagnostics = isNewBuild || diagnostics.length !== this.diagnostics.length;
    loop.isCompiling = false;
    loop.throttle(false);
    this.build = build;
    this.nextLevel = nextLevel;
    this.diagnostics = diagnostics;
    notices.progress.hide();
    const warnings = diagnostics.filter((line) => line.includes(": warning: "));
    if (hasNewDiagnostics) notices.showProblems(warnings, "warning");
    if (!isNewBuild) return;
    if (level.leakTrail.count > 0 && debug.overlay === "none") debug.overlay = "leak";
    if (level.leakTrail.count === 0 && debug.overlay === "leak") debug.overlay = "none";
  }
}
