// A HUD panel is a list of rows, each of which knows how to read its own value.
import { make, setText } from "../dom.ts";
import { explained } from "./explainer.ts";

export interface Row<Source> {
  readonly element: HTMLElement;
  update(source: Source): void;
}

export interface Share<Source> {
  readonly label: string;
  readonly about: string;
  readonly color: string;
  read(source: Source): number;
}

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
export const whole = (value: number) => WHOLE.format(value);
export const outOf = (part: number, total: number) => `${whole(part)} / ${whole(total)}`;

export function row<Source>(label: string | Node, about: string, read: (source: Source) => string): Row<Source> {
  const name = make("span", "", label);
  const value = make("b");
  return {
    element: explained(make("div", "counter", name, value), name.textContent ?? "", about),
    update: (source) => setText(value, read(source)),
  };
}

export function group<Source>(className: string, ...rows: Row<Source>[]): Row<Source> {
  const update = (source: Source) => {
    for (const each of rows) each.update(source);
  };
  return { element: make("div", className, ...rows.map((each) => each.element)), update };
}

/** Rows that are there only while `applies`. */
export function when<Source>(applies: (source: Source) => boolean, ...rows: Row<Source>[]): Row<Source> {
  const { element, update } = group("", ...rows);
  return {
    element,
    update(source) {
      element.hidden = !applies(source);
      if (!element.hidden) update(source);
    },
  };
}

export function swatch(color: string, label: string): HTMLElement {
  const mark = make("i", "swatch");
  mark.style.background = color;
  return make("span", "", mark, label);
}

/** One bar divided among the shares, and a row for each. */
export function breakdown<Source>(shares: readonly Share<Source>[], describe: (value: number) => string): Row<Source> {
  const parts = shares.map(({ color, read }) => {
    const element = make("i");
    element.style.background = color;
    return {
      element,
      update: (source: Source) => element.style.setProperty("flex-grow", (1000 * read(source)).toFixed(0)),
    };
  });
  const rows = shares.map(({ color, label, about, read }) =>
    row(swatch(color, label), about, (source: Source) => describe(read(source))),
  );
  return group("", group("bar", ...parts), ...rows);
}
