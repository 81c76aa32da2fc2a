// Arches and vaults. Each spans the site's y axis and runs along x.
import { clamp, steps } from "../../numbers.ts";
import { boxCorners, type Point } from "./brush.ts";
import type { Pair, Range, Site, Skin } from "./site.ts";

/** Pointed if it rises more than half its width, else elliptical. A negative rise hangs it upside down. */
export interface Arch {
  readonly width: number;
  /** The height at which the curve starts. */
  readonly spring: number;
  readonly rise: number;
  /** On each side. */
  readonly segments?: number;
}

/** One side of the curve, as y and z from the spring to the crown, `outset` outside the opening. */
export function curve({ width, spring, rise, segments = 4 }: Arch, outset = 0): Pair[] {
  const half = width / 2;
  // A pointed arch is struck from a centre beyond the middle, at the radius that brings it to its crown.
  const radius = rise > half ? (half ** 2 + rise ** 2) / width : half;
  const sweep = Math.acos((radius - half) / (radius + outset));
  const height = (rise > half ? radius : rise) + Math.sign(rise) * outset;
  return steps(0, segments).map((index) => [
    Math.round(half - radius + (radius + outset) * Math.cos((sweep * index) / segments)),
    Math.round(spring + height * Math.sin((sweep * index) / segments)),
  ]);
}

/** The length of a curve from its corner `index` to its crown. */
function lengthToCrown(points: readonly Pair[], index: number): number {
  return points
    .slice(index + 1)
    .reduce((sum, [y, z], k) => sum + Math.hypot(y - points[index + k][0], z - points[index + k][1]), 0);
}

/** Fills the corners between an arch and the box round it. A long one is a barrel vault. */
export function spandrels(site: Site, arch: Arch, along: Range, wall: string, soffit = wall): void {
  const points = curve(arch);
  for (const side of [-1, 1]) {
    for (const index of steps(1, points.length - 1)) {
      const outline = [points[index - 1], points[index], [arch.width / 2, arch.spring + arch.rise]];
      const bottom = { texture: soffit, slide: lengthToCrown(points, index) };
      site.extrude(along, { side: wall, bottom }, ...outline.map(([y, z]): Pair => [side * y, z]));
    }
  }
}

/** A band that follows an arch, from `inner` to `outer` outside its opening. */
export function rib(site: Site, arch: Arch, along: Range, [inner, outer]: Range, skin: Skin | readonly Skin[]): void {
  const [under, over] = [curve(arch, inner), curve(arch, outer)];
  const skins = [skin].flat();
  for (const side of [-1, 1]) {
    for (const index of steps(1, under.length - 1)) {
      const outline = [under[index - 1], under[index], over[index - 1], over[index]];
      site.extrude(along, skins[index % skins.length], ...outline.map(([y, z]): Pair => [side * y, z]));
    }
  }
}

/** A slab in the shape of the whole opening, from `sill` up. */
export function archedPanel(site: Site, arch: Arch, sill: number, along: Range, skin: Skin): void {
  const half = [[arch.width / 2, sill], ...curve(arch)];
  site.extrude(
    along,
    skin,
    ...half.flatMap(([y, z]): Pair[] => [
      [y, z],
      [-y, z],
    ]),
  );
}

/** The shape of every groin vault, which is stretched to its bay, and half the width of the foot that it springs from. */
const GROIN: Arch = { width: 256, spring: 0, rise: 160 };
const IMPOST = 12;

/**
 * Groin vaults over a box, in `columns` by `rows` bays. What two crossing barrels leave solid is a square funnel
 * over each corner of a bay, so each course of it is one brush.
 */
export function groinVault(
  site: Site,
  least: Point,
  most: Point,
  columns: number,
  rows: number,
  texture: string,
): void {
  const [length, width] = [(most[0] - least[0]) / columns, (most[1] - least[1]) / rows];
  const points = curve(GROIN);
  const rise = (most[2] - least[2]) / GROIN.rise;
  for (const x of steps(least[0], most[0], length)) {
    for (const y of steps(least[1], most[1], width)) {
      const funnel = site.apart();
      const course = ([inward, z]: Pair) => {
        const [dx, dy] = [length, width].map((span) =>
          Math.round(span / 2 - (inward / (GROIN.width / 2)) * (span / 2 - IMPOST)),
        );
        const corners = boxCorners([x - dx, y - dy, least[2] + z * rise], [x + dx, y + dy, least[2] + z * rise]);
        return corners.map(([a, b, c]): Point => [clamp(a, least[0], most[0]), clamp(b, least[1], most[1]), c]);
      };
      for (const index of steps(1, points.length - 1)) {
        funnel.solid([...course(points[index - 1]), ...course(points[index])], {
          texture,
          slide: lengthToCrown(points, index) * rise,
        });
      }
    }
  }
}
