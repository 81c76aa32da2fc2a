// Quake's alias models: a header, skins, texture coordinates, triangles, and frames of vertices that are a byte an axis.
import { Chunk } from "../binary.ts";
import { framesIn, posesNamed, stemOf } from "../clip-names.ts";
import { InputError } from "../diagnostics.ts";
import type { Image } from "../image/image.ts";
import { MAX_MESH_VERTICES, type Model, REST_POSE, type Shape, smoothNormals, weld } from "../model.ts";
import type { Palette } from "../palette.ts";
import { Cursor, type Group, timeline } from "./pictures.ts";

const VERSION = 6;
const HEADER_BYTES = 84;
const MAX_SKINS = 256;
const MAX_VERTICES = 65536;
const MAX_FRAMES = 4096;
/** The flag with which source ports make colour 255 a hole. */
const HOLEY = 1 << 14;

export interface MdlSkins {
  readonly skins: readonly Group<Image>[];
  readonly hasHoles: boolean;
}

interface Pose {
  readonly name: string;
  /** Four bytes for each vertex: x, y, z and the number of a normal. */
  readonly bytes: Uint8Array;
}

export function parseMdl(bytes: Uint8Array, file: string, palette: Palette): Model<MdlSkins> {
  const header = new Chunk(bytes, file);
  if (header.text(0, 4) !== "IDPO" || header.int32(4) !== VERSION) {
    throw new InputError({ file }, `this is not a Quake model, which starts with "IDPO" and version ${VERSION}`);
  }
  const count = (at: number, what: string, limit: number) => {
    const value = header.int32(at);
    if (value < 1 || value > limit) throw header.damaged(`claims ${value} ${what}, and the limits are 1 and ${limit}`);
    return value;
  };
  const [width, height] = [header.int32(52), header.int32(56)];
  const vertexCount = count(60, "vertices", MAX_VERTICES);
  const hasHoles = (header.int32(76) & HOLEY) !== 0;

  const cursor = new Cursor(header, HEADER_BYTES);
  const skins = Array.from({ length: count(48, "skins", MAX_SKINS) }, () =>
    cursor.group("a skin", 0, () => cursor.picture(width, height, palette, hasHoles, "a skin")),
  );
  const texels = cursor.take(12 * vertexCount, "its texture coordinates");
  const corners = cursor.take(16 * count(64, "triangles", MAX_MESH_VERTICES / 3), "its triangles");
  const frames = Array.from({ length: count(68, "frames", MAX_FRAMES) }, () =>
    cursor.group("a frame", 8, (): Pose => {
      const name = cursor.take(24, "a frame").text(8, 16);
      return { name, bytes: cursor.take(4 * vertexCount, "a frame").bytes };
    }),
  );

  const { sources, triangles, coordinates } = splitSeams(texels, corners, width, height);
  const poses = frames.flat().map(({ item }) => item);
  const shapeOf = shapesOf(header, poses, sources, triangles);
  const names = frames.map(([{ item }]) => item.name);
  return {
    parts: [
      {
        name: "",
        material: { skins, hasHoles },
        triangles,
        coordinates,
        shape: (blend) => shapeOf(poses[Number(Object.keys(blend)[0])]),
      },
    ],
    poses: [{ name: REST_POSE, blend: { 0: 1 } }],
    joints: [],
    bones: [],
    clipNames: [...new Set(names.map(stemOf)), `#0-${frames.length - 1}`],
    clip(name) {
      const numbers =
        name === "" && frames[0].length > 1 ? [0] : (framesIn(name)?.map(Number) ?? posesNamed(names, name));
      if (numbers.length === 0 || !numbers.every((number) => frames[number])) return undefined;
      const run = numbers.flatMap((number) => frames[number]);
      return { ...timeline(run), blends: run.map(({ item }) => ({ [poses.indexOf(item)]: 1 })), tracks: [] };
    },
  };
}

/** A skin has the front on its left half and the back on its right, so a vertex on the seam between becomes two. */
function splitSeams(texels: Chunk, corners: Chunk, width: number, height: number) {
  const vertices = texels.records(12, (at) => ({
    isOnSeam: texels.int32(at) !== 0,
    s: texels.int32(at + 4),
    t: texels.int32(at + 8),
  }));
  const numbers = new Map<number, number>();
  const sources: number[] = [];
  const coordinates: number[] = [];
  // Quake's triangles are clockwise.
  const triangles = corners.records(16, (at) =>
    [4, 12, 8].map((corner) => {
      const source = corners.int32(at + corner);
      const { isOnSeam, s, t } = corners.refer(vertices, source, "vertex");
      const isBack = isOnSeam && corners.int32(at) === 0;
      const key = 2 * source + Number(isBack);
      if (!numbers.has(key)) {
        numbers.set(key, sources.push(source) - 1);
        coordinates.push((s + (isBack ? width >> 1 : 0) + 0.5) / width, (t + 0.5) / height);
      }
      return numbers.get(key) as number;
    }),
  );
  return { sources, triangles: Int32Array.from(triangles.flat()), coordinates: Float32Array.from(coordinates) };
}

/** Normals are worked out from the triangles. Vertices that always move together share one, so that no seam shows. */
function shapesOf(header: Chunk, poses: readonly Pose[], sources: readonly number[], triangles: Int32Array) {
  const [scale, offset] = [8, 20].map((at) => [0, 4, 8].map((axis) => header.float32(at + axis)));
  if ([...scale, ...offset].some((value) => Math.abs(value) > 65536)) throw header.damaged("gives it a vast size");
  const samples = [poses[0], poses[poses.length >> 1], poses[poses.length - 1]];
  const placeIn = ({ bytes }: Pose, at: number) => bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
  const firsts = weld(sources.length, (vertex) => samples.map((pose) => placeIn(pose, 4 * sources[vertex])).join());
  const welded = triangles.map((vertex) => firsts[vertex]);
  return ({ bytes }: Pose): Shape => {
    const positions = unpackPositions(bytes, sources, scale, offset);
    const normals = smoothNormals(positions, welded);
    // Of the vertices that share a normal, only the first has it so far.
    for (let vertex = 0; vertex < firsts.length; vertex++) {
      for (let axis = 0; axis < 3; axis++) normals[3 * vertex + axis] = normals[3 * firsts[vertex] + axis];
    }
    return { positions, normals };
  };
}

function unpackPositions(
  bytes: Uint8Array,
  sources: readonly number[],
  scale: number[],
  offset: number[],
): Float32Array {
  const positions = new Float32Array(3 * sources.length);
  for (let axis = 0; axis < 3; axis++) {
    const step = scale[axis];
    const start = offset[axis];
    for (let vertex = 0; vertex < sources.length; vertex++) {
      positions[3 * vertex + axis] = start + step * bytes[4 * sources[vertex] + axis];
    }
  }
  return positions;
}
