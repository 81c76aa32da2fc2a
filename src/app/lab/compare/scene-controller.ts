// A scene with the camera that is steered in it: the level, to fly through, or a small scene, to circle.
import { tourSpots } from "../../../game/tour.ts";
import { addScaled } from "../../../geometry/vector.ts";
import { orbitCamera } from "../../../lab/orbit.ts";
import { axesOf } from "../../../lab/pipeline/projection.ts";
import { SCENES, type SceneName, stageOf } from "../../../lab/scenes.ts";
import { buildStage, type Stage } from "../../../lab/stage/stage.ts";
import { Camera } from "../../../world/camera.ts";
import { keyName } from "../../input/key-names.ts";
import type { PageContext } from "../page.ts";
import { clamp } from "../state.ts";
import { orbitSetting, STEEPEST } from "../steering.ts";

export interface SceneController {
  readonly title: string;
  readonly notes: string;
  /** What a drag does. */
  readonly hint: string;
  /** What the keys do, by their names on this keyboard. */
  keys(): string;
  /** Built when first asked for, which takes a moment for a level. */
  stage(): Stage;
  camera(): Camera;
  /** By a share of the picture's width. */
  turn(x: number, y: number): void;
  /** By steps forward, right and up. */
  move(steps: readonly number[]): void;
}

/** In units, for each press of a key. */
const STRIDE = 32;
/** The share of the distance to a small scene that is left after each press. */
const ZOOM = 0.9;
/** For a drag across the whole picture. */
const LOOK_DEGREES = 120;

const named = (letters: string) => [...letters].map((letter) => keyName(`Key${letter}`)).join(" ");

export function levelController({ subject, state }: PageContext): SceneController & { jump(): void } {
  const { level, scene, camera: start } = subject;
  const place = state.numbers("camera", [], (values) => values.length === 5);
  // With no default, the camera is always in the address, so a link shows the same view to anyone.
  if (place.get().length === 0) place.set([...start.origin, start.angles[0], start.angles[1] % 360]);
  let stage: Stage | undefined;
  let jumps = 0;
  const camera = () => {
    const [x, y, z, pitch, yaw] = place.get();
    return Camera.at(x, y, z, clamp(pitch, -STEEPEST, STEEPEST), yaw);
  };
  return {
    title: "This level",
    notes: "This is the level that is open, stopped at the moment when you came here.",
    hint: "Drag a picture to look round.",
    keys: () => `The arrows look too. ${named("WASD")} fly; ${named("Q")} and ${named("E")} sink and rise.`,
    stage: () => (stage ??= buildStage(level, scene)),
    camera,
    turn(x, y) {
      const { origin, angles } = camera();
      place.set([
        ...origin,
        clamp(angles[0] + LOOK_DEGREES * y, -STEEPEST, STEEPEST),
        (angles[1] - LOOK_DEGREES * x) % 360,
      ]);
    },
    move([forward, right, up]) {
      const { origin, angles } = camera();
      const axes = axesOf(angles);
      const way = addScaled(addScaled([0, 0, up], axes.forward, forward), axes.right, right);
      const moved = origin.map((at, axis) => at + STRIDE * way[axis]);
      place.set([...moved, angles[0], angles[1]]);
    },
    jump() {
      // The tour of a small level stays on each spot for several turns.
      const spots = [...new Map(tourSpots(level).map((spot) => [spot.join(), spot])).values()];
      place.set([...spots[++jumps % spots.length], 0, camera().angles[1]]);
    },
  };
}

export function sceneController({ state }: PageContext, name: SceneName): SceneController {
  const scene = SCENES[name];
  const orbit = orbitSetting(state, `${name}-orbit`, scene.orbit);
  const zoom = state.number(`${name}-zoom`, { min: -8, max: 8, step: 1 }, 0);
  let stage: Stage | undefined;
  return {
    title: scene.title,
    notes: scene.notes,
    hint: "Drag a picture to turn the scene.",
    keys: () => `${named("W")} and ${named("S")} zoom.`,
    stage: () => (stage ??= stageOf(scene)),
    camera: () => orbitCamera({ ...orbit.get(), distance: scene.orbit.distance * ZOOM ** zoom.get() }),
    turn: orbit.turn,
    move: ([forward]) => zoom.set(zoom.get() + forward),
  };
}
