// A venue is something to look at and a camera to look with: the level, to fly through, or a small scene, to circle.
import { tourSpots } from "../../../game/tour.ts";
import { orbitCamera, SCENES, type SceneName, stageOf } from "../../../lab/scenes.ts";
import { buildStage, type Stage } from "../../../lab/stage/stage.ts";
import { anglesToAxes, Camera } from "../../../world/camera.ts";
import type { PageContext } from "../page.ts";
import { clamp } from "../state.ts";
import { orbitSetting } from "../steering.ts";

export interface Venue {
  readonly title: string;
  readonly notes: string;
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

export function levelVenue({ subject, state }: PageContext): Venue & { jump(): void } {
  const { level, scene, camera: start } = subject;
  const place = state.numbers("eye", [], (values) => values.length === 5);
  // With no default, the camera is always in the address, so a link shows the same view to anyone.
  if (place.get().length === 0) place.set([...start.origin, start.angles[0], start.angles[1] % 360]);
  let stage: Stage | undefined;
  let jumps = 0;
  const camera = () => {
    const [x, y, z, pitch, yaw] = place.get();
    return Camera.at(x, y, z, clamp(pitch, -89, 89), yaw);
  };
  return {
    title: "This level",
    notes: "Drag or use the arrows to look. WASD flies; Q and E sink and rise.",
    stage: () => (stage ??= buildStage(level, scene)),
    camera,
    turn(x, y) {
      const { origin, angles } = camera();
      place.set([...origin, clamp(angles[0] + 120 * y, -89, 89), (angles[1] - 120 * x) % 360]);
    },
    move([forward, right, up]) {
      const { origin, angles } = camera();
      const axes = new Float64Array(9);
      anglesToAxes(axes, angles);
      const moved = origin.map(
        (at, axis) => at + STRIDE * (forward * axes[axis] + right * axes[3 + axis] + (axis === 2 ? up : 0)),
      );
      place.set([...moved, angles[0], angles[1]]);
    },
    jump() {
      const spots = tourSpots(level);
      place.set([...spots[++jumps % spots.length], 0, camera().angles[1]]);
    },
  };
}

export function sceneVenue({ state }: PageContext, name: SceneName): Venue {
  const scene = SCENES[name];
  const orbit = orbitSetting(state, `${name}-orbit`, scene.orbit);
  const zoom = state.number(`${name}-zoom`, { min: -8, max: 8, step: 1 }, 0);
  let stage: Stage | undefined;
  return {
    title: scene.title,
    notes: `${scene.notes} Drag to turn it; W and S zoom.`,
    stage: () => (stage ??= stageOf(scene)),
    camera: () => orbitCamera({ ...orbit.get(), distance: scene.orbit.distance * 0.9 ** zoom.get() }),
    turn: orbit.turn,
    move: ([forward]) => zoom.set(zoom.get() + forward),
  };
}
