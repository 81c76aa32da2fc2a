import { EFFECTS } from "./effects.ts";
import { ENEMIES } from "./enemies.ts";
import { FOOTSTEPS } from "./footsteps.ts";
import { LOOPS } from "./loops.ts";
import type { Sound } from "./sound.ts";

/** Every sound, by the name that the game gives it. */
export const SOUNDS: Readonly<Record<string, Sound>> = { ...FOOTSTEPS, ...EFFECTS, ...ENEMIES, ...LOOPS };
