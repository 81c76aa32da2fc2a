import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CONTROL_NAMES, controlOf, DEFAULT_BINDINGS, rebind } from "../../src/app/input/bindings.ts";
import { keyName } from "../../src/app/input/key-names.ts";
import { amendSettings, parseSettings } from "../../src/app/settings.ts";

const defaults = parseSettings(null);

// The fixture stands for what every player has stored, and has no default in it. Never change it.
test("settings of version 1 open whole", () => {
  const text = readFileSync(new URL("fixtures/settings-1.json", import.meta.url), "utf8");
  const { version, ...chosen } = JSON.parse(text);
  expect(version).toBe(1);
  expect(parseSettings(text)).toMatchObject(chosen);
});

test("only what was chosen is stored, under a version, and a later release's choices are left alone", () => {
  expect(amendSettings("damaged", { volume: 0 })).toBe('{"version":1,"volume":0}');
  const later = '{"version":2,"subtitles":true,"volume":0.5,"invert":true}';
  expect(parseSettings(later)).toEqual({ ...defaults, volume: 0.5, invert: true });
  expect(amendSettings(later, { volume: 1, invert: undefined })).toBe('{"version":2,"subtitles":true,"volume":1}');
});

test("a damaged value takes its default and leaves the others alone", () => {
  const stored =
    '{"fieldOfView":1e9,"filter":"blurry","volume":0.25,"bindings":{"jump":[],"fire":["KeyE"],"__proto__":1}}';
  expect(parseSettings(stored)).toEqual({
    ...defaults,
    volume: 0.25,
    bindings: { ...DEFAULT_BINDINGS, fire: ["KeyE"] },
  });
});

test("whatever is in storage gives usable settings", () => {
  const wrongValues = fc
    .dictionary(fc.constantFrom(...Object.keys(defaults)), fc.jsonValue())
    .map((value) => JSON.stringify(value));
  const property = fc.property(fc.oneof(fc.string(), fc.json(), wrongValues), (text) => {
    const settings = parseSettings(text);
    for (const [name, value] of Object.entries(defaults))
      if (name !== "resolution") expect(typeof settings[name]).toBe(typeof value);
    for (const control of CONTROL_NAMES) expect(settings.bindings[control].length).toBeGreaterThan(0);
  });
  fc.assert(property, { seed: 1 });
});

test("after any rebinding, the key does what was asked and no key does two things", () => {
  const keys = fc.constantFrom("KeyZ", "Mouse2", ...Object.values(DEFAULT_BINDINGS).flat());
  const property = fc.property(fc.array(fc.tuple(fc.constantFrom(...CONTROL_NAMES), keys)), (changes) => {
    let bindings = DEFAULT_BINDINGS;
    for (const [control, key] of changes) {
      bindings = rebind(bindings, control, key);
      expect(controlOf(bindings, key)).toBe(control);
    }
    expect(new Set(Object.values(bindings).flat()).size).toBe(Object.values(DEFAULT_BINDINGS).flat().length);
  });
  fc.assert(property, { seed: 2 });
});

test("keys have the names on their caps", () => {
  expect(["KeyW", "Digit5", "PageUp", "Numpad4", "F5", "Mouse0"].map(keyName)).toEqual([
    "W",
    "5",
    "Page Up",
    "Numpad 4",
    "F5",
    "Click",
  ]);
});
