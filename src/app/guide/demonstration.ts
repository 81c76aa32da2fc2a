import type { Game } from "../../game/game.ts";
import type { GuideStop } from "../../level/guide-stops.ts";
import type { Renderer } from "../../render/renderer.ts";
import type { Camera } from "../../world/camera.ts";
import type { Overlay } from "../hud/debug-options.ts";
import type { Lines } from "../hud/line-overlays.ts";
import type { Doors } from "./doors.ts";
import type { PlacePainter } from "./place-painter.ts";

/** What a demonstration has to work with, once the eye has come to its stop. */
export interface Setting {
  readonly stop: GuideStop;
  readonly game: Game;
  readonly renderer: Renderer;
  /** The visitor turns it. A demonstration may move it. */
  readonly eye: Camera;
  readonly doors: Doors;
  readonly painter: PlacePainter;
  /** The visitor has asked for reduced motion. */
  readonly isStill: boolean;
}

/**
 * What a stop's `show` does. One that moves is a function of a step, which counts up from 0: smoothly while it plays,
 * and under reduced motion by one for each press of a button.
 */
export interface Demonstration {
  readonly overlay?: Overlay;
  /** Takes its place while the switch is off. */
  readonly overlayOff?: Overlay;
  readonly lines?: Lines;
  /** Shows the map, with so many units across. */
  readonly mapUnits?: number;
  readonly frozen?: Camera;
  /** Undefined for one that does not move. */
  readonly stepSeconds?: number;
  /** Before the frame is drawn. */
  pose?(step: number, seconds: number): void;
  /** Over the finished picture, whose depths are kept for it. */
  paint?(step: number, isOn: boolean, camera: Camera): void;
  /** One line on what the picture shows at this moment. */
  caption?(step: number, isOn: boolean): string;
  /** Puts back what it has changed. */
  end?(): void;
}
