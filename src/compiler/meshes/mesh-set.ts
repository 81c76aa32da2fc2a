// Turns glTF files into the level's mesh tables. The poses of a mesh share its triangles and texture coordinates.
import { dirname } from "pathe";
import type { Reporter } from "../../formats/diagnostics.ts";
import { type GltfMaterial, type GltfPart, parseGltf, REST_POSE } from "../../formats/gltf.ts";
import type { Level, Mesh, MeshPart } from "../../level/level.ts";
import { makeTable } from "../../level/tables.ts";
import type { MaterialSet } from "../materials/set.ts";
import type { Search } from "../search.ts";
import { folderImageSource } from "../textures/folder.ts";
import { meshDesign } from "./mesh-design.ts";

export const UNITS_PER_METRE = 32;
/** In columns: glTF's +X (left) becomes +Y, its +Y (up) +Z, and its +Z (front) +X. */
const TO_WORLD = Float32Array.from(
  [
    [0, UNITS_PER_METRE, 0, 0],
    [0, 0, UNITS_PER_METRE, 0],
    [UNITS_PER_METRE, 0, 0, 0],
    [0, 0, 0, 1],
  ].flat(),
);

export type MeshTables = Pick<Level, "meshes" | "meshVertices" | "meshCoordinates" | "meshTriangles">;

/** The meshes of a level as they gather. A file that goes by several names is stored once. */
export class MeshSet {
  private readonly meshes: Mesh[] = [];
  private readonly byFile = new Map<string, Mesh>();
  private readonly position = new Column<Float32Array>(Float32Array);
  private readonly normal = new Column<Float32Array>(Float32Array);
  private readonly uv = new Column<Float32Array>(Float32Array);
  private readonly vertices = new Column<Int32Array>(Int32Array);

  constructor(
    private readonly search: Search,
    private readonly materials: MaterialSet,
    private readonly report: Reporter,
  ) {}

  async add(name: string, file: string): Promise<void> {
    const mesh = this.byFile.get(file) ?? (await this.load(name, file));
    this.byFile.set(file, mesh);
    this.meshes.push({ ...mesh, name });
  }

  finish(): MeshTables {
    const { meshes, position, normal, uv, vertices } = this;
    return {
      meshes,
      meshVertices: makeTable("meshVertices", { position: position.join(), normal: normal.join() }),
      meshCoordinates: makeTable("meshCoordinates", { uv: uv.join() }),
      meshTriangles: makeTable("meshTriangles", { vertices: vertices.join() }),
    };
  }

  private async load(name: string, file: string): Promise<Mesh> {
    const fronts = await this.search.load(file, (bytes) => parseGltf(bytes, file, TO_WORLD));
    const pieces = fronts.flatMap((part) => (part.material.doubleSided ? [part, backOf(part)] : [part]));
    const firstVertex = this.position.length / 3;
    const firstCoordinate = this.uv.length / 2;
    const parts = await this.addTriangles(pieces, file);

    const poses = [...new Set(pieces.flatMap((piece) => [...piece.poses.keys()]))];
    let radius = 0;
    for (const pose of poses) {
      for (const shape of pieces.flatMap((piece) => piece.poses.get(pose) ?? piece.poses.get(REST_POSE) ?? [])) {
        this.position.add(shape.positions);
        this.normal.add(shape.normals);
        radius = Math.max(radius, radiusOf(shape.positions));
      }
    }
    const vertexCount = this.uv.length / 2 - firstCoordinate;
    return { name, firstVertex, vertexCount, poses, firstCoordinate, parts, radius };
  }

  private async addTriangles(pieces: readonly GltfPart[], file: string): Promise<MeshPart[]> {
    const imageSource = folderImageSource(this.search, dirname(file), 0);
    const indices = new Map<GltfMaterial, number>();
    const parts: MeshPart[] = [];
    let vertexCount = 0;
    for (const { material, triangles, coordinates } of pieces) {
      const index =
        indices.get(material) ??
        this.materials.add(await meshDesign(material, file, imageSource, this.report), "stretch").index;
      indices.set(material, index);
      parts.push({ material: index, firstTriangle: this.vertices.length / 3, triangleCount: triangles.length / 3 });
      this.vertices.add(triangles.map((vertex) => vertexCount + vertex));
      this.uv.add(coordinates);
      vertexCount += coordinates.length / 2;
    }
    return parts;
  }
}

function backOf(part: GltfPart): GltfPart {
  const poses = [...part.poses].map(
    ([name, pose]) => [name, { ...pose, normals: pose.normals.map((value) => -value) }] as const,
  );
  return { ...part, triangles: part.triangles.toReversed(), poses: new Map(poses) };
}

function radiusOf(positions: Float32Array): number {
  let greatest = 0;
  for (let at = 0; at < positions.length; at += 3) {
    greatest = Math.max(greatest, positions[at] ** 2 + positions[at + 1] ** 2 + positions[at + 2] ** 2);
  }
  return Math.sqrt(greatest);
}

/** Gathers typed arrays, to be copied once. */
class Column<Values extends Float32Array | Int32Array> {
  length = 0;
  private readonly pieces: { values: Values; start: number }[] = [];

  constructor(private readonly type: new (length: number) => Values) {}

  add(values: Values): void {
    this.pieces.push({ values, start: this.length });
    this.length += values.length;
  }

  join(): Values {
    const joined = new this.type(this.length);
    for (const { values, start } of this.pieces) joined.set(values, start);
    return joined;
  }
}
