// What the host reads back: see ../../output.ts.

import { STYLES_PER_SURFACE } from "../constants";
import { List, newList, Ranges } from "../core/arrays";
import { Chart } from "../scene/charts";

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
