// The fixed numbers of the level format. The renderer's kernels read this file too, as AssemblyScript.

/** Textures halve exactly this many times less one, so their sides are multiples of 16. */
export const MIP_LEVELS = 5;
export const TEXTURE_ALIGNMENT = 1 << (MIP_LEVELS - 1);
export const MAX_TEXTURE_SIZE = 4096;
/** Luxels are `1 << shift` texels apart. */
export const MIN_LUXEL_SHIFT = 0;
export const MAX_LUXEL_SHIFT = 14;
/** The value of a luxel that shows a texture at its own colours. */
export const LIGHT_ONE = 128;
/** A luxel's gain of this much doubles it. */
export const GAIN_STEPS = 64;
/** Ends a lightmap's list of styles. */
export const NO_STYLE = 255;
/** The compiler gives each named light a style of its own from here up, and the game switches it. */
export const FIRST_SWITCHED_STYLE = 32;
/** A mesh with so many triangles has few pixels in each. It is drawn in batches, and if it bends, has levels of detail. */
export const DENSE_TRIANGLES = 1500;
/** The most joints that a mesh may have, and the most bones. */
export const MAX_JOINTS = 4096;
/** A sprite's pose has one picture or this many, anticlockwise round it from the front. */
export const SPRITE_SIDES = 8;
/** The most corners that a face or a portal may have. */
export const MAX_CORNERS = 256;
/** Monitors count too. */
export const MAX_LINKED_PORTALS = 256;
