// Brush entities of this class that touch make up one door. Each is a panel that moves by itself, and the first holds
// what they share: the lock, the message and the damage taken.
import type { Entity } from "../entity.ts";
import { defineEntity } from "../entity-type.ts";
import { choiceKey, NAME_KEYS, nonZeroKey, numberKey, positiveKey, TARGET_KEYS, textKey } from "../keys.ts";
import { DIRECTION_KEYS, slidAside } from "../motion/direction.ts";

export const DOOR_SOUNDS_KEY = choiceKey(0, "Its sounds", {
  0: "silent",
  1: "stone",
  2: "metal",
  3: "stone",
  4: "metal",
});

export function doorSounds(sounds: number): string {
  if (sounds === 0) return "";
  return sounds === 1 || sounds === 3 ? "stone" : "door";
}

/** Adds to the damage taken, and is true each time that it comes to `health`. */
export function wearsOut(state: { taken: number }, amount: number, health: number): boolean {
  if (health <= 0) return false;
  state.taken += amount;
  if (state.taken < health) return false;
  state.taken = 0;
  return true;
}

/** How near a body must come to open a plain door. */
const APPROACH = [-60, -60, -8, 60, 60, 8];

const doorSensor = defineEntity({
  classname: "door_sensor",
  internal: true,
  state: { door: null as Entity | null, readyTime: 0 },
  touch({ state, game }, other) {
    if (!other.movable || game.time < state.readyTime || !state.door?.is(funcDoor)) return;
    state.readyTime = game.time + 1;
    work(state.door);
  },
});

interface PanelState {
  start: Float64Array;
  end: Float64Array;
  /** Open or opening. */
  isOpen: boolean;
  /** It never returns by itself. */
  stays: boolean;
  first: Entity | null;
  // The rest counts in the first panel alone.
  panels: Entity[];
  /** The items that it asks for, and uses up. */
  locks: string[];
  message: string;
  health: number;
  taken: number;
  workedTime: number;
}

type Panel = Entity<
  { readonly speed: number; readonly wait: number },
  { readonly alone: boolean; readonly toggles: boolean; readonly startsOpen: boolean },
  PanelState
>;

export const funcDoor = defineEntity({
  classname: "func_door",
  description: "Slides open when approached; or, if it has a name, health or a key, when triggered, shot or unlocked.",
  brush: true,
  keys: {
    ...NAME_KEYS,
    ...TARGET_KEYS,
    ...DIRECTION_KEYS,
    message: textKey("", "Shown when it is touched before it has ever opened"),
    speed: positiveKey(100, "Units a second"),
    wait: nonZeroKey(3, "Seconds before it returns; -1 for never"),
    lip: nonZeroKey(8, "Units of it left showing when open"),
    dmg: nonZeroKey(2, "Damage to what blocks it"),
    health: numberKey(0, "Damage that opens it"),
    item: textKey("", "An item of the game that it needs, and uses up"),
    sounds: DOOR_SOUNDS_KEY,
  },
  flags: {
    startsOpen: { bit: 1, description: "Starts open, and shuts when triggered" },
    alone: { bit: 4, description: "Does not link to doors that it touches" },
    gold: { bit: 8, description: "Needs the gold key" },
    silver: { bit: 16, description: "Needs the silver key" },
    toggles: { bit: 32, description: "Waits for a trigger both ways" },
  },
  uses: [doorSensor],
  state(self): PanelState {
    const { values, flags } = self;
    const ends = [self.origin.slice(), slidAside(self, values.lip)];
    const [start, end] = flags.startsOpen ? ends.reverse() : ends;
    // As in Quake, a door with both flags takes the gold key.
    const locks = [flags.gold ? "key_gold" : flags.silver ? "key_silver" : "", values.item].filter(Boolean);
    const stays = values.wait < 0 || locks.length > 0;
    const shared = { panels: [], locks, message: values.message, health: values.health, taken: 0, workedTime: -1 };
    return { start, end, isOpen: false, stays, first: null, ...shared };
  },
  spawn(self) {
    self.solid = "brushes";
    self.moveSounds = doorSounds(self.values.sounds);
    self.placeAt(self.state.start);
  },
  ready(self) {
    if (!self.state.first) assemble(linkedPanels(self));
  },
  use: (self) => work(firstOf(self)),
  hurt(self, amount) {
    const door = firstOf(self);
    if (wearsOut(door.state, amount, door.state.health)) work(door);
  },
  touch(self, other) {
    if (!other.isPlayer) return;
    if (!self.game.explore) knock(firstOf(self));
    else if (other.ground !== self && !self.moving) makeWay(self);
  },
  blocked(self, other) {
    other.hurt(self.values.dmg, self, "crush");
    // One that never returns would be lost for good if it turned back, so it presses on.
    if (self.state.stays) return;
    if (self.state.isOpen) close(self);
    else open(self);
  },
  timers: { linger, close },
});

const firstOf = (panel: Panel) => (panel.state.first ?? panel) as Panel;

function open(panel: Panel): void {
  if (!panel.state.isOpen) {
    panel.state.isOpen = true;
    panel.cancel();
    panel.moveTo(panel.state.end, panel.values.speed, "linger");
    panel.fireTargets(false);
  } else if (!panel.moving) linger(panel);
}

function linger(panel: Panel): void {
  if (!panel.state.stays && !panel.flags.toggles) panel.after(panel.values.wait, "close");
}

function close(panel: Panel): void {
  panel.state.isOpen = false;
  panel.cancel();
  panel.moveTo(panel.state.start, panel.values.speed);
}

function work(door: Panel, closes = door.flags.toggles && door.state.isOpen): void {
  const { state, game } = door;
  // Panels that share a name are each triggered, which must not toggle the door twice.
  if (state.workedTime === game.time) return;
  state.workedTime = game.time;
  state.message = "";
  for (const panel of state.panels as Panel[]) {
    if (panel.removed) continue;
    if (closes) close(panel);
    else open(panel);
  }
}

function knock(door: Panel): void {
  const { state, game } = door;
  const missing = state.locks.find((item) => game.player.count(item) < 1);
  if (state.locks.length > 0 && !missing) {
    for (const item of state.locks.splice(0)) game.player.take(item);
    game.sound("key");
    work(door);
  } else if (state.message) game.say(state.message, missing ? "locked" : "message");
  else if (missing && state.workedTime < 0) game.sayText("needItem", { item: game.labelOf(missing) }, "locked");
}

/** For an explorer, any door opens to a touch. One that starts open is in the way once it has been triggered. */
function makeWay(panel: Panel): void {
  const { isOpen } = panel.state;
  if (!isOpen || panel.flags.startsOpen || panel.flags.toggles) work(firstOf(panel), isOpen);
}

/** Panels are linked by where the map has them, whether or not they start open. */
function linkedPanels(first: Panel): Panel[] {
  const all = first.game.roster.solid.filter((other): other is Panel => other.is(funcDoor) && !other.flags.alone);
  const homes = new Map(all.map((panel) => [panel, panel.flags.startsOpen ? panel.state.end : panel.state.start]));
  const door = new Set([first]);
  for (const panel of door) {
    const home = homes.get(panel);
    for (const [other, there] of home ? homes : []) {
      const meets = (axis: number) =>
        there[axis] + other.box[axis] <= (home as Float64Array)[axis] + panel.box[axis + 3] &&
        there[axis] + other.box[axis + 3] >= (home as Float64Array)[axis] + panel.box[axis];
      if (meets(0) && meets(1) && meets(2)) door.add(other);
    }
  }
  return [...door];
}

function assemble(panels: Panel[]): void {
  const [first] = panels;
  const { state, game } = first;
  const states = panels.map((panel) => panel.state);
  for (const other of states) other.first = first;
  state.panels = panels;
  state.health = Math.max(...states.map(({ health }) => health));
  state.locks = [...(states.find(({ locks }) => locks.length > 0)?.locks ?? [])];
  state.message = states.find(({ message }) => message)?.message ?? "";
  const isLocked = !game.explore && (state.locks.length > 0 || state.health > 0);
  if (isLocked || panels.some(({ keys }) => keys.targetname)) return;

  const sensor = game.spawn(doorSensor);
  sensor.state.door = first;
  for (let i = 0; i < 6; i++) {
    const edges = panels.map(({ origin, box }) => origin[i % 3] + box[i]);
    sensor.box[i] = (i < 3 ? Math.min(...edges) : Math.max(...edges)) + APPROACH[i];
  }
}
