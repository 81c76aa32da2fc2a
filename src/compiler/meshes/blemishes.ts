// The simplifier measures how far each surface moves, but not what that uncovers or loses: a head that shows through its
// helmet, or an eye that sinks into its face. So a level of detail is drawn from all round and compared with the whole
// mesh, as in image-driven simplification (Lindstrom and Turk, 2000).
import { mat3, mat4, vec3 } from "gl-matrix";
import type { Image } from "../../formats/image/image.ts";
import { type ModelPart, toSrgb } from "../../formats/model.ts";

/** Pixels across the mesh's bounding sphere. */
const SIDE = 128;
/** Colours differ where one of their channels does by more than this, of 255. */
const CONTRAST = 64;
/** A picture's pixels are 0xRRGGBB, or this. */
const BACKGROUND = -1;
/** Towards the faces and the corners of a cube, and a little off them so that none is straight up. */
const DIRECTIONS = [-1, 0, 1]
  .flatMap((x) => [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((z) => [x, y, z])))
  .filter((direction) => direction.filter(Boolean).length % 2 === 1)
  .map(([x, y, z]) => vec3.fromValues(x + 0.1, y + 0.05, z));

export interface PaintedPart extends Pick<ModelPart<unknown>, "triangles" | "coordinates" | "colors"> {
  readonly positions: Float32Array;
  readonly image: Image;
}

interface Picture {
  readonly colors: Int32Array;
  /** For each pixel, its part, and where its triangle begins in that part's list. */
  readonly parts: Int32Array;
  readonly triangles: Int32Array;
  readonly depths: Float32Array;
}

/**
 * Returns a function that takes coarser triangles for each part, and the units by which an outline may move. It gives,
 * for each part, the corners of the whole mesh's triangles that should have been seen where something else is.
 */
export function blemishFinder(parts: readonly PaintedPart[]) {
  const { centre, radius } = boundingSphere(parts);
  const pixelsPerUnit = (SIDE / 2 - 1) / radius;
  const tints = parts.map(({ colors }) => colors?.map(toSrgb));
  const draw = (dst: Picture, points: Float32Array[], level: readonly Int32Array[]) => {
    dst.colors.fill(BACKGROUND);
    dst.depths.fill(0);
    for (const [at, part] of parts.entries()) drawPart(dst, at, part, tints[at], points[at], level[at]);
    return dst;
  };
  const whole = parts.map(({ triangles }) => triangles);
  const views = DIRECTIONS.map((direction) => {
    const points = parts.map(({ positions }) => project(positions, centre, direction, pixelsPerUnit));
    return { points, wanted: draw(createPicture(), points, whole) };
  });
  const scratch = createPicture();
  return (level: readonly Int32Array[], slack: number): number[][] => {
    const reach = Math.max(1, Math.round(slack * pixelsPerUnit));
    const needed = parts.map((): number[] => []);
    for (const { points, wanted } of views) {
      for (const pixel of wrongPixels(draw(scratch, points, level).colors, wanted.colors, reach)) {
        const [part, at] = [wanted.parts[pixel], wanted.triangles[pixel]];
        needed[part].push(whole[part][at], whole[part][at + 1], whole[part][at + 2]);
      }
    }
    return needed;
  };
}

function createPicture(): Picture {
  const [colors, parts, triangles] = [0, 1, 2].map(() => new Int32Array(SIDE * SIDE));
  return { colors, parts, triangles, depths: new Float32Array(SIDE * SIDE) };
}

function boundingSphere(parts: readonly PaintedPart[]) {
  const [mins, maxs] = [Infinity, -Infinity].map((start) => vec3.fromValues(start, start, start));
  for (const { positions } of parts) {
    for (let at = 0; at < positions.length; at++) {
      mins[at % 3] = Math.min(mins[at % 3], positions[at]);
      maxs[at % 3] = Math.max(maxs[at % 3], positions[at]);
    }
  }
  return { centre: vec3.lerp(vec3.create(), mins, maxs, 0.5), radius: Math.max(1e-6, vec3.distance(mins, maxs) / 2) };
}

/** Each vertex's column, row and nearness, with no perspective. */
function project(positions: Float32Array, centre: vec3, direction: vec3, pixelsPerUnit: number): Float32Array {
  const turn = mat3.fromMat4(mat3.create(), mat4.lookAt(mat4.create(), direction, [0, 0, 0], [0, 0, 1]));
  const middle = vec3.transformMat3(vec3.create(), centre, turn);
  const points = new Float32Array(positions.length);
  for (let at = 0; at < points.length; at += 3) {
    for (let i = 0; i < 3; i++) {
      const along = turn[i] * positions[at] + turn[3 + i] * positions[at + 1] + turn[6 + i] * positions[at + 2];
      points[at + i] = SIDE / 2 + (along - middle[i]) * pixelsPerUnit;
    }
  }
  return points;
}

function drawPart(
  dst: Picture,
  index: number,
  { coordinates, image }: PaintedPart,
  tints: Float32Array | undefined,
  points: Float32Array,
  triangles: Int32Array,
): void {
  for (let at = 0; at < triangles.length; at += 3) {
    const a = 3 * triangles[at];
    const b = 3 * triangles[at + 1];
    const c = 3 * triangles[at + 2];
    const x0 = points[a];
    const y0 = points[a + 1];
    const bx = points[b] - x0;
    const by = points[b + 1] - y0;
    const cx = points[c] - x0;
    const cy = points[c + 1] - y0;
    const area = bx * cy - by * cx;
    if (!(area > 0)) continue;
    const left = Math.ceil(x0 + Math.min(0, bx, cx));
    const right = x0 + Math.max(0, bx, cx);
    for (let y = Math.ceil(y0 + Math.min(0, by, cy)), bottom = y0 + Math.max(0, by, cy); y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const ofB = (x - x0) * cy - (y - y0) * cx;
        const ofC = (y - y0) * bx - (x - x0) * by;
        if (ofB < 0 || ofC < 0 || ofB + ofC > area) continue;
        const depth = interpolate(points, 3, 2, triangles, at, ofB / area, ofC / area);
        const pixel = y * SIDE + x;
        if (depth <= dst.depths[pixel]) continue;
        const u = interpolate(coordinates, 2, 0, triangles, at, ofB / area, ofC / area);
        const v = interpolate(coordinates, 2, 1, triangles, at, ofB / area, ofC / area);
        const texel = 4 * (wrap(v, image.height) * image.width + wrap(u, image.width));
        let color = 0;
        for (let i = 0; i < 3; i++) {
          const tint = tints ? interpolate(tints, 3, i, triangles, at, ofB / area, ofC / area) : 1;
          color = (color << 8) | (image.rgba[texel + i] * tint);
        }
        dst.colors[pixel] = color;
        dst.depths[pixel] = depth;
        dst.parts[pixel] = index;
        dst.triangles[pixel] = at;
      }
    }
  }
}

/** One of the `width` values that each vertex has, at a point in the triangle that begins at `at`. */
function interpolate(
  values: Float32Array,
  width: number,
  which: number,
  triangles: Int32Array,
  at: number,
  ofB: number,
  ofC: number,
): number {
  const a = values[width * triangles[at] + which];
  return (
    a + ofB * (values[width * triangles[at + 1] + which] - a) + ofC * (values[width * triangles[at + 2] + which] - a)
  );
}

function wrap(coordinate: number, size: number): number {
  return Math.floor((coordinate - Math.floor(coordinate)) * size) % size;
}

/** Those of the mesh where either picture has a colour that the other has nowhere within `reach`. */
function wrongPixels(shown: Int32Array, wanted: Int32Array, reach: number): number[] {
  const wrong: number[] = [];
  for (let pixel = 0; pixel < shown.length; pixel++) {
    if (wanted[pixel] === BACKGROUND || isAlike(shown[pixel], wanted[pixel])) continue;
    if (!isNear(wanted, pixel, shown[pixel], reach) || !isNear(shown, pixel, wanted[pixel], reach)) wrong.push(pixel);
  }
  return wrong;
}

function isNear(colors: Int32Array, pixel: number, color: number, reach: number): boolean {
  for (let y = -reach; y <= reach; y++) {
    for (let x = -reach; x <= reach; x++) if (isAlike(colors[pixel + y * SIDE + x] ?? BACKGROUND, color)) return true;
  }
  return false;
}

function isAlike(a: number, b: number): boolean {
  if (a === BACKGROUND || b === BACKGROUND) return a === b;
  for (let shift = 0; shift < 24; shift += 8) {
    if (Math.abs(((a >> shift) & 255) - ((b >> shift) & 255)) > CONTRAST) return false;
  }
  return true;
}
