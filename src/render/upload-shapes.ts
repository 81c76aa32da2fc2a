// Describes to the kernels what instances show: brush models, sprites and meshes.
import { MeshPartRecord, MeshRecord, PictureRecord, SpriteRecord } from "#kernels/render";
import { SPRITE_SIDES } from "../level/constants.ts";
import type { Level, MeshPart, Sprite, SpritePicture } from "../level/level.ts";
import { withAllPoses } from "../level/packed-poses.ts";
import { vertexRangeOf } from "../level/validate-models.ts";
import type { Heap } from "./heap.ts";

interface RecordClass<Fields> {
  readonly SIZE: number;
  new (buffer: ArrayBufferLike, address: number): { setAll(fields: Fields): unknown };
}

/** Returns the address of the first. */
function uploadRecords<Fields>(heap: Heap, type: RecordClass<Fields>, records: readonly Fields[]): number {
  const first = heap.allocate(type.SIZE * records.length);
  for (const [index, fields] of records.entries())
    new type(heap.memory.buffer, first + type.SIZE * index).setAll(fields);
  return first;
}

export function uploadShapes(heap: Heap, level: Level): void {
  const { kernels } = heap;
  const { models } = level;
  for (let i = 0; i < models.count; i++) kernels.defineModel(i, models.faces[2 * i], models.faces[2 * i + 1]);
  const sprites = level.sprites.map((sprite) => spriteFields(heap, sprite));
  kernels.defineShapes(uploadMeshes(heap, level), uploadRecords(heap, SpriteRecord, sprites));
}

function spriteFields(heap: Heap, sprite: Sprite) {
  const poses: readonly (readonly SpritePicture[])[] = sprite.poses ?? [[sprite]];
  const sideCount = poses.some(({ length }) => length > 1) ? SPRITE_SIDES : 1;
  const pictures = poses
    .flatMap((pose) => Array.from({ length: sideCount }, (_, side) => pose[side % pose.length]))
    .map((picture) => ({ ...picture, material: heap.kernels.materialAddress(picture.material) }));
  return {
    pictures: uploadRecords(heap, PictureRecord, pictures),
    poseCount: sprite.poses?.length ?? 0,
    sideCount,
    orientation: sprite.orientation ?? "upright",
  };
}

function uploadMeshes(heap: Heap, level: Level): number {
  const { meshWeights } = level;
  const { meshVertices, meshes: posed } = withAllPoses(level);
  const positions = heap.copy(meshVertices.position);
  const normals = heap.copy(meshVertices.normal);
  const coordinates = heap.copy(level.meshCoordinates.uv);
  const triangles = heap.copy(level.meshTriangles.vertices);
  const colors = heap.copy(level.meshColors.color);
  const boneNumbers = heap.copy(meshWeights.bones);
  const weights = heap.copy(meshWeights.weights);
  const partFields = (parts: readonly MeshPart[]) => {
    // A batch has room for the vertices from its first part's to its last's, so they must come in order.
    let [end, isInOrder] = [0, true];
    const ranges = parts.map((part) => {
      const range = part.triangleCount > 0 ? vertexRangeOf(level, part) : [end, end];
      isInOrder &&= range[0] >= end;
      end = range[1];
      return range;
    });
    return parts.map((part, at) => ({
      material: heap.kernels.materialAddress(part.material),
      triangles: triangles + 12 * part.firstTriangle,
      triangleCount: part.triangleCount,
      firstVertex: ranges[at][0],
      endVertex: ranges[at][1],
      texelDensity: (isInOrder ? part.texelDensity : undefined) ?? -1,
    }));
  };
  const meshes = posed.map(({ firstVertex, firstCoordinate, firstColor, skeleton, details = [], ...mesh }) => {
    const fieldsAt = (parts: readonly MeshPart[], coarser: number, coarserError: number) => ({
      positions: positions + 12 * firstVertex,
      normals: normals + 12 * firstVertex,
      coordinates: coordinates + 8 * firstCoordinate,
      colors: firstColor === undefined ? 0 : colors + 3 * firstColor,
      boneNumbers: boneNumbers + 16 * (skeleton?.firstWeight ?? 0),
      weights: weights + 4 * (skeleton?.firstWeight ?? 0),
      boneCount: skeleton?.boneCount ?? 0,
      vertexCount: mesh.vertexCount,
      triangleCount: mesh.parts.reduce((sum, part) => sum + part.triangleCount, 0),
      poseCount: mesh.poses.length,
      skinCount: mesh.skinCount ?? 1,
      firstPart: uploadRecords(heap, MeshPartRecord, partFields(parts)),
      partCount: parts.length,
      coarser,
      coarserError,
    });
    // Each level of detail is a mesh of its own, which points to the next.
    let [coarser, coarserError] = [0, 0];
    for (const { parts, error } of details.toReversed()) {
      coarser = uploadRecords(heap, MeshRecord, [fieldsAt(parts, coarser, coarserError)]);
      coarserError = error;
    }
    return fieldsAt(mesh.parts, coarser, coarserError);
  });
  return uploadRecords(heap, MeshRecord, meshes);
}
