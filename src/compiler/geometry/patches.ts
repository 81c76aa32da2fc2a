// Tessellates Quake 3's patches. Each flat facet becomes a thin brush with one drawn side, so that every later stage
// treats a curve as it does a fence: the tree sorts it, cells cull it, boxes are swept against it, and it casts shadows.
//
// A patch is a grid of quadratic Bézier surfaces. Each strip of that grid is cut into 2^level steps. Two patches crack
// apart if they cut a curve that they share differently, so strips that share a curve take the highest of their levels.
// Straight edges need no such care, since fixing T-junctions closes them.
import { InputError, type Reporter } from "../../formats/diagnostics.ts";
import { MAX_BRUSHES } from "../../formats/map/parse.ts";
import type { ControlPoint, MapBrush, MapEntity, MapPatch, MapSide, MapSource } from "../../formats/map/source.ts";
import { axisThrough, isUsable, standardAxes } from "../../formats/map/texture-axes.ts";
import { parseDecimal } from "../../formats/text.ts";
import { BUCKET_OFFSET, ON_EPSILON, SNAP_EPSILON } from "../../geometry/epsilons.ts";
import { distanceTo, normalOf, planeThrough } from "../../geometry/plane.ts";
import { add, addScaled, cross, distance, dot, length, subtract, type Vector } from "../../geometry/vector.ts";
import { bulge, joinPoints, widthOf } from "../../geometry/winding.ts";
import { isDrawn } from "./contents.ts";
import { MAX_COORDINATE } from "./kernels/constants.ts";
import { GEOMETRY_KEYS } from "./keys.ts";

/** Units behind a facet that its brush fills. From behind, a curve is met this much too early. */
const THICKNESS = 0.25;
/** Even a thin pipe gets four facets for each quarter turn, until they stray by less than a tenth of the error allowed. */
const MAX_TURN = Math.PI / 8 + 0.1;
const MIN_ERROR = 0.05;
/** A strip asks for at most 32 steps. Its neighbours may ask for more. */
const MAX_OWN_LEVEL = 5;
const MAX_LEVEL = 7;
/** Editors halve a patch's curves when they add columns, so one patch's edge may be a half or a quarter of another's. */
const HALVINGS = 2;
/** In whole images. A quadrilateral whose texture bends more than this is two triangles. */
const SAME_TEXTURE_PLACE = 1e-4;

type Curve = readonly [ControlPoint, ControlPoint, ControlPoint];

/** The curves that run side by side across one strip of a patch. */
interface Strip {
  readonly curves: readonly Curve[];
  level: number;
}

/** The strips from column to column, and those from point to point along the columns. */
type Strips = readonly [across: readonly Strip[], along: readonly Strip[]];

/** Replaces each patch by the brushes of its facets. */
export function tessellatePatches(source: MapSource, report: Reporter): MapSource {
  const errorOf = ({ keys }: MapEntity) => parseDecimal(keys.get("_curve_error") ?? "");
  const usualError = errorOf(source.entities[0]) || Number(GEOMETRY_KEYS.brush._curve_error.default);
  const planned = source.entities.map((entity) => {
    const error = Math.max(MIN_ERROR, errorOf(entity) || usualError);
    return (entity.patches ?? []).map((patch) => ({ patch, strips: stripsOf(patch, error) }));
  });
  const all = planned.flat();
  // Matching takes memory and only adds steps, so a map that is over the limit already is refused before it.
  checkLimits(all, source.file);
  matchLevels(all.flatMap(({ strips }) => strips.flat()));
  checkLimits(all, source.file);

  const entities = source.entities.map((entity, index) => {
    const facets = planned[index].flatMap(({ patch, strips }) => {
      const own = facetsOf(patch, strips);
      const warn = (message: string) => report.warn({ file: source.file, line: patch.line }, message);
      if (own.length === 0) warn("this patch has no area, so it is skipped; delete it");
      else if (own.every(({ sides: [front] }) => !front.normalized && isDrawn(front))) {
        warn("the texture coordinates of this patch do not span it, so the default ones are used; fit its texture");
      }
      return own;
    });
    return { ...entity, brushes: entity.brushes.concat(facets), patches: [] };
  });
  return { ...source, entities };
}

function checkLimits(planned: readonly { patch: MapPatch; strips: Strips }[], file: string): void {
  let triangles = 0;
  for (const { patch, strips } of planned) {
    const refuse = (reason: string) => new InputError({ file, line: patch.line }, reason);
    if (patch.columns.flat().some((point) => positionOf(point).some((value) => Math.abs(value) > MAX_COORDINATE))) {
      throw refuse(`this patch reaches beyond the limit of ±${MAX_COORDINATE} units; move it nearer the origin`);
    }
    const [across, along] = strips.map((list) => list.reduce((steps, { level }) => steps + 2 ** level, 0));
    triangles += 2 * across * along;
    if (triangles > MAX_BRUSHES) {
      throw refuse(`the curves need more than ${MAX_BRUSHES} triangles; raise the worldspawn's _curve_error`);
    }
  }
}

const positionOf = ([x, y, z]: ControlPoint): Vector => [x, y, z];

function mix(a: ControlPoint, b: ControlPoint, share: number): ControlPoint {
  const at = (index: number) => a[index] + (b[index] - a[index]) * share;
  return [at(0), at(1), at(2), at(3), at(4)];
}

/** De Casteljau's construction. */
function pointOn([start, handle, end]: Curve, share: number): ControlPoint {
  return mix(mix(start, handle, share), mix(handle, end, share), share);
}

function halvesOf(curve: Curve): Curve[] {
  const [start, handle, end] = curve;
  const middle = pointOn(curve, 0.5);
  return [
    [start, mix(start, handle, 0.5), middle],
    [middle, mix(handle, end, 0.5), end],
  ];
}

function curvesAlong(points: readonly ControlPoint[]): Curve[] {
  return Array.from({ length: points.length >> 1 }, (_, at) => [
    points[2 * at],
    points[2 * at + 1],
    points[2 * at + 2],
  ]);
}

function transposed<Item>(grid: readonly (readonly Item[])[]): Item[][] {
  return grid[0].map((_, at) => grid.map((line) => line[at]));
}

function stripsOf({ columns }: MapPatch, error: number): Strips {
  const [across, along] = [transposed(columns), columns].map((lines) =>
    transposed(lines.map(curvesAlong)).map((curves) => ({
      curves,
      level: curves.reduce((level, curve) => Math.max(level, levelOfCurve(curve, error)), 0),
    })),
  );
  // Straight rows and columns may still make a twisted surface, such as a spiral ramp.
  across.forEach((first, column) => {
    along.forEach((second, row) => {
      const [a, b, c, d] = [0, 2].flatMap((i) => [0, 2].map((j) => positionOf(columns[2 * column + i][2 * row + j])));
      const normal = cross(subtract(d, a), subtract(c, b));
      const twist = Math.abs(dot(subtract(add(a, d), add(b, c)), normal)) / (length(normal) || 1);
      // Two triangles miss the middle of a twisted square by a quarter of its twist. Each cut either way halves that.
      while (twist / 4 > error * 2 ** (first.level + second.level)) {
        const coarser = first.level <= second.level ? first : second;
        if (coarser.level === MAX_OWN_LEVEL) break;
        coarser.level++;
      }
    });
  });
  return [across, along];
}

/** How far the middle of a curve is from the line through its ends. */
function sagOf(curve: Curve): number {
  const [start, handle, end] = curve.map(positionOf);
  const [chord, toHandle] = [subtract(end, start), subtract(handle, start)];
  return (length(chord) > ON_EPSILON ? length(cross(chord, toHandle)) / length(chord) : length(toHandle)) / 2;
}

function levelOfCurve(curve: Curve, error: number): number {
  const [start, handle, end] = curve.map(positionOf);
  const [into, outOf] = [subtract(handle, start), subtract(end, handle)];
  const turn = Math.atan2(length(cross(into, outOf)), dot(into, outOf));
  let level = 0;
  // Each halving leaves a quarter of the sag, and about half of the turn.
  for (let sag = sagOf(curve); level < MAX_OWN_LEVEL; sag /= 4, level++) {
    if (sag <= error / 10 || (sag <= error && turn / 2 ** level <= MAX_TURN)) break;
  }
  return level;
}

/** The same either way along the curve, and for points that an editor has rounded differently. */
function keyOf(curve: Curve): string {
  const [start, handle, end] = curve.map((point) =>
    positionOf(point)
      .map((value) => Math.floor(8 * value + BUCKET_OFFSET))
      .join(),
  );
  return start < end ? `${start} ${handle} ${end}` : `${end} ${handle} ${start}`;
}

/** Raises levels until every strip that has a curve, whole or as a part of one of its own, cuts it alike. */
function matchLevels(strips: readonly Strip[]): void {
  type Use = { readonly strip: Strip; readonly halvings: number };
  const usesByCurve = new Map<string, Use[]>();
  const shared = new Map<Strip, { readonly uses: Use[]; readonly halvings: number }[]>();
  for (const strip of strips) {
    const own = [];
    // Every other curve only pulls at the surface, and does not lie in it.
    let curves = strip.curves.filter((curve, at) => at % 2 === 0 && sagOf(curve) > ON_EPSILON);
    for (let halvings = 0; halvings <= HALVINGS; halvings++, curves = curves.flatMap(halvesOf)) {
      for (const key of curves.map(keyOf)) {
        const uses = usesByCurve.get(key) ?? [];
        usesByCurve.set(key, uses);
        uses.push({ strip, halvings });
        own.push({ uses, halvings });
      }
    }
    shared.set(strip, own);
  }

  const levels = new Map<Use[], number>();
  const pending = [...strips];
  for (let strip = pending.pop(); strip; strip = pending.pop()) {
    for (const { uses, halvings } of shared.get(strip) ?? []) {
      const level = strip.level - halvings;
      if (level <= (levels.get(uses) ?? -Infinity)) continue;
      levels.set(uses, level);
      for (const use of uses) {
        const needed = Math.min(level + use.halvings, MAX_LEVEL);
        if (use.strip.level >= needed) continue;
        use.strip.level = needed;
        pending.push(use.strip);
      }
    }
  }
}

function stepsAlong(points: readonly ControlPoint[], strips: readonly Strip[]): ControlPoint[] {
  const steps = curvesAlong(points).flatMap((curve, at) => {
    const count = 2 ** strips[at].level;
    return Array.from({ length: count }, (_, step) => pointOn(curve, step / count));
  });
  return [...steps, points[points.length - 1]];
}

function facetsOf(patch: MapPatch, [across, along]: Strips): MapBrush[] {
  const rows = transposed(patch.columns.map((column) => stepsAlong(column, along))).map((row) =>
    stepsAlong(row, across),
  );
  const facets: MapBrush[] = [];
  for (let row = 1; row < rows.length; row++) {
    for (let column = 1; column < rows[row].length; column++) {
      const quad = [rows[row - 1][column - 1], rows[row - 1][column], rows[row][column], rows[row][column - 1]];
      for (const corners of piecesOf(quad)) facets.push(...facetOf(corners, patch));
    }
  }
  return facets;
}

/** The quadrilateral, if it is flat, convex and evenly textured; or else its two triangles, by the shorter diagonal. */
function piecesOf(quad: readonly ControlPoint[]): (readonly ControlPoint[])[] {
  const corners = quad.map(positionOf);
  const [a, b, c, d] = corners;
  const plane = planeThrough(c, b, a);
  if (plane && Math.abs(distanceTo(plane, d)) < SNAP_EPSILON / 4) {
    const isCorner = (corner: Vector, at: number) =>
      bulge(corners[(at + 3) % 4], corner, corners[(at + 1) % 4], plane) > ON_EPSILON;
    const fits = (index: number) => {
      const { axis, offset } = axisThrough([a, b, c], quad[0][index], quad[1][index], quad[2][index]);
      return Math.abs(dot(axis, d) + offset - quad[3][index]) < SAME_TEXTURE_PLACE;
    };
    if (corners.every(isCorner) && fits(3) && fits(4)) return [quad];
  }
  const [first, second, third, fourth] = distance(a, c) <= distance(b, d) ? quad : [...quad.slice(1), quad[0]];
  return [
    [first, second, third],
    [first, third, fourth],
  ];
}

/** None for a piece with no area, as where a patch narrows to a point. Corners run anticlockwise from the front. */
function facetOf(piece: readonly ControlPoint[], { line, texture }: MapPatch): MapBrush[] {
  const corners = piece.map(positionOf);
  const points = [corners[2], corners[1], corners[0]] as const;
  const plane = planeThrough(...points);
  if (!plane || widthOf(joinPoints(corners)) < ON_EPSILON / 2) return [];
  const [s, t] = [3, 4].map((index) => axisThrough(points, piece[2][index], piece[1][index], piece[0][index]));
  const axes = isUsable(s) && isUsable(t) ? { s, t, normalized: true } : standardAxes(points);

  const behind = (corner: Vector) => addScaled(corner, normalOf(plane), -THICKNESS);
  const unseen = (...at: [Vector, Vector, Vector]): MapSide => ({
    line,
    points: at,
    texture: "skip",
    ...standardAxes(at),
  });
  const sides = [
    { line, points, texture, ...axes },
    unseen(behind(corners[0]), behind(corners[1]), behind(corners[2])),
    ...corners.map((corner, at) => {
      const next = corners[(at + 1) % corners.length];
      // A point far behind the edge gives the plane its direction more exactly than a near one would.
      return unseen(next, addScaled(corner, normalOf(plane), -distance(corner, next)), corner);
    }),
  ];
  return [{ line, sides, isFacet: true }];
}
