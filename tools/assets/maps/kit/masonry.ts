// Columns, mouldings, stairs and roofs.
import { steps } from "../../numbers.ts";
import { boxCorners, type Point } from "./brush.ts";
import { COMPASS, octagon, type Pair, type Range, type Site, type Skin } from "./site.ts";

/** The stones of a column. */
export interface Order {
  readonly base: string;
  readonly shaft: string;
  readonly capital: string;
  readonly plain: string;
}

export const SANDSTONE: Order = { base: "moulding", shaft: "flutes", capital: "acanthus", plain: "dressed" };
export const GILDED: Order = { base: "gilt", shaft: "flutes_pale", capital: "brass", plain: "chalk" };
export const SLATE: Order = { base: "plinth", shaft: "flutes_dark", capital: "slate", plain: "slate" };

/** A band of ornament with plain faces above and below. */
export const trim = (side: string, plain = "dressed"): Skin => ({ side, top: plain, bottom: plain });

export function column(site: Site, radius: number, height: number, order = SANDSTONE): void {
  const neck = height - 6 - Math.round(radius * 1.3);
  site.post(radius + 6, 0, 16, trim(order.base, order.plain));
  site.drum(radius, 16, neck, order.shaft);
  site.drum(radius, neck, height - 6, order.capital, radius + 6);
  site.post(radius + 7, height - 6, height, order.plain);
}

/** A flat column against a wall. */
export function pilaster(site: Site, half: number, depth: number, height: number, order = SANDSTONE): void {
  site.box([0, -half - 4, 0], [depth + 4, half + 4, 16], trim(order.base, order.plain));
  site.box([0, -half, 16], [depth, half, height - 16], order.shaft);
  site.box([0, -half - 4, height - 16], [depth + 4, half + 4, height], trim(order.base, order.plain));
}

/** A moulding along a wall, from y = `from` to `to`. */
export function course(site: Site, [from, to]: Range, [bottom, top]: Range, depth: number, skin: Skin): void {
  site.box([0, from, bottom], [depth, to, top], skin);
}

/** A site at the foot of the middle of each wall of a room centred on this one, facing in: west, south, east, north. */
export function walls(site: Site, halfX: number, halfY: number): { wall: Site; half: number }[] {
  return COMPASS.map((facing, index) => ({
    wall: site.turned(facing).at(index % 2 ? -halfY : -halfX, 0),
    half: index % 2 ? halfX : halfY,
  }));
}

/** Climbs along x from the site. */
export function stairs(site: Site, width: number, count: number, run: number, rise: number, skin: Skin): void {
  for (const step of steps(0, count - 1)) {
    site.box([step * run, -width / 2, 0], [(step + 1) * run, width / 2, (step + 1) * rise], skin);
  }
}

/** A low pierced wall along y, with a coping. */
export function parapet(site: Site, from: number, to: number): void {
  site.box([-5, from, 0], [5, to, 22], trim("quatrefoil"));
  site.box([-7, from, 22], [7, to, 26], "dressed");
}

/** A square post with a pointed cap. */
export function pinnacle(site: Site, radius: number, height: number, point: number): void {
  site.post(radius, 0, height, "quoins").post(radius + 3, height, height + 8, trim("moulding"));
  site.solid(
    [...boxCorners([-radius, -radius, height + 8], [radius, radius, height + 8]), [0, 0, height + 8 + point]],
    "dressed",
  );
}

/** A triangular wall with a coping, from x = `from` to `to`, standing on the site. */
export function gable(site: Site, half: number, rise: number, [from, to]: Range, wall: string): void {
  site.extrude([from, to], wall, [-half, 0], [half, 0], [0, rise]);
  for (const side of [-1, 1]) {
    site.extrude(
      [from, to + 8],
      "dressed",
      [side * half, 0],
      [side * (half + 14), 0],
      [0, rise + Math.round((14 * rise) / half)],
      [0, rise],
    );
  }
}

/** Sweeps a convex section, in radius and z, round an octagon. Neighbouring pieces share corners, so no joint gapes. */
export function ring(site: Site, skin: Skin, ...section: Pair[]): void {
  const octagons = section.map(([radius, z]) => octagon(radius, z));
  const side = (from: number, to: number) => octagons.flatMap((corners) => [corners[from], corners[to]]);
  // The side that faces +x and the next one, which four turns carry round.
  for (const facing of COMPASS) for (const points of [side(4, 6), side(6, 7)]) site.turned(facing).solid(points, skin);
}

/** An octagonal tower with a corbelled top and a copper spire. */
export function turret(site: Site, radius: number, height: number, spire: number): void {
  site.drum(radius, 0, height - 40, "ashlar").drum(radius, height - 40, height - 24, "dressed", radius + 10);
  site.drum(radius + 10, height - 24, height, trim("quatrefoil"));
  site.drum(radius + 18, height, height + 28, { side: "roof", bottom: "beam" }, radius - 10);
  const tip: Point = [0, 0, height + spire];
  site.solid([...octagon(radius - 10, height + 28), tip], "roof");
  site.drum(4, height + spire - 20, height + spire + 28, "brass", 0);
}
