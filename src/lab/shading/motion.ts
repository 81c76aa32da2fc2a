// How sky and liquids move. The values are those of the engine's kernels, and a test compares the two pictures.

/** The sky's dome is this many times wider than high, and this many textures from its top to the horizon. */
export const DOME_FLATNESS = 3;
export const DOME_RADIUS = 2.95;
/** In textures a second. */
export const SKY_DRIFT = 0.0625;

const RIPPLE = { texels: 6, length: 192, turnsPerSecond: 0.18 };

export function rippleAt(time: number): (across: number) => number {
  return (across) => {
    const turns = across / RIPPLE.length + time * RIPPLE.turnsPerSecond;
    const phase = turns - Math.round(turns);
    // Two parabolas, which pass for a sine.
    return RIPPLE.texels * phase * (8 - 16 * Math.abs(phase));
  };
}
