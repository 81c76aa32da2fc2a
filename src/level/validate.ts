// What must hold for the engine to use a level with no checks of its own: every index is in range, every number
// is finite, and the tree is a tree. A level that passes may still look wrong, but cannot make a walk run forever.
import {
  Contents,
  type Level,
  MAX_CORNERS,
  MAX_LUXEL_SHIFT,
  MAX_TEXTURE_SIZE,
  MIN_LUXEL_SHIFT,
  NO_STYLE,
  TEXTURE_ALIGNMENT,
} from "./level.ts";
import { CUBE_SIDES } from "./material.ts";
import { columnsOf, NONE, TABLE_NAMES, type TableName, valuesOf } from "./tables.ts";

export class LevelFault extends Error {}

export function check(holds: boolean, fault: string, row?: number): asserts holds {
  if (!holds) throw new LevelFault(row === undefined ? fault : `${fault} in row ${row}`);
}

export function validateLevel(level: Level): void {
  for (const table of TABLE_NAMES) checkColumns(level, table);
  checkTree(level);
  checkWindings(level);
  checkTextures(level);
  checkLight(level);
  checkMaterials(level);
  checkMeshes(level);
  check(level.models.count > 0 && level.entities.length > 0, "it has no world");
  level.entities.forEach(({ model }, i) => {
    check(model >= NONE && model < level.models.count, "entities names no model", i);
  });
}

function checkColumns(level: Level, table: TableName): void {
  for (const [key, { type, width, reference }] of columnsOf(table)) {
    const values = valuesOf(level, table, key);
    const fault = `${table}.${key} is out of range`;
    const limit = reference ? level[reference.table as TableName].count : 0;
    if (reference?.kind === "range") {
      for (let i = 0; i < values.length; i += 2) {
        check(values[i] >= 0 && values[i + 1] >= 0 && values[i] + values[i + 1] <= limit, fault, i >> 1);
      }
    } else if (reference) {
      const least = reference.kind === "row" ? 0 : NONE;
      for (let i = 0; i < values.length; i++) check(values[i] >= least && values[i] < limit, fault, (i / width) | 0);
    } else if (type === Float32Array || type === Float64Array) {
      for (let i = 0; i < values.length; i++) check(Number.isFinite(values[i]), fault, (i / width) | 0);
    }
  }
}

function checkTree({ nodes, leaves, cells, planes, faces, brushes }: Level): void {
  check(nodes.count > 0, "it has no tree");
  check(planes.count % 2 === 0, "its planes are not in pairs");
  const hasParent = new Uint8Array(leaves.count + nodes.count);
  nodes.children.forEach((child, i) => {
    const node = i >> 1;
    const isBelow = child < 0 ? ~child < leaves.count : child > node && child < nodes.count;
    check(isBelow && hasParent[leaves.count + child]++ === 0, "nodes.children is not a tree", node);
  });
  let facesOnNodes = 0;
  for (let node = 0; node < nodes.count; node++) facesOnNodes += nodes.faces[2 * node + 1];
  check(facesOnNodes <= faces.count, "nodes.faces overlap");
  cells.root.forEach((root, cell) => {
    check((root < 0 ? leaves.cell[~root] : nodes.cell[root]) === cell, "cells.root is not in its cell", cell);
  });
  const leaf = leaves.contents.findIndex((contents) => contents >= Contents.Clip);
  check(leaf < 0, "leaves.contents is unknown", leaf);
  const brush = brushes.contents.findIndex((contents) => contents > Contents.Clip);
  check(brush < 0, "brushes.contents is unknown", brush);
}

function checkWindings(level: Level): void {
  for (const table of ["faces", "portals"] as const) {
    const { count, corners } = level[table];
    const fault = `${table}.corners is not a polygon`;
    for (let i = 0; i < count; i++) check(corners[2 * i + 1] >= 3 && corners[2 * i + 1] <= MAX_CORNERS, fault, i);
  }
}

function checkTextures({ textures, texels }: Level): void {
  const fits = (side: number) => side > 0 && side <= MAX_TEXTURE_SIZE && side % TEXTURE_ALIGNMENT === 0;
  let total = 0;
  for (let i = 0; i < textures.count; i++) {
    const [width, height] = textures.size.subarray(2 * i);
    check(fits(width) && fits(height) && width * height === textures.texels[2 * i + 1], "textures.size is wrong", i);
    total += width * height;
  }
  check(total <= texels.count, "textures.texels overlap");
}

function checkLight({ lightmaps, surfaces, lightGrid, gridPoints }: Level): void {
  check(lightmaps.count === 0 || lightmaps.count === surfaces.count, "it has not one lightmap for each surface");
  for (let i = 0; i < lightmaps.count; i++) {
    const [width, height] = [lightmaps.size[2 * i], lightmaps.size[2 * i + 1]];
    if (width === 0 && height === 0) continue;
    let layers = 0;
    while (layers < 4 && lightmaps.styles[4 * i + layers] !== NO_STYLE) layers++;
    const area = width * height;
    check(width >= 2 && height >= 2 && lightmaps.luxels[2 * i + 1] >= layers * area, "lightmaps.size is wrong", i);
    const directions = lightmaps.directions[2 * i + 1];
    check(directions === 0 || directions === area, "lightmaps.directions is wrong", i);
    const shift = lightmaps.shift[i];
    check(shift >= MIN_LUXEL_SHIFT && shift <= MAX_LUXEL_SHIFT, "lightmaps.shift is out of range", i);
  }
  if (lightGrid.count === 0) return;
  const [x, y, z] = lightGrid.size;
  const isSound =
    Math.min(x, y, z) > 0 && x * y * z === gridPoints.count && lightGrid.spacing.every((step) => step > 0);
  check(lightGrid.count === 1 && isSound, "lightGrid is wrong");
}

function checkMaterials({ materials, textures, surfaces, sides, sprites }: Level): void {
  const sizeOf = (texture: number) => `${textures.size[2 * texture]}x${textures.size[2 * texture + 1]}`;
  const exists = (texture: number) => texture >= 0 && texture < textures.count;
  materials.forEach(({ frames, switchedFrames, normalMap, illuminationMap, environment }, i) => {
    const maps = [normalMap, illuminationMap].filter((texture) => texture !== NONE);
    check([...frames, ...switchedFrames, ...maps].every(exists), "materials names no texture", i);
    const hasOneSize = maps.every((texture) => sizeOf(texture) === sizeOf(frames[0]));
    check(hasOneSize, "materials has maps of another size than its texture", i);
    if (environment === NONE) return;
    const square = `${textures.size[2 * environment]}x${textures.size[2 * environment]}`;
    const isCube = CUBE_SIDES.every((_, side) => exists(environment + side) && sizeOf(environment + side) === square);
    check(isCube, "materials names no cube map", i);
  });
  const isMaterial = (material: number) => material >= 0 && material < materials.length;
  check(surfaces.material.every(isMaterial), "surfaces.material is out of range");
  check(
    sides.material.every((material) => material === NONE || isMaterial(material)),
    "sides.material is out of range",
  );
  check(
    sprites.every(({ material }) => isMaterial(material)),
    "sprites names no material",
  );
}

function checkMeshes({ meshes, meshVertices, meshCoordinates, meshTriangles, materials }: Level): void {
  meshes.forEach(({ firstVertex, vertexCount, poses, firstCoordinate, parts }, i) => {
    check(firstVertex + vertexCount * poses.length <= meshVertices.count, "meshes lacks vertices", i);
    check(firstCoordinate + vertexCount <= meshCoordinates.count, "meshes lacks coordinates", i);
    for (const { material, firstTriangle, triangleCount } of parts) {
      check(material < materials.length, "meshes names no material", i);
      check(firstTriangle + triangleCount <= meshTriangles.count, "meshes lacks triangles", i);
      const corners = meshTriangles.vertices.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount));
      check(
        corners.every((vertex) => vertex >= 0 && vertex < vertexCount),
        "meshes names no vertex",
        i,
      );
    }
  });
}
