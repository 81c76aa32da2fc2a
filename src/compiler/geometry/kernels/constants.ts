// Numbers that the kernels and their host both use. The host reads this file too, as TypeScript.

/** No corner of a brush may be further from the origin along any axis. Single precision still holds 1/128 unit there. */
export const MAX_COORDINATE = 131072;

/** Stands for no row, no cell and no entry. */
export const NONE = -1;

/** contents.ts in the folder above says what each does. */
export enum Kind {
  Solid,
  Liquid,
  Fence,
  Illusionary,
  Clip,
  Hint,
}

/** Why a brush's planes enclose no volume that can be used. */
export enum Fault {
  None,
  Open,
  Empty,
  TooFar,
}

/** What stands in the way, from the least to the most. */
export enum Obstacle {
  None,
  Detail,
  Structure,
}

/** How a splitter is chosen. options.ts in the folder above describes them. */
export enum Rule {
  Weighed,
  First,
  Random,
  Largest,
  Axial,
}
