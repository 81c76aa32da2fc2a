// Finds the edges that kernels/effects/outlines.ts may draw, each with the polygon that lies across it. Two polygons
// share an edge where one runs from a place to another and the other runs back. That holds for faces because the
// compiler leaves no T-junctions.
import { type OutlineEdgeFields, OutlineEdgeRecord } from "#kernels/render";
import { cross, dot, normalize, subtract, type Vector } from "../geometry/vector.ts";
import type { Level, Mesh } from "../level/level.ts";
import type { Material } from "../level/material.ts";
import { NONE } from "../level/tables.ts";
import type { Heap } from "./heap.ts";

/** Polygons whose normals' cosine is above this lie in one plane, so the edge between them is never drawn. */
const COPLANAR = 0.99999;

function turnsSharply(cosine: number, { creaseAngle }: Material): boolean {
  return cosine < Math.min(Math.cos((creaseAngle * Math.PI) / 180), COPLANAR);
}

export function uploadOutlines(heap: Heap, level: Level): void {
  if (!level.materials.some(({ outline }) => outline > 0)) return;
  const copy = (edges: OutlineEdgeFields[]) => heap.copy(OutlineEdgeRecord.pack(edges));
  for (let model = 0; model < level.models.count; model++) {
    for (const [face, edges] of faceEdges(level, model))
      heap.kernels.defineFaceOutline(face, copy(edges), edges.length);
  }
  for (const [index, mesh] of level.meshes.entries()) {
    for (const [part, edges] of partEdges(level, mesh).entries()) {
      if (edges.length > 0) heap.kernels.definePartOutline(index, part, copy(edges), edges.length);
    }
  }
}

function faceEdges({ models, faces, corners, vertices, planes, surfaces, materials }: Level, model: number) {
  const [firstFace, faceCount] = models.faces.subarray(2 * model);
  const materialOf = (face: number) => materials[surfaces.material[faces.surface[face]]];
  const verticesOf = (face: number) =>
    corners.vertex.subarray(faces.corners[2 * face]).subarray(0, faces.corners[2 * face + 1]);
  const normalOf = (face: number) =>
    [...planes.equation.subarray(4 * faces.plane[face]).subarray(0, 3)] as unknown as Vector;
  const keyOf = (from: number, to: number) => from * vertices.count + to;
  const wanted: number[] = [];
  for (let face = firstFace; face < firstFace + faceCount; face++) if (materialOf(face).outline > 0) wanted.push(face);
  // Few faces have outlines as a rule, and only the edges at their vertices are worth listing.
  const isOutlined = new Uint8Array(wanted.length > 0 ? vertices.count : 0);
  for (const face of wanted) for (const vertex of verticesOf(face)) isOutlined[vertex] = 1;
  // Several faces may run along one edge, as where water meets a wall.
  const facesAlong = new Map<number, number[]>();
  for (let face = firstFace; wanted.length > 0 && face < firstFace + faceCount; face++) {
    const first = faces.corners[2 * face];
    const count = faces.corners[2 * face + 1];
    for (let index = 0; index < count; index++) {
      if (!isOutlined[corners.vertex[first + index]]) continue;
      const key = keyOf(corners.vertex[first + index], corners.vertex[first + ((index + 1) % count)]);
      const known = facesAlong.get(key) ?? [];
      if (known.length < 4) facesAlong.set(key, [...known, face]);
    }
  }

  const outlined = new Map<number, OutlineEdgeFields[]>();
  for (const face of wanted) {
    const material = materialOf(face);
    const cosineTo = (other: number) => dot(normalOf(face), normalOf(other));
    const ring = verticesOf(face);
    const edges = [...ring].flatMap((vertex, from) => {
      const to = (from + 1) % ring.length;
      const [beyond = NONE] = (facesAlong.get(keyOf(ring[to], vertex)) ?? []).toSorted(
        (a, b) => cosineTo(b) - cosineTo(a),
      );
      const cosine = beyond === NONE ? -1 : cosineTo(beyond);
      return cosine > COPLANAR ? [] : [{ from, to, beyond, own: NONE, isCrease: turnsSharply(cosine, material) }];
    });
    outlined.set(face, edges);
  }
  return outlined;
}

/** For each part. Creases are those of the mesh at rest. */
function partEdges({ meshVertices, meshTriangles, materials }: Level, mesh: Mesh): OutlineEdgeFields[][] {
  if (mesh.parts.every(({ material }) => materials[material].outline === 0)) return mesh.parts.map(() => []);
  const places = Array.from({ length: mesh.vertexCount }, (_, vertex): Vector => {
    const [x, y, z] = meshVertices.position.subarray(3 * (mesh.firstVertex + vertex));
    return [x, y, z];
  });
  // A seam in the texture or in the normals splits a vertex, so vertices go by their places, to a hundredth of a unit.
  const names = places.map((place) => place.map((value) => Math.round(100 * value)).join());
  const normalOf = (a: number, b: number, c: number) =>
    normalize(cross(subtract(places[b], places[a]), subtract(places[c], places[a])));
  const halfEdges = mesh.parts.map(({ firstTriangle, triangleCount }) =>
    Array.from({ length: 3 * triangleCount }, (_, index) => {
      const triangle = meshTriangles.vertices.subarray(3 * firstTriangle + index - (index % 3));
      return [0, 1, 2].map((step) => triangle[(index + step) % 3]);
    }).filter((corners) => new Set(corners.map((vertex) => names[vertex])).size === 3),
  );
  const thirdCorners = new Map(halfEdges.flat().map(([from, to, own]) => [`${names[from]} ${names[to]}`, own]));

  const taken = new Set<string>();
  return mesh.parts.map(({ material }, part) =>
    (materials[material].outline > 0 ? halfEdges[part] : []).flatMap(([from, to, own]) => {
      const reversed = `${names[to]} ${names[from]}`;
      if (taken.has(reversed)) return [];
      taken.add(`${names[from]} ${names[to]}`);
      const beyond = thirdCorners.get(reversed) ?? NONE;
      const cosine = beyond === NONE ? 1 : dot(normalOf(from, to, own), normalOf(to, from, beyond));
      return [{ from, to, beyond, own, isCrease: turnsSharply(cosine, materials[material]) }];
    }),
  );
}
