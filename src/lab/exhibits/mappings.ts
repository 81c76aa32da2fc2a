// Four ways to give each point of a solid a place (u, v) in a texture, with both from 0 to 1. The first three
// project the solid onto a simple shape and unroll that (Bier and Sloan, 1986). An atlas instead cuts the solid into
// charts that are nearly flat, and packs them side by side.
import type { Image } from "../../formats/image/image.ts";
import { normalOf } from "../../geometry/plane.ts";
import { dot, length, type Vector } from "../../geometry/vector.ts";
import { CUBE_SIDES } from "../../level/material.ts";
import type { Polygon } from "../pipeline/polygon.ts";
import type { Projection } from "../pipeline/projection.ts";
import type { Picture } from "../shading/picture.ts";
import type { Shader } from "../shading/shader.ts";
import type { Path } from "../steps/marks.ts";
import { sampleBilinear } from "./filters.ts";
import { partOfSegment } from "./lines.ts";
import { drawPolygons, type Facet, planeOfFacet, pointsOf, prism, type Solid, sphere } from "./solids.ts";

/** `normal` is the facet's. */
export type Mapping = (point: Vector, normal: Vector) => readonly [u: number, v: number];

/** No solid reaches farther than this along any axis. */
const REACH = 64;
/** A chart fills this share of its slot. The gutter keeps filtering from bleeding into the next. */
const CHART_SHARE = 0.92;
const UNWRAP_STEPS = 8;
/** A step that changes u by more than this has crossed a seam. */
const SEAM = 0.25;

export const MAPPED_SOLIDS = {
  sphere: () => sphere(REACH, 24),
  cylinder: () => prism(0.75 * REACH, 1.6 * REACH, 24),
  cube: () => prism(0.7 * REACH * Math.SQRT2, 1.4 * REACH, 4),
} satisfies Record<string, () => Solid>;

const fraction = (coordinate: number) => 0.5 + coordinate / (2 * REACH);
const longitude = ([x, y]: Vector) => 0.5 + Math.atan2(-y, -x) / (2 * Math.PI);

export const MAPPINGS = {
  planar: ([, y, z]) => [fraction(-y), fraction(-z)],
  cylindrical: (point) => [longitude(point), fraction(-point[2])],
  spherical: (point) => [longitude(point), Math.acos(point[2] / length(point)) / Math.PI],
  /** Six charts, three across and two down: each facet goes to the side of a cube that it most nearly faces. */
  atlas(point, normal) {
    const facing = CUBE_SIDES.map(({ forward }) => -dot(forward, normal));
    const chart = facing.indexOf(Math.max(...facing));
    const { right, down } = CUBE_SIDES[chart];
    const [u, v] = [right, down].map((axis) => fraction(CHART_SHARE * dot(axis, point)));
    return [(Math.floor(chart / 2) + u) / 3, ((chart % 2) + v) / 2];
  },
} satisfies Record<string, Mapping>;

export function drawMapped(solid: Solid, mapping: Mapping, texture: Image, view: Projection): Picture {
  const polygons = solid.map((facet): Polygon => {
    const plane = planeOfFacet(facet);
    const normal = normalOf(plane);
    // A soft light from above the eye and to its left, only to show the shape.
    const light = 0.78 + 0.22 * dot(normal, view.up) - 0.15 * dot(normal, view.forward) - 0.1 * dot(normal, view.right);
    const shade: Shader["shade"] = (dst, { point }) => {
      const [u, v] = mapping(point, normal);
      sampleBilinear(dst, texture, u * texture.width, v * texture.height);
      for (let channel = 0; channel < 3; channel++) dst[channel] *= light;
    };
    return { plane, winding: pointsOf(facet).flat(), shader: { blend: "opaque", shade } };
  });
  return drawPolygons(polygons, view);
}

/** A facet's edges where they fall in the texture. They are followed in short steps, and broken at a seam. */
export function unwrap(facet: Facet, mapping: Mapping): Path[] {
  const normal = normalOf(planeOfFacet(facet));
  const points = pointsOf(facet);
  return points.flatMap((from, index) => {
    const edge = [from, points[(index + 1) % points.length]] as const;
    const pieces = Array.from({ length: UNWRAP_STEPS }, (_, step) =>
      partOfSegment(edge, step / UNWRAP_STEPS, (step + 1) / UNWRAP_STEPS),
    );
    return pieces
      .map((piece) => piece.map((point) => mapping(point, normal)))
      .filter(([a, b]) => Math.abs(a[0] - b[0]) < SEAM);
  });
}
