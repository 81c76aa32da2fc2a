// Describes a level to the kernels.
import { Contents, type Level } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
import type { Heap } from "./heap.ts";
import { uploadOutlines } from "./outline-edges.ts";
import { uploadLight } from "./upload-light.ts";
import { uploadLinkedPortals } from "./upload-linked-portals.ts";
import { MaterialUpload } from "./upload-materials.ts";
import { uploadShapes } from "./upload-shapes.ts";

const VECTOR_BYTES = 16;

/** A level in the kernels' memory. */
export interface UploadedLevel {
  readonly level: Level;
  readonly materials: MaterialUpload;
  /** The address at which the host says which portals are closed. */
  readonly closedPortals: number;
  readonly lightStart: number;
  /** The address from which the picture's memory may lie. */
  readonly end: number;
}

export function uploadLevel(heap: Heap, level: Level): UploadedLevel {
  createTables(heap, level);
  const materials = new MaterialUpload(heap, level);
  const planes = heap.copy(new Float32Array(level.planes.equation));
  const corners = heap.copy(cornerPositions(level));
  uploadFaces(heap, level, planes, corners);
  uploadSmoothNormals(heap, level);
  uploadTree(heap, level, planes);
  const closedPortals = uploadPortals(heap, level, planes, corners);
  heap.kernels.finishTree(level.nodes.count, level.models.faces[1]);
  uploadLinkedPortals(heap, level);
  uploadShapes(heap, level);
  uploadOutlines(heap, level);
  const lightStart = heap.end;
  uploadLight(heap, level);
  return { level, materials, closedPortals, lightStart, end: heap.end };
}

function createTables({ kernels }: Heap, level: Level): void {
  const { nodes, leaves, cells, portals, faces, surfaces, materials, models, meshes } = level;
  const mostVertices = meshes.reduce((most, mesh) => Math.max(most, mesh.vertexCount), 0);
  kernels.createWorkingMemory(nodes.count, cells.count, portals.count, mostVertices);
  kernels.createTables(
    nodes.count + leaves.count,
    cells.count,
    portals.count,
    faces.count,
    surfaces.count,
    materials.length,
    models.count,
  );
}

function cornerPositions({ corners, vertices }: Level): Float32Array {
  const positions = new Float32Array(4 * corners.count);
  const [{ vertex }, { position }] = [corners, vertices];
  for (let i = 0; i < vertex.length; i++) {
    const from = 3 * vertex[i];
    positions[4 * i] = position[from];
    positions[4 * i + 1] = position[from + 1];
    positions[4 * i + 2] = position[from + 2];
  }
  return positions;
}

function uploadFaces(heap: Heap, level: Level, planes: number, corners: number): void {
  const { kernels } = heap;
  const { faces, surfaces, cells, cellFaces, nodes } = level;
  const mappings = heap.copy(surfaces.mapping);
  for (let i = 0; i < surfaces.count; i++) kernels.defineSurface(i, surfaces.material[i], mappings + 32 * i);

  const cellOfFace = new Int32Array(faces.count);
  for (let cell = 0; cell < cells.count; cell++) {
    const first = cells.faces[2 * cell];
    for (let i = first; i < first + cells.faces[2 * cell + 1]; i++) cellOfFace[cellFaces.face[i]] = cell;
  }
  // Displaced triangles share a surface with the face they stand on, which is the one that gives its extents.
  const isOnNode = new Uint8Array(faces.count);
  for (let i = 0; i < 2 * nodes.count; i += 2) isOnNode.fill(1, nodes.faces[i], nodes.faces[i] + nodes.faces[i + 1]);
  const mainFace = new Int32Array(surfaces.count).fill(NONE);
  for (let i = 0; i < faces.count; i++) {
    const surface = faces.surface[i];
    const firstCorner = corners + VECTOR_BYTES * faces.corners[2 * i];
    const plane = planes + VECTOR_BYTES * faces.plane[i];
    kernels.defineFace(i, plane, firstCorner, faces.corners[2 * i + 1], surface, cellOfFace[i]);
    if (mainFace[surface] === NONE || isOnNode[i] > isOnNode[mainFace[surface]]) mainFace[surface] = i;
  }
  mainFace.forEach((face, surface) => {
    if (face !== NONE) kernels.measureSurface(surface, face);
  });
}

function uploadSmoothNormals(heap: Heap, { smoothNormals }: Level): void {
  const planes = heap.copy(smoothNormals.planes);
  smoothNormals.surface.forEach((surface, row) => {
    heap.kernels.defineSmoothNormals(surface, planes + 3 * VECTOR_BYTES * row);
  });
}

function uploadTree(heap: Heap, level: Level, planes: number): void {
  const { kernels } = heap;
  const { nodes, leaves, cells, cellPortals, cellFaces } = level;
  // The kernels keep leaves after the nodes, in one table.
  const rowOf = (child: number) => (child < 0 ? nodes.count + ~child : child);
  for (let i = 0; i < leaves.count; i++) {
    kernels.defineLeaf(rowOf(~i), leaves.cell[i], leaves.contents[i] === Contents.Solid);
  }
  for (let i = 0; i < nodes.count; i++) {
    const front = rowOf(nodes.children[2 * i]);
    const back = rowOf(nodes.children[2 * i + 1]);
    const plane = planes + VECTOR_BYTES * nodes.plane[i];
    kernels.defineNode(i, plane, front, back, nodes.cell[i], nodes.faces[2 * i], nodes.faces[2 * i + 1]);
  }
  const bounds = heap.copy(cells.bounds);
  const portalRows = heap.copy(cellPortals.portal);
  const faceRows = heap.copy(cellFaces.face);
  for (let i = 0; i < cells.count; i++) {
    kernels.defineCell(
      i,
      rowOf(cells.root[i]),
      bounds + 24 * i,
      portalRows + 4 * cells.portals[2 * i],
      cells.portals[2 * i + 1],
      faceRows + 4 * cells.faces[2 * i],
      cells.faces[2 * i + 1],
    );
  }
}

function uploadPortals(heap: Heap, { portals }: Level, planes: number, corners: number): number {
  const closed = heap.allocate(portals.count);
  for (let i = 0; i < portals.count; i++) {
    heap.kernels.definePortal(
      i,
      planes + VECTOR_BYTES * portals.plane[i],
      corners + VECTOR_BYTES * portals.corners[2 * i],
      portals.corners[2 * i + 1],
      portals.cells[2 * i],
      portals.cells[2 * i + 1],
      closed + i,
    );
  }
  return closed;
}
