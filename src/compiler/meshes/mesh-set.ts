// Turns models into the level's mesh tables. The poses of a mesh share its triangles and texture coordinates.
import { posesNamed } from "../../formats/clip-names.ts";
import { InputError } from "../../formats/diagnostics.ts";
import {
  type Blend,
  type Influences,
  MAX_MESH_VERTICES,
  type Model,
  type ModelClip,
  type ModelPart,
  type Shape,
  type Track,
  toSrgb,
} from "../../formats/model.ts";
import { radiusOfPacked } from "../../formats/packed-shapes.ts";
import { DENSE_TRIANGLES, MAX_JOINTS } from "../../level/constants.ts";
import { Channel, type Clip, type Level, type Mesh, type MeshPart, type Skeleton } from "../../level/level.ts";
import { isOpaque } from "../../level/material.ts";
import { NONE } from "../../level/tables.ts";
import type { Design } from "../materials/design.ts";
import type { AssetContext } from "./asset-context.ts";
import { backOf, openTriangles } from "./backs.ts";
import { GrowingTable } from "./growing-table.ts";
import { reachOf, skinAtRest, weightBytes } from "./skinning.ts";

/** Its materials are places in `designs`. */
export interface DesignedModel extends Model<number> {
  readonly designs: readonly Design[];
  readonly skinCount?: number;
}

/** Its materials are rows of the level's. */
type PaintedModel = Omit<DesignedModel, "designs">;

type Part = ModelPart<number>;

function emptyTables() {
  return {
    meshVertices: new GrowingTable("meshVertices"),
    packedPoints: new GrowingTable("packedPoints"),
    packedWelds: new GrowingTable("packedWelds"),
    meshCoordinates: new GrowingTable("meshCoordinates"),
    meshTriangles: new GrowingTable("meshTriangles"),
    meshColors: new GrowingTable("meshColors"),
    meshWeights: new GrowingTable("meshWeights"),
    joints: new GrowingTable("joints"),
    bones: new GrowingTable("bones"),
    tracks: new GrowingTable("tracks"),
    keyframes: new GrowingTable("keyframes"),
  };
}

export type MeshTables = Pick<Level, "meshes" | keyof ReturnType<typeof emptyTables>>;

const vertexCountOf = ({ coordinates }: Part) => coordinates.length / 2;

export class MeshSet {
  private readonly meshes: Mesh[] = [];
  private readonly tables = emptyTables();

  constructor(private readonly context: AssetContext) {}

  async add(names: readonly string[], file: string, designed: DesignedModel): Promise<void> {
    const rows = designed.designs.map((design) => this.context.materials.add(design, "stretch").index);
    const model = { ...designed, parts: designed.parts.map((part) => ({ ...part, material: rows[part.material] })) };
    const clips = await this.loadClips(names, model);
    const tracks = [...clips.values()].flatMap((clip) => clip.tracks);
    const bends = tracks.length > 0;
    if (bends && Math.max(model.joints.length, model.bones.length) > MAX_JOINTS) {
      throw new InputError({ file }, `it has more than ${MAX_JOINTS} joints, which is the limit for an animated mesh`);
    }
    const sided = [...model.parts, ...model.parts.flatMap((part) => this.backsOf(part, model, bends))];
    sided.sort((a, b) => a.material - b.material);
    // The simplifier sees one shape, so it would spoil morph targets.
    const isDense = sided.reduce((sum, { triangles }) => sum + triangles.length / 3, 0) >= DENSE_TRIANGLES;
    const { parts, errors } =
      bends && isDense && model.poses.length === 1
        ? await (await import("./simplify.ts")).simplify(sided, model.poses[0].blend, file, this.context)
        : { parts: sided, errors: [] };
    const vertexCount = parts.reduce((sum, part) => sum + vertexCountOf(part), 0);
    const { blends, poseOf } = gatherPoses(model, clips.values());
    if (vertexCount * blends.length > MAX_MESH_VERTICES) {
      throw new InputError({ file }, `its poses have more than ${MAX_MESH_VERTICES} vertices; use fewer clips`);
    }

    const firstVertex = this.tables.meshVertices.count;
    const packed = blends.length > 1 ? this.addPackedPoses(parts, blends) : undefined;
    const shapes = (packed ? blends.slice(0, 1) : blends).map((blend) =>
      parts.map((part) => (bends ? part.shape(blend) : skinAtRest(part.shape(blend), part.influences, model.bones))),
    );
    const reach = reachOf(model, tracks);
    const radius = shapes.flat().reduce((most, shape, at) => {
      const { influences } = parts[at % parts.length];
      return Math.max(most, bends && influences ? reach(shape, influences) : radiusOf(shape));
    }, packed?.radius ?? 0);
    if (!(radius < 2 ** 24)) throw new InputError({ file }, "it is far too large; export it in metres");
    for (const { positions, normals } of shapes.flat())
      this.tables.meshVertices.add({ position: positions, normal: normals });

    const firstCoordinate = this.tables.meshCoordinates.count;
    const [finest, ...coarser] = this.addParts(parts, shapes[0], errors.length);
    const mesh: Omit<Mesh, "name"> = {
      firstVertex,
      vertexCount,
      poses: blends.map((_, pose) => model.poses[pose]?.name ?? ""),
      packedPoses: packed?.packedPoses,
      firstCoordinate,
      parts: finest,
      details: errors.map((error, level) => ({ error, parts: coarser[level] })),
      radius,
      skinCount: model.skinCount,
      firstColor: this.addColors(parts),
      skeleton: this.addSkeleton(model, parts, bends),
      clips: [...clips].map(([name, clip]) => this.addClip(name, clip, poseOf)),
      clipNames: model.clipNames,
    };
    for (const name of names) this.meshes.push({ name, ...mesh });
  }

  finish(): MeshTables {
    const tables = Object.entries(this.tables).map(([name, table]) => [name, table.finish()]);
    return { meshes: this.meshes, ...Object.fromEntries(tables) };
  }

  /** The game makes clips of named poses by itself, so those need no storing. */
  private async loadClips(names: readonly string[], model: PaintedModel): Promise<Map<string, ModelClip>> {
    const poses = model.poses.map(({ name }) => name);
    const known = [...model.clipNames, ...poses.slice(1)];
    const load = (name: string) => model.clip(name) ?? (posesNamed(poses, name).length > 0 ? "poses" : undefined);
    const loaded = [...(await this.context.clips.load(names, known, load))];
    return new Map(loaded.flatMap(([name, clip]) => (clip === "poses" ? [] : [[name, clip]])));
  }

  /** Undefined unless the model came with its shapes packed. */
  private addPackedPoses([{ packed }, ...others]: readonly Part[], blends: readonly Blend[]) {
    if (!packed || others.length > 0) return undefined;
    const { scale, offset, welds } = packed;
    const position = packed.pointsOf(blends);
    const firstPoint = this.tables.packedPoints.add({ position });
    const firstWeld = this.tables.packedWelds.add({ vertex: welds });
    return { packedPoses: { firstPoint, firstWeld, scale, offset }, radius: radiusOfPacked(position, packed) };
  }

  /** A mesh that does not bend may be a room or a dome, with the eye inside it. */
  private backsOf(part: Part, model: PaintedModel, bends: boolean): Part[] {
    if (!part.isDoubleSided) return [];
    const { material } = this.context.materials.entries[part.material];
    const hidesInside = bends && isOpaque(material) && material.opacityMap === NONE;
    const open = hidesInside
      ? openTriangles(part.triangles, part.shape(model.poses[0].blend).positions)
      : part.triangles;
    return open.length > 0 ? [backOf(part, open)] : [];
  }

  /** Gives the parts at each level of detail. */
  private addParts(parts: readonly Part[], shapes: readonly Shape[], coarserCount: number): MeshPart[][] {
    const { meshTriangles, meshCoordinates } = this.tables;
    const areas = new Map(parts.map(({ material }) => [material, { texture: 0, surface: 0 }]));
    for (const [at, part] of parts.entries()) addAreas(areas.get(part.material) as Areas, part, shapes[at]);
    const start = meshCoordinates.count;
    const firsts = parts.map(({ coordinates }) => meshCoordinates.add({ uv: coordinates }) - start);
    const partsAt = (level: number) =>
      parts.map(({ name, material, ...part }, at) => {
        const triangles = part.coarser?.[level - 1] ?? part.triangles;
        const firstTriangle = meshTriangles.add({ vertices: triangles.map((vertex) => firsts[at] + vertex) });
        const { texture, surface } = areas.get(material) as Areas;
        const { width, height } = this.context.materials.entries[material].fit;
        const texelDensity = surface > 1e-9 ? Math.sqrt((texture * width * height) / surface) : 0;
        return { name: name.toLowerCase(), material, firstTriangle, triangleCount: triangles.length / 3, texelDensity };
      });
    return Array.from({ length: 1 + coarserCount }, (_, level) => partsAt(level));
  }

  private addColors(parts: readonly Part[]): number | undefined {
    if (!parts.some(({ colors }) => colors)) return undefined;
    const bytesOf = (part: Part) =>
      part.colors?.map((value) => Math.round(255 * toSrgb(value))) ?? new Uint8Array(3 * vertexCountOf(part)).fill(255);
    return parts.map((part) => this.tables.meshColors.add({ color: bytesOf(part) }))[0];
  }

  private addSkeleton({ joints, bones }: PaintedModel, parts: readonly Part[], bends: boolean): Skeleton | undefined {
    if (!bends && (joints.length < 2 || joints.length > MAX_JOINTS)) return undefined;
    const { tables } = this;
    const firstWeight = tables.meshWeights.count;
    for (const { influences } of bends ? parts : []) {
      const { bones, weights } = influences as Influences;
      tables.meshWeights.add({ bones, weights: weightBytes(weights) });
    }
    const kept = bends ? bones : [];
    const inverseBind = kept.flatMap((bone) => Array.from(bone.inverseBind));
    return {
      joints: joints.map(({ name }) => name),
      firstJoint: tables.joints.add({
        parent: joints.map(({ parent }) => parent),
        rest: joints.flatMap(({ rest }) => rest),
      }),
      firstBone: tables.bones.add({ joint: kept.map(({ joint }) => joint), inverseBind }),
      boneCount: kept.length,
      firstWeight,
    };
  }

  private addClip(name: string, { seconds, times, blends, tracks }: ModelClip, poseOf: (blend: Blend) => number): Clip {
    const first = this.tables.tracks.count;
    for (const track of tracks) this.addTrack(track);
    return {
      name,
      seconds,
      times,
      poses: blends.map(poseOf),
      tracks: tracks.length > 0 ? [first, tracks.length] : undefined,
    };
  }

  private addTrack({ joint, channel, isStepped, times, values }: Track): void {
    const first = this.tables.keyframes.add({ time: times, value: values.flatMap(([x, y, z, w = 0]) => [x, y, z, w]) });
    const keyframes = [first, times.length];
    this.tables.tracks.add({ joint: [joint], channel: [Channel[channel]], stepped: [Number(isStepped)], keyframes });
  }
}

/** The model's own poses, and then each other blend that a clip passes through. */
function gatherPoses(model: PaintedModel, clips: Iterable<ModelClip>) {
  const keyOf = (blend: Blend) => {
    let key = "";
    for (const shape in blend) if (blend[shape] !== 0) key += `${shape}:${blend[shape]} `;
    return key;
  };
  const blends = model.poses.map(({ blend }) => blend);
  const numbers = new Map(blends.map((blend, pose) => [keyOf(blend), pose] as const).reverse());
  for (const blend of [...clips].flatMap((clip) => clip.blends)) {
    if (!numbers.has(keyOf(blend))) numbers.set(keyOf(blend), blends.push(blend) - 1);
  }
  return { blends, poseOf: (blend: Blend) => numbers.get(keyOf(blend)) as number };
}

function radiusOf({ positions }: Shape): number {
  let max = 0;
  for (let at = 0; at < positions.length; at += 3) {
    const x = positions[at];
    const y = positions[at + 1];
    const z = positions[at + 2];
    max = Math.max(max, x * x + y * y + z * z);
  }
  return Math.sqrt(max);
}

/** Twice the area that triangles cover in their texture, and in space. */
interface Areas {
  texture: number;
  surface: number;
}

function addAreas(dst: Areas, { triangles, coordinates: uv }: Part, { positions }: Shape): void {
  let texture = 0;
  let surface = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const a = triangles[at];
    const b = triangles[at + 1];
    const c = triangles[at + 2];
    const u = uv[2 * a];
    const v = uv[2 * a + 1];
    texture += Math.abs((uv[2 * b] - u) * (uv[2 * c + 1] - v) - (uv[2 * b + 1] - v) * (uv[2 * c] - u));
    const bx = positions[3 * b] - positions[3 * a];
    const by = positions[3 * b + 1] - positions[3 * a + 1];
    const bz = positions[3 * b + 2] - positions[3 * a + 2];
    const cx = positions[3 * c] - positions[3 * a];
    const cy = positions[3 * c + 1] - positions[3 * a + 1];
    const cz = positions[3 * c + 2] - positions[3 * a + 2];
    surface += Math.sqrt((by * cz - bz * cy) ** 2 + (bz * cx - bx * cz) ** 2 + (bx * cy - by * cx) ** 2);
  }
  dst.texture += texture;
  dst.surface += surface;
}
