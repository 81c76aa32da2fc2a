// A glTF animation as tracks for joints and as blends of morph targets.
import type { Animation, AnimationSampler, Node } from "@gltf-transform/core";
import type { Blend, ModelClip, Track } from "../model.ts";
import type { Rig } from "./rig.ts";
import { channelInWorld, checkNumbers, readValues } from "./values.ts";

/** A cubic spline becomes straight pieces, so many a second, and at most so many between two of its keys. */
const SPLINE_RATE = 60;
const MAX_SPLINE_PIECES = 16;
/** Values as close as this count as the same. */
const CLOSE = 1e-5;
/** Where each channel is in a joint's `rest`. */
const REST_AT = { translation: 0, rotation: 3, scale: 7 };

type Curve = Pick<Track, "isStepped" | "times" | "values">;

/** `targetsOf` gives the model's number for each morph target of a node, and `rest` their usual weights. */
export function readAnimation(
  animation: Animation,
  rig: Rig,
  targetsOf: (node: Node) => readonly number[],
  rest: Blend,
): ModelClip {
  const tracks: Track[] = [];
  const morphs: { targets: readonly number[]; curve: Curve }[] = [];
  let seconds = 0;
  for (const source of animation.listChannels()) {
    const [node, sampler, channel] = [source.getTargetNode(), source.getSampler(), source.getTargetPath()];
    const joint = node ? rig.numbers.get(node) : undefined;
    if (!node || !sampler || !channel || joint === undefined) continue;
    const targets = channel === "weights" ? targetsOf(node) : [];
    const width = { translation: 3, rotation: 4, scale: 3, weights: targets.length }[channel];
    if (!width) continue;
    const curve = readCurve(sampler, width);
    seconds = Math.max(seconds, curve.times[curve.times.length - 1]);
    if (channel === "weights") {
      morphs.push({ targets, curve });
      continue;
    }
    const values = curve.values.map((value) => checkNumbers(channelInWorld(channel, value)));
    // Blender writes a track for every channel of every bone, though most never change.
    const isAlways = (value: readonly number[]) =>
      values.every((other) => other.every((part, at) => Math.abs(part - value[at]) < CLOSE));
    if (isAlways(rig.joints[joint].rest.slice(REST_AT[channel]))) continue;
    const count = isAlways(values[0]) ? 1 : values.length;
    tracks.push({ ...curve, joint, channel, times: curve.times.slice(0, count), values: values.slice(0, count) });
  }
  return { seconds, tracks, ...blendsOf(morphs, rest, seconds) };
}

function readCurve(sampler: AnimationSampler, width: number): Curve {
  const [input, output] = [sampler.getInput(), sampler.getOutput()];
  if (!input || !output || input.getCount() === 0) throw new Error("an animation has no keys");
  const times = Array.from(readValues(input, input.getCount(), 1), (time) => Math.max(time, 0));
  if (times.some((time, key) => time < times[key - 1])) throw new Error("an animation's keys are out of order");
  const flat = readValues(output, output.getCount(), output.getElementSize());
  const isCubic = sampler.getInterpolation() === "CUBICSPLINE";
  const rowCount = times.length * (isCubic ? 3 : 1);
  if (flat.length !== rowCount * width) throw new Error("an animation's times and values disagree");
  const rows = Array.from({ length: rowCount }, (_, row) => [...flat.subarray(width * row, width * (row + 1))]);
  return isCubic
    ? flattenSpline(times, rows)
    : { times, values: rows, isStepped: sampler.getInterpolation() === "STEP" };
}

/** A Hermite spline, with three rows for each key: the tangent before it, its value, and the tangent after it. */
function flattenSpline(keys: readonly number[], rows: readonly number[][]): Curve {
  const [times, values] = [[keys[0]], [rows[1]]];
  for (let key = 1; key < keys.length; key++) {
    const span = keys[key] - keys[key - 1];
    const [from, leaving, arriving, to] = rows.slice(3 * key - 2, 3 * key + 2);
    const pieces = Math.min(Math.max(Math.round(span * SPLINE_RATE), 1), MAX_SPLINE_PIECES);
    for (let piece = 1; piece <= pieces; piece++) {
      const t = piece / pieces;
      const bend = (at: number) => span * t * (1 - t) * ((1 - t) * leaving[at] - t * arriving[at]);
      times.push(piece === pieces ? keys[key] : keys[key - 1] + t * span);
      values.push(from.map((start, at) => start + t * t * (3 - 2 * t) * (to[at] - start) + bend(at)));
    }
  }
  return { times, values, isStepped: false };
}

/** The whole model's blend at every time at which any of the curves has a key. */
function blendsOf(morphs: readonly { targets: readonly number[]; curve: Curve }[], rest: Blend, seconds: number) {
  const keys = morphs.length > 0 ? [0, seconds, ...morphs.flatMap(({ curve }) => curve.times)] : [0];
  const blendAt = (time: number, isJustBefore: boolean): Blend => {
    const entries = morphs.flatMap(({ targets, curve }) =>
      sampleCurve(curve, time, isJustBefore).map((weight, at) => [targets[at], weight]),
    );
    return { ...rest, ...Object.fromEntries(entries) };
  };
  // A step is two blends at one time.
  const moments = morphs.some(({ curve }) => curve.isStepped) ? [true, false] : [false];
  const times = [...new Set(keys)].sort((a, b) => a - b);
  return {
    times: times.flatMap((time) => moments.map(() => time)),
    blends: times.flatMap((time) => moments.map((isJustBefore) => blendAt(time, isJustBefore))),
  };
}

function sampleCurve({ times, values, isStepped }: Curve, time: number, isJustBefore: boolean): readonly number[] {
  const next = times.findIndex((key) => (isJustBefore ? key >= time : key > time));
  if (next <= 0) return values[next < 0 ? times.length - 1 : 0];
  const share = isStepped ? 0 : (time - times[next - 1]) / (times[next] - times[next - 1]);
  return values[next - 1].map((from, at) => from + share * (values[next][at] - from));
}
