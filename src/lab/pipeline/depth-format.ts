// How a z-buffer stores a depth: as a whole number of so many bits, from 0 at the near plane to all ones at the far.

export const DEPTH_BITS = [8, 16, 24, 32] as const;
/** `z` spreads its steps evenly. `1/z`, which graphics cards use, spends half of them within twice the near depth. */
export const DEPTH_VALUES = ["z", "1/z"] as const;

export interface DepthFormat {
  readonly bits: (typeof DEPTH_BITS)[number];
  readonly value: (typeof DEPTH_VALUES)[number];
}

export const DEFAULT_DEPTH_FORMAT: DepthFormat = { bits: 32, value: "1/z" };

/** Returns the function from 1/z to the stored number. Two depths that give the same number cannot be told apart. */
export function depthEncoder(
  { bits, value }: DepthFormat,
  near: number,
  far: number,
): (inverseDepth: number) => number {
  const max = 2 ** bits - 1;
  const perDepth = max / (far - near);
  const perInverse = max / (1 / near - 1 / far);
  return (inverseDepth) => {
    const stored = value === "z" ? (1 / inverseDepth - near) * perDepth : (1 / near - inverseDepth) * perInverse;
    return Math.floor(stored);
  };
}
