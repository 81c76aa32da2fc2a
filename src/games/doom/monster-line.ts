// The lines that monsters work: doors that they open, and teleporters.
//
// Doom's ambushers wait in a closet that sound reaches by a trick of sector numbers, and then walk at the player until
// they cross a teleporter. Here sound keeps to the portals. So once a shot is heard at a teleporter's destination, it
// calls the waiting monsters that can see it. A door in the closet still holds them back until it opens.
import { cosine, defineEntity, type EnemyState, type GameEntity, key, sine } from "../../api/game.ts";
import { sendTo } from "./trigger-line.ts";

/** Units from the line within which a monster has reached it: for its centre, and for its side at a door. */
const AT_LINE = 24;
const EARSHOT = 1024;
const CALL_SECONDS = 1;
/** Units from which monsters are called to a teleporter of their own, and to one that the player uses too. */
const CALL_RANGE = { own: 1536, shared: 320 };
/** A line has no height. */
const TALL = 32_768;

type Monster = GameEntity<object, { readonly deaf: boolean }, EnemyState>;

function isMonster(entity: GameEntity): entity is Monster {
  return entity.touches && "corner" in entity.state;
}

export const monsterLine = defineEntity({
  classname: "doom_monster_line",
  description:
    "A line on the plan, like trigger_line. A monster that comes to its front opens a door, or is teleported.",
  keys: {
    length: key.positive(64, "Its length, half to each side"),
    destination: key.target("", "An info_teleport_destination"),
  },
  flags: { shared: { bit: 1, description: "The player's teleporter is here too, so it calls only monsters nearby" } },
  state: ({ angles }) => ({ frontX: cosine(angles[1]), frontY: sine(angles[1]), isCalling: false }),
  spawn({ box, state, values }) {
    const [x, y] = [state.frontY, state.frontX].map((part) => (Math.abs(part) * values.length) / 2 + AT_LINE);
    box.set([-x, -y, -TALL, x, y, TALL]);
  },
  step(self) {
    const { game, state } = self;
    if (state.isCalling || game.player.firedTime !== game.time) return;
    const [destination] = game.named(self.values.destination);
    const body = game.player.entity;
    if (!destination || destination.distanceTo(body) > EARSHOT) return;
    state.isCalling = destination.canSee(body) || destination.hearsShot();
    if (state.isCalling) self.after(self.random.between(0, CALL_SECONDS), "call");
  },
  touch(self, other) {
    if (other.isPlayer || !isMonster(other)) return;
    const { frontX, frontY } = self.state;
    const { destination, length } = self.values;
    const [x, y] = [other.origin[0] - self.origin[0], other.origin[1] - self.origin[1]];
    const before = x * frontX + y * frontY;
    const isCalled = other.state.corner === self;
    if (Math.abs(y * frontX - x * frontY) > length / 2 + (isCalled ? AT_LINE : 0)) return;
    if (!destination) {
      if (other.state.mode === "chase" && before > 0 && before < other.box[3] + AT_LINE) self.fireTargets();
      return;
    }
    // One that is called comes from either side. Its walk ends short of the line, so that is near enough.
    const isCrossing = Math.abs(before) < AT_LINE / 2 && other.velocity[0] * frontX + other.velocity[1] * frontY < 0;
    if (!(isCalled ? Math.abs(before) < other.box[3] + AT_LINE : isCrossing) || !sendTo(other, destination)) return;
    other.state.corner = null;
    other.use();
  },
  timers: {
    call(self) {
      const { game, origin } = self;
      const range = self.flags.shared ? CALL_RANGE.shared : CALL_RANGE.own;
      for (const other of game.entities) {
        if (other.distanceTo(self) > range || other.isPlayer || !isMonster(other)) continue;
        const { state, flags } = other;
        if (state.corner || state.mode !== "patrol" || flags.deaf) continue;
        if (game.trace(other.origin, origin, { as: "sight" }).fraction === 1) state.corner = self;
      }
      self.after(CALL_SECONDS, "call");
    },
  },
});
