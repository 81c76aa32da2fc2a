// Meshes for the exhibits, all turned on a lathe round the Z axis, and a way to draw them.
import { boundsOf } from "../../geometry/bounds.ts";
import { EXACT_EPSILON } from "../../geometry/epsilons.ts";
import { type Plane, planeThrough } from "../../geometry/plane.ts";
import { add, distance, type Vector } from "../../geometry/vector.ts";
import { DepthBuffer } from "../algorithms/zbuffer.ts";
import { Frame } from "../pipeline/frame.ts";
import type { Polygon } from "../pipeline/polygon.ts";
import type { Projection } from "../pipeline/projection.ts";
import { type Picture, shadeOwners } from "../shading/picture.ts";
import type { Shader } from "../shading/shader.ts";

/** The normal is that of the smooth shape, and not of a facet. */
export interface Vertex {
  readonly point: Vector;
  readonly normal: Vector;
}

/** Flat and convex, with its vertices anticlockwise seen from outside. */
export type Facet = readonly Vertex[];
export type Solid = readonly Facet[];
export type ColorAt = (point: Vector) => Vector;

/** A point of the profile, and the angle by which its normal points above the level. */
type ProfilePoint = readonly [radius: number, z: number, slope: number];

const TURN = 2 * Math.PI;

/** The profile runs up the outside. */
function lathe(profile: readonly ProfilePoint[], sides: number): Solid {
  const vertexAt = (side: number, [radius, z, slope]: ProfilePoint): Vertex => {
    const angle = (TURN * (side + 0.5)) / sides;
    const [x, y] = [Math.cos(angle), Math.sin(angle)];
    return { point: [radius * x, radius * y, z], normal: [Math.cos(slope) * x, Math.cos(slope) * y, Math.sin(slope)] };
  };
  const facets = profile.slice(1).flatMap((upper, ring) =>
    Array.from({ length: sides }, (_, side) => {
      const lower = profile[ring];
      const corners = [
        vertexAt(side, lower),
        vertexAt(side + 1, lower),
        vertexAt(side + 1, upper),
        vertexAt(side, upper),
      ];
      // On the axis, and at a crease of the profile, corners fall together.
      return corners.filter(({ point }, index) => distance(point, corners[(index + 1) % 4].point) > EXACT_EPSILON);
    }),
  );
  return facets.filter((facet) => facet.length >= 3);
}

/** Part of a circle whose centre is `center` from the axis. It reaches as far above the level as below. */
function arc(center: number, radius: number, angle: number, parts: number): ProfilePoint[] {
  return Array.from({ length: parts + 1 }, (_, part) => {
    const slope = angle * (part / parts - 0.5);
    return [center + radius * Math.cos(slope), radius * Math.sin(slope), slope];
  });
}

export function sphere(radius: number, sides: number): Solid {
  return lathe(arc(0, radius, TURN / 2, Math.ceil(sides / 2)), sides);
}

export function torus(radius: number, thickness: number, sides: number): Solid {
  return lathe(arc(radius, thickness, TURN, Math.max(3, Math.ceil(sides / 2))), sides);
}

/** With four sides it is a box. */
export function prism(radius: number, height: number, sides: number): Solid {
  const [bottom, top] = [-height / 2, height / 2];
  const wall = lathe(
    [bottom, top].map((z) => [radius, z, 0]),
    sides,
  );
  const lid = (corner: number, up: number): Facet =>
    wall.map((facet) => ({ point: facet[corner].point, normal: [0, 0, up] }));
  return [...wall, lid(3, 1), lid(0, -1).toReversed()];
}

/** Turned about the X axis by some degrees, then moved. */
export function placed(solid: Solid, offset: Vector, roll = 0): Solid {
  const angle = (TURN * roll) / 360;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turn = ([x, y, z]: Vector): Vector => [x, y * cos - z * sin, y * sin + z * cos];
  return solid.map((facet) =>
    facet.map(({ point, normal }) => ({ point: add(turn(point), offset), normal: turn(normal) })),
  );
}

export function pointsOf(facet: Facet): Vector[] {
  return facet.map(({ point }) => point);
}

export function planeOfFacet([a, b, c]: Facet): Plane {
  const plane = planeThrough(c.point, b.point, a.point);
  if (!plane) throw new Error("a facet has no area");
  return plane;
}

function trianglesOf(facet: Facet): Facet[] {
  return facet.slice(2).map((vertex, index) => [facet[0], facet[index + 1], vertex]);
}

/** `colorsOf` is given each triangle and the facet that it is part of, and returns the colour at any of its points. */
export function drawSolid(
  solid: Solid,
  view: Projection,
  colorsOf: (triangle: Facet, facet: Facet) => ColorAt,
): Picture {
  const polygons = solid.flatMap((facet) =>
    trianglesOf(facet).map((triangle): Polygon => {
      const colorAt = colorsOf(triangle, facet);
      const shader: Shader = { blend: "opaque", shade: (dst, { point }) => dst.set(colorAt(point)) };
      return { plane: planeOfFacet(facet), winding: pointsOf(triangle).flat(), shader };
    }),
  );
  return drawPolygons(polygons, view);
}

/** With the lab's z-buffer. Where there is no polygon, the picture is transparent. */
export function drawPolygons(polygons: readonly Polygon[], view: Projection): Picture {
  const frame = new Frame(view);
  const buffer = new DepthBuffer(frame, boundsOf(polygons.flatMap(({ winding }) => winding)));
  for (const outline of frame.project(polygons)) buffer.draw(outline);
  const picture = shadeOwners(frame.owners, view);
  frame.owners.forEach((owner, pixel) => {
    if (!owner) picture.rgba[4 * pixel + 3] = 0;
  });
  return picture;
}
