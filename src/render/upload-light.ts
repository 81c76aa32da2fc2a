// Describes a level's baked light to the kernels. It comes last in their memory, so it can be replaced alone.
import { GridStyleRecord } from "#kernels/render";
import { haveSameBytes } from "../formats/same-bytes.ts";
import { stylesByPoint } from "../level/grid-styles.ts";
import type { Level } from "../level/level.ts";
import { haveSameUnlitTables } from "../level/light-tables.ts";
import type { Heap } from "./heap.ts";

/** Whether `uploadLight` alone turns the kernels' copy of one level into the other. They know nothing of entities. */
export function differsOnlyInLight(a: Level, b: Level): boolean {
  const objectsOf = ({ materials, meshes, sprites }: Level) => JSON.stringify([materials, meshes, sprites]);
  return (
    // A surface or a grid that had light, and now has none, would be left with the old.
    haveSameBytes(a.lightmaps.size, b.lightmaps.size) &&
    a.lightGrid.count === b.lightGrid.count &&
    haveSameUnlitTables(a, b) &&
    objectsOf(a) === objectsOf(b)
  );
}

export function uploadLight(heap: Heap, level: Level): void {
  uploadLightmaps(heap, level);
  uploadLightGrid(heap, level);
}

function uploadLightmaps(heap: Heap, { lightmaps, luxels, luxelDirections, luxelGains }: Level): void {
  const colors = heap.copy(luxels.color);
  const directions = heap.copy(luxelDirections.direction);
  const gains = heap.copy(luxelGains.gain);
  const { origin, size, shift } = lightmaps;
  const styles = new DataView(lightmaps.styles.buffer, lightmaps.styles.byteOffset);
  for (let i = 0; i < lightmaps.count; i++) {
    if (size[2 * i] === 0) continue;
    const hasDirections = lightmaps.directions[2 * i + 1] > 0;
    heap.kernels.defineLightmap(
      i,
      origin[2 * i],
      origin[2 * i + 1],
      size[2 * i],
      size[2 * i + 1],
      shift[i],
      styles.getInt32(4 * i, true),
      colors + 3 * lightmaps.luxels[2 * i],
      hasDirections ? directions + 3 * lightmaps.directions[2 * i] : 0,
      luxelGains.count > 0 ? gains + lightmaps.luxels[2 * i] : 0,
    );
  }
}

function uploadLightGrid(heap: Heap, { lightGrid, gridPoints, gridKeyLights, gridStyles }: Level): void {
  if (lightGrid.count === 0) return;
  const { ambient, directed, direction, open } = gridPoints;
  heap.kernels.defineLightGrid(
    heap.copy(lightGrid.origin),
    heap.copy(lightGrid.spacing),
    heap.copy(lightGrid.size),
    heap.copy(ambient),
    heap.copy(directed),
    heap.copy(direction),
    heap.copy(open),
    heap.copy(gridKeyLights.count > 0 ? gridKeyLights.direction : direction),
  );
  if (gridStyles.count === 0) return;
  const { firsts, rows } = stylesByPoint(gridStyles, gridPoints.count);
  const word = (bytes: Uint8Array, row: number) =>
    bytes[3 * row] | (bytes[3 * row + 1] << 8) | (bytes[3 * row + 2] << 16);
  const records = Array.from(rows, (row) => ({
    ambient: word(gridStyles.ambient, row),
    directed: word(gridStyles.directed, row),
    direction: word(gridStyles.direction, row),
    style: gridStyles.style[row],
  }));
  heap.kernels.defineGridStyles(heap.copy(firsts), heap.copy(GridStyleRecord.pack(records)));
}
