import type { Reporter } from "../../../formats/diagnostics.ts";
import type { MapEntity } from "../../../formats/map/source.ts";
import type { Vector } from "../../../geometry/vector.ts";

/** One name, or several spellings of which the first that is present counts. */
type Names = string | readonly string[];

export const WHITE: Vector = [1, 1, 1];
/** No number in a map means anything beyond this, and products of such numbers still fit a float. */
const LARGEST = 1e6;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Reads an entity's keys. A value that makes no sense is reported at its line, and the default is used. */
export class Keys {
  private readonly reported = new Set<string>();

  constructor(
    readonly entity: MapEntity,
    private readonly file: string,
    private readonly report: Reporter,
  ) {}

  /** Editors leave empty values behind; they count as absent. */
  text(names: Names): string | undefined {
    const name = this.find(names);
    return name && this.entity.keys.get(name)?.trim();
  }

  number(names: Names, fallback: number, min = -LARGEST, max = LARGEST): number {
    const values = this.numbers(names, 1, 1, "a number");
    if (!values) return fallback;
    const value = Math.min(Math.max(values[0], min), max);
    if (value !== values[0]) this.warn(names, `should be from ${min} to ${max}; ${value} is used`);
    return value;
  }

  integer(names: Names, fallback: number, min: number, max: number): number {
    return Math.trunc(this.number(names, fallback, min, max));
  }

  /** 1 is on and -1 is off. 0 leaves the choice to the fallback. */
  flag(names: Names, fallback = false): boolean {
    const value = this.number(names, 0);
    return value === 0 ? fallback : value > 0;
  }

  vector(names: Names): Vector | undefined {
    const values = this.numbers(names, 3, 3, "three numbers");
    return values && [values[0], values[1], values[2]];
  }

  /** Written from 0 to 255, or from 0 to 1 where all three lie in that range. Read from 0 to 1. */
  color(names: Names, fallback = WHITE): Vector {
    const values = this.numbers(names, 3, 4, "red, green and blue")?.slice(0, 3);
    if (!values) return fallback;
    if (Math.min(...values) < 0) this.warn(names, "has a part below 0; to take light away, make `light` negative");
    const full = Math.max(...values) > 1 ? 255 : 1;
    const [red, green, blue] = values.map((value) => Math.max(value, 0) / full);
    return [red, green, blue];
  }

  /** From yaw and pitch in degrees, with -90 straight down. Roll is ignored. */
  direction(names: Names): Vector | undefined {
    const values = this.numbers(names, 2, 3, "yaw, pitch and roll");
    if (!values) return undefined;
    const [yaw, pitch] = values.map((degrees) => (degrees * Math.PI) / 180);
    return [Math.cos(yaw) * Math.cos(pitch), Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch)];
  }

  warn(names: Names, message: string): void {
    const name = this.find(names);
    if (name === undefined || this.reported.has(name)) return;
    this.reported.add(name);
    const line = this.entity.keyLines.get(name) ?? this.entity.line;
    this.report.warn({ file: this.file, line }, `"${name}" "${this.text(name)?.slice(0, 40)}" ${message}`);
  }

  note(message: string): void {
    this.report.note({ file: this.file, line: this.entity.line }, message);
  }

  private find(names: Names): string | undefined {
    if (typeof names !== "string") return names.find((name) => this.find(name));
    return this.entity.keys.get(names)?.trim() ? names : undefined;
  }

  private numbers(names: Names, fewest: number, most: number, expected: string): number[] | undefined {
    const words = this.text(names)?.split(/\s+/);
    if (!words) return undefined;
    const values = words.map(Number);
    // A lone number that is too large is clamped by `number`, with a warning of its own.
    const isSound = words.every((word, i) => NUMBER.test(word) && (most === 1 || Math.abs(values[i]) <= LARGEST));
    if (isSound && words.length >= fewest && words.length <= most) return values;
    this.warn(names, `should be ${expected}; it is ignored`);
    return undefined;
  }
}
