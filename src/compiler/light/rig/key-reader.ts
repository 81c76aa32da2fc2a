// Reads an entity's lighting keys as ../keys.ts declares them.
import type { Reporter } from "../../../formats/diagnostics.ts";
import type { MapEntity } from "../../../formats/map/source.ts";
import type { Vector } from "../../../geometry/vector.ts";
import { type KeyName, type KeyScope, LARGEST, LIGHT_KEYS, type LightKey, lightKeyName } from "../keys.ts";

export const WHITE: Vector = [1, 1, 1];
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A value that makes no sense is reported at its line, and the default is used. */
export class KeyReader<Scope extends KeyScope> {
  /** For each key that is present, how the map spells it. Of two spellings, the later counts. */
  private readonly spellings = new Map<string, string>();
  private readonly reported = new Set<string>();
  private readonly table: Readonly<Record<string, LightKey>>;

  constructor(
    scope: Scope,
    readonly entity: MapEntity,
    private readonly file: string,
    private readonly report: Reporter,
  ) {
    this.table = LIGHT_KEYS[scope];
    for (const [spelling, value] of entity.keys) {
      const name = lightKeyName(scope, spelling);
      // Editors leave empty values behind; they count as absent.
      if (name === undefined || value.trim() === "") continue;
      this.spellings.set(name, spelling);
      if (this.table[name].isIgnored) this.warn(name as KeyName<Scope>, `is ignored: ${this.table[name].description}`);
    }
  }

  has(name: KeyName<Scope>): boolean {
    return this.spellings.has(name);
  }

  text(name: KeyName<Scope>): string | undefined {
    return this.entity.keys.get(this.spellings.get(name) ?? "")?.trim() || undefined;
  }

  /** `fallback` takes the place of the table's default, for a key that is inherited. An empty default is 0. */
  number(name: KeyName<Scope>, fallback = Number(this.table[name].fallback)): number {
    const values = this.numbers(name, 1, 1, "a number");
    if (!values) return fallback;
    const [min, max] = this.table[name].range ?? [-LARGEST, LARGEST];
    const value = Math.min(Math.max(values[0], min), max);
    if (value !== values[0]) this.warn(name, `should be from ${min} to ${max}; ${value} is used`);
    return value;
  }

  integer(name: KeyName<Scope>, fallback?: number): number {
    return Math.trunc(this.number(name, fallback));
  }

  /** A switch: 1 is on, and 0 and -1 are off. */
  isOn(name: KeyName<Scope>, fallback?: boolean): boolean {
    return this.number(name, fallback === undefined ? undefined : Number(fallback)) > 0;
  }

  /** A switch with three places: 1 is on, -1 is off, and 0 leaves things as `usual`. */
  override(name: KeyName<Scope>, usual: boolean): boolean {
    const value = this.number(name);
    return value === 0 ? usual : value > 0;
  }

  vector(name: KeyName<Scope>): Vector | undefined {
    const values = this.numbers(name, 3, 3, "three numbers");
    return values && [values[0], values[1], values[2]];
  }

  /** Written from 0 to 255, or from 0 to 1 where all three lie in that range. Read from 0 to 1. */
  color(name: KeyName<Scope>, fallback = WHITE): Vector {
    const values = this.numbers(name, 3, 4, "red, green and blue")?.slice(0, 3);
    if (!values) return fallback;
    if (Math.min(...values) < 0) this.warn(name, "has a part below 0; to take light away, make `light` negative");
    const full = Math.max(...values) > 1 ? 255 : 1;
    const [red, green, blue] = values.map((value) => Math.max(value, 0) / full);
    return [red, green, blue];
  }

  /** Yaw, pitch and roll in degrees, with a pitch of -90 straight down. */
  mangle(name: KeyName<Scope>): Vector | undefined {
    const values = this.numbers(name, 2, 3, "yaw, pitch and roll");
    return values && [values[0], values[1], values[2] ?? 0];
  }

  warn(name: KeyName<Scope>, message: string): void {
    const spelling = this.spellings.get(name);
    if (spelling === undefined || this.reported.has(name)) return;
    this.reported.add(name);
    const line = this.entity.keyLines.get(spelling) ?? this.entity.line;
    this.report.warn({ file: this.file, line }, `"${spelling}" "${this.text(name)?.slice(0, 40)}" ${message}`);
  }

  note(message: string): void {
    this.report.note({ file: this.file, line: this.entity.line }, message);
  }

  private numbers(name: KeyName<Scope>, minCount: number, maxCount: number, expected: string): number[] | undefined {
    const words = this.text(name)?.split(/\s+/);
    if (!words) return undefined;
    const values = words.map(Number);
    // A lone number that is too large is clamped by `number`, with a warning of its own.
    const isSound = words.every((word, i) => NUMBER.test(word) && (maxCount === 1 || Math.abs(values[i]) <= LARGEST));
    if (isSound && words.length >= minCount && words.length <= maxCount) return values;
    this.warn(name, `should be ${expected}; it is ignored`);
    return undefined;
  }
}

/** The three numbers of a key that belongs to the game, which reports its faults. */
export function looseVector(text = ""): Vector | undefined {
  const [x, y, z] = text.trim().split(/\s+/).map(Number.parseFloat);
  return Math.abs(x) + Math.abs(y) + Math.abs(z) <= LARGEST ? [x, y, z] : undefined;
}
