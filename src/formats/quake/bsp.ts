// A compiled Quake level: a version, then fifteen lumps of records that refer to each other by number. BSP2 is BSP29
// with wider numbers. Every reference is checked as it is followed, and the result is plain objects.

import { makePlane, type Plane } from "../../geometry/plane.ts";
import { length, scale, type Vector } from "../../geometry/vector.ts";
import { Chunk } from "../binary.ts";
import { InputError } from "../diagnostics.ts";
import { MIPTEX_HEADER_BYTES, readName } from "../wad.ts";
import { type BspFace, type BspTexture, FaceReader } from "./faces.ts";
import { type Hull, HullReader } from "./hulls.ts";
import { type BspxLumps, readBspx } from "./lighting.ts";
import { coordinateAt, LUMP_NAMES, type Lumps, MAX_COORDINATE, type Widths } from "./records.ts";

export interface BspModel {
  /** The mins, then the maxs. */
  readonly bounds: readonly number[];
  /** The space that a point cannot enter. */
  readonly tree: Hull;
  /** The space that the player's origin cannot enter. Only this knows of clip brushes. */
  readonly playerHull: Hull;
  /** The world's are on its tree instead. */
  readonly faces: readonly BspFace[];
}

export interface Bsp {
  /** As in a .map, with `model` keys in place of brushes. */
  readonly entityText: Uint8Array;
  readonly textures: readonly BspTexture[];
  /** One byte a luxel. */
  readonly lighting: Chunk;
  readonly bspx: BspxLumps;
  readonly faceCount: number;
  /** The world comes first. */
  readonly models: readonly BspModel[];
}

const VERSIONS = new Map<string, Widths>([
  ["\x1d\0\0\0", { index: 2, bound: 2 }],
  ["BSP2", { index: 4, bound: 4 }],
  ["2PSB", { index: 4, bound: 2 }],
]);
const OTHER_GAMES = new Map([
  ["\x1e\0\0\0", "Half-Life"],
  ["IBSP", "Quake 2 or Quake 3"],
  ["QBSP", "Quake 2"],
  ["VBSP", "a Source game"],
]);
const MAX_PLANES = 1 << 22;
const MAX_MODELS = 1 << 14;
const MAX_TEXTURES = 1 << 14;

export function parseBsp(bytes: Uint8Array, file: string): Bsp {
  const magic = String.fromCharCode(...bytes.subarray(0, 4));
  const widths = VERSIONS.get(magic);
  if (!widths) throw notQuakes(file, OTHER_GAMES.get(magic));
  const whole = new Chunk(bytes, file);
  const lumps = Object.fromEntries(
    LUMP_NAMES.map((name, index) => [
      name,
      whole.part(whole.int32(4 + 8 * index), whole.int32(8 + 8 * index), `the ${name} lump`),
    ]),
  ) as Lumps;
  if (isHexen2(lumps.models)) throw notQuakes(file, "Hexen II");

  const planes = lumps.planes.records(20, (at) => readPlane(lumps.planes, at), MAX_PLANES);
  const textures = readTextures(lumps.textures);
  const faces = new FaceReader(lumps, widths, planes, textures);
  const hulls = new HullReader(lumps, widths, planes);
  const readModel = (at: number, index: number): BspModel => {
    const { models } = lumps;
    const facesOn = (first: number, count: number) => (index === 0 ? faces.read(first, count) : []);
    return {
      // The file has the box one unit too small all round.
      bounds: [0, 1, 2, 3, 4, 5].map((side) => coordinateAt(models, at + 4 * side) + (side < 3 ? -1 : 1)),
      tree: hulls.tree(models.int32(at + 36), facesOn),
      playerHull: hulls.clipTree(models.int32(at + 40)),
      faces: index === 0 ? [] : faces.read(models.int32(at + 56), models.int32(at + 60)),
    };
  };
  const models = lumps.models.records(64, readModel, MAX_MODELS);
  if (models.length === 0) throw lumps.models.damaged("is empty");
  const end = lumps.entities.bytes.indexOf(0);
  return {
    entityText: lumps.entities.bytes.subarray(0, end < 0 ? undefined : end),
    textures,
    lighting: lumps.lighting,
    bspx: readBspx(whole, Math.max(...LUMP_NAMES.map((_, at) => whole.int32(4 + 8 * at) + whole.int32(8 + 8 * at)))),
    faceCount: faces.count,
    models,
  };
}

function notQuakes(file: string, game?: string): InputError {
  const what = game ? `a level of ${game}` : "not a Quake level";
  return new InputError({ file }, `this is ${what}; only Quake's BSP29 and BSP2 can be read`);
}

/**
 * It has Quake's version, but models of 80 bytes. The first ends in a count of faces, where Quake has a coordinate
 * of the second, and no coordinate's bits make so small a number.
 */
function isHexen2(models: Chunk): boolean {
  return models.length > 0 && models.length % 80 === 0 && models.int32(76) > 0 && models.int32(76) < 1 << 23;
}

function readPlane(lump: Chunk, at: number): Plane {
  const normal: Vector = [lump.float32(at), lump.float32(at + 4), lump.float32(at + 8)];
  const size = length(normal);
  if (Math.abs(size - 1) > 0.01) throw lump.damaged("has a normal that is not of unit length");
  const distance = lump.float32(at + 12) / size;
  // A slanted plane through a far corner of the world is further off than any coordinate.
  if (Math.abs(distance) > 2 * MAX_COORDINATE) throw lump.damaged("has a plane that lies outside the world");
  return makePlane(scale(normal, 1 / size), distance);
}

function readTextures(lump: Chunk): BspTexture[] {
  if (lump.length === 0) return [];
  const starts = lump.part(4, 4 * lump.int32(0));
  const read = (at: number, index: number): BspTexture => {
    const start = starts.int32(at);
    if (start === -1) return { name: `missing${index}` };
    const header = lump.part(start, MIPTEX_HEADER_BYTES);
    // With no offset to its pixels, a texture is to be found in a WAD.
    return { name: readName(header.bytes), miptex: header.int32(24) === 0 ? undefined : lump.bytes.subarray(start) };
  };
  return starts.records(4, read, MAX_TEXTURES);
}
