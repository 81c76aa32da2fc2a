// The light grid, which lights whatever moves: at each point an ambient colour, and a directed one with its direction.
// It has no styles, and holds every light that is on as the level starts.

import { getW, greater, lengthOf, normalized, plus, scaled, splat } from "../../../../geometry/kernels/vector";
import { NOWHERE } from "../constants";
import { zeroedList } from "../core/arrays";
import { plusScaled } from "../core/lanes";
import { LAYER_DIRECTION, STYLE_COUNT } from "../measure/layers";
import { Measurements } from "../measure/measurements";
import { Job, jobCount, jobs } from "../scene/jobs";
import { Settings, scene } from "../scene/scene";
import { expose, packDirection } from "./color";
import { output } from "./output";

/**
 * A wall gets all of a light that it faces, half of one that grazes it and none from behind: 3/8 on average. That much
 * is ambient. The rest is directed, as far as the lights agree on a direction.
 */
const AMBIENT_SHARE: f32 = 0.375;

function mergeStyles(measured: Measurements): void {
  const all = measured.layers.get(0);
  for (let style = 1; style < STYLE_COUNT; style++) {
    if (!measured.layers.has(style)) continue;
    const layer = measured.layers.get(style);
    for (let i = 0; i < measured.sampleCount; i++) all[i] = plus(all[i], layer[i]);
  }
}

function writePoint(row: i32, measured: Measurements, sample: i32): void {
  const layers = measured.layers;
  const direct = layers.get(0)[sample];
  const ways = layers.get(LAYER_DIRECTION)[sample];
  const bounced = measured.probeCount > 0 ? measured.received[sample] : splat(0);
  const ambient = plusScaled(bounced, direct, AMBIENT_SHARE);
  output.ambient[row] = expose(layers.limit(sample, greater(ambient, scene.settings.minlight)));
  output.directed[row] = expose(scaled(direct, ((1 - AMBIENT_SHARE) * lengthOf(ways)) / (getW(ways) + 1e-9)));
  output.direction[row] = packDirection(normalized(ways));
  output.open[row] = 1;
}

function writeColumn(job: Job, settings: Settings): void {
  const measured = job.measurements;
  mergeStyles(measured);
  for (let z = 0, point = 0; z < settings.gridHeight; z++) {
    for (let y = job.front; y < job.front + job.depth; y++) {
      for (let x = job.left; x < job.left + job.width; x++) {
        const sample = measured.pointSamples[point++];
        if (sample !== NOWHERE) writePoint(x + settings.gridWidth * (y + settings.gridDepth * z), measured, sample);
      }
    }
  }
}

export function writeGrid(): void {
  const settings = scene.settings;
  const count = settings.gridWidth * settings.gridDepth * settings.gridHeight;
  output.gridCount = count;
  output.ambient = zeroedList<i32>(count);
  output.directed = zeroedList<i32>(count);
  output.direction = zeroedList<i32>(count);
  output.open = zeroedList<u8>(count);
  for (let i = 0; i < jobCount; i++) if (jobs[i].isGrid) writeColumn(jobs[i], settings);
}
