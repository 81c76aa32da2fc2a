// Makes a level out of a few polygons that float in one empty cell. They are a brush entity and not part of the
// tree, so no compiler has split or sorted them, and the engine can draw them just as the lab does.
import { paintImage } from "../../formats/image/image.ts";
import { boundsOf } from "../../geometry/bounds.ts";
import { axialPlane, normalOf, type Plane, planeThrough, reversePlane } from "../../geometry/plane.ts";
import { cross, dot, normalize, scale, subtract, type Vector } from "../../geometry/vector.ts";
import { TEXTURE_ALIGNMENT } from "../../level/constants.ts";
import { Contents, type Level } from "../../level/level.ts";
import { type Color, plainMaterial } from "../../level/material.ts";
import { emptyTables, makeTable, NONE } from "../../level/tables.ts";
import { Scene, Shape } from "../../world/scene.ts";

export interface LoosePolygon {
  /** Anticlockwise seen from its front. */
  readonly corners: readonly Vector[];
  readonly color: Color;
}

/** Half the side of the cell. */
const REACH = 32768;
/** Of each texture, in texels. */
const SIDE = TEXTURE_ALIGNMENT;

/** `check` is the side of the squares that each polygon is faintly patterned with, so that its slope can be seen. */
export function looseScene(polygons: readonly LoosePolygon[], check: number): Scene {
  const planes = polygons.map(({ corners: [a, b, c] }) => planeThrough(c, b, a) as Plane);
  const positions = polygons.flatMap(({ corners }) => corners.flat());
  const rows = polygons.map((_, row) => row);
  // Planes come in pairs, each with its reverse. The first pair is the floor of the cell.
  const planeRows = rows.map((row) => 2 * row + 2);
  const cornersBefore = (row: number) => polygons.slice(0, row).reduce((sum, { corners }) => sum + corners.length, 0);
  const everywhere = [-REACH, -REACH, -REACH, REACH, REACH, REACH];
  const equations = [axialPlane(2, 1, -REACH), ...planes].flatMap((plane) => [plane, reversePlane(plane)]);

  const level: Level = {
    ...emptyTables(),
    planes: makeTable("planes", { equation: equations.flatMap((plane) => [...normalOf(plane), plane.distance]) }),
    nodes: makeTable("nodes", { plane: [0], children: [~0, ~1], faces: [0, 0], cell: [NONE], bounds: everywhere }),
    leaves: makeTable("leaves", { contents: [Contents.Empty, Contents.Solid], cell: [0, NONE], brushes: [0, 0, 0, 0] }),
    cells: makeTable("cells", { root: [~0], bounds: everywhere, portals: [0, 0], faces: [0, 0] }),
    vertices: makeTable("vertices", { position: positions }),
    corners: makeTable("corners", { vertex: Array.from({ length: positions.length / 3 }, (_, vertex) => vertex) }),
    faces: makeTable("faces", {
      plane: planeRows,
      corners: rows.flatMap((row) => [cornersBefore(row), polygons[row].corners.length]),
      surface: rows,
    }),
    surfaces: makeTable("surfaces", {
      plane: planeRows,
      material: rows,
      mapping: rows.flatMap((row) => mappingOf(polygons[row], planes[row], SIDE / 2 / check)),
    }),
    models: makeTable("models", {
      faces: [0, 0, 0, polygons.length],
      brushes: [0, 0, 0, 0],
      bounds: [...everywhere, ...boundsOf(positions)],
    }),
    textures: makeTable("textures", {
      size: rows.flatMap(() => [SIDE, SIDE]),
      texels: rows.flatMap((row) => [row * SIDE * SIDE, SIDE * SIDE]),
    }),
    texels: makeTable("texels", { color: polygons.flatMap(({ color }) => [...checkered(color)]) }),
    entities: [{ keys: { classname: "worldspawn" }, model: 0, line: 0 }],
    materials: rows.map((row) => plainMaterial(`polygon ${row}`, row)),
    meshes: [],
    sprites: [],
  };
  const scene = new Scene(level);
  scene.links.link(scene.add(Shape.Model, 1));
  return scene;
}

function mappingOf({ corners: [a, b] }: LoosePolygon, plane: Plane, texelsPerUnit: number): number[] {
  const along = scale(normalize(subtract(b, a)), texelsPerUnit);
  return [along, cross(normalOf(plane), along)].flatMap((axis) => [...axis, -dot(axis, a)]);
}

function checkered(color: Color): Uint8Array {
  return paintImage(SIDE, SIDE, (x, y) => scale(color, x < SIDE / 2 === y < SIDE / 2 ? 1 : 0.9)).rgba;
}
