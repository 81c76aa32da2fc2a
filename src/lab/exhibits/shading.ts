// One lighting model, worked out in three places: once for a facet (flat), at each vertex with the colours blended
// between (Gouraud, 1971), or at each pixel with the normals blended between (Phong, 1975).
import { normalOf } from "../../geometry/plane.ts";
import { add, dot, normalize, subtract, type Vector } from "../../geometry/vector.ts";
import { centerOf } from "../../geometry/winding.ts";
import type { SHADINGS } from "../../level/material.ts";
import type { Projection } from "../pipeline/projection.ts";
import type { Picture } from "../shading/picture.ts";
import { interpolate, linearAt } from "../shading/shader.ts";
import { type ColorAt, drawSolid, type Facet, planeOfFacet, pointsOf, type Solid } from "./solids.ts";

export type Shading = (typeof SHADINGS)[number];

export interface Lamp {
  /** Towards the lamp, which is far away. */
  readonly direction: Vector;
  readonly shininess: number;
}

type Illuminate = (point: Vector, normal: Vector) => Vector;

const PAINT: Vector = [214, 110, 48];
const AMBIENT = 0.16;
const HIGHLIGHT = 190;

/** Ambient, plus diffuse by Lambert's cosine, plus a white highlight where the normal is half way to the eye. */
function lightingModel({ direction, shininess }: Lamp, eye: Vector): Illuminate {
  return (point, normal) => {
    const cosine = Math.max(0, dot(normal, direction));
    const halfway = normalize(add(direction, normalize(subtract(eye, point))));
    const diffuse = AMBIENT + (1 - AMBIENT) * cosine;
    const specular = cosine > 0 ? HIGHLIGHT * Math.max(0, dot(normal, halfway)) ** shininess : 0;
    return [PAINT[0] * diffuse + specular, PAINT[1] * diffuse + specular, PAINT[2] * diffuse + specular];
  };
}

/** Blends a triple that is given at each of a triangle's vertices. */
export function blend(triangle: Facet, triples: readonly Vector[]): (point: Vector) => Vector {
  const [x, y, z] = [0, 1, 2].map((axis) =>
    interpolate(
      pointsOf(triangle),
      triples.map((triple) => triple[axis]),
    ),
  );
  return (point) => [linearAt(x, point), linearAt(y, point), linearAt(z, point)];
}

const SHADERS: Record<Shading, (triangle: Facet, illuminate: Illuminate, facet: Facet) => ColorAt> = {
  flat(_triangle, illuminate, facet) {
    const color = illuminate(centerOf(pointsOf(facet).flat()), normalOf(planeOfFacet(facet)));
    return () => color;
  },
  gouraud(triangle, illuminate) {
    const colors = triangle.map(({ point, normal }) => illuminate(point, normal));
    return blend(triangle, colors);
  },
  phong(triangle, illuminate) {
    const normals = triangle.map(({ normal }) => normal);
    const normalAt = blend(triangle, normals);
    return (point) => illuminate(point, normalize(normalAt(point)));
  },
};

export function shadeSolid(solid: Solid, shading: Shading, lamp: Lamp, view: Projection): Picture {
  const illuminate = lightingModel(lamp, view.eye);
  return drawSolid(solid, view, (triangle, facet) => SHADERS[shading](triangle, illuminate, facet));
}
