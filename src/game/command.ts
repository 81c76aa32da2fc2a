export const STEPS_PER_SECOND = 60;
/** In seconds. */
export const STEP = 1 / STEPS_PER_SECOND;
/** An enemy looks round and steers once in so many steps. */
export const THINKING_STEPS = 6;

/** What the player is doing. The level, the options and one of these for each step decide a whole game. */
export class Command {
  /** Each from -1 to 1, where 1 is a run. `up` counts when swimming or flying. */
  forward = 0;
  right = 0;
  up = 0;
  /** In degrees, as a camera's. The game sets them at the start and at a teleporter. */
  pitch = 0;
  yaw = 0;
  jump = false;
  fire = false;
  /** The names of the game's own actions that are held. */
  actions: readonly string[] = [];
  /** While true, the player flies through walls and touches nothing. */
  fly = false;
}
