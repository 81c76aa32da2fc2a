// Textures that only the editor shows: each is its own name on a colour of its own.
import { type Image, paintImage } from "../../src/formats/image/image.ts";
import type { Color } from "../../src/level/material.ts";

const SIZE = 64;
const COLORS: Record<string, Color> = {
  clip: [176, 48, 144],
  skip: [196, 150, 40],
  hint: [48, 110, 200],
  hintskip: [60, 84, 128],
  trigger: [214, 104, 32],
  origin: [48, 150, 72],
};

const LETTERS = "ceghiklnoprst";
const GLYPHS = [
  "### ### ### #.# ### #.# #.. ### ### ### ##. ### ###",
  "#.. #.. #.. #.# .#. #.# #.. #.# #.# #.# #.# #.. .#.",
  "#.. ##. #.# ### .#. ##. #.. #.# #.# ### ##. ### .#.",
  "#.. #.. #.# #.# .#. #.# #.. #.# #.# #.. #.# ..# .#.",
  "### ### ### #.# ### #.# ### #.# ### #.. #.# ### .#.",
].map((row) => row.split(" "));

/** Stripes keep this many pixels clear of the middle row, where the name is. */
const CLEAR_BAND = 10;

function paintTool(name: string, color: Color): Image {
  const rows = GLYPHS.map((row) => [...name].map((letter) => row[LETTERS.indexOf(letter)]).join("."));
  // The name is centred, at two pixels to a dot.
  const dotAt = (pixel: number, dots: number) => (pixel - SIZE / 2 + dots) >> 1;
  return paintImage(SIZE, SIZE, (x, y) => {
    if (rows[dotAt(y, rows.length)]?.[dotAt(x, rows[0].length)] === "#") return [255, 255, 255];
    const isStripe = (x + y) & 8 && Math.abs(y - SIZE / 2) > CLEAR_BAND;
    return color.map((value) => (isStripe ? 0.75 * value : value));
  });
}

export function toolTextures(): [name: string, image: Image][] {
  return Object.entries(COLORS).map(([name, color]) => [name, paintTool(name, color)]);
}
