// The columns of the level that the kernels fill. src/level/tables.ts describes them.
import { takeColumn } from "./core/host";
import { List, newList } from "./core/list";
import { lasting } from "./core/memory";

@unmanaged
class Column {
  /** A string's address and length. */
  name: usize;
  nameLength: i32;
  values: List<u8>;
  valueBytes: i32;
}

const all = newList<Column>(lasting, 64);

function column<Value>(name: string): List<Value> {
  const values = newList<Value>(lasting);
  const added = lasting.make<Column>();
  added.name = changetype<usize>(name);
  added.nameLength = name.length;
  added.values = changetype<List<u8>>(values);
  added.valueBytes = sizeof<Value>();
  all.push(added);
  return values;
}

/** Hands them all to the host. */
export function sendColumns(): void {
  for (let index = 0; index < all.length; index++) {
    const sent = all[index];
    takeColumn(sent.name, sent.nameLength, sent.values.values, sent.values.length * sent.valueBytes);
  }
}

export const planeEquation = column<f64>("planes.equation");
export const vertexPosition = column<f32>("vertices.position");
export const cornerVertex = column<i32>("corners.vertex");

export const facePlane = column<i32>("faces.plane");
export const faceCorners = column<i32>("faces.corners");
export const faceSurface = column<i32>("faces.surface");
export const surfacePlane = column<i32>("surfaces.plane");
export const surfaceMaterial = column<i32>("surfaces.material");
export const surfaceMapping = column<f32>("surfaces.mapping");
/** These two are not in the level. They are the `brush` and the `value` of each surface's texinfo. */
export const surfaceBrush = column<i32>("sources.brush");
export const surfaceValue = column<i32>("sources.value");

export const modelFaces = column<i32>("models.faces");
export const modelBrushes = column<i32>("models.brushes");
export const modelBounds = column<f32>("models.bounds");
export const brushContents = column<u8>("brushes.contents");
export const brushSides = column<i32>("brushes.sides");
export const brushBounds = column<f32>("brushes.bounds");
export const sidePlane = column<i32>("sides.plane");
export const sideMaterial = column<i32>("sides.material");

export const nodePlane = column<i32>("nodes.plane");
export const nodeChildren = column<i32>("nodes.children");
export const nodeFaces = column<i32>("nodes.faces");
export const nodeCell = column<i32>("nodes.cell");
export const nodeBounds = column<f32>("nodes.bounds");
export const leafContents = column<u8>("leaves.contents");
export const leafCell = column<i32>("leaves.cell");
export const leafBrushes = column<i32>("leaves.brushes");
export const leafBrushRows = column<i32>("leafBrushes.brush");

export const cellRoot = column<i32>("cells.root");
export const cellBounds = column<f32>("cells.bounds");
export const cellPortals = column<i32>("cells.portals");
export const cellFaces = column<i32>("cells.faces");
export const cellPortalRows = column<i32>("cellPortals.portal");
export const cellFaceRows = column<i32>("cellFaces.face");
export const portalPlane = column<i32>("portals.plane");
export const portalCells = column<i32>("portals.cells");
export const portalCorners = column<i32>("portals.corners");
export const portalDoors = column<i32>("portals.doors");
export const portalDoorRows = column<i32>("portalDoors.model");
