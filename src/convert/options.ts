// Apart from the converter, so that the command line can name these without loading it.

/** For the textures that are painted for single surfaces. This much takes about 85 MB of a GPU's memory, with mip levels. */
export const DEFAULT_MEGAPIXELS = 16;
/** A .glb holds no more than 4 GB, and it is put together in memory. */
export const MAX_MEGAPIXELS = 256;
