import fc from "fast-check";
import { expect, test } from "vitest";
import { assignKeys, DEFAULT_BINDINGS, rebind } from "../../../src/app/input/bindings.ts";
import { assignButtons } from "../../../src/app/input/gamepad.ts";
import { parseSettings } from "../../../src/app/settings.ts";

const claim = (control, keys, isChosen = false) => ({ control, keys, isChosen });

test("the player's choice of a key comes before a game's, and a game's before the engine's", () => {
  const claims = [claim("game:use", ["KeyF"]), claim("game:map", ["KeyI"]), claim("fly", ["KeyF"])];
  expect(assignKeys([...claims, claim("forward", ["KeyI"], true)], true)).toEqual({
    "game:use": ["KeyF"],
    "game:map": ["KeyE"],
    fly: ["KeyX"],
    forward: ["KeyI"],
  });
});

test("a weapon and a culling switch share a key only where there is a HUD to tell them apart", () => {
  const claims = [claim("game:weapon1", ["Digit1"]), claim("backFace", ["Digit1"])];
  expect(assignKeys(claims, false).backFace).toEqual(["KeyE"]);
  expect(rebind(assignKeys(claims, true), "game:weapon1", "KeyZ")).toEqual({
    "game:weapon1": ["KeyZ"],
    backFace: ["Digit1"],
  });
});

test("whatever keys a game asks for, every control has one and no key does two things", () => {
  const keys = fc.uniqueArray(fc.constantFrom("KeyE", ...Object.values(DEFAULT_BINDINGS).flat()), { maxLength: 2 });
  const property = fc.property(fc.array(fc.tuple(keys, fc.boolean()), { maxLength: 10 }), (wishes) => {
    const own = wishes.map(([wanted, isChosen], at) => claim(`game:${at}`, wanted, isChosen));
    const usual = Object.entries(DEFAULT_BINDINGS).map(([control, wanted]) => claim(control, wanted));
    const assigned = Object.values(assignKeys([...own, ...usual], false));
    expect(assigned.filter(({ length }) => length === 0)).toEqual([]);
    expect(new Set(assigned.flat()).size).toBe(assigned.flat().length);
  });
  fc.assert(property, { seed: 3 });
});

test("an action that asks for no button, a taken one or Start gets a spare one", () => {
  expect(assignButtons([undefined, 2, 2, 9, 5])).toEqual([4, 2, 11, 10, 5]);
});

test("a damaged binding of one game's action leaves the others alone", () => {
  const stored = '{"gameBindings":{"a":{"game:use":["KeyU"],"game:map":7},"b":null}}';
  expect(parseSettings(stored).gameBindings).toEqual({ a: { "game:use": ["KeyU"] }, b: {} });
});
