// One of Doom's lines: it has a length and a front, but no height. There is no key for using things, so the player
// presses a line by walking into it, or into whatever is in the way while it is within arm's reach.
import { cosine, defineEntity, type GameEntity, key, type Point, STEP, sine } from "../../api/game.ts";
import { heightOf, slabNamed } from "./slab.ts";

/** Units from the player's centre: for a line that is met, for one beyond an obstacle, and for a shot. */
const TOUCH = 28;
const REACH = 64;
const RANGE = 2048;
/** Units a second below which the player counts as held up. */
const HELD_UP = 20;
/** The cosine of the steepest aim. */
const STEEPEST = 0.01;
/** Seconds before it can be pressed again, and for which its switch shows that. */
const REST = 1;
/** Above the player's origin. A line is within reach if the way to it is clear at any of these heights. */
const HEIGHTS = [17, 0, -22, 30, 46, 62, 86, 110];

/** `frontX` and `frontY` are the unit vector out of its front. */
type Line = GameEntity<{ readonly length: number }, object, { frontX: number; frontY: number; readyTime: number }>;

function before({ origin, state }: Line, point: Point): number {
  return (point[0] - origin[0]) * state.frontX + (point[1] - origin[1]) * state.frontY;
}

function along({ origin, state }: Line, point: Point): number {
  return (point[1] - origin[1]) * state.frontX - (point[0] - origin[0]) * state.frontY;
}

/** 1 if the player has just crossed it from the front, -1 if from behind, and otherwise 0. */
function crossing(line: Line): number {
  const { origin, previousOrigin, box } = line.game.player.entity;
  const wasInFront = before(line, previousOrigin) > 0;
  if (wasInFront === before(line, origin) > 0 || Math.abs(along(line, origin)) > line.values.length / 2 + box[3])
    return 0;
  return wasInFront ? 1 : -1;
}

function isPressed(line: Line): boolean {
  const { entity, forward, yaw } = line.game.player;
  const { origin, previousOrigin } = entity;
  const distance = forward > 0 ? distanceAhead(line, REACH) : REACH;
  if (distance >= REACH) return false;
  const advance = (origin[0] - previousOrigin[0]) * cosine(yaw) + (origin[1] - previousOrigin[1]) * sine(yaw);
  // A player who slides along a wall is held up too, as far as the line is concerned.
  const isHeld = Math.min(advance, before(line, previousOrigin) - before(line, origin)) < HELD_UP * STEP;
  return (isHeld || distance < TOUCH) && isOpenTo(line, distance);
}

/** An explorer has no weapon, so for them a look will do. */
function isShot(line: Line): boolean {
  const { player, time, explore } = line.game;
  const distance = explore || player.firedTime === time ? distanceAhead(line, RANGE) : RANGE;
  return distance < RANGE && (isOpenTo(line, distance) || isAimedAt(line, distance));
}

/** From a ledge, say, no level way leads to the line, but the shot's own does. */
function isAimedAt(line: Line, distance: number): boolean {
  const { player } = line.game;
  const slope = -sine(player.pitch) / Math.max(cosine(player.pitch), STEEPEST);
  return seesAhead(line, player.eye()[2], distance, slope);
}

function isOpenTo(line: Line, distance: number): boolean {
  return HEIGHTS.some((height) => seesAhead(line, line.game.player.origin[2] + height, distance, 0));
}

function seesAhead({ game }: Line, z: number, distance: number, slope: number): boolean {
  const { origin, yaw } = game.player;
  const [x, y, reach] = [origin[0], origin[1], distance - 1];
  const goal = [x + reach * cosine(yaw), y + reach * sine(yaw), z + reach * slope];
  return game.trace([x, y, z], goal, { as: "sight" }).fraction === 1;
}

/** From the player to its front, the way that they face; `limit` if that is further or misses. */
function distanceAhead(line: Line, limit: number): number {
  const { origin, yaw } = line.game.player;
  const { frontX, frontY } = line.state;
  const half = line.values.length / 2;
  const gap = before(line, origin);
  if (gap <= 0 || gap >= limit || Math.abs(along(line, origin)) > half + limit) return limit;
  const x = cosine(yaw);
  const y = sine(yaw);
  const distance = gap / -(x * frontX + y * frontY);
  const meets = Math.abs(along(line, origin) + distance * (y * frontX - x * frontY)) <= half;
  return distance > 0 && meets ? Math.min(distance, limit) : limit;
}

export const triggerLine = defineEntity({
  classname: "trigger_line",
  description:
    "A line on the plan, square to the way it faces, that triggers its targets when crossed, pressed or shot.",
  keys: {
    length: key.positive(64, "Its length, half to each side"),
    how: key.text("walk", "walk (over it), press (its front) or shoot (its front)"),
    key: key.text("", "The colour of the key that it needs"),
    destination: key.target("", "An info_teleport_destination, for a player who comes from the front"),
    switch: key.target("", "A brush entity whose textures it switches"),
  },
  flags: { once: { bit: 1, description: "Works only once" } },
  state: ({ angles }) => ({ frontX: cosine(angles[1]), frontY: sine(angles[1]), readyTime: 0 }),
  step(self) {
    const { game, state } = self;
    const { how, key: color, destination } = self.values;
    if (!game.player.entity.touches) return;
    if (how === "walk") {
      if (destination ? crossing(self) <= 0 : crossing(self) === 0) return;
    } else if (game.time < state.readyTime || !(how === "shoot" ? isShot(self) : isPressed(self))) return;
    state.readyTime = game.time + REST;
    if (color && !game.explore && game.player.count(`key_${color}`) === 0) {
      return game.sayText("needItem", { item: `${color} key` }, "locked");
    }
    if (destination && !sendTo(game.player.entity, destination)) return;
    if (self.values.switch) self.sound("button");
    showSwitched(self, true);
    if (self.flags.once) self.remove();
    else self.after(REST, "release");
    self.fireTargets();
  },
  timers: { release: (self) => showSwitched(self, false) },
});

function showSwitched({ game, keys }: GameEntity, switched: boolean): void {
  for (const wall of game.named(keys.switch)) wall.switched = switched;
}

/** The traveller arrives at rest, since Doom's landing places are often small. */
export function sendTo(traveller: GameEntity, name: string): boolean {
  const { game } = traveller;
  const [destination] = game.named(name);
  if (!destination) return false;
  const floor = slabNamed(game, destination.keys.floor);
  if (floor) destination.origin[2] = heightOf(floor);
  if (!traveller.teleportTo(destination)) return false;
  traveller.velocity.fill(0);
  traveller.stop();
  return true;
}
