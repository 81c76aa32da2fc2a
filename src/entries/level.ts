// The package's "halfspace/level": opens a level and answers questions about it, with no renderer and no game.
export { loadLevel, sweepBox } from "../api/levels.ts";
export * from "../api/queries.ts";
export type { Box, Level, Point, SweepResult, Viewpoint } from "../api/types.ts";
export { InputError } from "../formats/diagnostics.ts";
