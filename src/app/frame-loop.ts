// One frame: read the input, move the world, draw, show, count.
import type { Reading } from "./hud/counters.ts";
import { FrameTimes } from "./hud/frame-times.ts";
import type { Intent } from "./input/intent.ts";
import type { Player } from "./player.ts";
import type { Session } from "./session.ts";

/** A longer gap, such as a spell in a background tab, is not caught up with and not counted. */
const LONGEST_FRAME_MS = 250;
/** Time to see what happened, and to let go of the trigger, before the last page appears. */
const ENDING_SECONDS = 1.2;
/** While the page gives way to the compiler: the time between its frames, and the longest that it keeps that up. */
const GIVING_WAY_FRAME_MS = 150;
const MOST_GIVING_WAY_MS = 3000;
/** Timing the stages leaves garbage, so where nobody is reading them it is done for one frame in so many. */
const TIMED_EVERY = 30;

export class FrameLoop {
  readonly times = new FrameTimes();
  private request = 0;
  private lastTime = 0;
  private givingWayUntil = 0;
  private isStale = true;
  private endingSeconds = 0;
  /** Of the last frame whose stages were timed. */
  private walkMs = 0;
  private readonly reading: Reading;

  constructor(
    private readonly player: Player,
    signal: AbortSignal,
  ) {
    const { times } = this;
    this.reading = {
      times,
      study: player.study,
      get renderer() {
        return (player.session as Session).renderer;
      },
      get bindings() {
        return player.settings.values.bindings;
      },
      get blit() {
        return player.viewport.blit;
      },
    };
    const tick = (time: number) => {
      this.request = requestAnimationFrame(tick);
      try {
        this.frame(time);
      } catch (error) {
        player.crash(error);
      }
    };
    this.request = requestAnimationFrame(tick);
    signal.addEventListener("abort", () => cancelAnimationFrame(this.request));
  }

  /** Behind a menu that stops the world, the picture is drawn only when asked for. */
  redraw(): void {
    this.isStale = true;
  }

  /** While on, and for a few seconds at most, frames are few and are not counted. */
  giveWay(on: boolean): void {
    this.givingWayUntil = on ? this.givingWayUntil || performance.now() + MOST_GIVING_WAY_MS : 0;
  }

  private frame(time: number): void {
    const { player } = this;
    const isGivingWay = time < this.givingWayUntil;
    if (isGivingWay && time < this.lastTime + GIVING_WAY_FRAME_MS) return;
    const start = performance.now();
    const intervalMs = time - this.lastTime;
    const seconds = intervalMs > LONGEST_FRAME_MS ? 0 : intervalMs / 1000;
    this.lastTime = time;
    const intent = player.input.read(seconds);
    const { session, viewport, settings } = player;
    if (!session) return;
    const isMoving = this.simulate(session, intent, seconds);
    if (!isMoving && !this.isStale) return;
    viewport.choose(settings.values.resolution);
    if (viewport.width === 0) return;
    this.isStale = false;

    const simulated = performance.now();
    this.draw(session);
    const drawn = performance.now();
    viewport.show(session.renderer);
    const shown = performance.now();

    const isTypical = isMoving && !isGivingWay;
    const workMs = shown - start;
    const simulationMs = simulated - start;
    if (isTypical && seconds > 0)
      this.times.record(intervalMs, workMs, simulationMs, shown - drawn, session.renderer.stats);
    // The tour's figures are for one size of picture.
    if (player.state === "touring") player.advanceTour(session);
    else if (isTypical)
      viewport.recordFrame(Math.min(intervalMs, LONGEST_FRAME_MS), workMs, simulationMs + this.walkMs);
    if (player.state === "playing" || player.state === "touring") {
      player.hud.update(time, this.reading, session.game.scene, session.camera);
    }
  }

  private draw(session: Session): void {
    const { viewport, settings, study, state } = this.player;
    const { renderer } = session;
    const isTimed = settings.values.hud === "full" || state === "touring" || this.times.count % TIMED_EVERY === 0;
    renderer.settings.timeStages = isTimed;
    session.draw(viewport.width, viewport.height, settings.values, study);
    if (isTimed) this.walkMs = renderer.stats.visibilityMs;
  }

  /** Returns whether anything moved. */
  private simulate(session: Session, intent: Intent, seconds: number): boolean {
    const { player } = this;
    const settings = player.settings.values;
    if (player.state === "touring") session.watch(0, player.tour?.camera);
    else if (player.state === "title") session.watch(settings.reducedMotion ? 0 : seconds);
    else if (player.state === "playing") {
      session.play(intent, seconds, settings);
      const { status, sounds } = session.game;
      player.status.update(status);
      player.audio.updateLoops(sounds.loops, seconds);
      this.endingSeconds = status.dead || status.won ? this.endingSeconds + seconds : 0;
      if (this.endingSeconds > ENDING_SECONDS) player.showMenu();
    } else return false;
    return true;
  }
}
