// Quake's alias models: a header, skins, texture coordinates, triangles, and frames of vertices that are a byte an axis.
import { Chunk } from "../binary.ts";
import { framesIn, posesNamed, stemOf } from "../clip-names.ts";
import { InputError } from "../diagnostics.ts";
import type { Image } from "../image/image.ts";
import { type Blend, MAX_MESH_VERTICES, type Model, REST_POSE, weld } from "../model.ts";
import { unpackShape } from "../packed-shapes.ts";
import type { Palette } from "../palette.ts";
import { Cursor, type Group, timeline } from "./pictures.ts";

const VERSION = 6;
const HEADER_BYTES = 84;
const MAX_SKINS = 256;
const MAX_VERTICES = 65536;
const MAX_FRAMES = 4096;
/** The flag with which source ports make colour 255 a hole. */
const HOLEY = 1 << 14;
/** A triangle is a word that says whether it is on the front, and then its vertices, which run clockwise. */
const ANTICLOCKWISE = [1, 3, 2];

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
  const packed = packedShapesOf(header, poses, sources, triangles);
  const names = frames.map(([{ item }]) => item.name);
  return {
    parts: [
      {
        name: "",
        material: { skins, hasHoles },
        triangles,
        coordinates,
        packed,
        shape(blend) {
          const [positions, normals] = [new Float32Array(3 * sources.length), new Float32Array(3 * sources.length)];
          return unpackShape({ positions, normals }, packed.pointsOf([blend]), packed);
        },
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
  const [vertexWords, triangleWords] = [wordsOf(texels), wordsOf(corners)];
  const vertexCount = vertexWords.length / 3;
  // For the front and the back of each of the file's vertices, its number here.
  const numbers = new Int32Array(2 * vertexCount).fill(-1);
  const sources: number[] = [];
  const coordinates: number[] = [];
  const triangles = new Int32Array((3 * triangleWords.length) / 4);
  for (let at = 0, to = 0; at < triangleWords.length; at += 4) {
    for (let corner = 0; corner < 3; corner++) {
      const source = triangleWords[at + ANTICLOCKWISE[corner]];
      if (source < 0 || source >= vertexCount) {
        throw corners.damaged(`names vertex ${source}, but there are ${vertexCount}`);
      }
      const isBack = vertexWords[3 * source] !== 0 && triangleWords[at] === 0;
      const key = 2 * source + (isBack ? 1 : 0);
      if (numbers[key] < 0) {
        numbers[key] = sources.push(source) - 1;
        const s = vertexWords[3 * source + 1] + (isBack ? width >> 1 : 0);
        coordinates.push((s + 0.5) / width, (vertexWords[3 * source + 2] + 0.5) / height);
      }
      triangles[to++] = numbers[key];
    }
  }
  return { sources: new Int32Array(sources), triangles, coordinates: new Float32Array(coordinates) };
}

/** A copy, since the file need not align them. */
function wordsOf({ bytes }: Chunk): Int32Array {
  return new Int32Array(new Uint8Array(bytes).buffer);
}

/** Vertices that always move together are welded, so that they share a normal. */
function packedShapesOf(header: Chunk, poses: readonly Pose[], sources: Int32Array, triangles: Int32Array) {
  const [scale, offset] = [8, 20].map((at) => [0, 4, 8].map((axis) => header.float32(at + axis) + 0));
  if ([...scale, ...offset].some((value) => Math.abs(value) > 65536)) throw header.damaged("gives it a vast size");
  // Those that are together in the first, the middle and the last pose are taken to stay together.
  let welds: Int32Array = new Int32Array(sources.length);
  for (const { bytes } of new Set([poses[0], poses[poses.length >> 1], poses[poses.length - 1]])) {
    const before = welds;
    welds = weld(sources.length, (vertex) => {
      const at = 4 * sources[vertex];
      return before[vertex] * 2 ** 24 + (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16));
    });
  }
  const pointsOf = (blends: readonly Blend[]) => {
    const points = new Uint8Array(3 * sources.length * blends.length);
    for (const [at, blend] of blends.entries()) {
      gatherPoints(points, 3 * sources.length * at, poses[Number(Object.keys(blend)[0])].bytes, sources);
    }
    return points;
  };
  return { scale, offset, welds, weldedTriangles: triangles.map((vertex) => welds[vertex]), pointsOf };
}

function gatherPoints(dst: Uint8Array, start: number, bytes: Uint8Array, sources: Int32Array): void {
  for (let vertex = 0, to = start; vertex < sources.length; vertex++, to += 3) {
    const from = 4 * sources[vertex];
    dst[to] = bytes[from];
    dst[to + 1] = bytes[from + 1];
    dst[to + 2] = bytes[from + 2];
  }
}
