import { STEP } from "../../src/game/command.ts";
import { newGame, usualCatalogue } from "../../tools/node/usual-game.ts";
import { compileText } from "../support/compile.ts";
import { box, boxWithHole, entity, mapText, playerStart, room } from "../support/maps.ts";

/** All that a map can hold, the worldspawn first. */
export const MAP_TYPES = [...usualCatalogue().types.values()].filter(({ internal }) => !internal);

/** A hall from (-1024, -512, 0) to (1024, 512, 512). The player stands at its middle, facing +X. */
export function hallMap(brushes = [], entities = [], worldKeys = {}) {
  const walls = room([-1024, -512, 0], [1024, 512, 512]);
  return mapText([...walls, ...brushes], [...entities, playerStart([0, 0, 24])], worldKeys);
}

export async function hall(brushes = [], entities = [], options = {}, worldKeys = {}) {
  return newGame(await compileText(hallMap(brushes, entities, worldKeys)), options);
}

/** A wall across the hall from x = 256 to 288, with a doorway 96 wide and 128 high whose middle is at `y`. */
export function partition(y = 0) {
  return boxWithHole(
    [256, -512, 0],
    [288, 512, 512],
    [
      [256, y - 48, 0],
      [288, y + 48, 128],
    ],
  );
}

/** Fills that doorway, and opens upwards. */
export function door(keys = {}, y = 0) {
  return entity("func_door", { angle: -1, ...keys }, [box([268, y - 48, 0], [276, y + 48, 128])]);
}

/** A volume that the player starts in. */
export function triggerAtStart(classname, keys = {}) {
  return entity(classname, keys, [box([-32, -32, 0], [32, 32, 64], "trigger")]);
}

/** Plays for so long with the command changed as given, calling `watch` after each step. */
export function play(game, seconds, command = {}, watch = () => {}) {
  Object.assign(game.command, { forward: 0, right: 0, up: 0, jump: false, fire: false }, command);
  for (let step = 0; step < Math.round(seconds / STEP); step++) {
    game.step();
    watch();
  }
}

export function find(game, classname) {
  return game.roster.all.find(({ keys }) => keys.classname === classname);
}

/** Where the middle of the player's soles is, to the nearest unit. */
export function feet(game) {
  return [...game.player.entity.origin].map((value, axis) => Math.round(value - (axis === 2 ? 24 : 0)) + 0);
}

export function standAt(game, [x, y, z], yaw = 0) {
  if (!game.player.moveTo({ origin: [x, y, z + 46], pitch: 0, yaw })) throw new Error("there is no room to stand");
}

/** Collects the one-shot sounds from now on. They arrive when the game is presented. */
export function listen(game) {
  const heard = [];
  game.sounds.onPlay = ({ name, loudness, muffling, direction }) => {
    heard.push({ name, loudness, muffling, direction: [...direction] });
  };
  return heard;
}

/** How deep a box lies in the brush that it is deepest in, by trying every solid brush of a model. */
export function depthInBrushes({ models, brushes, sides, planes }, origin, size, model = 0) {
  let deepest = Number.NEGATIVE_INFINITY;
  const [first, count] = models.brushes.subarray(2 * model);
  for (let brush = first; brush < first + count; brush++) {
    let depth = Number.POSITIVE_INFINITY;
    for (let i = 0; i < brushes.sides[2 * brush + 1] && depth > deepest; i++) {
      const at = 4 * sides.plane[brushes.sides[2 * brush] + i];
      let nearest = -planes.equation[at + 3];
      for (let axis = 0; axis < 3; axis++) {
        const slope = planes.equation[at + axis];
        nearest += slope * (origin[axis] + size[slope < 0 ? axis + 3 : axis]);
      }
      depth = Math.min(depth, -nearest);
    }
    deepest = Math.max(deepest, depth);
  }
  return deepest;
}
