// The rest of Quake's own classes: exploding boxes, bubbles, and the gates of its first level.
import { defineEntity, key, STEP } from "../../api/game.ts";
import { explosive } from "../explosive.ts";
import { ALL_EPISODES, EPISODE_FLAGS, episodeBitsOf, runes } from "./pickups.ts";
import { EXPLOSION } from "./projectiles.ts";

const URN_HEIGHT = 35;

/** Quake's own are little BSP files, which cannot be shown. Their origin is at a corner. */
function explodingBox(classname: string, height: number) {
  return defineEntity({
    ...explosive({ damage: 160, radius: 200 }, EXPLOSION, { meshes: ["urn"] }),
    classname,
    description: "Explodes when it is shot.",
    box: { min: [0, 0, 0], max: [32, 32, height] },
    spawn(self) {
      const [x, y, z] = self.origin;
      self.placeAt([x + 16, y + 16, z + 2]);
      self.box.set([-15, -15, 0, 15, 15, height]);
      self.showMesh("urn");
      self.scale = height / URN_HEIGHT;
      self.solid = self.game.explore ? "none" : "box";
    },
  });
}

const BUBBLE = "progs/s_bubble.spr";
/** Units a second. */
const BUBBLE_SPEED = 20;

const bubble = defineEntity({
  classname: "air_bubble",
  internal: true,
  limit: 256,
  assets: { sprites: [BUBBLE] },
  spawn: (self) => void self.showSprite(BUBBLE),
  step(self) {
    self.origin[2] += BUBBLE_SPEED * STEP;
    if (!["water", "slime"].includes(self.game.contentsAt(self.origin))) self.remove();
  },
});

const airBubbles = defineEntity({
  classname: "air_bubbles",
  description: "Lets bubbles rise through the water that it is in.",
  uses: [bubble],
  spawn: (self) => self.after(1, "blow"),
  timers: {
    blow(self) {
      const { origin, random } = self;
      self.game.spawn(bubble, {
        origin: [origin[0] + random.between(-8, 8), origin[1] + random.between(-8, 8), origin[2]],
      });
      self.after(random.between(0.5, 1.5), "blow");
    },
  },
});

const episodeGate = defineEntity({
  classname: "func_episodegate",
  description: "A wall that is there only once the player has the rune of that episode.",
  brush: true,
  flags: EPISODE_FLAGS,
  spawn(self) {
    if (runes(self.game).bits & episodeBitsOf(self)) self.solid = "brushes";
    else self.remove();
  },
});

const bossGate = defineEntity({
  classname: "func_bossgate",
  description: "A wall that is there until the player has all four runes.",
  brush: true,
  spawn(self) {
    if (runes(self.game).bits === ALL_EPISODES || self.game.explore) self.remove();
    else self.solid = "brushes";
  },
});

const onlyRegistered = defineEntity({
  classname: "trigger_onlyregistered",
  description: "Triggers its targets once, as in the full game. Its message, which is for the shareware, is not shown.",
  brush: true,
  touch(self, other) {
    if (!other.isPlayer) return;
    self.remove();
    self.fireTargets(false);
  },
});

const teleportTrain = defineEntity({
  classname: "misc_teleporttrain",
  description: "A teleporter's destination that travels from one path_corner to the next.",
  keys: { target: key.target("", "Its first path_corner"), speed: key.positive(100, "Units a second") },
  assets: { meshes: ["progs/teleport.mdl"] },
  state: ({ keys }) => ({ next: keys.target ?? "" }),
  spawn(self) {
    self.showMesh("progs/teleport.mdl");
    self.after(0, "goOn");
  },
  timers: {
    goOn(self) {
      const [corner] = self.game.named(self.state.next);
      if (!corner) return;
      self.state.next = corner.keys.target ?? "";
      self.moveTo(corner.origin, self.values.speed, "goOn");
    },
  },
});

export const FIXTURES = [
  explodingBox("misc_explobox", 62),
  explodingBox("misc_explobox2", 32),
  airBubbles,
  episodeGate,
  bossGate,
  onlyRegistered,
  teleportTrain,
];
