// The light grid, which lights whatever moves: at each point an ambient colour, and a directed one with its direction.
// It has no styles, and holds every light that is on as the level starts.
import { allocateZeroed } from "./arena";
import { expose, packDirection, squeeze } from "./color";
import { LAYER_DIRECTION, LAYER_MINIMUM, NOWHERE } from "./constants";
import { applyLocalLimits } from "./lightmaps";
import { Measurements } from "./measurements";
import { jobAt, measurementsOf, output, scene, settings } from "./scene";
import { add, greatest, integerAt, length, normalize, scale, setInteger, setVector, vectorAt, wOf } from "./vector";

/**
 * A wall gets all of a light that it faces, half of one that grazes it and none from behind: 3/8 on average. That much
 * is ambient. The rest is directed, as far as the lights agree on a direction.
 */
const AMBIENT_SHARE: f32 = 0.375;

function mergeStyles(block: Measurements): void {
  const all = block.needLayer(0);
  for (let style = 1; style < LAYER_MINIMUM; style++) {
    const layer = block.layer(style);
    for (let i = 0; layer !== 0 && i < block.sampleCount; i++)
      setVector(all, i, add(vectorAt(all, i), vectorAt(layer, i)));
  }
}

function writePoint(row: i32, block: Measurements, sample: i32): void {
  const direct = vectorAt(block.layer(0), sample);
  const sum = vectorAt(block.needLayer(LAYER_DIRECTION), sample);
  let ambient = scale(direct, AMBIENT_SHARE);
  if (block.probeCount > 0) ambient = add(ambient, vectorAt(block.received, sample));
  setInteger(output.ambient, row, expose(applyLocalLimits(block, sample, greatest(ambient, settings().minlight))));
  setInteger(output.directed, row, expose(scale(direct, ((1 - AMBIENT_SHARE) * length(sum)) / (wOf(sum) + 1e-9))));
  setInteger(output.direction, row, packDirection(normalize(sum)));
  store<u8>(output.open + <usize>row, 1);
}

export function writeGrid(): void {
  const grid = settings();
  const count = grid.gridWidth * grid.gridDepth * grid.gridHeight;
  output.ambient = allocateZeroed((<usize>count) << 2);
  output.directed = allocateZeroed((<usize>count) << 2);
  output.direction = allocateZeroed((<usize>count) << 2);
  output.open = allocateZeroed(count);
  for (let index = 0; index < scene.jobCount; index++) {
    const job = jobAt(index);
    const block = measurementsOf(index);
    if (job.sheetCount > 0) continue;
    mergeStyles(block);
    for (let z = 0, point = 0; z < grid.gridHeight; z++) {
      for (let y = job.front; y < job.front + job.depth; y++) {
        for (let x = job.left; x < job.left + job.width; x++) {
          const sample = integerAt(block.pointSamples, point++);
          if (sample !== NOWHERE) writePoint(x + grid.gridWidth * (y + grid.gridDepth * z), block, sample);
        }
      }
    }
  }
  squeeze(output.ambient, count);
  squeeze(output.directed, count);
  squeeze(output.direction, count);
}
