import { InputError } from "./diagnostics.ts";
import { decodeText, parseDecimal, quote } from "./text.ts";

export type CameraLine = readonly [x: number, y: number, z: number, pitch: number, yaw: number];

/** Far outside any level, yet small enough for the renderer's single precision. */
const MAX_MAGNITUDE = 1e7;

/** One `x y z pitch yaw` a line, parted by spaces, tabs, semicolons or commas. `#` and `//` start comments. */
export function parseCameras(bytes: Uint8Array | string, file: string): CameraLine[] {
  const cameras: CameraLine[] = [];
  for (const [index, text] of decodeText(bytes, file).split("\n").entries()) {
    const place = { file, line: index + 1 };
    const content = text.split(/#|\/\//, 1)[0];
    const words = content.match(/[^\s;,"]+/g) ?? [];
    if (words.length === 0 || words.join(" ").toLowerCase() === "x y z pitch yaw") continue;
    const values = words.map(parseDecimal);
    const wrong = values.findIndex((value) => !(Math.abs(value) <= MAX_MAGNITUDE));
    if (wrong >= 0) throw new InputError(place, `${quote(words[wrong])} is not a number within ±${MAX_MAGNITUDE}`);
    if (/\d,\d/.test(content) && /\d[\s;]+[-+.\d]/.test(content)) {
      throw new InputError(place, "this line parts numbers both with commas and without; write decimals with a point");
    }
    if (values.length !== 5) {
      throw new InputError(place, `a camera is the five numbers "x y z pitch yaw", not ${values.length}`);
    }
    const [x, y, z, pitch, yaw] = values;
    cameras.push([x, y, z, pitch, yaw]);
  }
  if (cameras.length === 0)
    throw new InputError({ file }, 'there is no camera; write one a line, as "x y z pitch yaw"');
  return cameras;
}
