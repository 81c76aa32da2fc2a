// Non-photorealistic shading. Banded tones round the diffuse term to a few levels, as in a cartoon. Cool-to-warm shading
// (Gooch and others, 1998) shows the angle to the lamp by hue, so that no part is dark and black is left for the lines.
// Those lie on silhouettes, where the surface turns away from the eye, and on creases, where it bends sharply.
import { distanceTo, normalOf } from "../../geometry/plane.ts";
import { add, addScaled, dot, normalize, scale, subtract, type Vector } from "../../geometry/vector.ts";
import type { Projection } from "../pipeline/projection.ts";
import type { Picture } from "../shading/picture.ts";
import { blend } from "./shading.ts";
import { drawSolid, type Facet, planeOfFacet, pointsOf, type Solid } from "./solids.ts";

export const STYLES = ["banded", "cool-to-warm", "lines"] as const;
export type Style = (typeof STYLES)[number];

export interface Line {
  readonly kind: "silhouette" | "crease";
  readonly from: Vector;
  readonly to: Vector;
}

const PAINT: Vector = [240, 128, 56];
const PAPER: Vector = [240, 236, 226];
/** Blue and yellow, each with some of the paint's own colour. */
const COOL = addScaled([0, 0, 140], PAINT, 0.25);
const WARM = addScaled([110, 140, 0], PAINT, 0.6);
const PENS = { silhouette: { color: [0, 0, 0], radius: 1.6 }, crease: { color: [70, 60, 60], radius: 0.9 } };
/** The share by which a line may be behind the surface and still show. Beside it, its own facets slope nearer. */
const DEPTH_SLACK = 0.012;

/** `cosine` is that of the angle between the normal and the direction to the lamp. */
export function toneOf(style: Style, cosine: number, bands: number): Vector {
  if (style === "lines") return PAPER;
  if (style === "cool-to-warm") return addScaled(COOL, subtract(WARM, COOL), (1 + cosine) / 2);
  const band = Math.min(Math.floor(Math.max(cosine, 0) * bands), bands - 1);
  return scale(PAINT, (band + 1) / bands);
}

/** Each edge of a closed solid belongs to two facets, which run along it in opposite directions. */
export function findLines(solid: Solid, eye: Vector, creaseAngle: number): Line[] {
  const nameOf = (from: Vector, to: Vector) => [...from, ...to].map((value) => Math.round(100 * value)).join();
  const edgesOf = (facet: Facet) =>
    pointsOf(facet).map((from, i, all) => ({ from, to: all[(i + 1) % all.length], facet }));
  const edges = solid.flatMap(edgesOf);
  const facets = new Map(edges.map(({ from, to, facet }) => [nameOf(from, to), facet]));
  const facesEye = (facet: Facet) => distanceTo(planeOfFacet(facet), eye) > 0;
  return edges.flatMap(({ from, to, facet }): Line[] => {
    if (!facesEye(facet)) return [];
    const other = facets.get(nameOf(to, from));
    if (!other || !facesEye(other)) return [{ kind: "silhouette", from, to }];
    const cosine = dot(normalOf(planeOfFacet(facet)), normalOf(planeOfFacet(other)));
    const isCrease = cosine < Math.cos((creaseAngle * Math.PI) / 180) - 1e-9;
    // Both facets come to this edge, and only one is to give it.
    return isCrease && nameOf(from, to) < nameOf(to, from) ? [{ kind: "crease", from, to }] : [];
  });
}

/** Moves a round pen along the line, and marks what the picture's depths do not hide. */
function drawLine({ rgba, inverseDepth, width, height }: Picture, { kind, from, to }: Line, view: Projection): void {
  const { color, radius } = PENS[kind];
  const [[startX, startY], [endX, endY]] = [view.toScreen(from), view.toScreen(to)];
  const steps = Math.ceil(2 * Math.hypot(endX - startX, endY - startY)) + 1;
  for (let step = 0; step <= steps; step++) {
    const point = add(from, scale(subtract(to, from), step / steps));
    const [centerX, centerY] = view.toScreen(point);
    const nearness = (1 + DEPTH_SLACK) / view.depthOf(point);
    for (let y = Math.max(0, Math.ceil(centerY - radius)); y <= Math.min(height - 1, centerY + radius); y++) {
      for (let x = Math.max(0, Math.ceil(centerX - radius)); x <= Math.min(width - 1, centerX + radius); x++) {
        const isUnderPen = Math.hypot(x - centerX, y - centerY) <= radius;
        if (isUnderPen && nearness >= inverseDepth[y * width + x]) rgba.set([...color, 255], 4 * (y * width + x));
      }
    }
  }
}

/** `toLamp` is a unit vector. */
export function stylizeSolid(
  solid: Solid,
  style: Style,
  bands: number,
  toLamp: Vector,
  lines: readonly Line[],
  view: Projection,
): Picture {
  const picture = drawSolid(solid, view, (triangle) => {
    const normalAt = blend(
      triangle,
      triangle.map(({ normal }) => normal),
    );
    return (point) => toneOf(style, dot(normalize(normalAt(point)), toLamp), bands);
  });
  for (const kind of ["crease", "silhouette"])
    for (const line of lines) if (line.kind === kind) drawLine(picture, line, view);
  return picture;
}
