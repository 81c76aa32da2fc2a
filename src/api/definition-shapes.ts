// The shapes of what a game's code defines, for authors who have no type checker.
import * as v from "valibot";
import type { Key, Part } from "../game/contract/entity.ts";
import { BOX, FLAG, listOf, NUMBER, numberThat, oneOf, optionsOf, POINT, recordOf, TEXT } from "./arguments.ts";

const FUNCTION = v.function("must be a function");
const NAME = v.pipe(TEXT, v.regex(/^[A-Za-z][\w-]*$/, "must be a letter, and then letters, digits, _ or -"));
const POSITIVE = numberThat("a number above 0", (value) => value > 0);
const AMOUNT = numberThat("a number, 0 or more", (value) => value >= 0);
const NAMES = listOf(TEXT);
const either = (what: string, ...shapes: v.GenericSchema[]) => v.union(shapes, `must be ${what}`);
const tableOf = (shape: v.GenericSchema) => v.record(TEXT, shape, "must be an object");

/** Every entry but those that are `needed` may be left out. */
function shapeOf(needed: v.ObjectEntries, others: Record<string, v.GenericSchema>) {
  return optionsOf({
    ...needed,
    ...Object.fromEntries(Object.entries(others).map(([name, shape]) => [name, v.optional(shape)])),
  });
}

const all = (shape: v.GenericSchema, ...names: string[]) => Object.fromEntries(names.map((name) => [name, shape]));
const partOf = (maker: string, ...kinds: Part["kind"][]) =>
  v.custom((value) => kinds.includes(Object(value).kind), `must be what ${maker} gives`);

export const ENTITY_PART = partOf("defineEntity", "entity");
const ITEM_PART = partOf("defineItem", "item", "weapon");
const USES = listOf(partOf("a define function", "entity", "item", "weapon", "action"));
const ASSETS = shapeOf({}, { ...all(NAMES, "meshes", "sprites", "sounds"), clips: tableOf(NAMES) });
const ATTACK = recordOf({ perform: FUNCTION, uses: v.optional(USES) });
const LABEL = either("a string or a function", TEXT, FUNCTION);
const KEY = v.pipe(
  v.custom<Key>((value) => typeof Object(value).read === "function", "must be made by key.number or its like"),
  v.check(
    ({ fallback, description }) => typeof fallback === "string" && typeof description === "string",
    'must be given its default and then its description, as in key.text("red", "Its colour")',
  ),
);
/** A flag with the bit of a skill would take its entity out of the game at that skill. */
const FLAG_BIT = numberThat(
  "1, 2, 4, 8, 16, 32, 64, 128, or a power of two above 2048",
  (bit) => bit >= 1 && bit < 2 ** 31 && Number.isInteger(Math.log2(bit)) && (bit < 256 || bit > 2048),
);
const KEYS_AND_FLAGS = {
  keys: tableOf(KEY),
  flags: tableOf(optionsOf({ bit: FLAG_BIT, description: TEXT })),
};

export const ENTITY = shapeOf(
  { classname: NAME },
  {
    ...KEYS_AND_FLAGS,
    ...all(FUNCTION, "spawn", "ready", "step", "use", "touch", "hurt", "blocked"),
    ...all(FLAG, "brush", "internal"),
    description: TEXT,
    box: BOX,
    color: POINT,
    limit: POSITIVE,
    assets: v.lazy((value) => (typeof value === "function" ? FUNCTION : ASSETS)),
    uses: USES,
    state: either("an object or a function", FUNCTION, v.looseObject({})),
    timers: tableOf(FUNCTION),
  },
);

const SCATTER = { count: POSITIVE, spread: AMOUNT };
export const MELEE_ARGUMENTS = { options: optionsOf({ damage: AMOUNT, reach: AMOUNT }) };
export const HITSCAN_ARGUMENTS = { options: shapeOf({ damage: AMOUNT }, { ...SCATTER, range: POSITIVE }) };
export const SHOOTS_ARGUMENTS = {
  projectile: partOf("defineProjectile", "entity"),
  options: shapeOf({ speed: NUMBER }, { ...SCATTER, lift: NUMBER }),
};
export const LEAP_ARGUMENTS = { options: optionsOf({ speed: NUMBER, lift: NUMBER }) };
export const STATE_ARGUMENTS = { name: TEXT, initial: recordOf({}) };

const ENEMY_ATTACK = shapeOf(
  { attack: ATTACK, range: POSITIVE },
  {
    ...all(AMOUNT, "minRange", "windUpSeconds", "strikeSeconds", "restSeconds", "repeats", "contactDamage"),
    clip: either("a string, or two", TEXT, v.strictTuple([TEXT, TEXT])),
    sound: TEXT,
  },
);

export const ENEMY = shapeOf(
  { classname: NAME, health: POSITIVE, speed: AMOUNT, attacks: listOf(ENEMY_ATTACK) },
  {
    ...all(TEXT, "description", "mesh", "sprite"),
    ...all(AMOUNT, "patrolSpeed", "circlingDistance", "idleSeconds", "painSeconds", "deathSeconds"),
    ...all(POSITIVE, "scale", "stride"),
    skin: AMOUNT,
    hiddenParts: NAMES,
    lift: NUMBER,
    box: BOX,
    moves: oneOf(["walk", "fly", "swim"]),
    clips: shapeOf({}, all(TEXT, "idle", "walk", "run", "pain", "death", "dead")),
    sounds: shapeOf({}, all(TEXT, "alert", "step", "pain", "death")),
    drops: ENTITY_PART,
    uses: USES,
    flags: KEYS_AND_FLAGS.flags,
    ...all(FUNCTION, "spawn", "died"),
  },
);

export const PICKUP = shapeOf(
  { classname: NAME },
  {
    ...KEYS_AND_FLAGS,
    ...all(TEXT, "description", "mesh", "sprite", "sound", "message"),
    scale: either("a number above 0, or a function", POSITIVE, FUNCTION),
    gives: listOf(either("an item, or [item, amount]", ITEM_PART, v.strictTuple([ITEM_PART, POSITIVE]))),
    uses: USES,
    assets: ASSETS,
    ...all(FUNCTION, "spawn", "take"),
  },
);

export const PROJECTILE = shapeOf(
  { name: NAME, damage: AMOUNT },
  {
    ...all(TEXT, "sprite", "mesh", "clip", "sound", "decal"),
    ...all(POSITIVE, "scale", "fuse"),
    gravityScale: NUMBER,
    particles: AMOUNT,
    light: optionsOf({ color: POINT, radius: POSITIVE }),
    blast: shapeOf({ damage: AMOUNT, radius: POSITIVE }, { sparesAttacker: FLAG }),
    burst: optionsOf({ sprite: TEXT, clip: TEXT, seconds: POSITIVE }),
  },
);

export const ITEM = shapeOf(
  { name: NAME },
  {
    ...all(TEXT, "icon", "color"),
    ...all(FLAG, "perLevel", "countsDown"),
    label: LABEL,
    max: POSITIVE,
    start: AMOUNT,
    tint: v.strictTuple([NUMBER, NUMBER, NUMBER, NUMBER], "must be [red, green, blue, opacity]"),
    display: oneOf(["count", "icon", "none"]),
  },
);

export const WEAPON = shapeOf(
  { name: NAME, attack: ATTACK, reloadSeconds: POSITIVE },
  {
    ...all(TEXT, "sound", "mesh", "sprite", "clip"),
    ...all(POINT, "grip", "muzzle"),
    ...all(POSITIVE, "scale", "ammoPerShot"),
    label: LABEL,
    start: AMOUNT,
    ammo: ITEM_PART,
    uses: USES,
  },
);

export const ACTION = shapeOf(
  { name: NAME, label: TEXT },
  { keys: NAMES, button: AMOUNT, touch: FLAG, assets: ASSETS, uses: USES, press: FUNCTION, hold: FUNCTION },
);

const READOUT = shapeOf(
  { name: NAME, value: FUNCTION },
  {
    ...all(TEXT, "label", "icon", "color"),
    max: POSITIVE,
    low: NUMBER,
    inSummary: FLAG,
    place: oneOf(["bottom-left", "top-left", "top-right", "caption"]),
  },
);
const STATUS = shapeOf({}, { ...all(FLAG, "health", "items", "crosshair", "messages"), readouts: listOf(READOUT) });

const SHELL = {
  ...all(TEXT, "title", "logo", "icon", "music"),
  ...all(NAMES, "levels", "tracks"),
  colors: shapeOf({}, all(TEXT, "background", "text", "dim", "accent", "danger")),
  menus: shapeOf({}, all(FLAG, "title", "pause", "end", "settings", "saves", "controls", "fullScreen")),
  tools: listOf(oneOf(["hud", "lab", "inspect", "open", "explore"])),
  debugKeys: listOf(oneOf(["fly", "overlays", "culling", "screenshot", "link", "benchmark"])),
  status: v.lazy((value) => (value === false ? FLAG : STATUS)),
  shell: FLAG,
};

export const GAME = shapeOf(
  { name: NAME },
  {
    ...SHELL,
    ...all(FUNCTION, "isOptionalAsset", "soundStandIn", "standIn", "damage", "start", "step"),
    entityTypes: listOf(ENTITY_PART),
    items: listOf(ITEM_PART),
    weapons: listOf(partOf("defineWeapon", "weapon")),
    actions: listOf(partOf("defineAction", "action")),
    player: shapeOf({}, { health: either("a number above 0, or false", POSITIVE, v.literal(false)), mesh: TEXT }),
    texts: shapeOf(
      {},
      all(TEXT, "needItem", "gotItem", "foundSecret", "moreToGo", "sequenceComplete", "checkpoint", "died", "won"),
    ),
    assets: ASSETS,
  },
);
