// Doom's monsters, and its barrel. Damage is the mean of Doom's dice, and frames go by their letters.
import {
  type Attack,
  defineEnemy,
  defineEntity,
  type EnemyAttack,
  type EnemyDefinition,
  type GameEntity,
  hitscan,
  leap,
  melee,
  ORIGIN_HEIGHT,
  shoots,
} from "../../api/game.ts";
import { explosive } from "../explosive.ts";
import { giveWay, STAND_INS, standIn } from "../quake/stand-ins.ts";
import { DROPS } from "./pickups.ts";
import {
  BLAST,
  baronBall,
  cacodemonBall,
  impBall,
  mancubusBall,
  revenantMissile,
  rocket,
  spiderPlasma,
} from "./projectiles.ts";

const FAR = 2048;
/** Doom's monsters fit a gap of just their own size, and ours need a little room. */
const SLACK = 1;
const ROUND_SECONDS = 0.8;

function boxOf(radius: number, height: number) {
  const half = radius - SLACK;
  return { min: [-half, -half, -ORIGIN_HEIGHT], max: [half, half, height - SLACK - ORIGIN_HEIGHT] };
}

function ranged(attack: Attack, clip: string, sound: string, more: Partial<EnemyAttack> = {}): EnemyAttack {
  const timing = { windUpSeconds: 0.45, strikeSeconds: 0.25, restSeconds: 1.8 };
  return { attack, range: FAR, clip, sound: `doom/${sound}`, ...timing, ...more };
}

function blow(damage: number, clip: string, sound: string): EnemyAttack {
  return ranged(melee({ damage, reach: 32 }), clip, sound, { range: 68, restSeconds: 0.1 });
}

const bullets = (count: number) => hitscan({ damage: 9, count, spread: 7 });
const burst = (shots: number, strikeSeconds: number) => ({ repeats: shots - 1, strikeSeconds });

interface Row extends Omit<EnemyDefinition, "classname" | "description" | "clips" | "sounds" | "box"> {
  readonly size: readonly [radius: number, height: number];
  readonly frames: readonly [walk: string, pain: string, death: string];
  readonly sounds: readonly [alert: string, pain: string, death: string];
}

function monster(name: string, description: string, title: string, { size, frames, sounds, ...row }: Row) {
  const sprite = `doom/${title}`;
  const [alert, pain, death] = sounds.map((sound) => `doom/${sound}`);
  return defineEnemy({
    classname: `doom_${name}`,
    description,
    sprite,
    box: boxOf(...size),
    lift: -ORIGIN_HEIGHT,
    patrolSpeed: row.speed,
    stride: row.speed * ROUND_SECONDS,
    idleSeconds: 0.6,
    painSeconds: 0.2,
    deathSeconds: 0.8,
    clips: { idle: row.moves ? frames[0] : "#a b", walk: frames[0], pain: frames[1], death: frames[2] },
    sounds: { alert, pain, death },
    ...row,
    uses: [...STAND_INS, ...(row.uses ?? [])],
    spawn(self) {
      if (self.game.hasAsset(sprite)) row.spawn?.(self);
      else giveWay(self, standIn({ ...self.keys, classname: `monster_${name}` }));
    },
  });
}

/** For those whose last frame is still a fireball. */
function burnOut(self: GameEntity): void {
  self.remove();
  self.game.spawn(remains, { origin: self.origin, keys: { of: self.keys.classname } });
}

const BURNING: Readonly<Record<string, readonly [sprite: string, clip: string]>> = {
  doom_lost_soul: ["doom/skul", "#f-k"],
  doom_pain_elemental: ["doom/pain", "#h-m"],
};

const remains = defineEntity({
  classname: "doom_remains",
  internal: true,
  spawn(self) {
    const [sprite, clip] = BURNING[self.keys.of.toLowerCase()];
    self.showSprite(sprite);
    self.play(clip, { loop: false, seconds: ROUND_SECONDS });
    self.lift = -ORIGIN_HEIGHT;
    self.glow = 1;
    self.after(ROUND_SECONDS, "vanish");
  },
  timers: { vanish: (self) => self.remove() },
});

const SOUL_BOX = boxOf(16, 56);
const MAX_SOULS = 21;

const lostSoul = monster("lost_soul", "A burning skull that charges.", "skul", {
  health: 100,
  speed: 47,
  moves: "fly",
  size: [16, 56],
  frames: ["#a b", "#e", BURNING.doom_lost_soul[1]],
  sounds: ["dmact", "dmpain", "firxpl"],
  attacks: [
    ranged(leap({ speed: 1800, lift: 0 }), "#c d c d", "sklatk", {
      windUpSeconds: 0.3,
      strikeSeconds: 0.5,
      restSeconds: 1,
      contactDamage: 13,
    }),
  ],
  uses: [remains],
  spawn(self) {
    self.glow = 1;
  },
  died: burnOut,
});

const spitSoul: Attack = {
  uses: [lostSoul],
  perform(attacker, { origin, direction }) {
    const { game, angles } = attacker;
    const place = [origin[0] + 72 * direction[0], origin[1] + 72 * direction[1], origin[2]];
    const { fraction, startsInside } = game.trace(origin, place, { box: SOUL_BOX, ignore: attacker, as: "body" });
    if (fraction < 1 || startsInside || game.entities.filter((other) => other.is(lostSoul)).length >= MAX_SOULS) return;
    game.spawn(lostSoul, { origin: place, angles }).use();
  },
};

const DEMON: Row = {
  health: 150,
  speed: 175,
  size: [30, 56],
  frames: ["#a-d", "#h", "#i-n"],
  sounds: ["sgtsit", "dmpain", "sgtdth"],
  attacks: [blow(22, "#e-g", "sgtatk")],
};

const BARON: Row = {
  health: 1000,
  speed: 93,
  size: [24, 64],
  frames: ["#a-d", "#h", "#i-o"],
  sounds: ["brssit", "dmpain", "brsdth"],
  attacks: [blow(45, "#e-g", "claw"), ranged(shoots(baronBall, { speed: 525 }), "#e-g", "firsht")],
};

const barrel = defineEntity({
  ...explosive(
    BLAST,
    { burst: { sprite: "doom/bexp", clip: "#b-e", seconds: 0.7 }, sound: "doom/barexp" },
    { sprites: ["doom/bar1"], clips: { "doom/bar1": ["#a b"] } },
  ),
  classname: "doom_barrel",
  description: "Explodes when it is shot.",
  box: boxOf(10, 42),
  spawn(self) {
    if (!self.showSprite("doom/bar1")) return self.remove();
    self.play("#a b", { seconds: 0.35 });
    self.lift = -ORIGIN_HEIGHT;
    self.solid = self.game.explore ? "none" : "box";
  },
});

export const MONSTERS = [
  monster("zombieman", "A soldier with a rifle.", "poss", {
    health: 20,
    speed: 70,
    size: [20, 56],
    frames: ["#a-d", "#g", "#h-l"],
    sounds: ["posit1", "popain", "podth1"],
    attacks: [ranged(bullets(1), "#e e f", "pistol")],
    drops: DROPS.clip,
  }),
  monster("shotgun_guy", "A soldier with a shotgun.", "spos", {
    health: 30,
    speed: 93,
    size: [20, 56],
    frames: ["#a-d", "#g", "#h-l"],
    sounds: ["posit2", "popain", "podth2"],
    attacks: [ranged(bullets(3), "#e e f", "shotgn")],
    drops: DROPS.shotgun,
  }),
  monster("chaingunner", "A soldier with a chaingun.", "cpos", {
    health: 70,
    speed: 93,
    size: [20, 56],
    frames: ["#a-d", "#g", "#h-n"],
    sounds: ["posit2", "popain", "podth2"],
    attacks: [ranged(bullets(1), "#e e e e f e f e f e f e", "shotgn", burst(8, 0.114))],
    drops: DROPS.chaingun,
  }),
  monster("guard", "A guard with a machine gun.", "sswv", {
    health: 50,
    speed: 93,
    size: [20, 56],
    frames: ["#a-d", "#h", "#i-m"],
    sounds: ["sssit", "popain", "ssdth"],
    attacks: [ranged(bullets(1), "#e f f g f g f", "shotgn", burst(4, 0.2))],
    drops: DROPS.clip,
  }),
  monster("imp", "An imp, which claws and throws fire.", "troo", {
    health: 60,
    speed: 93,
    size: [20, 56],
    frames: ["#a-d", "#h", "#i-m"],
    sounds: ["bgsit1", "popain", "bgdth1"],
    attacks: [blow(13, "#e-g", "claw"), ranged(shoots(impBall, { speed: 350 }), "#e-g", "firsht")],
  }),
  monster("demon", "A demon, which bites.", "sarg", DEMON),
  monster("spectre", "A demon that can hardly be seen.", "sarg", {
    ...DEMON,
    spawn(self) {
      self.opacity = 0.35;
    },
  }),
  lostSoul,
  monster("cacodemon", "A floating head that bites and spits.", "head", {
    health: 400,
    speed: 93,
    moves: "fly",
    size: [31, 56],
    frames: ["#a", "#e f", "#g-l"],
    sounds: ["cacsit", "dmpain", "cacdth"],
    attacks: [blow(35, "#b-d", "claw"), ranged(shoots(cacodemonBall, { speed: 350 }), "#b-d", "firsht")],
  }),
  monster("pain_elemental", "A floating head that spits lost souls.", "pain", {
    health: 400,
    speed: 93,
    moves: "fly",
    size: [31, 56],
    frames: ["#a-c", "#g", BURNING.doom_pain_elemental[1]],
    sounds: ["pesit", "pepain", "firxpl"],
    attacks: [ranged(spitSoul, "#d-f", "sklatk", { restSeconds: 2.5 })],
    died: burnOut,
  }),
  monster("hell_knight", "A lesser baron.", "bos2", { ...BARON, health: 500, sounds: ["kntsit", "dmpain", "kntdth"] }),
  monster("baron", "A baron, which claws and throws green fire.", "boss", BARON),
  monster("arachnotron", "A spider with a plasma gun.", "bspi", {
    health: 500,
    speed: 140,
    size: [64, 64],
    frames: ["#a-f", "#i", "#j-p"],
    sounds: ["bspsit", "dmpain", "bspdth"],
    attacks: [ranged(shoots(spiderPlasma, { speed: 875 }), "#a a g h g h g h", "plasma", burst(6, 0.26))],
  }),
  monster("revenant", "A skeleton that punches and fires missiles.", "skel", {
    health: 300,
    speed: 175,
    size: [20, 56],
    frames: ["#a-f", "#l", "#l-q"],
    sounds: ["skesit", "popain", "skedth"],
    attacks: [blow(33, "#g-i", "skepch"), ranged(shoots(revenantMissile, { speed: 350 }), "#j j k", "skeatk")],
  }),
  monster("mancubus", "Fires three pairs of fireballs.", "fatt", {
    health: 600,
    speed: 70,
    size: [48, 64],
    frames: ["#a-f", "#j", "#k-t"],
    sounds: ["mansit", "mnpain", "mandth"],
    attacks: [
      ranged(shoots(mancubusBall, { speed: 700, count: 2, spread: 7 }), "#g g h i h i h i", "firsht", burst(3, 0.55)),
    ],
  }),
  monster("arch_vile", "Burns whoever is still in its sight after two seconds.", "vile", {
    health: 700,
    speed: 262,
    size: [20, 56],
    frames: ["#a-f", "#q", "#q-z"],
    sounds: ["vilsit", "vipain", "vildth"],
    attacks: [ranged(melee({ damage: 83, reach: FAR }), "#g-p", "barexp", { range: 896, windUpSeconds: 2 })],
  }),
  monster("spiderdemon", "A huge spider with a chaingun.", "spid", {
    health: 3000,
    speed: 140,
    size: [128, 100],
    frames: ["#a-f", "#i", "#j-s"],
    sounds: ["spisit", "dmpain", "spidth"],
    attacks: [ranged(bullets(3), "#a a a g h g h g h g h g h", "shotgn", burst(12, 0.13))],
  }),
  monster("cyberdemon", "A giant with a rocket launcher.", "cybr", {
    health: 4000,
    speed: 187,
    size: [40, 110],
    frames: ["#a-d", "#g", "#h-p"],
    sounds: ["cybsit", "dmpain", "cybdth"],
    attacks: [ranged(shoots(rocket, { speed: 700 }), "#e f e f e f e", "rlaunc", burst(3, 0.68))],
  }),
  barrel,
];
