/** Units from the feet of the player, a person or one of Doom's things up to its origin, whatever its size. As in Quake. */
export const ORIGIN_HEIGHT = 24;
