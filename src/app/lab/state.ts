// The state of one page of the lab, in a form that fits an address: `right_warnock,cycle-orbit_10_-35`. A field is a
// key and its words, joined by underscores. Anyone can write an address, so a field that does not parse is left out.
// The keys are listed in docs/lab.md, and links depend on them.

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

/** No number in an address is greater than this. */
export const MAX_VALUE = 1e6;

export class PageState {
  private readonly given = new Map<string, readonly string[]>();
  /** For each setting, its field, or nothing while it has its default. */
  private readonly written = new Map<string, string | undefined>();

  /** `fields` are those that follow the page's name. */
  constructor(
    fields: readonly string[],
    private readonly onChange: () => void,
  ) {
    for (const [key, ...words] of fields.map((field) => field.split("_"))) this.given.set(key, words);
  }

  get fields(): string[] {
    return [...this.written.values()].filter((field) => field !== undefined);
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
      ([word]) => (word === "on" || word === "off" ? word === "on" : undefined),
      (isOn) => [isOn ? "on" : "off"],
    );
  }

  /** Kept inside its range and on its steps. */
  number(key: string, range: Range, fallback: number): Setting<number> & Range {
    const snap = (value: number) => clamp(Math.round(value / range.step) * range.step, range.min, range.max);
    const read = (words: readonly string[]) => {
      const values = readNumbers(words);
      return values?.length === 1 ? values[0] : undefined;
    };
    return { ...range, ...this.setting(key, fallback, read, (value) => [writeNumber(snap(value))]) };
  }

  numbers(
    key: string,
    fallback: readonly number[],
    isValid = (values: number[]) => values.length === fallback.length,
  ): Setting<readonly number[]> {
    const read = (words: readonly string[]) => {
      const values = readNumbers(words);
      return values && isValid(values) ? values : undefined;
    };
    return this.setting(key, fallback, read, (values) => values.map(writeNumber));
  }

  /** Every value goes through its words, so the page shows just what its address would. */
  private setting<Value>(
    key: string,
    fallback: Value,
    read: (words: readonly string[]) => Value | undefined,
    write: (value: Value) => string[],
  ): Setting<Value> {
    const fieldOf = (value: Value) => [key, ...write(value)].join("_");
    let current = fallback;
    const store = (value: Value) => {
      current = read(write(value)) ?? current;
      this.written.set(key, fieldOf(current) === fieldOf(fallback) ? undefined : fieldOf(current));
    };
    const words = this.given.get(key);
    store((words && read(words)) ?? fallback);
    return {
      get: () => current,
      set: (value) => {
        store(value);
        this.onChange();
      },
    };
  }
}

function readNumbers(words: readonly string[]): number[] | undefined {
  const values = words.map(Number.parseFloat);
  return values.every((value) => Math.abs(value) <= MAX_VALUE) ? values : undefined;
}

function writeNumber(value: number): string {
  return String(Number(value.toFixed(2)));
}
