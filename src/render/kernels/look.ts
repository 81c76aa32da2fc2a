// The numbers that decide how a level looks, which the lab's renderers follow too. This file is both TypeScript and
// AssemblyScript.

/** The sky's dome is this many times wider than high, and this many textures from its top to the horizon. */
export const DOME_FLATNESS = 3;
export const DOME_RADIUS = 2.95;
/** In textures a second. Clouds go twice as fast. */
export const SKY_DRIFT = 0.0625;

/** How far a liquid's wave moves a texel, its length in texels, and its turns a second. */
export const RIPPLE_HEIGHT = 6;
export const RIPPLE_LENGTH = 192;
export const RIPPLE_SPEED = 0.18;

/**
 * The share of the picture's width by which every polygon is shifted: a few times the rounding error. With the eye on
 * the grid, whole planes pass through rows, columns and diagonals of pixel centres, and rounding would give those
 * pixels to faces on either side at random.
 */
export const TIE_BREAK_X = 5.3e-6;
export const TIE_BREAK_Y = 2.0e-6;

/**
 * Polygon offsets, as factors for 1/z. A fence shows in front of the wall that it lies on, but a door that slides along
 * a wall does not.
 */
export const OVER_COPLANAR = 1.0002;
export const UNDER_COPLANAR = 0.9998;

/** Until light takes a channel of a texture's highlights above this, the tone curve changes nothing. */
export const TONE_KNEE = 200;
/** A pixel glows if a channel is above this. */
export const BLOOM_THRESHOLD = 216;

/** The light of cool-to-warm shading, where 1 shows a texture at its own colours. */
export const COOL_RED = 0.3;
export const COOL_GREEN = 0.4;
export const COOL_BLUE = 0.9;
export const WARM_RED = 1.3;
export const WARM_GREEN = 1.1;
export const WARM_BLUE = 0.6;
