// What the kernels and their callers must agree on. This file is both AssemblyScript and TypeScript.

/** An index that names no surface, cell, sample, probe or patch. */
export const NOWHERE = -1;
/** In place of the one model that a quad shadows, or the one sky that a sun shines through. */
export const ANY = -1;
/** In place of the one model that a quad shadows: every model, but not the light grid. */
export const ANY_SURFACE = -2;
/** In place of a model, for the points of the light grid. */
export const AIR = -3;
/** Of light, and of what it falls on, unless the map says otherwise. Only this channel bounces. */
export const DEFAULT_CHANNEL = 1;

export const QUAD_OPAQUE = 0;
export const QUAD_SKY = 1;
export const QUAD_FENCE = 2;
/** These two are filters, which change a ray without stopping it. */
export const QUAD_GLASS = 3;
export const QUAD_SWITCHED = 4;

/** Bits of a material's flags. A directed one needs the light's direction, and a glossy one a normal as it is drawn. */
export const MATERIAL_LIQUID = 1;
export const MATERIAL_DIRECTED = 2;
export const MATERIAL_GLOSSY = 4;

/** What a face shadows: everything, or either or both of the others. */
export const SHADOWS_ALL = 1;
export const SHADOWS_SELF = 2;
export const SHADOWS_WORLD = 4;

/** The values of `_autominlight`: which faces of an entity get a minimum light from their surroundings. At -1, none do. */
export const AUTO_MINLIGHT_HIDDEN = 0;
export const AUTO_MINLIGHT_ALL = 1;

/** The values of a light's `delay`. */
export const FALLOFF_LINEAR = 0;
export const FALLOFF_INVERSE = 1;
export const FALLOFF_INVERSE_SQUARE = 2;
export const FALLOFF_NONE = 3;
export const FALLOFF_MINIMUM = 4;
export const FALLOFF_SOFT_SQUARE = 5;
/** Units at which the inverse falloffs give a light's own value. */
export const UNIT_DISTANCE = 128;

/** What an edit did to a light. One that was changed is both removed and added. */
export const LIGHT_KEPT = 0;
export const LIGHT_ADDED = 1;
export const LIGHT_REMOVED = 2;

export const STYLES_PER_SURFACE = 4;

/** Layers 0 to 254 are the light styles. These follow them. */
export const LAYER_MINIMUM = 255;
export const LAYER_SUBTRACT = 256;
