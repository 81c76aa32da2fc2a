// What the player has chosen, kept between visits. Storage may be blocked, full or damaged: each value that cannot
// be read falls back to its default alone, and choices that cannot be written last until the page closes.
// Only what was chosen is stored, so that the rest follows the defaults. Sites of several releases may share an
// origin, so names that are not known here are left as they are, and a name never changes its meaning.
import * as v from "valibot";
import { FILTERS } from "../render/settings.ts";
import { type Bindings, DEFAULT_BINDINGS, mapBindings } from "./input/bindings.ts";

/** A number is the most rows that the picture may have. */
export const RESOLUTIONS = ["auto", 240, 360, 480, 720, 1080, 1440, "native"] as const;
export const HUD_MODES = ["off", "compact", "full"] as const;
/** Which effects are drawn: those that the level asks for, shadows and the tone curve and bloom in any level, or none. */
export const EFFECT_MODES = ["level", "all", "none"] as const;
export const SKILLS = [0, 1, 2] as const;
export const RANGES = {
  brightness: { min: 1, max: 2.2, step: 0.05 },
  fieldOfView: { min: 60, max: 120, step: 5 },
  sensitivity: { min: 0.2, max: 4, step: 0.1 },
  volume: { min: 0, max: 1, step: 0.05 },
  music: { min: 0, max: 1, step: 0.05 },
} as const;

const STORAGE_KEY = "halfspace.settings";
const VERSION = 1;
const Stored = v.fallback(v.pipe(v.string(), v.parseJson(), v.record(v.string(), v.unknown())), {});
const Keys = v.pipe(v.array(v.pipe(v.string(), v.regex(/^\w{1,24}$/))), v.minLength(1), v.maxLength(8));

const GameBindings = v.pipe(
  v.record(v.string(), v.unknown()),
  v.transform(
    (stored) => Object.fromEntries(Object.entries(stored).filter(([, keys]) => v.is(Keys, keys))) as Bindings,
  ),
);

function ranged(name: keyof typeof RANGES, initial: number) {
  return v.fallback(
    v.pipe(v.number(), v.minValue<number, number>(RANGES[name].min), v.maxValue<number, number>(RANGES[name].max)),
    initial,
  );
}

function readBindings(stored: Record<string, unknown>): Bindings {
  return mapBindings((control) => (v.is(Keys, stored[control]) ? stored[control] : DEFAULT_BINDINGS[control]));
}

const Schema = v.object({
  resolution: v.fallback(v.picklist(RESOLUTIONS), "auto"),
  filter: v.fallback(v.picklist(FILTERS), "nearest"),
  effects: v.fallback(v.picklist(EFFECT_MODES), "level"),
  brightness: ranged("brightness", 1.25),
  fieldOfView: ranged("fieldOfView", 100),
  sensitivity: ranged("sensitivity", 1),
  invert: v.fallback(v.boolean(), false),
  volume: ranged("volume", 0.7),
  /** A share of the volume. */
  music: ranged("music", 0.7),
  reducedMotion: v.fallback(v.boolean(), () => globalThis.matchMedia?.("(prefers-reduced-motion)").matches ?? false),
  skill: v.fallback(v.picklist(SKILLS), 1),
  hud: v.fallback(v.picklist(HUD_MODES), "compact"),
  bindings: v.fallback(v.pipe(v.record(v.string(), v.unknown()), v.transform(readBindings)), DEFAULT_BINDINGS),
  /** The keys of each game's own actions, by the game's name. */
  gameBindings: v.fallback(v.record(v.string(), v.fallback(GameBindings, {})), {}),
});

export type Settings = v.InferOutput<typeof Schema>;
export const SETTING_NAMES = Object.keys(Schema.entries) as (keyof Settings)[];

export function parseSettings(text: string | null): Settings {
  return v.parse(Schema, v.parse(Stored, text));
}

/** The stored text with some values changed, or removed where they are undefined. */
export function amendSettings(text: string | null, changes: Partial<Settings>): string {
  return JSON.stringify({ version: VERSION, ...v.parse(Stored, text), ...changes });
}

export class SettingsStore {
  values: Readonly<Settings>;
  /** False once storage has refused, so that the menu can say so. */
  remembered = true;

  constructor(private readonly onChange: () => void) {
    this.values = parseSettings(this.useStorage((storage) => storage.getItem(STORAGE_KEY)));
  }

  change(changes: Partial<Settings>): void {
    this.store(changes);
    this.changeForNow(changes);
  }

  /** For what a link or a level asks, which is not the player's choice and so is not kept. */
  changeForNow(changes: Partial<Settings>): void {
    this.values = { ...this.values, ...changes };
    this.onChange();
  }

  restoreDefaults(names: readonly (keyof Settings)[]): void {
    const defaults = parseSettings(null);
    this.store(Object.fromEntries(names.map((name) => [name, undefined])));
    this.changeForNow(Object.fromEntries(names.map((name) => [name, defaults[name]])));
  }

  /** Storage is read again, since another tab or player may have written to it. */
  private store(changes: Partial<Settings>): void {
    this.useStorage((storage) => storage.setItem(STORAGE_KEY, amendSettings(storage.getItem(STORAGE_KEY), changes)));
  }

  private useStorage<Result>(use: (storage: Storage) => Result): Result | null {
    try {
      return use(localStorage);
    } catch {
      this.remembered = false;
      return null;
    }
  }
}
