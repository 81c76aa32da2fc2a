// Turns four vectors into one component of all four, and back. Calls on the same vectors share their first shuffles once
// they are inlined, and each shuffle is a single machine instruction.

function lowPairs(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 4, 1, 5);
}

function highPairs(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 2, 6, 3, 7);
}

export function xOfFour(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.shuffle<f32>(lowPairs(a, b), lowPairs(c, d), 0, 1, 4, 5);
}

export function yOfFour(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.shuffle<f32>(lowPairs(a, b), lowPairs(c, d), 2, 3, 6, 7);
}

export function zOfFour(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.shuffle<f32>(highPairs(a, b), highPairs(c, d), 0, 1, 4, 5);
}

export function wOfFour(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.shuffle<f32>(highPairs(a, b), highPairs(c, d), 2, 3, 6, 7);
}
