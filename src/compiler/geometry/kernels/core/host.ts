// What the kernels ask of the program that runs them. ../../kernel.ts answers, under the name of this file.

/** Tells how much of the present stage is done, from 0 to 1. */
export declare function advance(fraction: f64): void;

/** The next of a repeatable stream of numbers from 0 up to 1. */
export declare function random(): f64;

/** Hands over a finished column of the level, whose name is such as "faces.plane". */
export declare function takeColumn(name: usize, nameLength: i32, values: usize, bytes: i32): void;

/** How many steps of work pass between two calls of `advance`. */
export const PROGRESS_STRIDE = 2048;
