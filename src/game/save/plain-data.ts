// Between a game's data and JSON. What JSON lacks is written as an object with one key that begins with $:
// an entity as its id, a Float64Array as its numbers, and Infinity, NaN and -0 as text.
import { Entity } from "../entity.ts";

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** Data that is deeper than this most likely holds itself. */
const MAX_DEPTH = 64;

/** What is wrong with a save. The caller knows its name. */
export class SaveFault extends Error {}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** `refer` gives what stands for an entity. `path` names the value in the TypeError for one that is not plain data. */
export function encode(value: unknown, refer: (entity: Entity) => Json, path: string, depth = 0): Json {
  if (typeof value === "number") {
    return Object.is(value, -0) ? { $number: "-0" } : Number.isFinite(value) ? value : { $number: String(value) };
  }
  if (value === undefined) return { $undefined: true };
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (value instanceof Entity) return refer(value);
  if (depth > MAX_DEPTH) throw new TypeError(`${path.slice(0, 80)}... cannot be saved: it holds itself`);
  if (value instanceof Float64Array) return { $vector: Array.from(value, (part) => encode(part, refer, path)) };
  if (Array.isArray(value)) return Array.from(value, (item, at) => encode(item, refer, `${path}[${at}]`, depth + 1));
  if (!isPlainObject(value)) {
    const kind = typeof value === "object" ? value.constructor.name : typeof value;
    throw new TypeError(`${path} cannot be saved: it is a ${kind}, and state must be plain data`);
  }
  const entries = Object.entries(value).map(([key, item]) => [
    key.startsWith("$") ? `$${key}` : key,
    encode(item, refer, `${path}.${key}`, depth + 1),
  ]);
  return Object.fromEntries(entries);
}

export function decode(json: unknown, entityOf: (id: unknown) => Entity, depth = 0): unknown {
  if (typeof json !== "object" || json === null) return json;
  if (depth > 2 * MAX_DEPTH) throw new SaveFault("its data is nested too deeply");
  const inner = (item: unknown) => decode(item, entityOf, depth + 1);
  if (Array.isArray(json)) return json.map(inner);
  if ("$number" in json) {
    if (typeof json.$number !== "string") throw new SaveFault("a number is wrong");
    return Number(json.$number);
  }
  if ("$undefined" in json) return undefined;
  if ("$entity" in json) return entityOf(json.$entity);
  if ("$vector" in json) {
    const parts = inner(json.$vector);
    if (!Array.isArray(parts) || parts.some((part) => typeof part !== "number"))
      throw new SaveFault("a vector is wrong");
    return Float64Array.from(parts);
  }
  return Object.fromEntries(Object.entries(json).map(([key, item]) => [key.replace(/^\$/, ""), inner(item)]));
}

function kindOf(value: unknown): string {
  if (value instanceof Entity) return "an entity";
  if (value instanceof Float64Array) return "a vector";
  return Array.isArray(value) ? "an array" : typeof value === "object" ? "an object" : `a ${typeof value}`;
}

/**
 * Writes saved state over a type's initial state. A field that the type has gained since keeps its initial value, and
 * each of the others must be of the same kind as that, unless either is null.
 */
export function mergeState(initial: object, saved: unknown, path: string): void {
  if (!isPlainObject(saved)) throw new SaveFault(`${path} is not an object`);
  const state = initial as Record<string, unknown>;
  for (const [key, value] of Object.entries(saved)) {
    const usual = Object.hasOwn(state, key) ? state[key] : null;
    if (usual != null && value != null && kindOf(usual) !== kindOf(value)) {
      throw new SaveFault(`${path}.${key} is ${kindOf(value)}, but the game has ${kindOf(usual)} there`);
    }
    Object.defineProperty(state, key, { value, writable: true, enumerable: true, configurable: true });
  }
}
