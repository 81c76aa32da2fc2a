// The stop's own entity puts on the actor's mesh and goes round a path. The leaves that its box touches light up.

import { vec3 } from "gl-matrix";
import { counted } from "../../../formats/text.ts";
import { angleOf } from "../../../game/angles.ts";
import { Contents } from "../../../level/level.ts";
import { NONE } from "../../../level/tables.ts";
import { instanceBounds } from "../../../world/instance-bounds.ts";
import { contentsAt, leafAt } from "../../../world/point.ts";
import { type Vector, vector } from "../../../world/vector.ts";
import { COLORS } from "../../hud/colors.ts";
import type { Demonstration, Setting } from "../demonstration.ts";
import { Polyline } from "../polyline.ts";
import { regionTints } from "../tints.ts";
import { leavesTouching } from "../tree-queries.ts";
import { drawBox } from "./draw-box.ts";

const STEP_UNITS = 55;
/** Half the side of the box that goes round where there is no actor. */
const PLAIN_RADIUS = 16;
/** A place counts as on a wall if there is solid this far behind it. */
const WALL_UNITS = 4;

export function entity({ stop, game, renderer, painter }: Setting): Demonstration {
  if (stop.path.length < 2) return {};
  const { level } = game;
  const path = new Polyline([...stop.path, stop.path[0]]);
  const actor = game.entities.find(({ id }) => id === stop.entity);
  if (actor?.keys.actor) actor.showMesh(actor.keys.actor);
  const [here, ahead, behind, box] = [vector(), vector(), vector(), new Float64Array(6)];
  let leaves = new Set<number>();
  let lastStep = 0;
  const tintOf = regionTints();

  /** NONE for a place in any other leaf, and on the actor itself, which keeps its own colours. */
  function litLeafAt(eye: Vector, place: Vector): number {
    const leaf = leafAt(level, place);
    if (!leaves.has(leaf)) return NONE;
    vec3.lerp(behind, eye, place, 1 + WALL_UNITS / vec3.distance(eye, place));
    return contentsAt(level, behind) === Contents.Empty ? NONE : leaf;
  }

  return {
    stepSeconds: 1,
    pose(step) {
      const travelled = (step * STEP_UNITS) % (path.length || 1);
      path.pointAt(here, travelled);
      vec3.subtract(ahead, path.pointAt(ahead, travelled + 1), here);
      if (actor) actor.angles[1] = angleOf(ahead[0], ahead[1]);
      actor?.placeAt(here);
      if (actor?.keys.animation) actor.play(actor.keys.animation, { speed: Number(step !== lastStep) });
      lastStep = step;
    },
    paint(_step, _isOn, camera) {
      if (actor?.instance) instanceBounds(box, level, actor.instance);
      else for (let i = 0; i < 6; i++) box[i] = here[i % 3] + (i < 3 ? -PLAIN_RADIUS : PLAIN_RADIUS);
      leaves = new Set(leavesTouching(level, box).filter((leaf) => level.leaves.cell[leaf] !== NONE));
      painter.paint(camera, (place) => litLeafAt(camera.origin, place), tintOf, true);
      drawBox(renderer, camera, box, COLORS.white);
    },
    caption() {
      const cells = new Set([...leaves].map((leaf) => level.leaves.cell[leaf]));
      return `Its box touches ${counted(leaves.size, "leaf", "leaves")}, so it is listed in ${counted(cells.size, "cell")}`;
    },
    end: () => actor?.hide(),
  };
}
