// What a bot is to do, one order a line. `#` starts a comment.
//   go X Y Z      walk or swim straight there; Z is the floor's height, or the body's in water
//   jump X Y Z    likewise, leaping from the edge
//   shoot X Y Z   fire one shot at that point
//   wait SECONDS
import { InputError, type Place } from "../../src/formats/diagnostics.ts";
import { quote } from "../../src/formats/text.ts";

const NUMBER_COUNTS = { go: 3, jump: 3, shoot: 3, wait: 1 };

export interface Order {
  readonly verb: keyof typeof NUMBER_COUNTS;
  readonly numbers: Float64Array;
  readonly place: Place;
}

export function parseItinerary(text: string, file: string): Order[] {
  const lines = text.split(/\r\n?|\n/).map((line) => line.replace(/#.*/, "").trim());
  return lines.flatMap((line, index) => {
    if (!line) return [];
    const place = { file, line: index + 1 };
    const [word, ...words] = line.toLowerCase().split(/\s+/);
    if (!Object.hasOwn(NUMBER_COUNTS, word))
      throw new InputError(place, `${quote(word)} is not go, jump, shoot or wait`);
    const verb = word as Order["verb"];
    const numbers = Float64Array.from(words, Number);
    if (numbers.length !== NUMBER_COUNTS[verb] || !numbers.every(Number.isFinite)) {
      throw new InputError(place, `${verb} takes ${verb === "wait" ? "a number of seconds" : "x, y and z"}`);
    }
    return [{ verb, numbers, place }];
  });
}
