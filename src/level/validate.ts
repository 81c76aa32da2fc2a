// What must hold for the engine to use a level with no checks of its own: every index is in range, every number
// is finite, the tree is a tree, and no rows are shared, so that work and memory keep in step with the file's size.
// A level that passes may still look wrong, but cannot hang or crash the engine.

import {
  MAX_CORNERS,
  MAX_LUXEL_SHIFT,
  MAX_TEXTURE_SIZE,
  MIN_LUXEL_SHIFT,
  NO_STYLE,
  TEXTURE_ALIGNMENT,
} from "./constants.ts";
import { check } from "./fault.ts";
import { Contents, type Level } from "./level.ts";
import { haveSameUnlitTables, LIGHT_TABLES } from "./light-tables.ts";
import { CUBE_SIDES } from "./material.ts";
import { MAP_NAMES } from "./material-settings.ts";
import { type ColumnValues, columnsOf, NONE, TABLE_NAMES, type TableName, valuesOf } from "./tables.ts";
import { checkLinkedPortals } from "./validate-linked-portals.ts";
import { checkMeshes, checkSprites } from "./validate-models.ts";
import { checkTree } from "./validate-tree.ts";

/** Far beyond any map, and far short of where products of coordinates overflow single precision. */
const MAX_COORDINATE = 2 ** 24;
const UNIT_TOLERANCE = 1e-4;
/** The renderer keeps up to three copies of a texture with their mip levels, in a memory of at most 2 GB. */
const MAX_TEXELS = 2 ** 27;
/** Lightmaps with no layers take memory but no room in the file. This many luxels are allowed, and some for each. */
const DARK_LUXELS = 2 ** 23;
const DARK_LUXELS_EACH = 64;
/** Entities may share a model. This is how many faces and brushes the sharing may add. */
const SHARED_ROWS = 2 ** 20;

/** `earlier` is a level that has passed. If only the light and the objects differ from it, the geometry needs no check. */
export function validateLevel(level: Level, earlier?: Level): void {
  const isRelit = earlier !== undefined && haveSameUnlitTables(level, earlier);
  for (const table of isRelit ? LIGHT_TABLES : TABLE_NAMES) checkColumns(level, table);
  if (!isRelit) {
    checkSpace(level);
    checkTree(level);
    checkWindings(level);
  }
  checkLinkedPortals(level, MAX_COORDINATE);
  checkTextures(level);
  checkLight(level);
  checkLightExtras(level);
  checkMaterials(level);
  checkMeshes(level);
  checkSprites(level);
  checkEntities(level);
}

function checkColumns(level: Level, table: TableName): void {
  for (const [key, { type, width, reference }] of columnsOf(table)) {
    const values = valuesOf(level, table, key);
    const fault = `${table}.${key} is out of range`;
    const limit = reference ? level[reference.table as TableName].count : 0;
    if (reference?.kind === "range") {
      checkRanges(values, limit, `${table}.${key}`);
    } else if (reference) {
      const min = reference.kind === "row" ? 0 : NONE;
      const at = firstOutside(values, min, limit - 1);
      check(at < 0, fault, (at / width) | 0);
    } else if (type === Float32Array || type === Float64Array) {
      const at = firstOutside(values, -Number.MAX_VALUE, Number.MAX_VALUE);
      check(at < 0, fault, (at / width) | 0);
    }
  }
}

/** Or -1. What is not a number is outside. Most of a level passes through this one small loop, so it is soon optimised. */
function firstOutside(values: ColumnValues, min: number, max: number): number {
  for (let at = 0; at < values.length; at++) if (!(values[at] >= min && values[at] <= max)) return at;
  return -1;
}

function checkRanges(values: ColumnValues, limit: number, column: string): void {
  const [outOfRange, overlap] = [`${column} is out of range`, `${column} overlap`];
  // Ranges are nearly always written in order, and then cannot overlap.
  let isInOrder = true;
  for (let i = 0, end = 0; i < values.length; i += 2) {
    check(values[i] >= 0 && values[i + 1] >= 0 && values[i] + values[i + 1] <= limit, outOfRange, i >> 1);
    if (values[i + 1] === 0) continue;
    isInOrder &&= values[i] >= end;
    end = values[i] + values[i + 1];
  }
  if (isInOrder) return;
  const isTaken = new Uint8Array(limit);
  for (let i = 0; i < values.length; i += 2) {
    for (let at = values[i], end = at + values[i + 1]; at < end; at++) {
      check(isTaken[at] === 0, overlap, i >> 1);
      isTaken[at] = 1;
    }
  }
}

function checkSpace({ planes, vertices, nodes, leaves, cells, models, brushes }: Level): void {
  const { equation } = planes;
  check(planes.count % 2 === 0, "its planes are not in pairs");
  for (let at = 0; at < equation.length; at += 8) {
    const squared =
      equation[at] * equation[at] + equation[at + 1] * equation[at + 1] + equation[at + 2] * equation[at + 2];
    let isSound = Math.abs(squared - 1) < UNIT_TOLERANCE && Math.abs(equation[at + 3]) <= MAX_COORDINATE;
    for (let i = at; i < at + 4; i++) isSound &&= Math.abs(equation[i] + equation[i + 4]) < UNIT_TOLERANCE;
    check(isSound, "planes.equation is not a unit plane and its reverse", at / 4);
  }
  for (const values of [vertices.position, nodes.bounds, cells.bounds, models.bounds, brushes.bounds]) {
    check(firstOutside(values, -MAX_COORDINATE, MAX_COORDINATE) < 0, "it has a point too far away");
  }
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
  for (let i = 0; i < textures.count; i++) {
    const [width, height] = textures.size.subarray(2 * i);
    check(fits(width) && fits(height) && width * height === textures.texels[2 * i + 1], "textures.size is wrong", i);
  }
  check(texels.count <= MAX_TEXELS, "it has too many texels");
}

function checkLight({ lightmaps, surfaces, lightGrid, gridPoints }: Level): void {
  check(lightmaps.count === 0 || lightmaps.count === surfaces.count, "it has not one lightmap for each surface");
  let darkLeft = DARK_LUXELS + DARK_LUXELS_EACH * lightmaps.count;
  for (let i = 0; i < lightmaps.count; i++) {
    const [width, height] = [lightmaps.size[2 * i], lightmaps.size[2 * i + 1]];
    if (width === 0 && height === 0) continue;
    let layers = 0;
    while (layers < 4 && lightmaps.styles[4 * i + layers] !== NO_STYLE) layers++;
    const area = width * height;
    check(width >= 2 && height >= 2 && lightmaps.luxels[2 * i + 1] >= layers * area, "lightmaps.size is wrong", i);
    if (layers === 0) darkLeft -= area;
    check(darkLeft >= 0, "lightmaps with no layers are too large", i);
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

function checkLightExtras({ luxels, luxelGains, gridPoints, gridKeyLights }: Level): void {
  check([0, luxels.count].includes(luxelGains.count), "it has not one gain for each luxel");
  check([0, gridPoints.count].includes(gridKeyLights.count), "it has not one key light for each grid point");
}

function checkMaterials({ materials, textures, surfaces, sides }: Level): void {
  const sizeOf = (texture: number) => `${textures.size[2 * texture]}x${textures.size[2 * texture + 1]}`;
  const exists = (texture: number) => texture >= 0 && texture < textures.count;
  materials.forEach((material, i) => {
    const { frames, switchedFrames, environment } = material;
    const maps = MAP_NAMES.map((name) => material[name]).filter((texture) => texture !== NONE);
    const all = [...frames, ...switchedFrames, ...maps];
    check(all.every(exists), "materials names no texture", i);
    const hasOneSize = all.every((texture) => sizeOf(texture) === sizeOf(frames[0]));
    check(hasOneSize, "materials has textures of several sizes", i);
    if (environment === NONE) return;
    const square = `${textures.size[2 * environment]}x${textures.size[2 * environment]}`;
    const isCube = CUBE_SIDES.every((_, side) => exists(environment + side) && sizeOf(environment + side) === square);
    check(isCube, "materials names no cube map", i);
  });
  check(firstOutside(surfaces.material, 0, materials.length - 1) < 0, "surfaces.material is out of range");
  check(firstOutside(sides.material, NONE, materials.length - 1) < 0, "sides.material is out of range");
}

function checkEntities({ entities, models, faces, brushes }: Level): void {
  check(models.count > 0 && entities[0]?.model === 0, "it has no world");
  let rowsLeft = faces.count + brushes.count + SHARED_ROWS;
  entities.forEach(({ model }, i) => {
    check(model >= NONE && model < models.count, "entities names no model", i);
    if (model !== NONE) rowsLeft -= models.faces[2 * model + 1] + models.brushes[2 * model + 1];
    check(rowsLeft >= 0, "entities share their models too much", i);
  });
}
