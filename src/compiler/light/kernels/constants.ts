// What the kernels and their callers must agree on. This file is both AssemblyScript and TypeScript.

/** Units that a sample stands off its face, so that the face does not shadow it. */
export const SAMPLE_LIFT = 0.25;
/** An index that names no sample, probe or patch. */
export const NOWHERE = -1;

export const QUAD_OPAQUE = 0;
export const QUAD_SKY = 1;
export const QUAD_FENCE = 2;
/** In place of the one model that a quad shadows, or the one sky that a sun shines through. */
export const ANY = -1;

/** Bits of a material's flags. */
export const MATERIAL_LIQUID = 1;
export const MATERIAL_CLEAR = 2;
export const MATERIAL_DIRECTED = 4;

/** What a face shadows: everything, or either or both of the others. */
export const SHADOWS_ALL = 1;
export const SHADOWS_SELF = 2;
export const SHADOWS_WORLD = 4;

/** The values of a light's `delay`. */
export const FALLOFF_LINEAR = 0;
export const FALLOFF_INVERSE = 1;
export const FALLOFF_INVERSE_SQUARE = 2;
export const FALLOFF_NONE = 3;
export const FALLOFF_MINIMUM = 4;
export const FALLOFF_SOFT_SQUARE = 5;
/** Units at which the inverse falloffs give a light's own value. */
export const UNIT_DISTANCE = 128;

export const STYLES_PER_SURFACE = 4;
/** The level's NO_STYLE. */
export const UNUSED_STYLE = 255;

/** Layers 0 to 254 are the light styles. These follow them. */
export const LAYER_MINIMUM = 255;
export const LAYER_SUBTRACT = 256;
export const LAYER_DIRECTION = 257;
export const LAYER_COUNT = 258;

/** Bits of a sheet's flags. */
export const SHEET_CURVED = 1;
export const SHEET_TWO_SIDED = 2;
export const SHEET_DIRTY = 4;
export const SHEET_DIRECTED = 8;
/** Points in the air, which have no normal. */
export const SHEET_AIR = 16;

/** Rays that each probe and each point of the light grid gathers with. */
export const PROBE_RAYS = 64;
export const AIR_RAYS = 16;
