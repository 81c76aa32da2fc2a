// Callers may have no type checker, and the engine trusts what it is given, so arguments are checked at the door.
import * as v from "valibot";
import { MAX_THREADS } from "../render/kernels/layout.ts";
import type { Point } from "./types.ts";

/** Throws a TypeError that names the argument, or the part of it, that is wrong. */
export function checkArgument(name: string, schema: v.GenericSchema, value: unknown): void {
  const [issue] = v.safeParse(schema, value, { abortEarly: true }).issues ?? [];
  if (issue) throw new TypeError(`${[name, v.getDotPath(issue)].filter(Boolean).join(".")} ${issue.message}`);
}

function describeShape({ path, expected }: v.BaseIssue<unknown>): string {
  if (!path) return "must be an object";
  return expected === "never" ? "is not an option" : "is missing";
}

export const recordOf = (entries: v.ObjectEntries) => v.object(entries, describeShape);
/** Refuses unknown names, so that a slip is noticed and an option added later can break nobody. */
export const optionsOf = (entries: v.ObjectEntries) => v.strictObject(entries, describeShape);
export const listOf = (item: v.GenericSchema) => v.array(item, "must be an array");
export const oneOf = (words: readonly string[]) => v.picklist(words, `must be one of ${words.join(", ")}`);

export function numberThat(what: string, isRight: (value: number) => boolean): v.GenericSchema {
  return v.custom((value) => Number.isFinite(value) && isRight(value as number), `must be ${what}`);
}

export function countUpTo(most: number): v.GenericSchema {
  return numberThat(
    `a whole number from 1 to ${most}`,
    (value) => Number.isInteger(value) && value >= 1 && value <= most,
  );
}

function isPoint(value: unknown): value is Point {
  const isList = Array.isArray(value) || value instanceof Float64Array || value instanceof Float32Array;
  return isList && value.length === 3 && [...value].every(Number.isFinite);
}

export const TEXT = v.string("must be a string");
export const FLAG = v.boolean("must be true or false");
export const NUMBER = numberThat("a finite number", () => true);
export const THREADS = v.optional(countUpTo(MAX_THREADS));
export const POINT = v.custom<Point>(isPoint, "must be [x, y, z], in finite numbers");
export const BOX = v.pipe(
  v.object({ min: POINT, max: POINT }, describeShape),
  v.check(({ min, max }) => [0, 1, 2].every((axis) => min[axis] <= max[axis]), "has a min above its max"),
);
export const VIEWPOINT = recordOf({ eye: POINT, pitch: v.optional(NUMBER), yaw: v.optional(NUMBER) });
export const FIELD_OF_VIEW = v.optional(
  numberThat("a number between 0 and 180", (degrees) => degrees > 0 && degrees < 180),
);
