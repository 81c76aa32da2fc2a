// One frame: read the input, move the world, draw, show, count.

import type { Audio } from "./audio/audio.ts";
import type { FrameCost } from "./display/resolution.ts";
import type { Viewport } from "./display/viewport.ts";
import type { HudData } from "./hud/counters.ts";
import { FrameTimes } from "./hud/frame-times.ts";
import type { Input } from "./input/input.ts";
import type { Intent } from "./input/intent.ts";
import type { Session } from "./session.ts";
import type { SettingsStore } from "./settings.ts";
import type { StateMachine } from "./state.ts";
import type { StatusDisplay } from "./status-display.ts";
import type { Study } from "./study.ts";

/** A longer gap, such as a spell in a background tab, is not caught up with and not counted. */
const MAX_FRAME_MS = 250;
/** Time to see what happened, and to let go of the trigger, before the last page appears. */
const ENDING_SECONDS = 1.2;
/** While the page is throttled for the compiler's sake: the time between its frames, and the longest that it keeps that up. */
const THROTTLED_FRAME_MS = 150;
const MAX_THROTTLE_MS = 3000;
/** After a level or a game starts, its code is still being optimised and its caches are filling. */
const WARM_UP_MS = 3000;
/** Timing the stages leaves garbage, so where nobody is reading them it is done for one frame in so many. */
const TIMED_EVERY = 30;
/** A new renderer draws so many frames unseen, with their sides this many times smaller. */
const REHEARSAL_FRAMES = 4;
const REHEARSAL_SHRINK = 3;

interface FrameParts {
  readonly input: Input;
  readonly viewport: Viewport;
  readonly settings: SettingsStore;
  readonly study: Study;
  readonly status: StatusDisplay;
  readonly audio: Audio;
}

export interface FrameListener extends StateMachine {
  /** The game may have chosen other music. */
  followMusic(): void;
  /** A moment after a death or an exit. */
  endLevel(session: Session): void;
  crash(error: unknown): void;
}

export class FrameLoop {
  readonly times = new FrameTimes();
  /** Set while light is baked or a save is compiled, on the cores that draw the frames. */
  isCompiling = false;
  private readonly cost: FrameCost = { intervalMs: 0, workMs: 0, fixedMs: 0, isDisturbed: false };
  /** 0 until the first frame of a warm-up. */
  private warmAt = 0;
  private request = 0;
  private lastTime = 0;
  private throttledUntil = 0;
  private isStale = true;
  private endingSeconds = 0;
  /** Of the last frame whose stages were timed. */
  private walkMs = 0;
  private readonly hudData: HudData;

  constructor(
    private readonly parts: FrameParts,
    private readonly app: FrameListener,
    signal: AbortSignal,
  ) {
    const { times } = this;
    this.hudData = {
      times,
      debug: parts.study.debug,
      get renderer() {
        return (app.session as Session).renderer;
      },
      get bindings() {
        return parts.input.controls.bindings;
      },
      get blit() {
        return parts.viewport.blit;
      },
    };
    const tick = (time: number) => {
      this.request = requestAnimationFrame(tick);
      try {
        this.frame(time);
      } catch (error) {
        app.crash(error);
      }
    };
    this.request = requestAnimationFrame(tick);
    signal.addEventListener("abort", () => cancelAnimationFrame(this.request));
  }

  /** Behind a menu that stops the world, the picture is drawn only when asked for. */
  redraw(): void {
    this.isStale = true;
  }

  /** The next frames will be slow for a while, through no fault of the machine. */
  warmUp(): void {
    this.warmAt = 0;
  }

  /** While on, and for a few seconds at most, frames are few and are not counted. */
  throttle(on: boolean): void {
    this.throttledUntil = on ? this.throttledUntil || performance.now() + MAX_THROTTLE_MS : 0;
  }

  private frame(time: number): void {
    const { app, parts } = this;
    const isThrottled = time < this.throttledUntil;
    if (isThrottled && time < this.lastTime + THROTTLED_FRAME_MS) return;
    const start = performance.now();
    const intervalMs = time - this.lastTime;
    const seconds = intervalMs > MAX_FRAME_MS ? 0 : intervalMs / 1000;
    this.lastTime = time;
    const intent = parts.input.read(seconds);
    const { session } = app;
    const { viewport, settings } = parts;
    if (!session) {
      viewport.choose(settings.values.resolution);
      if (viewport.width > 0) viewport.showBlank();
      return;
    }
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

    const isTypical = isMoving && !isThrottled;
    const workMs = shown - start;
    const simulationMs = simulated - start;
    if (isTypical && seconds > 0)
      this.times.record(intervalMs, workMs, simulationMs, shown - drawn, session.renderer.stats);
    // The tour's figures are for one size of picture.
    if (app.state === "benchmarking") parts.study.advanceTour(session);
    // A smaller picture would hide the cost of a stage that the guided tour has switched off.
    else if (isTypical && parts.study.guideHost.guide?.isOn !== false)
      this.recordCost(time, intervalMs, workMs, simulationMs);
    if (app.state === "playing" || app.state === "benchmarking") {
      parts.study.hud.hud?.update(time, this.hudData, session.game.scene, session.camera);
    }
  }

  private recordCost(time: number, intervalMs: number, workMs: number, simulationMs: number): void {
    const { cost, parts } = this;
    this.warmAt ||= time + WARM_UP_MS;
    cost.intervalMs = Math.min(intervalMs, MAX_FRAME_MS);
    cost.workMs = workMs;
    cost.fixedMs = simulationMs + this.walkMs;
    cost.isDisturbed = time < this.warmAt || this.isCompiling || parts.audio.isLoading;
    parts.viewport.recordFrame(cost);
  }

  private draw(session: Session): void {
    const { viewport, settings } = this.parts;
    const { debug, hud, guideHost } = this.parts.study;
    const { state } = this.app;
    const { renderer } = session;
    const isTimed = settings.values.hud === "full" || state === "benchmarking" || this.times.count % TIMED_EVERY === 0;
    renderer.settings.timeStages = isTimed;
    if (renderer.width === 1) this.rehearse(session);
    renderer.reserve(viewport.maxWidth, viewport.maxHeight);
    if (guideHost.guide) guideHost.guide.draw(viewport.width, viewport.height);
    else {
      session.draw(viewport.width, viewport.height, settings.values, debug);
      hud.drawLines(session, debug.overlay);
    }
    if (isTimed) this.walkMs = renderer.stats.visibilityMs;
  }

  /**
   * A browser first runs WebAssembly as slow code, and optimises on another core whatever proves hot. Drawing a few
   * small frames sets that going, so that it is done while this thread clears the memory of the full picture.
   */
  private rehearse(session: Session): void {
    const { viewport, settings, study } = this.parts;
    const [width, height] = [viewport.width, viewport.height].map((side) => Math.ceil(side / REHEARSAL_SHRINK));
    for (let frame = 0; frame < REHEARSAL_FRAMES; frame++) session.draw(width, height, settings.values, study.debug);
  }

  /** Returns whether anything moved. */
  private simulate(session: Session, intent: Intent, seconds: number): boolean {
    const { app, parts } = this;
    const settings = parts.settings.values;
    const { guide } = parts.study.guideHost;
    if (guide) guide.advance(intent, seconds);
    else if (app.state === "benchmarking") session.watch(0, parts.study.tour?.camera);
    else if (app.state === "title") session.watch(settings.reducedMotion ? 0 : seconds);
    else if (app.state === "playing") {
      session.play(intent, seconds, settings);
      const { status, sounds } = session.game;
      parts.status.update();
      parts.audio.update(sounds.loops, seconds);
      app.followMusic();
      this.endingSeconds = status.dead || status.won ? this.endingSeconds + seconds : 0;
      if (this.endingSeconds > ENDING_SECONDS || (status.won && status.skipsIntermission)) {
        this.endingSeconds = 0;
        app.endLevel(session);
      }
    } else return false;
    return true;
  }
}
