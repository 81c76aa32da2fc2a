// A save as text: JSON that says what it is, which game and level it belongs to, and whether it is whole.
import * as v from "valibot";
import { InputError } from "../../formats/diagnostics.ts";
import { quote } from "../../formats/text.ts";
import type { Level } from "../../level/level.ts";
import { CARRY, type Carry } from "./carry.ts";
import { SNAPSHOT, type Snapshot } from "./fields.ts";

const SAVE_VERSION = 1;
const FORMAT = "halfspace-save";
export const MAX_SAVE_LENGTH = 2 ** 26;

/** Where a save stands in a game of several levels. Only the player in a page writes it. */
export interface Progress {
  /** The level's name. */
  readonly level: string;
  /** Milliseconds since 1970. */
  readonly savedAt: number;
  /** What the player brought into the level, with which it can be begun again. */
  readonly carried?: Carry;
}

/** Up to the year 9999, so that it can be shown and can name a file. */
const DATE = v.pipe(v.number(), v.minValue(0), v.maxValue(Date.UTC(9999, 0)));

const ENVELOPE = v.object({
  game: v.string(),
  level: v.object({ title: v.string(), fingerprint: v.string() }),
  progress: v.optional(v.object({ level: v.string(), savedAt: DATE, carried: v.optional(CARRY) })),
  snapshot: SNAPSHOT,
});

/** 32-bit FNV-1a. It is a guard against accidents, and no secret. */
function hash(state: number, value: number): number {
  return Math.imul(state ^ value, 0x01000193);
}

function hashText(text: string): number {
  let state = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) state = hash(state, text.charCodeAt(at));
  return state;
}

const hex = (state: number) => (state >>> 0).toString(16).padStart(8, "0");
const fingerprints = new WeakMap<Level, string>();

/** Of the entities and the brushes, which are all that a game plays with. New light or textures keep a save good. */
function fingerprintOf(level: Level): string {
  let fingerprint = fingerprints.get(level);
  if (!fingerprint) {
    const { entities, sides, planes } = level;
    let shape = 0x811c9dc5;
    for (const plane of sides.plane) {
      for (let at = 4 * plane; at < 4 * plane + 4; at++) shape = hash(shape, Math.round(1024 * planes.equation[at]));
    }
    fingerprint = hex(hashText(JSON.stringify(entities.map(({ keys, model }) => [keys, model])))) + hex(shape);
    fingerprints.set(level, fingerprint);
  }
  return fingerprint;
}

const titleOf = (level: Level) => level.entities[0]?.keys.message ?? "";

/** Adds the format's name, its version and the checksum of the rest. */
export function seal(contents: object): string {
  return JSON.stringify({
    format: FORMAT,
    version: SAVE_VERSION,
    checksum: hex(hashText(JSON.stringify(contents))),
    ...contents,
  });
}

export function writeSave(snapshot: Snapshot, level: Level, game: string, progress?: Progress): string {
  return seal({ game, level: { title: titleOf(level), fingerprint: fingerprintOf(level) }, progress, snapshot });
}

/** Checks all but which game and level it belongs to. Throws InputError. */
function openSave(text: string, file: string): v.InferOutput<typeof ENVELOPE> {
  const refuse = (reason: string) => new InputError({ file }, reason);
  if (text.length > MAX_SAVE_LENGTH) throw refuse(`the save is longer than the limit of ${MAX_SAVE_LENGTH} characters`);
  let json: Record<string, unknown>;
  let sum: string;
  try {
    // An editor may have added a byte-order mark.
    json = Object(JSON.parse(text.trimStart()));
    const { format: _format, version: _version, checksum: _checksum, ...contents } = json;
    sum = hex(hashText(JSON.stringify(contents)));
  } catch {
    throw refuse(
      text.includes(FORMAT) ? "the save is damaged: it is cut short, or is not JSON" : "this is not a saved game",
    );
  }
  const { format, version, checksum } = json;
  if (format !== FORMAT) throw refuse("this is not a saved game");
  if (typeof version === "number" && version > SAVE_VERSION) {
    throw refuse(
      `the save has version ${version}, which is newer than this game reads (${SAVE_VERSION}); update the game`,
    );
  }
  if (version !== SAVE_VERSION) throw refuse("the save is damaged: its version is wrong");
  if (checksum !== sum) throw refuse("the save is damaged: its checksum is wrong");
  const { output, issues } = v.safeParse(ENVELOPE, json, { abortEarly: true });
  if (issues) throw refuse(`the save is damaged: ${quote(v.getDotPath(issues[0]) ?? "")} is wrong`);
  return output as v.InferOutput<typeof ENVELOPE>;
}

/** Checks all but which level it belongs to. */
export function openSaveOf(game: string, text: string, file: string): v.InferOutput<typeof ENVELOPE> {
  const save = openSave(text, file);
  if (save.game !== game) {
    throw new InputError({ file }, `the save belongs to another game, ${quote(save.game)}, and this is ${quote(game)}`);
  }
  return save;
}

export function readSave(text: string, file: string, level: Level, game: string): Snapshot {
  const save = openSaveOf(game, text, file);
  const { title, fingerprint } = save.level;
  if (fingerprint !== fingerprintOf(level)) {
    const other = title && title === titleOf(level) ? "another version of this level" : "another level";
    throw new InputError({ file }, `the save belongs to ${other}${title ? `, ${quote(title)}` : ""}`);
  }
  return save.snapshot;
}
