// The state of one page of the lab, in a form that fits an address: `compare,right_warnock,orbit_10_-35_300`.
// Anyone can write an address, so a value that does not parse gives way to the default.

export interface Setting<Value> {
  get(): Value;
  set(value: Value): void;
}

export interface Range {
  readonly min: number;
  readonly max: number;
  readonly step: number;
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

export class State {
  private readonly values = new Map<string, readonly string[]>();

  /** `fields` are those that follow the page's name. */
  constructor(
    fields: readonly string[],
    private readonly onChange: () => void,
  ) {
    for (const [key, ...words] of fields.map((field) => field.split("_"))) this.values.set(key, words);
  }

  get fields(): string[] {
    return [...this.values].map(([key, words]) => [key, ...words].join("_"));
  }

  choice<Value extends string | number>(key: string, values: readonly Value[], fallback = values[0]): Setting<Value> {
    const wordOf = (value: Value) => String(value).replace("/", "-over-");
    return this.setting(
      key,
      fallback,
      ([word]) => values.find((value) => wordOf(value) === word),
      (value) => [wordOf(value)],
    );
  }

  flag(key: string, fallback = false): Setting<boolean> {
    return this.setting(
      key,
      fallback,
      ([word]) => word !== "off",
      (isOn) => [isOn ? "on" : "off"],
    );
  }

  /** Kept inside its range and on its steps. */
  number(key: string, range: Range, fallback: number): Setting<number> & Range {
    const snap = (value: number) =>
      clamp(Number((Math.round(value / range.step) * range.step).toFixed(3)), range.min, range.max);
    const list = this.numbers(key, [fallback], (values) => values.length === 1);
    return { ...range, get: () => snap(list.get()[0]), set: (value) => list.set([snap(value)]) };
  }

  numbers(
    key: string,
    fallback: readonly number[],
    isValid = (values: number[]) => values.length === fallback.length,
  ): Setting<readonly number[]> {
    const read = (words: readonly string[]) => {
      const values = words.map(Number.parseFloat);
      return values.every((value) => Math.abs(value) <= 1e6) && isValid(values) ? values : undefined;
    };
    return this.setting(key, fallback, read, (values) => values.map((value) => String(Number(value.toFixed(2)))));
  }

  private setting<Value>(
    key: string,
    fallback: Value,
    read: (words: readonly string[]) => Value | undefined,
    write: (value: Value) => string[],
  ): Setting<Value> {
    return {
      get: () => {
        const words = this.values.get(key);
        return (words && read(words)) ?? fallback;
      },
      set: (value) => {
        const words = write(value);
        if (words.join() === write(fallback).join()) this.values.delete(key);
        else this.values.set(key, words);
        this.onChange();
      },
    };
  }
}
