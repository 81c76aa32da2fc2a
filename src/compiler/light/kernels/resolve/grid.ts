// The light grid, which lights whatever moves: at each point an ambient colour, and a directed one with its direction.
// It has no styles, and holds every light that is on as the level starts.

import { getW, lengthOf, normalized, plus, scaled, splat } from "../../../../geometry/kernels/vector";
import { NOWHERE } from "../constants";
import { Records, zeroedList } from "../core/arrays";
import { plusScaled } from "../core/lanes";
import { JobResult } from "../sample/job-result";
import { LAYER_DIRECTION, STYLE_COUNT } from "../sample/layers";
import { Job } from "../scene/jobs";
import { Settings, scene } from "../scene/scene";
import { encodeLight, packDirection } from "./color";
import { withMinlight } from "./minlight";
import { Output } from "./output";

/**
 * A wall gets all of a light that it faces, half of one that grazes it and none from behind: 3/8 on average. That much
 * is ambient. The rest is directed, as far as the lights agree on a direction.
 */
const AMBIENT_SHARE: f32 = 0.375;

function mergeStyles(result: JobResult): void {
  const all = result.layers.get(0);
  for (let style = 1; style < STYLE_COUNT; style++) {
    if (!result.layers.has(style)) continue;
    const layer = result.layers.get(style);
    for (let i = 0; i < result.sampleCount; i++) all[i] = plus(all[i], layer[i]);
  }
}

function writePoint(output: Output, row: i32, result: JobResult, sample: i32): void {
  const settings = scene.settings;
  const layers = result.layers;
  const direct = layers.get(0)[sample];
  const directions = layers.get(LAYER_DIRECTION)[sample];
  const bounced = result.probeCount > 0 ? result.received[sample] : splat(0);
  const ambient = plusScaled(bounced, direct, AMBIENT_SHARE);
  output.ambient[row] = encodeLight(layers.limit(sample, withMinlight(ambient, settings.minlight)), settings.maxlight);
  output.directed[row] = encodeLight(
    scaled(direct, ((1 - AMBIENT_SHARE) * lengthOf(directions)) / (getW(directions) + 1e-9)),
    settings.maxlight,
  );
  output.direction[row] = packDirection(normalized(directions));
  output.open[row] = 1;
}

function writeColumn(output: Output, job: Job, settings: Settings): void {
  const result = job.result;
  mergeStyles(result);
  for (let z = 0, point = 0; z < settings.gridHeight; z++) {
    for (let y = job.front; y < job.front + job.depth; y++) {
      for (let x = job.left; x < job.left + job.width; x++) {
        const sample = result.pointSamples[point++];
        if (sample !== NOWHERE)
          writePoint(output, x + settings.gridWidth * (y + settings.gridDepth * z), result, sample);
      }
    }
  }
}

export function writeGrid(output: Output, jobs: Records<Job>, jobCount: i32): void {
  const settings = scene.settings;
  const count = settings.gridWidth * settings.gridDepth * settings.gridHeight;
  output.gridCount = count;
  output.ambient = zeroedList<i32>(count);
  output.directed = zeroedList<i32>(count);
  output.direction = zeroedList<i32>(count);
  output.open = zeroedList<u8>(count);
  for (let i = 0; i < jobCount; i++) if (jobs[i].isGrid) writeColumn(output, jobs[i], settings);
}
