// The labels of the gallery: one texture, with a line of lettering on each strip.
import { texel, texture } from "./paint.ts";
import { metal } from "./surfaces.ts";

export const PLAQUE_HEIGHT = 16;
export const PLAQUES = [
  "BUMP MAP",
  "EMISSION",
  "CUBE MAP",
  "DISPLACED",
  "MARBLE",
  "WOOD",
  "ANIMATED",
  "LIQUID",
  "FENCE",
  "GLASS",
  "MIRROR",
  "SKY",
  "FLAT",
  "GOURAUD",
  "PHONG",
  "LIGHTMAP",
  "BANDED",
  "GOOCH",
] as const;

/** Only the letters that the plaques need. */
const ALPHABET = "ABCDEFGHIKLMNOPQRSTUWXY ";
const GLYPHS = [
  ".##. ###. .### ###. #### #### .### #..# ### #..# #... #...# #..# .##. ###. .##. ###. .### ### #..# #...# #...# #.# ..",
  "#..# #..# #... #..# #... #... #... #..# .#. #.#. #... ##.## ##.# #..# #..# #..# #..# #... .#. #..# #...# .#.#. #.# ..",
  "#### ###. #... #..# ###. ###. #.## #### .#. ##.. #... #.#.# #.## #..# ###. #..# ###. .##. .#. #..# #.#.# ..#.. .#. ..",
  "#..# #..# #... #..# #... #... #..# #..# .#. #.#. #... #...# #..# #..# #... #.#. #.#. ...# .#. #..# ##.## .#.#. .#. ..",
  "#..# ###. .### ###. #### #... .### #..# ### #..# #### #...# #..# .##. #... .#.# #..# ###. .#. .##. #...# #...# .#. ..",
].map((row) => row.split(" "));

const LINES = PLAQUES.map((text) =>
  GLYPHS.map((row) => [...text].map((letter) => row[ALPHABET.indexOf(letter)]).join(".")),
);

export const LETTERING = {
  plaques: texture(112, PLAQUE_HEIGHT * PLAQUES.length, (spot) => {
    const strip = spot.tile(spot.width, PLAQUE_HEIGHT);
    const line = LINES[Math.floor(spot.y / PLAQUE_HEIGHT)];
    const inked = line[Math.floor((strip.y - 3) / 2)]?.[Math.floor((strip.dx + line[0].length) / 2)] === "#";
    if (inked) return texel("brass", 0.9);
    return strip.edge < 1 ? metal(spot, "brass", 0.55, 0, 0) : texel("iron", 0.16);
  }),
};
