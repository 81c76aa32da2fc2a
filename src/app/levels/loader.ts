// Follows level sources. Until a new source has delivered, it has the screen, and cancelling returns to the old one.
// After that its news comes over the game: better light, a new build after a save, or an error in that build.
import { explain } from "../explain.ts";
import { failurePage, loadingPage, questionPage } from "../menus/level-pages.ts";
import { ProgressBar } from "../notices.ts";
import type { Player } from "../player.ts";
import type { Delivery, LevelSource, News } from "./news.ts";

export class Loader {
  /** Of the last build. */
  diagnostics: readonly string[] = [];
  nextLevel: Delivery["nextLevel"];
  private current: AbortController | undefined;
  private pending: AbortController | undefined;
  private build = "";
  /** Deliveries are taken one at a time, in order. */
  private queue = Promise.resolve();
  private readonly progress = new ProgressBar();

  constructor(
    private readonly player: Player,
    signal: AbortSignal,
  ) {
    signal.addEventListener("abort", () => this.stop());
  }

  stop(): void {
    this.current?.abort();
    this.pending?.abort();
  }

  /** Resolves to whether the source's first news of an outcome was a level, now on the screen. */
  open(source: LevelSource): Promise<boolean> {
    this.pending?.abort();
    const subscription = new AbortController();
    this.pending = subscription;
    this.showLoading();
    return new Promise((resolve) => {
      const hear = async (news: News) => {
        if (subscription.signal.aborted) return;
        if (subscription === this.current) return this.hearUpdate(news, subscription.signal);
        await this.hearFirst(news, subscription, source);
        if (news.kind !== "progress") resolve(subscription === this.current);
      };
      const fail = (error: unknown) => tell({ kind: "failure", diagnostics: [explain(error)] });
      const tell = (news: News) => {
        this.queue = this.queue.then(() => hear(news)).catch(fail);
      };
      subscription.signal.addEventListener("abort", () => resolve(false));
      source(tell, subscription.signal).catch(fail);
    });
  }

  /** Undefined while there is no level to go back to. */
  private wayBack(): (() => void) | undefined {
    if (!this.player.session) return undefined;
    return () => {
      this.pending?.abort();
      this.pending = undefined;
      this.player.showMenu();
    };
  }

  private showLoading(): void {
    this.progress.show("loading", 0);
    this.player.enter("loading", loadingPage(this.progress, this.wayBack()));
  }

  private async hearFirst(news: News, subscription: AbortController, source: LevelSource): Promise<void> {
    const { player } = this;
    if (news.kind === "progress") {
      if (player.state !== "loading") this.showLoading();
      this.progress.show(news.stage, news.fraction);
    } else if (news.kind === "failure") {
      const retry = () => this.open(source);
      player.enter("failed", failurePage("The level cannot be opened", news.diagnostics, retry, this.wayBack()));
    } else if (news.kind === "question") {
      const choose = (chosen: LevelSource) => this.open(chosen);
      player.enter("loading", questionPage(news.choices, choose, this.wayBack()));
    } else if (await player.adopt(news, "nothing", subscription.signal)) {
      this.current?.abort();
      this.current = subscription;
      this.pending = undefined;
      this.announce(news, true);
      player.begin();
    }
  }

  private async hearUpdate(news: News, signal: AbortSignal): Promise<void> {
    const { notices, loop } = this.player;
    if (news.kind !== "level") loop.giveWay(news.kind === "progress" && news.urgent === true);
    if (news.kind === "progress") notices.progress.show(news.stage, news.fraction);
    else if (news.kind === "failure") {
      this.diagnostics = news.diagnostics;
      notices.progress.hide();
      notices.showProblems(news.diagnostics, "error");
    } else if (news.kind === "level") {
      const isNewBuild = news.build !== this.build;
      if (await this.player.adopt(news, isNewBuild ? "place" : "game", signal)) {
        this.announce(news, isNewBuild);
        if (isNewBuild && this.player.state === "title") this.player.menu.refresh();
      }
    }
  }

  private announce({ build, level, diagnostics, nextLevel }: Delivery, isNewBuild: boolean): void {
    const { notices, study } = this.player;
    const hasNewDiagnostics = isNewBuild || diagnostics.length !== this.diagnostics.length;
    this.player.loop.giveWay(false);
    this.build = build;
    this.nextLevel = nextLevel;
    this.diagnostics = diagnostics;
    notices.progress.hide();
    const warnings = diagnostics.filter((line) => line.includes(": warning: "));
    if (hasNewDiagnostics) notices.showProblems(warnings, "warning");
    if (!isNewBuild) return;
    if (level.leakTrail.count > 0 && study.overlay === "none") study.overlay = "leak";
    if (level.leakTrail.count === 0 && study.overlay === "leak") study.overlay = "none";
  }
}
