// Parsers for the values of options. What they refuse is bad usage, with exit status 2.
import { type Command, InvalidArgumentError, Option } from "commander";
import { parseDecimal } from "../../src/formats/text.ts";
import { MAX_PICTURE_SIDE } from "../../src/render/kernels/layout.ts";

const MAX_THREADS = 64;

export function numberBetween(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = parseDecimal(text);
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a number from ${least} to ${most}.`);
  };
}

export function integerBetween(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = parseDecimal(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export function pictureSize(text: string): { width: number; height: number } {
  const [width, height] = /^(\d+)[x\u00d7](\d+)$/i.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (Math.min(width, height) >= 1 && Math.max(width, height) <= MAX_PICTURE_SIDE) return { width, height };
  throw new InvalidArgumentError(`It must be WIDTHxHEIGHT, such as 640x360, each from 1 to ${MAX_PICTURE_SIDE}.`);
}

/** For an option that may be given several times. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** The long names of the options that the user typed, among those that `isMeant` picks. */
export function typedOptions(command: Command, isMeant: (option: Option) => boolean): string[] {
  const isTyped = (option: Option) => command.getOptionValueSource(option.attributeName()) === "cli";
  return command.options.filter((option) => isMeant(option) && isTyped(option)).map((option) => `--${option.name()}`);
}

export function threadsOption(): Option {
  return new Option("--threads <n>", "threads that work (default: as suits the cores)").argParser(
    integerBetween(1, MAX_THREADS),
  );
}
