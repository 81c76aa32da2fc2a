// The parts that pages are made of. Each is one stop for the arrow keys; one with a value answers "adjust" events.
import { type Child, make, makeButton } from "../dom.ts";
import { keyName } from "../input/key-names.ts";

type Adjust = CustomEvent<1 | -1>;

export const capitalised = (word: string) => word[0].toUpperCase() + word.slice(1);

export function button(label: string, onPress: () => void): HTMLButtonElement {
  return makeButton("item", () => onPress(), label);
}

/** A quieter button, for lists. */
export function rowButton(label: string, onPress: (event: MouseEvent) => void, detail?: Child): HTMLButtonElement {
  return makeButton("item row", onPress, make("span", "", label), detail);
}

export function keyCaps(keys: readonly string[]): HTMLElement {
  const keyCap = (code: string) => {
    const cap = make("kbd", "", keyName(code));
    cap.dataset.code = code;
    return cap;
  };
  return make("span", "keys", ...keys.map(keyCap));
}

export function choice<Value>(
  label: string,
  values: readonly Value[],
  current: Value,
  describe: (value: Value) => string,
  onChange: (value: Value) => void,
): HTMLElement {
  let index = values.indexOf(current);
  const shown = make("span", "value", describe(current));
  const previous = make("span", "arrow", "‹");
  const next = make("span", "arrow", "›");
  previous.ariaHidden = next.ariaHidden = "true";
  const step = (by: number) => {
    index = (index + by + values.length) % values.length;
    shown.textContent = describe(values[index]);
    onChange(values[index]);
  };
  const onPress = (event: MouseEvent) => step(event.target === previous ? -1 : 1);
  const element = rowButton(label, onPress, make("span", "choice", previous, shown, next));
  element.addEventListener("adjust", (event) => step((event as Adjust).detail));
  return element;
}

export function toggle(label: string, current: boolean, onChange: (value: boolean) => void): HTMLElement {
  return choice(label, [false, true], current, (on) => (on ? "On" : "Off"), onChange);
}

export function slider(
  label: string,
  range: { readonly min: number; readonly max: number; readonly step: number },
  current: number,
  describe: (value: number) => string,
  onChange: (value: number) => void,
): HTMLElement {
  const input = Object.assign(make("input"), { type: "range", ...range, value: current, ariaLabel: label });
  const shown = make("span", "value", describe(current));
  const changed = () => {
    shown.textContent = describe(input.valueAsNumber);
    onChange(input.valueAsNumber);
  };
  input.oninput = changed;
  input.addEventListener("adjust", (event) => {
    input.stepUp((event as Adjust).detail);
    changed();
  });
  return make("label", "item row", make("span", "", label), make("span", "slider", input, shown));
}

export function heading(text: string): HTMLElement {
  return make("h2", "", text);
}

export function note(text: string): HTMLElement {
  return make("p", "note", text);
}

export function stats(rows: readonly (readonly [string, string])[]): HTMLElement {
  const pairs = rows.map(([name, value]) => make("div", "", make("dt", "", name), make("dd", "", value)));
  return make("dl", "stats", ...pairs);
}

export function log(lines: readonly string[]): HTMLElement {
  return make("pre", "log", lines.join("\n"));
}
