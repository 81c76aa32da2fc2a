// Leads a level's guided tour. It has a game and a set of debug options of its own, so a game in progress and the
// visitor's own choices in the HUD are as they were when the tour ends.

import { quote } from "../../formats/text.ts";
import type { Game } from "../../game/game.ts";
import { type GuideStop, readGuideStops } from "../../level/guide-stops.ts";
import type { RenderSettings } from "../../render/settings.ts";
import { Camera } from "../../world/camera.ts";
import { adoptStyles } from "../adopt-styles.ts";
import { DebugOptions } from "../hud/debug-options.ts";
import { LineOverlays } from "../hud/line-overlays.ts";
import type { GamepadPress } from "../input/gamepad.ts";
import type { Intent } from "../input/intent.ts";
import type { Notices } from "../notices.ts";
import { Session } from "../session.ts";
import type { SettingsStore } from "../settings.ts";
import { Card } from "./card.ts";
import type { Demonstration } from "./demonstration.ts";
import { demonstrationAt } from "./demonstrations/index.ts";
import { Doors } from "./doors.ts";
import styles from "./guide.css?inline";
import { Inset } from "./inset.ts";
import { LookControls } from "./look-controls.ts";
import { PlacePainter } from "./place-painter.ts";
import { drawWithout } from "./switches.ts";
import { Fade, Glide, type Travel } from "./travel.ts";

interface GuideOptions {
  readonly root: HTMLElement;
  readonly settings: SettingsStore;
  readonly notices: Notices;
  readonly usesAddress: boolean;
  /** The app's own, which lends its level and its renderer. */
  readonly session: Session;
  readonly game: Game;
  /** Empty for the first. */
  readonly stopName: string;
  onStop(name: string): void;
  onClose(): void;
}

const MAX_PITCH = 85;

const cameraAt = ({ origin: [x, y, z], pitch, yaw }: GuideStop) => Camera.at(x, y, z, pitch, yaw);

class StopOptions extends DebugOptions {
  /** For a demonstration that paints over the picture by its depths. */
  keepsDepth = false;

  override applyTo(settings: RenderSettings): void {
    super.applyTo(settings);
    settings.keepDepth ||= this.keepsDepth;
  }
}

export class Guide {
  /** Whether the stop's stage is switched on. */
  isOn = true;
  private readonly stops: readonly GuideStop[];
  private readonly session: Session;
  private readonly doors: Doors;
  private readonly lines: LineOverlays;
  private readonly painter: PlacePainter;
  private readonly card: Card;
  private readonly inset: Inset;
  private readonly look: LookControls;
  private readonly debug = new StopOptions();
  private readonly eye = new Camera();
  private readonly lifetime = new AbortController();
  private at = 0;
  /** The eye is either on its way to the stop, or there and watching its demonstration. */
  private travel: Travel | undefined;
  private demonstration: Demonstration | undefined;
  /** How far the demonstration has got. */
  private step = 0;
  private isPlaying = true;

  constructor(
    private readonly host: HTMLElement,
    private readonly options: GuideOptions,
  ) {
    const { root, game, stopName, settings, notices } = options;
    const { level, name, renderer } = options.session;
    const { signal } = this.lifetime;
    this.stops = readGuideStops(level);
    this.session = new Session(level, name, game, renderer);
    this.doors = new Doors(game);
    this.lines = new LineOverlays(level, renderer);
    this.painter = new PlacePainter(renderer);
    const actions = {
      go: (by: number) => this.go(this.at + by),
      toggle: () => this.toggle(),
      close: options.onClose,
      copyLink: options.usesAddress ? () => notices.copyAddress("this stop") : undefined,
    };
    this.card = new Card(root, this.stops.length, actions, signal);
    this.inset = new Inset(level, () => this.playOrStep(), signal);
    this.look = new LookControls(root, this.inset.element, settings, signal);
    adoptStyles(root, styles);
    host.append(this.card.element, this.inset.element);

    const linked = this.stops.findIndex((stop) => stop.name === stopName);
    if (stopName && linked < 0) notices.toast(`This tour has no stop ${quote(stopName)}`, "It begins at its first");
    else notices.toast("Drag the picture to look round");
    this.show(Math.max(linked, 0));
    this.arrive();
    this.card.takeFocus();
  }

  private get stop(): GuideStop {
    return this.stops[this.at];
  }

  private get isStill(): boolean {
    return this.options.settings.values.reducedMotion;
  }

  /** Moves the eye and the world on by a frame. `intent` is the gamepad's. */
  advance(intent: Intent, seconds: number): void {
    const { eye, session, travel } = this;
    this.look.addTo(intent, seconds);
    const isLooking = intent.pitch !== 0 || intent.yaw !== 0;
    if (isLooking || travel) this.card.figures.forget();
    if (travel) {
      if (!travel.advance(eye, seconds)) this.arrive();
    } else {
      eye.angles[0] = Math.max(-MAX_PITCH, Math.min(MAX_PITCH, eye.angles[0] + intent.pitch));
      eye.angles[1] += intent.yaw;
    }

    const { demonstration } = this;
    if (demonstration?.stepSeconds && this.isPlaying && !this.isStill) this.step += seconds / demonstration.stepSeconds;
    demonstration?.pose?.(this.step, seconds);
    this.doors.advance(this.isStill ? Number.POSITIVE_INFINITY : seconds);
    session.game.reducedMotion = this.isStill;
    session.watch(seconds, eye);
    session.renderer.settings.tint[3] = this.travel?.darkness ?? 0;
  }

  draw(width: number, height: number): void {
    const { session, debug, demonstration, isOn, step } = this;
    const { renderer, camera, game } = session;
    debug.overlay = (isOn ? undefined : demonstration?.overlayOff) ?? demonstration?.overlay ?? "none";
    debug.frozen = demonstration?.frozen ?? null;
    debug.keepsDepth = Boolean(demonstration?.paint ?? demonstration?.lines);
    renderer.settings.timeStages = true;
    const draw = () => session.draw(width, height, this.options.settings.values, debug);
    drawWithout(isOn ? "none" : this.stop.switch, { debug, settings: renderer.settings, scene: game.scene }, draw);
    demonstration?.paint?.(step, isOn, camera);
    this.lines.draw(demonstration?.lines ?? debug.overlay, camera);

    this.options.session.camera.copyFrom(camera);
    this.card.figures.record(renderer.stats, isOn);
    this.inset.update(demonstration?.caption?.(step, isOn) ?? "", session);
  }

  /** For a gamepad's buttons. */
  navigate(press: GamepadPress): void {
    this.card.navigate(press);
  }

  dispose(): void {
    this.lifetime.abort();
    this.demonstration?.end?.();
    this.host.replaceChildren();
  }

  private go(to: number): void {
    if (to >= this.stops.length) this.options.onClose();
    if (!this.stops[to]) return;
    const isAtStop = !this.travel && !this.demonstration?.frozen;
    const corners = to > this.at ? this.stop.route : this.stops[to].route?.toReversed();
    this.show(to);
    if (this.isStill) this.arrive();
    else if (isAtStop && corners) this.travel = new Glide(this.eye, corners, cameraAt(this.stop), this.doors);
    else this.travel = new Fade(cameraAt(this.stop));
  }

  /** The words come first, so that they can be read on the way. */
  private show(at: number): void {
    this.demonstration?.end?.();
    this.demonstration = undefined;
    this.at = at;
    this.isOn = true;
    this.card.show(this.stop, at);
    this.inset.show(undefined, "none");
    this.options.onStop(this.stop.name);
  }

  private arrive(): void {
    const { stop, eye, doors, painter, isStill } = this;
    this.travel = undefined;
    eye.copyFrom(cameraAt(stop));
    doors.open([]);
    painter.forget();
    const { game, renderer } = this.session;
    this.demonstration = demonstrationAt({ stop, game, renderer, eye, doors, painter, isStill });
    this.step = 0;
    this.isPlaying = true;
    this.showInset();
  }

  private showInset(): void {
    const { demonstration } = this;
    const motion = this.isStill ? "step" : this.isPlaying ? "pause" : "play";
    this.inset.show(demonstration?.mapUnits, demonstration?.stepSeconds ? motion : "none");
  }

  private playOrStep(): void {
    if (this.isStill) this.step++;
    else this.isPlaying = !this.isPlaying;
    this.showInset();
  }

  private toggle(): void {
    if (this.stop.switch === "none") return;
    this.isOn = !this.isOn;
    this.card.setSwitch(this.isOn);
  }
}
