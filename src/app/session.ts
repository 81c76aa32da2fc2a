// One level being played: its game, and the camera that joins that to the renderer.
import { Flight } from "../game/flight.ts";
import type { Game } from "../game/game.ts";
import type { Level } from "../level/level.ts";
import type { Renderer } from "../render/renderer.ts";
import { Camera } from "../world/camera.ts";
import { isLiquid } from "../world/point.ts";
import { fieldOfViewAcross } from "./display/viewport.ts";
import type { DebugOptions } from "./hud/debug-options.ts";
import type { Intent } from "./input/intent.ts";
import type { Settings } from "./settings.ts";

const FADE_SECONDS = 0.5;
const EFFECTS = {
  level: { shadows: null, tone: null, bloom: null },
  all: { shadows: 0.9, tone: 1, bloom: 0.8 },
  none: { shadows: 0, tone: 0, bloom: 0 },
};

export class Session {
  /** The camera of the frame: the player's, the title flight's or the tour's. */
  readonly camera = new Camera();
  private readonly flight: Flight;
  private flightSeconds = 0;

  constructor(
    readonly level: Level,
    readonly name: string,
    public game: Game,
    readonly renderer: Renderer,
  ) {
    this.flight = new Flight(level);
  }

  get title(): string {
    return this.game.status.title || this.name;
  }

  get goal(): string {
    return this.level.entities[0].keys._goal ?? "";
  }

  continueFrom(earlier: Session): void {
    this.flightSeconds = earlier.flightSeconds;
    this.camera.copyFrom(earlier.camera);
  }

  play(intent: Intent, seconds: number, settings: Settings): void {
    const { game } = this;
    const { command } = game;
    command.forward = intent.forward;
    command.right = intent.right;
    command.up = intent.up;
    command.jump = intent.jump;
    command.fire = intent.fire;
    command.actions = intent.actions;
    game.reducedMotion = settings.reducedMotion;
    game.look(intent.pitch, intent.yaw);
    game.advance(seconds);
    this.followPlayer();
  }

  followPlayer(): void {
    const { settings } = this.renderer;
    const { tint, eyeContents } = this.game.status;
    this.camera.copyFrom(this.game.camera);
    settings.tint.set(tint);
    settings.underwater = isLiquid(eyeContents) && !this.game.reducedMotion;
  }

  /** The world goes on, with the player out of it, and is seen from `camera` or else from the title flight. */
  watch(seconds: number, camera?: Camera): void {
    this.flightSeconds += seconds;
    if (camera) this.camera.copyFrom(camera);
    else this.flight.place(this.camera, this.flightSeconds);
    this.game.idle(seconds, this.camera);
    // The flight fades through black at each cut, but not into its first picture.
    const isFading = !camera && this.flightSeconds > FADE_SECONDS;
    const { settings } = this.renderer;
    settings.tint.fill(0);
    if (isFading) settings.tint[3] = Math.max(0, 1 - this.flight.secondsFromCut / FADE_SECONDS);
    settings.underwater = false;
  }

  draw(width: number, height: number, settings: Settings, debug: DebugOptions): void {
    const { renderer, game, camera } = this;
    if (renderer.width !== width || renderer.height !== height) renderer.resize(width, height);
    renderer.settings.filter = settings.filter;
    Object.assign(renderer.settings.effects, EFFECTS[settings.effects]);
    renderer.settings.decals = settings.effects !== "none";
    renderer.settings.gamma = settings.brightness;
    renderer.settings.fogDensity = game.fog.density;
    renderer.settings.fogColor.set(game.fog.color);
    debug.applyTo(renderer.settings);
    camera.fieldOfView = fieldOfViewAcross(settings.fieldOfView, width, height);
    if (debug.frozen) debug.frozen.fieldOfView = camera.fieldOfView;
    renderer.render(camera, game.scene);
  }
}
