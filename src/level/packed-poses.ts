// A Quake model has dozens of poses, each with a byte for every coordinate and no normals. As floats they would be two
// thirds of a level's file, so they are stored as they came, and unpacked by whatever draws them.
import { type PackedShapes, unpackShape } from "../formats/packed-shapes.ts";
import type { Level, Mesh } from "./level.ts";
import { makeTable } from "./tables.ts";

type Meshes = Pick<Level, "meshes" | "meshVertices">;

const unpacked = new WeakMap<Level["meshes"], Meshes>();

/** The level's meshes with every pose in `meshVertices`, where the level itself may have only the first. */
export function withAllPoses(level: Level): Meshes {
  if (!level.meshes.some(({ packedPoses }) => packedPoses)) return level;
  const known = unpacked.get(level.meshes) ?? unpack(level);
  unpacked.set(level.meshes, known);
  return known;
}

function unpack(level: Level): Meshes {
  // A file that goes by several names is stored once.
  const firstVertices = new Map<string, { mesh: Mesh; firstVertex: number }>();
  let count = level.meshVertices.count;
  const meshes = level.meshes.map((mesh): Mesh => {
    if (!mesh.packedPoses) return mesh;
    const key = JSON.stringify({ ...mesh, name: "" });
    if (!firstVertices.has(key)) {
      firstVertices.set(key, { mesh, firstVertex: count });
      count += mesh.vertexCount * mesh.poses.length;
    }
    return { ...mesh, firstVertex: firstVertices.get(key)?.firstVertex ?? 0, packedPoses: undefined };
  });

  const [position, normal] = [new Float32Array(3 * count), new Float32Array(3 * count)];
  position.set(level.meshVertices.position);
  normal.set(level.meshVertices.normal);
  for (const { mesh, firstVertex } of firstVertices.values()) {
    const { firstPoint = 0 } = mesh.packedPoses ?? {};
    const shapes = shapesOf(level, mesh);
    const size = 3 * mesh.vertexCount;
    for (let pose = 0; pose < mesh.poses.length; pose++) {
      const [from, to] = [3 * firstPoint + pose * size, 3 * firstVertex + pose * size];
      const dst = { positions: position.subarray(to, to + size), normals: normal.subarray(to, to + size) };
      unpackShape(dst, level.packedPoints.position.subarray(from, from + size), shapes);
    }
  }
  return { meshes, meshVertices: makeTable("meshVertices", { position, normal }) };
}

function shapesOf({ packedWelds, meshTriangles }: Level, { packedPoses, vertexCount, parts }: Mesh): PackedShapes {
  const { firstWeld, scale, offset } = packedPoses as NonNullable<Mesh["packedPoses"]>;
  const [{ firstTriangle, triangleCount }] = parts;
  const welds = packedWelds.vertex.subarray(firstWeld, firstWeld + vertexCount);
  const triangles = meshTriangles.vertices.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount));
  return { scale, offset, welds, weldedTriangles: triangles.map((vertex) => welds[vertex]) };
}
