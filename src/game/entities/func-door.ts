import type { Entity } from "../entity.ts";
import { defineEntity } from "../entity-type.ts";
import { choiceKey, NAME_KEYS, nonZeroKey, numberKey, positiveKey, TARGET_KEYS, textKey } from "../keys.ts";
import { DIRECTION_KEYS, Mover, slidAside } from "../motion/mover.ts";
import { keyName } from "./pickups.ts";

export const DOOR_SOUNDS_KEY = choiceKey(0, "Its sounds", { 0: "silent", 1: "stone", 2: "metal" });

export function doorNoise(sounds: number): string | null {
  if (sounds === 0) return null;
  return sounds === 1 || sounds === 3 ? "stone" : "door";
}

/** How near a body must come to open a plain door. */
const APPROACH = [-60, -60, -8, 60, 60, 8];

/** One brush entity of a door. Those that touch make up a door and move together. */
interface Panel {
  readonly entity: Entity;
  readonly health: number;
  readonly key: "silver" | "gold" | null;
  readonly links: boolean;
  readonly toggles: boolean;
  /** Open or opening. */
  isOpen: boolean;
  isAssembled: boolean;
  open(): void;
  close(): void;
}

const panels = new WeakMap<Entity, Panel>();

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
    sounds: DOOR_SOUNDS_KEY,
  },
  flags: {
    startsOpen: { bit: 1, description: "Starts open, and shuts when triggered" },
    alone: { bit: 4, description: "Does not link to doors that it touches" },
    gold: { bit: 8, description: "Needs the gold key" },
    silver: { bit: 16, description: "Needs the silver key" },
    toggles: { bit: 32, description: "Waits for a trigger both ways" },
  },
  spawn(entity, { speed, wait, lip, dmg, health, sounds }, flags) {
    const mover = new Mover(entity, doorNoise(sounds));
    const ends = [entity.origin.slice(), slidAside(entity, lip)];
    const [start, end] = flags.startsOpen ? ends.reverse() : ends;
    const key = flags.gold ? "gold" : flags.silver ? "silver" : null;
    const stays = wait < 0 || key !== null;
    const linger = () => {
      if (!stays && !flags.toggles) entity.after(wait, panel.close);
    };
    const panel: Panel = {
      entity,
      health,
      key,
      links: !flags.alone,
      toggles: flags.toggles,
      isOpen: false,
      isAssembled: false,
      open() {
        if (!panel.isOpen) {
          panel.isOpen = true;
          mover.moveTo(end, speed, linger);
          entity.fireTargets(false);
        } else if (!mover.moving) linger();
      },
      close() {
        panel.isOpen = false;
        mover.moveTo(start, speed);
      },
    };
    panels.set(entity, panel);
    entity.placeAt(start);
    entity.onBlocked = (other) => {
      other.hurt(dmg);
      // One that never returns would be lost for good if it turned back, so it presses on.
      if (stays) return;
      if (panel.isOpen) panel.close();
      else panel.open();
    };
    entity.onReady = () => {
      if (!panel.isAssembled) assemble(linkedPanels(panel));
    };
  },
});

function linkedPanels(first: Panel): Panel[] {
  const door = new Set([first]);
  for (const { entity, links } of door) {
    for (const other of links ? entity.game.roster.solid : []) {
      const panel = panels.get(other);
      if (panel?.links && entity.isNear(other, 0)) door.add(panel);
    }
  }
  return [...door];
}

/** Gives the panels the ways of opening that they share. */
function assemble(door: readonly Panel[]): void {
  const { game } = door[0].entity;
  const health = Math.max(...door.map((panel) => panel.health));
  let key = door.find((panel) => panel.key)?.key;
  let message = door.find(({ entity }) => entity.keys.message)?.entity.keys.message;
  let workedTime = -1;

  const work = () => {
    // Panels that share a name are each triggered, which must not toggle the door twice.
    if (workedTime === game.time) return;
    workedTime = game.time;
    message = undefined;
    const closes = door[0].toggles && door[0].isOpen;
    for (const panel of door) {
      if (panel.entity.removed) continue;
      if (closes) panel.close();
      else panel.open();
    }
  };
  const touch = (other: Entity) => {
    if (!other.isPlayer) return;
    if (key && game.status.keys[key]) {
      game.status.keys[key] = false;
      key = undefined;
      game.sounds.play("key");
      work();
    } else if (message) game.say(message, key ? "locked" : "message");
    else if (key && workedTime < 0) game.say(`You need the ${keyName(game.level, key)}`, "locked");
  };

  for (const panel of door) {
    panel.isAssembled = true;
    panel.entity.onUse = work;
    panel.entity.onTouch = touch;
    if (health > 0) panel.entity.onDamageOf(health, work);
  }
  if (!key && health <= 0 && !door.some(({ entity }) => entity.keys.targetname)) openOnApproach(door, work);
}

function openOnApproach(door: readonly Panel[], work: () => void): void {
  const field = door[0].entity.game.addEntity();
  for (let i = 0; i < 6; i++) {
    const edges = door.map(({ entity }) => entity.origin[i % 3] + entity.box[i]);
    field.box[i] = (i < 3 ? Math.min(...edges) : Math.max(...edges)) + APPROACH[i];
  }
  let readyTime = 0;
  field.onTouch = (other) => {
    if (!other.movable || field.game.time < readyTime) return;
    readyTime = field.game.time + 1;
    work();
  };
}
