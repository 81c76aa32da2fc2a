// Every epsilon of distance in the geometry compiler, in map units (a player is 56 tall).
// The geometry kernels read this file too, as AssemblyScript.

/** Rounding in doubles. Cuts that decide what exists (brush sides, hidden faces, portals) are this exact. */
export const EXACT_EPSILON = 1e-6;

/** A side this close to a known plane at every corner takes that plane. Editors round off-grid points about this much. */
export const SNAP_EPSILON = 0.004;

/**
 * A splitter leaves a polygon whole that pokes through it by no more than this, and a narrower polygon is noise. It is
 * a little over 0.01, so that a point which an editor rounded to two decimals is never exactly on the threshold.
 */
export const ON_EPSILON = 0.0101;

/** Corners this close are one vertex. It closes the hairlines that ON_EPSILON can open on both sides of an edge. */
export const WELD_EPSILON = 0.025;

/** The flood keeps this far from brushes, so it enters every crack that is too wide for welding to close. */
export const CLEARANCE = 0.005;

/** If the map leaks, the flood tries again at this distance. A gap of up to twice this is forgiven. */
export const WIDE_CLEARANCE = 0.06;

/** A look this far in front of a polygon is past any sliver along it that the flood could not enter. */
export const PAST_SLIVERS = 0.125;

/** A leaf thinner than this may taper to less than ON_EPSILON and run through a wall, so its middle proves nothing. */
export const THIN_LEAF = 1;

/** Added to a value before it is rounded down to a key of a hash table, so that the round numbers of a grid are well inside their buckets. */
export const BUCKET_OFFSET = 0.43;
