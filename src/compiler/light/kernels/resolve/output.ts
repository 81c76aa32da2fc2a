// What the host reads back: see ../../output.ts.

import { NO_STYLE } from "../../../../level/constants";
import { STYLES_PER_SURFACE } from "../constants";
import { List, newList, Ranges, zeroedList, zeroedRecords } from "../core/arrays";
import { Chart } from "../scene/charts";
import { scene } from "../scene/scene";

/** Colours and directions are packed in four bytes each while they are worked on, and in three in the end. */
@shared
@unmanaged
export class Output {
  // Columns of the level's `lightmaps`, and the tables that they point into.
  styles: List<u8>;
  luxelRanges: Ranges;
  directionRanges: Ranges;
  luxels: List<i32>;
  luxelCount: i32;
  /** One for each luxel, or none if all are 0. */
  gains: List<u8>;
  gainCount: i32;
  directions: List<i32>;
  directionCount: i32;

  // The level's `smoothNormals`.
  smoothSurfaces: List<i32>;
  smoothPlanes: List<v128>;
  smoothCount: i32;

  // The level's `gridPoints` and `gridKeyLights`.
  ambient: List<i32>;
  directed: List<i32>;
  direction: List<i32>;
  open: List<u8>;
  keyDirection: List<i32>;
  gridCount: i32;

  // The level's `gridStyles`.
  stylePoints: List<i32>;
  styleNumbers: List<u8>;
  styleAmbient: List<i32>;
  styleDirected: List<i32>;
  styleDirection: List<i32>;
  styleCount: i32;

  // If the scene `isEditable`: the steady light that each patch emitted over all bounces, and each surface's first patch.
  emission: List<v128>;
  patchCount: i32;
  firstPatches: List<i32>;

  stylesOf(chart: Chart): List<u8> {
    return this.styles.from(chart.surface * STYLES_PER_SURFACE);
  }

  luxelsOf(chart: Chart, layer: i32): List<i32> {
    return this.luxels.from(this.luxelRanges.first(chart.surface) + layer * chart.luxels.count);
  }

  directionsOf(chart: Chart): List<i32> {
    return this.directions.from(this.directionRanges.first(chart.surface));
  }
}

/** An output with room for the lightmaps, none of which has a layer yet. */
export function newLightmaps(totalLuxels: i32): Output {
  const output = zeroedRecords<Output>(1)[0];
  // Pages that are never touched cost nothing, so there is room for the worst case.
  output.luxels = newList<i32>(totalLuxels * STYLES_PER_SURFACE);
  output.directions = newList<i32>(totalLuxels);
  output.styles = newList<u8>(scene.surfaceCount * STYLES_PER_SURFACE);
  memory.fill(changetype<usize>(output.styles), <u8>NO_STYLE, scene.surfaceCount * STYLES_PER_SURFACE);
  output.luxelRanges = changetype<Ranges>(zeroedList<i32>(2 * scene.surfaceCount));
  output.directionRanges = changetype<Ranges>(zeroedList<i32>(2 * scene.surfaceCount));
  return output;
}

export function copyLightmaps(dst: Output, from: Output): void {
  const surfaces = scene.surfaceCount;
  memory.copy(changetype<usize>(dst.luxels), changetype<usize>(from.luxels), 4 * <usize>from.luxelCount);
  memory.copy(changetype<usize>(dst.directions), changetype<usize>(from.directions), 4 * <usize>from.directionCount);
  memory.copy(changetype<usize>(dst.styles), changetype<usize>(from.styles), STYLES_PER_SURFACE * surfaces);
  memory.copy(changetype<usize>(dst.luxelRanges), changetype<usize>(from.luxelRanges), 8 * surfaces);
  memory.copy(changetype<usize>(dst.directionRanges), changetype<usize>(from.directionRanges), 8 * surfaces);
}

function dropFourthBytes(colors: List<i32>, count: i32): void {
  for (let i = 0, to = changetype<usize>(colors); i < count; i++, to += 3) {
    const color = colors[i];
    store<u16>(to, color);
    store<u8>(to, color >> 16, 2);
  }
}

/** Drops the fourth byte of every colour and direction, in place. Those of the luxels are their gains. */
export function compactOutput(output: Output): void {
  let allBits = 0;
  for (let i = 0; i < output.luxelCount; i++) allBits |= output.luxels[i];
  output.gainCount = allBits >>> 24 === 0 ? 0 : output.luxelCount;
  output.gains = newList<u8>(output.gainCount);
  for (let i = 0; i < output.gainCount; i++) output.gains[i] = <u8>(output.luxels[i] >>> 24);
  dropFourthBytes(output.luxels, output.luxelCount);
  dropFourthBytes(output.directions, output.directionCount);
  dropFourthBytes(output.ambient, output.gridCount);
  dropFourthBytes(output.directed, output.gridCount);
  dropFourthBytes(output.direction, output.gridCount);
  dropFourthBytes(output.keyDirection, output.gridCount);
  dropFourthBytes(output.styleAmbient, output.styleCount);
  dropFourthBytes(output.styleDirected, output.styleCount);
  dropFourthBytes(output.styleDirection, output.styleCount);
}
