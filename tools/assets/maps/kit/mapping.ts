// Lays a texture on a side as its `fit` asks, and gives the Valve 220 axes.

import type { TextureAxis } from "../../../../src/formats/map/source.ts";
import { cross, dot, normalize, subtract } from "../../../../src/geometry/vector.ts";
import { clamp, wrap } from "../../numbers.ts";
import { TEXTURES } from "../../textures/catalogue.ts";
import type { Finish, Point, Side } from "./brush.ts";

const TOOL_TEXTURES = ["clip", "skip", "hint", "hintskip", "trigger", "origin"];

const isLevel = (normal: Point) => Math.abs(normal[2]) > 0.9999;

function extent(points: readonly Point[], axis: Point): { least: number; size: number } {
  const places = points.map((point) => dot(point, axis));
  return { least: Math.min(...places), size: Math.max(...places) - Math.min(...places) };
}

/** Across and down, for someone who stands upright and faces the side. */
function uprightAxes(normal: Point): [Point, Point] {
  const across: Point = isLevel(normal) ? [1, 0, 0] : normalize(cross([0, 0, 1], normal));
  return [across, cross(across, normal)];
}

/** Across and along the direction, of those between its corners, in which a side is narrowest. */
function lengthwiseAxes({ corners, normal }: Side): [Point, Point] {
  const choices = corners.flatMap((a, index) =>
    corners.slice(0, index).map((b) => normalize(cross(normal, subtract(a, b)))),
  );
  const across = choices.reduce((best, next) =>
    extent(corners, next).size < extent(corners, best).size - 0.01 ? next : best,
  );
  return [across, cross(across, normal)];
}

export function mapTexture(side: Side & Finish): [TextureAxis, TextureAxis] {
  const source = TOOL_TEXTURES.includes(side.texture) ? TEXTURES.dressed : TEXTURES[side.texture];
  if (!source) throw new Error(`No texture is called ${side.texture}`);
  const { width, height, fit } = source;
  const frame = side.frame ?? side.corners;
  const running = (axis: Point, scale = 1): TextureAxis => ({ axis, scale, offset: 0 });
  const fitted = (axis: Point, texels: number): TextureAxis => {
    const { least, size } = extent(frame, axis);
    return { axis, scale: size / texels, offset: wrap((-least * texels) / size, texels) };
  };
  const [across, down] = uprightAxes(side.normal);
  if (fit === "face" || side.frame) return [fitted(across, width), fitted(down, height)];
  if (fit === "length") {
    const [narrow, long] = lengthwiseAxes(side);
    return [fitted(narrow, width), running(long)];
  }
  if (fit === "band") {
    const [narrow, long] = isLevel(side.normal) ? lengthwiseAxes(side) : [down, across];
    const t = fitted(narrow, height);
    return [running(long, clamp(t.scale, 0.5, 1.5)), t];
  }
  const offset = side.slide === undefined ? 0 : wrap(side.slide - extent(frame, down).least, height);
  return [running(across), { axis: down, scale: 1, offset }];
}
