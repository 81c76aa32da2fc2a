// The checks of validate.ts for meshes and sprites.
import { MAX_JOINTS, SPRITE_SIDES } from "./constants.ts";
import { check } from "./fault.ts";
import { type Animated, Channel, type Level, type Mesh, type MeshPart, type Skeleton } from "./level.ts";
import { NONE } from "./tables.ts";

/** Parts may share vertices, which are posed once for each. This is how many the sharing may add. */
const SHARED_VERTICES = 2 ** 16;
const CHANNELS: number[] = Object.values(Channel);
const areBelow = (values: Int32Array, limit: number) => values.every((value) => value >= 0 && value < limit);

/** The first vertex that its triangles use, and the one after the last. */
export function vertexRangeOf({ meshTriangles }: Level, { firstTriangle, triangleCount }: MeshPart): [number, number] {
  const corners = meshTriangles.vertices.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount));
  let [first, last] = corners.length > 0 ? [corners[0], corners[0]] : [0, -1];
  for (const vertex of corners) {
    first = Math.min(first, vertex);
    last = Math.max(last, vertex);
  }
  return [first, last + 1];
}

export function checkMeshes(level: Level): void {
  const { meshes, meshVertices, meshCoordinates, meshColors, meshTriangles, materials } = level;
  let [verticesLeft, trianglesLeft, tracksLeft] = [meshVertices.count, meshTriangles.count, level.tracks.count];
  let pointsLeft = level.packedPoints.count;
  // A file that goes by several names is stored once.
  const checked = new Set<string>();
  meshes.forEach((mesh, i) => {
    const {
      firstVertex,
      vertexCount,
      poses,
      firstCoordinate,
      firstColor,
      details = [],
      skinCount = 1,
      clips = [],
    } = mesh;
    const key = JSON.stringify({ ...mesh, name: "" });
    if (checked.has(key)) return;
    checked.add(key);
    const storedCount = vertexCount * (mesh.packedPoses ? 1 : poses.length);
    check(hasSoundPackedPoses(level, mesh), "meshes has wrong packed poses", i);
    check(firstVertex + storedCount <= meshVertices.count, "meshes lacks vertices", i);
    check(firstCoordinate + vertexCount <= meshCoordinates.count, "meshes lacks coordinates", i);
    check(firstColor === undefined || firstColor + vertexCount <= meshColors.count, "meshes lacks colours", i);
    const parts = [mesh, ...details].flatMap((detail) => detail.parts);
    const hasSameParts = details.every((detail) => detail.parts.length === mesh.parts.length);
    check(hasSameParts, "meshes has a wrong level of detail", i);
    verticesLeft -= storedCount;
    if (mesh.packedPoses) pointsLeft -= vertexCount * poses.length;
    for (const { triangleCount } of parts) trianglesLeft -= triangleCount;
    for (const { tracks } of clips) tracksLeft -= tracks?.[1] ?? 0;
    check(verticesLeft >= 0 && pointsLeft >= 0 && trianglesLeft >= 0 && tracksLeft >= 0, "meshes overlap", i);
    let posedLeft = vertexCount * (1 + details.length) + SHARED_VERTICES;
    for (const part of parts) {
      check(part.material + skinCount <= materials.length, "meshes names no material", i);
      check(part.firstTriangle + part.triangleCount <= meshTriangles.count, "meshes lacks triangles", i);
      const [first, end] = vertexRangeOf(level, part);
      check(first >= 0 && end <= vertexCount, "meshes names no vertex", i);
      posedLeft -= end - first;
      check(posedLeft >= 0, "meshes overlap", i);
    }
    check(hasSoundClips(mesh, poses.length), "meshes has a wrong clip", i);
    check(!mesh.skeleton || isSoundSkeleton(level, mesh.skeleton, vertexCount), "meshes has a wrong skeleton", i);
    check(hasSoundTracks(level, mesh), "meshes has a wrong track", i);
  });
}

export function checkSprites({ sprites, materials }: Level): void {
  sprites.forEach((sprite, i) => {
    const { poses = [] } = sprite;
    const hasMaterials = [sprite, ...poses.flat()].every(({ material }) => material < materials.length);
    check(hasMaterials, "sprites names no material", i);
    const hasSides = poses.every(({ length }) => length === 1 || length === SPRITE_SIDES);
    check(hasSides && hasSoundClips(sprite, poses.length), "sprites has a wrong pose or clip", i);
  });
}

function hasSoundPackedPoses({ packedPoints, packedWelds }: Level, { packedPoses, ...mesh }: Mesh): boolean {
  if (!packedPoses) return true;
  const { firstPoint, firstWeld } = packedPoses;
  const { vertexCount } = mesh;
  return (
    mesh.parts.length === 1 &&
    firstPoint + vertexCount * mesh.poses.length <= packedPoints.count &&
    firstWeld + vertexCount <= packedWelds.count &&
    areBelow(packedWelds.vertex.subarray(firstWeld, firstWeld + vertexCount), vertexCount)
  );
}

function hasSoundClips({ clips = [] }: Animated, poseCount: number): boolean {
  return clips.every(({ poses, times }) => times.length === poses.length && poses.every((pose) => pose < poseCount));
}

function isSoundSkeleton({ joints, bones, meshWeights }: Level, skeleton: Skeleton, vertexCount: number): boolean {
  const { firstJoint, firstBone, boneCount, firstWeight } = skeleton;
  const jointCount = skeleton.joints.length;
  const endWeight = firstWeight + (boneCount > 0 ? vertexCount : 0);
  return (
    Math.max(jointCount, boneCount) <= MAX_JOINTS &&
    firstJoint + jointCount <= joints.count &&
    firstBone + boneCount <= bones.count &&
    endWeight <= meshWeights.count &&
    joints.parent.subarray(firstJoint, firstJoint + jointCount).every((parent, at) => parent >= NONE && parent < at) &&
    areBelow(bones.joint.subarray(firstBone, firstBone + boneCount), jointCount) &&
    areBelow(meshWeights.bones.subarray(4 * firstWeight, 4 * endWeight), boneCount)
  );
}

function hasSoundTracks({ tracks }: Level, { clips = [], skeleton }: Mesh): boolean {
  return clips.every(({ tracks: [first, count] = [0, 0] }) => {
    const joints = tracks.joint.subarray(first, first + count);
    const isFilled = (_: number, at: number) =>
      CHANNELS.includes(tracks.channel[first + at]) && tracks.keyframes[2 * (first + at) + 1] > 0;
    return first + count <= tracks.count && areBelow(joints, skeleton?.joints.length ?? 0) && joints.every(isFilled);
  });
}
