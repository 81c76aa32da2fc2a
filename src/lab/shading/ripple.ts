import { RIPPLE_HEIGHT, RIPPLE_LENGTH, RIPPLE_SPEED } from "../../render/kernels/look.ts";

/** The texels by which a liquid's wave moves one texture coordinate, as a function of the other. */
export function rippleAt(time: number): (across: number) => number {
  return (across) => {
    const turns = across / RIPPLE_LENGTH + time * RIPPLE_SPEED;
    const phase = turns - Math.round(turns);
    // Two parabolas, which pass for a sine.
    return RIPPLE_HEIGHT * phase * (8 - 16 * Math.abs(phase));
  };
}
