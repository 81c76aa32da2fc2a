// Values of the game's entity keys, by name. docs/entities.md explains them.

/** As a mover's `angle`. */
export const [UP, DOWN] = [-1, -2];
/** As a `wait`. */
export const FOREVER = -1;

// As `spawnflags`.
export const [GOLD_KEY, SILVER_KEY] = [8, 16];
export const OPENS_ONCE = 1;
export const ABOUT_X = 4;
export const DEAF = 1;
export const NO_COUNTDOWN = 1;
export const MEGA_HEALTH = 2;
