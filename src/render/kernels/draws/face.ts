import { combine, distanceTo, scaled, splat, timesPlus } from "../../../geometry/kernels/vector";
import { MIP_LEVELS } from "../../../level/constants";
import { Filter, input } from "../core/input";
import { isGlossy, MaterialKind, textureOf } from "../level/materials";
import { Face, Surface, Transform } from "../level/records";
import { directionToWorld } from "../level/transform";
import { refreshSurface, reserveCachedImages } from "../surfaces/cache";
import { ScreenPolygon } from "../visibility/clip";
import { gradientAlong, Projection } from "../visibility/projection";
import { createMaterialDraw, Draw, Shader } from "./draw";
import { Spans } from "./spans";

export function textureGradient(projection: Projection, axis: v128, depth: v128): v128 {
  return timesPlus(splat(distanceTo(axis, projection.eye)), depth, gradientAlong(projection, axis));
}

export function depthGradient(projection: Projection, plane: v128): v128 {
  return scaled(gradientAlong(projection, plane), -1 / distanceTo(plane, projection.eye));
}

/** The plane whose distance from a point is the part of the smoothed normal there that lies along an axis. */
function smoothNormalAlong(surface: Surface, axis: v128): v128 {
  const planes = surface.smoothNormals;
  return combine(axis, v128.load(planes), v128.load(planes, 16), v128.load(planes, 32));
}

/** `projection` is in the coordinates of the face's model, and `polygon` is what it made of the face. */
export function createFaceDraw(
  projection: Projection,
  face: Face,
  transform: Transform,
  isSwitched: bool,
  polygon: ScreenPolygon,
  spans: Spans,
): Draw {
  const surface = face.surface;
  const material = surface.material;
  const draw = createMaterialDraw(Shader.Direct, material, spans);
  draw.plane = face.plane;
  draw.window = polygon.bounds;
  draw.depth = depthGradient(projection, face.plane);
  draw.s = textureGradient(projection, surface.s, draw.depth);
  draw.t = textureGradient(projection, surface.t, draw.depth);
  draw.texture = textureOf(material, isSwitched);
  if (material.kind === MaterialKind.Sky) {
    draw.shader = Shader.Sky;
    draw.rayX = projection.rayX;
    draw.rayY = projection.rayY;
    draw.rayZ = projection.rayZ;
    return draw;
  }

  draw.surface = surface;
  draw.chooseMips(polygon.nearest, polygon.farthest);
  refreshSurface(surface, draw.texture, transform);
  const blendsMips = input.filter === Filter.Trilinear;
  const lastMip = min(draw.lastMip + <i32>blendsMips, MIP_LEVELS - 1);
  if (reserveCachedImages(surface, draw.firstMip, lastMip)) {
    draw.shader = Shader.Cached;
    draw.isCacheOnly = !isGlossy(material);
  }
  if (isGlossy(material)) {
    draw.rayX = gradientAlong(projection, surface.tangent);
    draw.rayY = gradientAlong(projection, surface.bitangent);
    draw.rayZ = gradientAlong(projection, face.plane);
    draw.axisX = directionToWorld(transform, surface.tangent);
    draw.axisY = directionToWorld(transform, surface.bitangent);
    draw.axisZ = directionToWorld(transform, face.plane);
    if (surface.smoothNormals !== 0) {
      draw.varyingX = textureGradient(projection, smoothNormalAlong(surface, surface.tangent), draw.depth);
      draw.varyingY = textureGradient(projection, smoothNormalAlong(surface, surface.bitangent), draw.depth);
      draw.varyingZ = textureGradient(projection, smoothNormalAlong(surface, face.plane), draw.depth);
    }
  }
  return draw;
}
