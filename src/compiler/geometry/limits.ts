/** No corner of a brush may be further from the origin along any axis. Single precision still holds 1/128 unit there. */
export const MAX_COORDINATE = 131072;

/** Finding a brush's corners takes time in the square of its sides. */
export const MAX_BRUSH_SIDES = 1024;
