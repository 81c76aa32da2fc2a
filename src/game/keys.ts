// The keys of an entity type: how the editor describes each, and how its text in a map becomes a value.
import { vector } from "../world/vector.ts";
import type { Key, KeyTexts, KeyValues } from "./contract/entity.ts";

export type { Key, KeyTexts };

/** No number in a map means anything beyond these, and far beyond them multiplying or dividing by it overflows. */
const LARGEST = 1e6;
const SMALLEST = 1e-6;

function tame(value: number): number {
  return Math.abs(value) < SMALLEST ? 0 : Math.min(Math.max(value, -LARGEST), LARGEST);
}

/** The numbers that a text starts with. */
export function readNumbers(text = ""): number[] {
  const numbers = text.trim().split(/\s+/).map(Number.parseFloat);
  const bad = numbers.findIndex(Number.isNaN);
  return numbers.slice(0, bad < 0 ? undefined : bad).map(tame);
}

export function readVector(text: string | undefined): Float64Array | null {
  const numbers = readNumbers(text);
  return numbers.length < 3 ? null : vector(...numbers);
}

export function numberKey(fallback: number, description: string): Key<number> {
  return { type: "number", fallback: String(fallback), description, read: (text) => readNumbers(text)[0] ?? fallback };
}

/** Zero gives the fallback too, as it does in Quake, whose levels count on that. */
export function nonZeroKey(fallback: number, description: string): Key<number> {
  return { ...numberKey(fallback, description), read: (text) => readNumbers(text)[0] || fallback };
}

/** For speeds, sizes and counts. */
export function positiveKey(fallback: number, description: string): Key<number> {
  return { ...numberKey(fallback, description), read: (text) => Math.max(readNumbers(text)[0], 0) || fallback };
}

export function choiceKey(fallback: number, description: string, choices: Record<number, string>): Key<number> {
  return { ...numberKey(fallback, description), choices };
}

export function textKey(fallback: string, description: string, type: Key["type"] = "text"): Key<string> {
  return { type, fallback, description, read: (text) => text || fallback };
}

export function vectorKey(description: string): Key<Float64Array | null> {
  return { type: "vector", fallback: "", description, read: readVector };
}

/** Written from 0 to 1 or from 0 to 255; read from 0 to 1. */
export function colorKey(fallback: string, description: string): Key<Float64Array> {
  const read = (text: string | undefined) => {
    const color = readVector(text) ?? vector(...readNumbers(fallback));
    const full = Math.max(...color) > 1 ? 255 : 1;
    return color.map((value) => Math.min(Math.max(value / full, 0), 1));
  };
  return { type: "color", fallback, description, read };
}

export function readKeys<Keys extends Record<string, Key>>(keys: Keys, texts: KeyTexts): KeyValues<Keys> {
  const values = Object.entries(keys).map(([name, key]) => [name, key.read(texts[name])]);
  return Object.fromEntries(values) as KeyValues<Keys>;
}

export const NAME_KEYS = { targetname: textKey("", "The name by which others trigger it", "name") };

/** What `Entity.fireTargets` obeys. */
export const TARGET_KEYS = {
  target: textKey("", "Entities to trigger", "target"),
  killtarget: textKey("", "Entities to remove", "target"),
  delay: numberKey(0, "Seconds before it triggers them"),
  message: textKey("", "Text to show"),
};

export const FACING_KEYS = { angle: numberKey(0, "The way it faces") };
