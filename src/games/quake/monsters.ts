// Quake's monsters. Frames go by number, as in Quake, since free sets of models keep the order and not the names.
import {
  type Attack,
  defineEnemy,
  defineEntity,
  type EnemyAttack,
  type EnemyDefinition,
  explode,
  type GameEntity,
  hitscan,
  leap,
  melee,
  shoots,
} from "../../api/game.ts";
import { BACKPACKS } from "./pickups.ts";
import { bossBall, flameSpike, flesh, laser, ogreGrenade, spit, voreBall } from "./projectiles.ts";
import { giveWay, STAND_INS } from "./stand-ins.ts";
import { lightning } from "./weapons.ts";

const FRAME_SECONDS = 0.1;
const SMALL = { min: [-16, -16, -24], max: [16, 16, 32] };
const LARGE = { min: [-32, -32, -24], max: [32, 32, 64] };
const FAR = 1000;

/** The first and the last frame, from 0. */
type Frames = readonly [first: number, last: number];
const clipOf = ([first, last]: Frames) => `#${first}-${last}`;
const secondsOf = ([first, last]: Frames) => (last - first + 1) * FRAME_SECONDS;

/** It lasts as long as its frames. The first blow falls half way through, and any others share the rest. */
function attack(
  how: Attack,
  range: number,
  frames: Frames,
  sound: string,
  more: Partial<EnemyAttack> = {},
): EnemyAttack {
  const half = secondsOf(frames) / 2;
  const timing = { windUpSeconds: half, strikeSeconds: half / (1 + (more.repeats ?? 0)), restSeconds: 1.5 };
  return { attack: how, range, clip: clipOf(frames), sound: `${sound}.wav`, ...timing, ...more };
}

function blow(damage: number, range: number, frames: Frames, sound: string): EnemyAttack {
  return attack(melee({ damage, reach: range - 24 }), range, frames, sound, { restSeconds: 0.1 });
}

function pounce(speed: number, lift: number, contactDamage: number, range: number, frames: Frames, sound: string) {
  const timing = { windUpSeconds: 0.3, strikeSeconds: 0.7, restSeconds: 0.6 };
  return attack(leap({ speed, lift }), range, frames, sound, { ...timing, contactDamage });
}

interface Row extends Omit<EnemyDefinition, "classname" | "description" | "clips" | "sounds"> {
  readonly frames: Readonly<Partial<Record<"walk" | "pain" | "death", Frames>> & Record<"idle" | "run", Frames>>;
  /** On waking, in pain and at death. */
  readonly sounds: readonly [alert: string, pain: string, death: string];
}

function monster(name: string, description: string, model: string, { frames, sounds, ...row }: Row) {
  const mesh = `progs/${model}.mdl`;
  const [alert, pain, death] = sounds.map((sound) => `${sound}.wav`);
  const clips = Object.entries({ walk: frames.run, ...frames }).map(([clip, run]) => [clip, clipOf(run)]);
  return defineEnemy({
    classname: `monster_${name}`,
    description,
    mesh,
    box: SMALL,
    lift: 0,
    patrolSpeed: Math.min(row.speed, 40),
    stride: row.speed * secondsOf(frames.run) || undefined,
    painSeconds: 0.4,
    clips: Object.fromEntries(clips),
    sounds: { alert, pain, death },
    ...row,
    uses: [...STAND_INS, ...(row.uses ?? [])],
    spawn: (self) => (self.game.hasAsset(mesh) ? row.spawn?.(self) : giveWay(self)),
  });
}

const CRUCIFIED = 1;
const crucified = defineEntity({
  classname: "crucified_zombie",
  internal: true,
  assets: { clips: { "progs/zombie.mdl": ["#192-197"] } },
  spawn(self) {
    self.showMesh("progs/zombie.mdl");
    self.play("#192-197", { speed: self.random.between(0.3, 0.6) });
  },
});

const OGRE: Row = {
  health: 200,
  speed: 130,
  box: LARGE,
  frames: { idle: [0, 8], walk: [9, 24], run: [25, 32], pain: [67, 71], death: [112, 125] },
  sounds: ["ogre/ogwake", "ogre/ogpain1", "ogre/ogdth"],
  attacks: [
    blow(24, 100, [33, 46], "ogre/ogsawatk"),
    attack(shoots(ogreGrenade, { speed: 600, lift: 200 }), 600, [61, 66], "weapons/grenade"),
  ],
  drops: BACKPACKS.rockets,
};

const BOSS_HEALTH = 3000;
/** The level's own monster_boss has this key once it has been woken. */
const RISEN = "risen";

const sleepingBoss = defineEntity({
  classname: "sleeping_boss",
  internal: true,
  use(self) {
    self.remove();
    self.game.spawn("monster_boss", { keys: { ...self.keys, [RISEN]: "1" } }).use();
  },
});

const boss = monster("boss", "Rises when it is triggered. Three strokes of event_lightning kill it.", "boss", {
  health: BOSS_HEALTH,
  speed: 0,
  moves: "fly",
  box: { min: [-128, -128, -24], max: [128, 128, 256] },
  frames: { idle: [17, 47], run: [17, 47], pain: [80, 89], death: [48, 56] },
  sounds: ["boss1/sight1", "boss1/pain", "boss1/death"],
  attacks: [attack(fromAbove(shoots(bossBall, { speed: 300 }), 200), 2 * FAR, [57, 79], "boss1/throw")],
  uses: [sleepingBoss],
  spawn: (self) => (self.keys[RISEN] ? undefined : giveWay(self, sleepingBoss)),
});

/** The attack starts so many units above the attacker's origin. */
function fromAbove({ uses, perform }: Attack, height: number): Attack {
  return {
    uses,
    perform(attacker, { origin: [x, y, z], victim }) {
      const origin = [x, y, z + height];
      const mark = victim ? attacker.locate(victim) : attacker.origin;
      const way = origin.map((part, axis) => mark[axis] - part);
      const length = Math.sqrt(way[0] * way[0] + way[1] * way[1] + way[2] * way[2]) || 1;
      perform(attacker, { origin, direction: way.map((part) => part / length), victim });
    },
  };
}

const eventLightning = defineEntity({
  classname: "event_lightning",
  description: "When triggered, takes a third of the health of each monster_boss.",
  assets: { sounds: ["misc/power.wav"] },
  use(self) {
    self.sound("misc/power.wav");
    for (const other of self.game.entities) if (other.is(boss)) other.hurt(BOSS_HEALTH / 3, self, "hazard");
  },
});

export const MONSTERS = [
  monster("army", "A grunt, with a shotgun.", "soldier", {
    health: 30,
    speed: 110,
    frames: { idle: [0, 7], walk: [90, 113], run: [73, 80], pain: [40, 45], death: [8, 17] },
    sounds: ["soldier/sight1", "soldier/pain1", "soldier/death1"],
    attacks: [attack(hitscan({ damage: 4, count: 4, spread: 5.7 }), FAR, [81, 89], "soldier/sattck1")],
    drops: BACKPACKS.shells,
  }),
  monster("dog", "A dog, which bites and leaps.", "dog", {
    health: 25,
    speed: 300,
    box: { min: [-24, -24, -24], max: [24, 24, 24] },
    frames: { idle: [69, 77], walk: [78, 85], run: [48, 59], pain: [26, 31], death: [8, 16] },
    sounds: ["dog/dsight", "dog/dpain1", "dog/ddeath"],
    attacks: [blow(12, 80, [0, 7], "dog/dattack1"), pounce(300, 200, 15, 150, [60, 68], "dog/dattack1")],
  }),
  monster("enforcer", "A soldier with a laser.", "enforcer", {
    health: 80,
    speed: 130,
    frames: { idle: [0, 6], walk: [7, 22], run: [23, 30], pain: [66, 69], death: [41, 54] },
    sounds: ["enforcer/sight1", "enforcer/pain1", "enforcer/death1"],
    attacks: [attack(shoots(laser, { speed: 600 }), FAR, [31, 40], "enforcer/enfire", { repeats: 1 })],
    drops: BACKPACKS.cells,
  }),
  monster("knight", "A knight, with a sword.", "knight", {
    health: 75,
    speed: 160,
    frames: { idle: [0, 8], walk: [53, 66], run: [9, 16], pain: [28, 30], death: [76, 85] },
    sounds: ["knight/ksight", "knight/khurt", "knight/kdeath"],
    attacks: [blow(13, 70, [42, 51], "knight/sword1")],
  }),
  monster("hell_knight", "A death knight, with a sword and a fan of flames.", "hknight", {
    health: 250,
    speed: 170,
    frames: { idle: [0, 8], walk: [9, 28], run: [29, 36], pain: [37, 41], death: [42, 53] },
    sounds: ["hknight/sight1", "hknight/pain1", "hknight/death1"],
    attacks: [
      blow(22, 80, [112, 121], "hknight/slash1"),
      attack(shoots(flameSpike, { speed: 300, spread: 8 }), FAR, [155, 165], "hknight/attack1", { repeats: 5 }),
    ],
  }),
  monster("ogre", "An ogre, with a chainsaw and grenades.", "ogre", OGRE),
  monster("ogre_marine", "The same as monster_ogre.", "ogre", OGRE),
  monster("demon1", "A fiend, which claws and leaps.", "demon", {
    health: 300,
    speed: 240,
    box: LARGE,
    frames: { idle: [0, 12], walk: [13, 20], run: [21, 26], pain: [39, 44], death: [45, 53] },
    sounds: ["demon/sight2", "demon/dpain1", "demon/ddeath"],
    attacks: [blow(25, 100, [54, 68], "demon/dhit2"), pounce(600, 250, 45, 350, [27, 38], "demon/djump")],
  }),
  monster("wizard", "A scrag, which flies and spits.", "wizard", {
    health: 80,
    speed: 160,
    moves: "fly",
    circlingDistance: 300,
    frames: { idle: [0, 14], run: [15, 28], pain: [42, 45], death: [46, 53] },
    sounds: ["wizard/wsight", "wizard/wpain", "wizard/wdeath"],
    attacks: [attack(shoots(spit, { speed: 600 }), FAR, [29, 41], "wizard/wattack", { repeats: 1 })],
  }),
  monster("zombie", "A zombie, which throws its own flesh.", "zombie", {
    health: 60,
    speed: 40,
    frames: { idle: [0, 14], walk: [15, 33], run: [34, 51], pain: [91, 102], death: [162, 172] },
    sounds: ["zombie/z_idle", "zombie/z_pain", "zombie/z_gib"],
    attacks: [attack(shoots(flesh, { speed: 600, lift: 200 }), 600, [52, 64], "zombie/z_shot1")],
    flags: {
      crucified: { bit: CRUCIFIED, description: "Hangs on a wall, and does nothing" },
      deaf: { bit: 2, description: "Is not woken by shots that it hears" },
    },
    uses: [crucified],
    spawn: (self) => (Number.parseFloat(self.keys.spawnflags) & CRUCIFIED ? giveWay(self, crucified) : undefined),
  }),
  monster("shambler", "A shambler, with claws and lightning.", "shambler", {
    health: 600,
    speed: 210,
    box: LARGE,
    frames: { idle: [0, 16], walk: [17, 28], run: [29, 34], pain: [77, 82], death: [83, 93] },
    sounds: ["shambler/ssight", "shambler/shurt2", "shambler/sdeath"],
    attacks: [
      blow(60, 100, [35, 46], "shambler/smack"),
      attack(lightning(10), 600, [65, 76], "shambler/sboom", { repeats: 2, restSeconds: 2.5 }),
    ],
  }),
  monster("shalrath", "A vore, which throws exploding balls.", "shalrath", {
    health: 400,
    speed: 40,
    box: LARGE,
    frames: { idle: [23, 23], run: [23, 34], pain: [11, 15], death: [16, 22] },
    sounds: ["shalrath/sight", "shalrath/pain", "shalrath/death"],
    attacks: [attack(shoots(voreBall, { speed: 400 }), FAR, [0, 10], "shalrath/attack2")],
  }),
  monster("tarbaby", "A spawn, which leaps, and explodes when it dies.", "tarbaby", {
    health: 80,
    speed: 60,
    frames: { idle: [0, 0], walk: [0, 24], run: [25, 49] },
    sounds: ["blob/sight1", "blob/hit1", "blob/death1"],
    attacks: [pounce(600, 250, 15, 600, [50, 59], "blob/land1")],
    died: (self, attacker) => explode(self, { damage: 120, radius: 160 }, attacker),
  }),
  monster("fish", "A rotfish, which swims and bites.", "fish", {
    health: 25,
    speed: 120,
    moves: "swim",
    box: { min: [-16, -16, -24], max: [16, 16, 24] },
    frames: { idle: [39, 56], run: [39, 56], pain: [57, 65], death: [18, 38] },
    sounds: ["fish/idle", "fish/idle", "fish/death"],
    attacks: [blow(3, 60, [0, 5], "fish/bite")],
  }),
  boss,
  eventLightning,
  monster("oldone", "The last boss. It does not fight, and its death ends the level.", "oldone", {
    health: 2000,
    speed: 0,
    box: { min: [-160, -128, -24], max: [160, 128, 256] },
    frames: { idle: [0, 45], run: [0, 45], death: [46, 65] },
    sounds: ["boss2/sight", "boss2/idle", "boss2/death"],
    attacks: [],
    died: ({ game }: GameEntity) => game.exit(),
  }),
];
