// Floor plans for the exhibits, on a grid whose y runs down the page.

/** With whole coordinates, every test of which side a point is on is exact. */
export type Point = readonly [x: number, y: number];
/** The corners of a simple polygon, in either direction. */
export type FloorPlan = readonly Point[];

export const PLAN_WIDTH = 64;
export const PLAN_HEIGHT = 40;

/** From x, y, x, y... */
export function planOf(coordinates: readonly number[]): FloorPlan {
  return Array.from(
    { length: coordinates.length >> 1 },
    (_, at): Point => [coordinates[2 * at], coordinates[2 * at + 1]],
  );
}

export const GALLERIES = {
  museum: planOf([
    4, 6, 20, 3, 22, 14, 30, 15, 31, 4, 48, 3, 42, 13, 60, 9, 61, 27, 50, 23, 54, 37, 36, 36, 38, 26, 26, 25, 24, 37, 5,
    35, 14, 24, 3, 19,
  ]),
  /** No point sees the tips of two teeth, so floor(n/3) guards are needed as well as enough. */
  comb: planOf([
    3, 36, 8, 4, 12, 28, 17, 28, 20, 4, 24, 28, 29, 28, 32, 4, 36, 28, 41, 28, 44, 4, 48, 28, 53, 28, 56, 4, 61, 36,
  ]),
  spiral: planOf([
    4, 3, 60, 3, 60, 37, 4, 37, 4, 13, 42, 13, 42, 26, 24, 26, 24, 21, 34, 21, 34, 18, 13, 18, 13, 31, 51, 31, 51, 8, 4,
    8,
  ]),
  star: planOf([32, 2, 37, 14, 58, 8, 43, 20, 58, 33, 37, 26, 32, 38, 27, 26, 6, 33, 21, 20, 6, 8, 27, 14]),
};

/** For the tree: an outer wall and pillars. Each loop runs with the open floor on its right, as seen on the page. */
export const TREE_PLANS = {
  rooms: [
    planOf([3, 4, 24, 4, 24, 14, 36, 14, 42, 3, 61, 8, 61, 36, 38, 36, 38, 24, 26, 24, 20, 37, 3, 32]),
    planOf([9, 18, 13, 24, 17, 15]),
    planOf([50, 15, 46, 21, 51, 27, 55, 20]),
  ],
  pillars: [
    planOf([3, 3, 61, 3, 61, 37, 3, 37]),
    planOf([10, 10, 12, 19, 20, 9]),
    planOf([16, 26, 22, 33, 27, 24]),
    planOf([32, 10, 31, 18, 39, 19, 40, 11]),
    planOf([44, 25, 42, 32, 54, 30]),
    planOf([49, 9, 50, 18, 56, 13]),
  ],
  /** Every wall has all the others on one side, so the tree is a list whatever the splitter. */
  convex: [planOf([20, 4, 44, 4, 58, 14, 58, 27, 44, 36, 20, 36, 6, 27, 6, 14])],
};
