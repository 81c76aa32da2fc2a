// Native controls, each bound to a setting. They show its value again at each draw, whatever changed it.

import { make, makeButton, setText } from "../dom.ts";
import { capitalised } from "../menus/widgets.ts";
import type { PageContext } from "./page.ts";
import { clamp, MAX_VALUE, type Range, type Setting } from "./state.ts";

export function button(label: string, onPress: () => void, name?: string): HTMLButtonElement {
  const element = makeButton("", () => onPress(), label);
  if (name) element.title = element.ariaLabel = name;
  return element;
}

/** The names in a table, in its order. */
export function namesOf<Name extends string>(table: Readonly<Record<Name, unknown>>): Name[] {
  return Object.keys(table) as Name[];
}

export function slider(
  { onDraw }: PageContext,
  label: string,
  setting: Setting<number> & Range,
  describe: (value: number) => string = String,
): HTMLElement {
  const input = Object.assign(make("input"), { type: "range", ariaLabel: label });
  const shown = make("span", "value");
  input.oninput = () => setting.set(input.valueAsNumber);
  onDraw(() => {
    const { min, max, step } = setting;
    Object.assign(input, { min, max, step, value: setting.get(), ariaValueText: describe(setting.get()) });
    setText(shown, describe(setting.get()));
  });
  return make("label", "slider", make("span", "", label), shown, input);
}

/** Radio buttons in a row, so the arrow keys move through them. */
export function choices<Value extends string | number>(
  { onDraw }: PageContext,
  label: string,
  setting: Setting<Value>,
  values: readonly Value[],
  describe = (value: Value) => capitalised(String(value)),
): HTMLElement {
  const options = values.map((value) => {
    const input = Object.assign(make("input"), { type: "radio", name: label, onchange: () => setting.set(value) });
    onDraw(() => {
      input.checked = setting.get() === value;
    });
    return make("label", "", input, describe(value));
  });
  return Object.assign(make("div", "choices", ...options), { role: "radiogroup", ariaLabel: label });
}

export function menu<Value extends string | number>(
  { onDraw }: PageContext,
  label: string,
  setting: Setting<Value>,
  values: readonly Value[],
  describe: (value: Value) => string,
): HTMLSelectElement {
  const select = make("select", "", ...values.map((value) => new Option(describe(value), String(value))));
  select.ariaLabel = label;
  select.onchange = () => setting.set(values[select.selectedIndex]);
  onDraw(() => {
    select.selectedIndex = values.indexOf(setting.get());
  });
  return select;
}

export function checkbox({ onDraw }: PageContext, label: string, setting: Setting<boolean>): HTMLElement {
  const input = Object.assign(make("input"), { type: "checkbox" });
  input.onchange = () => setting.set(input.checked);
  onDraw(() => {
    input.checked = setting.get();
  });
  return make("label", "checkbox", input, label);
}

/** The minimum is above 0, which means a start. The maximum makes a slow frame slow an animation, and not skip it. */
const FRAME_SECONDS = [1e-3, 0.2] as const;
/** A second of spinning is a drag across this share of a picture. */
const SPIN_SHARE = 1 / 7;

/**
 * Starts and stops an animation. `advance` is given the seconds since the last frame, or 0 at the start, and
 * returns whether there is more to come.
 */
export function playButton(
  { onDraw, redraw }: PageContext,
  label: string,
  advance: (seconds: number) => boolean,
): HTMLButtonElement {
  let last: number | undefined;
  const element = button(label, () => {
    last = last === undefined && advance(0) ? performance.now() : undefined;
    redraw();
  });
  element.className = "play";
  onDraw(() => {
    if (last !== undefined) {
      const now = performance.now();
      last = advance(clamp((now - last) / 1000, ...FRAME_SECONDS)) ? now : undefined;
      redraw();
    }
    setText(element, last === undefined ? label : "Pause");
  });
  return element;
}

/** Turns an orbit for as long as it plays. */
export function spinButton(context: PageContext, turn: (x: number, y: number) => void): HTMLButtonElement {
  return playButton(context, "Spin", (seconds) => {
    turn(seconds * SPIN_SHARE, 0);
    return true;
  });
}

/** Plays a whole-numbered setting up to its maximum, from the start if it is there already. */
export function stepper(
  context: PageContext,
  label: string,
  setting: Setting<number> & Range,
  stepsPerSecond: number,
): HTMLButtonElement {
  let position = 0;
  return playButton(context, label, (seconds) => {
    if (seconds === 0) position = setting.get() < setting.max ? setting.get() : setting.min;
    position += seconds * stepsPerSecond;
    setting.set(Math.floor(position));
    return position < setting.max;
  });
}

/** A setting that counts up to a limit which other settings decide. It starts at that limit, and follows it there. */
export function progress(
  { state }: PageContext,
  key: string,
  min: number,
  limit: () => number,
): Setting<number> & Range {
  const stored = state.number(key, { min, max: MAX_VALUE, step: 1 }, MAX_VALUE);
  return {
    min,
    step: 1,
    get max() {
      return limit();
    },
    get: () => Math.min(stored.get(), limit()),
    set: (value) => stored.set(value < limit() ? value : MAX_VALUE),
  };
}
