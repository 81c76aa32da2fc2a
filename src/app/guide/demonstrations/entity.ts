// The stop's own entity puts on the actor's mesh and goes round a path. The leaves that its box touches light up.
import { vec3 } from "gl-matrix";
import { angleOf } from "../../../game/angles.ts";
import { NONE } from "../../../level/tables.ts";
import { instanceBounds } from "../../../world/instance-bounds.ts";
import { leafAt } from "../../../world/point.ts";
import { vector } from "../../../world/vector.ts";
import { COLORS } from "../../hud/colors.ts";
import { counted, type Demonstration, type Setting } from "../demonstration.ts";
import { tint } from "../place-painter.ts";
import { Polyline } from "../polyline.ts";
import { leavesTouching } from "../tree-queries.ts";
import { drawBox } from "./draw-box.ts";

const STEP_UNITS = 55;
/** Half the side of the box that goes round where there is no actor. */
const PLAIN_RADIUS = 16;
const LEAF_TINTS = [COLORS.amber, COLORS.teal, COLORS.green, COLORS.pink, COLORS.blue].map((color) => tint(color, 0.6));

export function entity({ stop, game, renderer, painter }: Setting): Demonstration {
  if (stop.path.length < 2) return {};
  const { level } = game;
  const path = new Polyline([...stop.path, stop.path[0]]);
  const actor = game.entities.find(({ id }) => id === stop.entity);
  if (actor?.keys.actor) actor.showMesh(actor.keys.actor);
  const [here, ahead, box] = [vector(), vector(), new Float64Array(6)];
  let leaves = new Set<number>();
  let lastStep = 0;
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
      painter.paint(
        camera,
        (place) => leafAt(level, place),
        (leaf) => (leaves.has(leaf) ? LEAF_TINTS[leaf % LEAF_TINTS.length] : 0),
      );
      drawBox(renderer, camera, box, COLORS.white);
    },
    caption() {
      const cells = new Set([...leaves].map((leaf) => level.leaves.cell[leaf]));
      return `Its box touches ${counted(leaves.size, "leaf", "leaves")}, so it is listed in ${counted(cells.size, "cell")}`;
    },
    end: () => actor?.hide(),
  };
}
