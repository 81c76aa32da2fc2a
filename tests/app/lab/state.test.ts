import { expect, test } from "vitest";
import { PageState } from "../../../src/app/lab/state.ts";

function settingsOf(fields) {
  const state = new PageState(fields, () => {});
  const settings = [
    state.choice("value", ["z", "1/z"]),
    state.flag("grid"),
    state.number("balance", { min: 0, max: 1, step: 0.05 }, 0.5),
    state.numbers("eye", [1, 2]),
  ];
  return { state, settings, values: () => settings.map((setting) => setting.get()) };
}

test("settings survive a trip through an address, and need no escaping there", () => {
  const { state, settings } = settingsOf([]);
  const chosen = ["1/z", true, 0.35, [-7.25, 1000]];
  for (const [at, value] of chosen.entries()) settings[at].set(value);
  expect(state.fields.join()).toBe("value_1-over-z,grid_on,balance_0.35,eye_-7.25_1000");
  expect(settingsOf(state.fields).values()).toEqual(chosen);
});

test("a default is left out of the address", () => {
  const { state, settings } = settingsOf(["balance_1"]);
  settings[2].set(0.5);
  expect(state.fields).toEqual([]);
});

test("what does not parse gives way to the default, and a number is kept in its range", () => {
  const nonsense = ["value_constructor", "__proto__", "", "grid_maybe", "balance_NaN", "eye_1e99_2"];
  expect(settingsOf(nonsense).values()).toEqual(["z", false, 0.5, [1, 2]]);
  expect(settingsOf(["balance_7", "eye_3"]).values()).toEqual(["z", false, 1, [1, 2]]);
});

test("what the page does not understand is left out of its address", () => {
  expect(settingsOf(["other_1", "grid_on", "value_w", "balance_0.333"]).state.fields).toEqual([
    "grid_on",
    "balance_0.35",
  ]);
});
