// The light grid, which lights whatever moves: at each point an ambient colour, and a directed one with its direction.
// A point holds the steady light, and has one more row for each light style that reaches it.

import { getW, lengthOf, maxLane, normalized, scaled, withW } from "../../../../geometry/kernels/vector";
import { NOWHERE } from "../constants";
import { newList, Records, zeroedList } from "../core/arrays";
import { plusScaled } from "../core/lanes";
import { JobResult } from "../sample/job-result";
import { LAYER_DIRECTION, LAYER_KEY_DIRECTION, LAYER_STYLE_DIRECTIONS, Layers, STYLE_COUNT } from "../sample/layers";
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

/** A style that gives a point less than this many stored steps is left out there. */
const FAINTEST_STYLE: f32 = 2;

function encodeDirected(light: v128, directions: v128): i32 {
  const agreement = lengthOf(directions) / (getW(directions) + 1e-9);
  return encodeLight(scaled(light, (1 - AMBIENT_SHARE) * agreement), scene.settings.maxlight);
}

function isLitBy(layers: Layers, style: i32, sample: i32): bool {
  return maxLane(withW(layers.at(style, sample), 0)) * scene.settings.exposure >= FAINTEST_STYLE;
}

function writeStyle(output: Output, row: i32, layers: Layers, style: i32, sample: i32): void {
  const light = layers.at(style, sample);
  // The style of a switchable shadow has no lights of its own: it holds the steady light that the shadow stops.
  const own = layers.at(LAYER_STYLE_DIRECTIONS + style, sample);
  const directions = getW(own) > 0 ? own : layers.at(LAYER_DIRECTION, sample);
  const at = output.styleCount++;
  output.stylePoints[at] = row;
  output.styleNumbers[at] = <u8>style;
  output.styleAmbient[at] = encodeLight(scaled(light, AMBIENT_SHARE), scene.settings.maxlight);
  output.styleDirected[at] = encodeDirected(light, directions);
  output.styleDirection[at] = packDirection(normalized(directions));
}

function writePoint(output: Output, row: i32, result: JobResult, sample: i32): void {
  const settings = scene.settings;
  const layers = result.layers;
  const direct = layers.at(0, sample);
  const directions = layers.at(LAYER_DIRECTION, sample);
  const ambient = plusScaled(result.received.at(0, sample), direct, AMBIENT_SHARE);
  output.ambient[row] = encodeLight(layers.limit(sample, withMinlight(ambient, settings.minlight)), settings.maxlight);
  output.directed[row] = encodeDirected(direct, directions);
  output.keyDirection[row] = packDirection(normalized(layers.at(LAYER_KEY_DIRECTION, sample)));
  output.direction[row] = packDirection(normalized(directions));
  output.open[row] = 1;
}

/** Writes one style's part of each point of a job. */
function writeColumn(output: Output, job: Job, style: i32, settings: Settings): void {
  const result = job.result;
  for (let z = 0, point = 0; z < settings.gridHeight; z++) {
    for (let y = job.front; y < job.front + job.depth; y++) {
      for (let x = job.left; x < job.left + job.width; x++) {
        const sample = result.pointSamples[point++];
        if (sample === NOWHERE) continue;
        const row = x + settings.gridWidth * (y + settings.gridDepth * z);
        if (style === 0) writePoint(output, row, result, sample);
        else if (isLitBy(result.layers, style, sample)) writeStyle(output, row, result.layers, style, sample);
      }
    }
  }
}

function allocateStyles(output: Output, jobs: Records<Job>, jobCount: i32): void {
  let maxRows = 0;
  for (let i = 0; i < jobCount; i++) {
    const result = jobs[i].result;
    for (let style = 1; jobs[i].isGrid && style < STYLE_COUNT; style++)
      if (result.layers.has(style)) maxRows += result.sampleCount;
  }
  output.stylePoints = newList<i32>(maxRows);
  output.styleNumbers = newList<u8>(maxRows);
  output.styleAmbient = newList<i32>(maxRows);
  output.styleDirected = newList<i32>(maxRows);
  output.styleDirection = newList<i32>(maxRows);
}

export function writeGrid(output: Output, jobs: Records<Job>, jobCount: i32): void {
  const settings = scene.settings;
  const count = settings.gridWidth * settings.gridDepth * settings.gridHeight;
  output.gridCount = count;
  output.ambient = zeroedList<i32>(count);
  output.directed = zeroedList<i32>(count);
  output.direction = zeroedList<i32>(count);
  output.open = zeroedList<u8>(count);
  output.keyDirection = zeroedList<i32>(count);
  allocateStyles(output, jobs, jobCount);
  for (let i = 0; i < jobCount; i++) {
    for (let style = 0; jobs[i].isGrid && style < STYLE_COUNT; style++) {
      if (style === 0 || jobs[i].result.layers.has(style)) writeColumn(output, jobs[i], style, settings);
    }
  }
}
