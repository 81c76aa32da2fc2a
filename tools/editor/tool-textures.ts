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

export function toolTextures(): [name: string, image: Image][] {
  return Object.entries(COLORS).map(([name, color]) => {
    const rows = GLYPHS.map((row) => [...name].map((letter) => row[LETTERS.indexOf(letter)]).join("."));
    const image = paintImage(SIZE, SIZE, (x, y) => {
      if (rows[(y - SIZE / 2 + rows.length) >> 1]?.[(x - SIZE / 2 + rows[0].length) >> 1] === "#")
        return [255, 255, 255];
      return color.map((value) => ((x + y) & 8 && Math.abs(y - SIZE / 2) > 10 ? 0.75 * value : value));
    });
    return [name, image];
  });
}
