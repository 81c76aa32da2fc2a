import type { Effects } from "../level/effects.ts";
import type { Camera } from "../world/camera.ts";

export const FILTERS = ["nearest", "bilinear", "trilinear"] as const;

/** What the faces of the world show. All but the first are debug views. */
export const PAINTS = ["shaded", "unlit", "light", "cells", "order", "overdraw", "depth", "mip"] as const;

/** Read afresh for each frame. The defaults are those of the `render` command. */
export class RenderSettings {
  filter: (typeof FILTERS)[number] = "nearest";
  paint: (typeof PAINTS)[number] = "shaded";
  /** Above 1 brightens. A change costs a few milliseconds, once. */
  gamma = 1;
  /** At depth z a share of `exp(-(density * z / 64) ** 2)` of a surface's colour is left, as in Quake's `fog` key. */
  fogDensity = 0;
  /** Each from 0 to 1. */
  readonly fogColor = new Float64Array(3);
  /** Ripples the whole picture, for an eye in a liquid. */
  underwater = false;
  /** Red, green, blue and the share of them mixed into the whole picture, each from 0 to 1. */
  readonly tint = new Float64Array(4);
  /** How many reflections deep mirrors go. */
  mirrorDepth = 2;
  /** How many linked portals and monitors deep the eye sees. The next is drawn as a wall. */
  portalDepth = 16;
  /** Keeps the 1/z of the whole picture for the caller. Otherwise each band has just the depths that it tests. */
  keepDepth = false;
  /** Times the frame and its stages. Each of the few hundred readings of the clock leaves a number as garbage. */
  timeStages = false;
  /** Draws walls with the loop of kernels/shading/span-scalar.ts, to check the SIMD one or to compare speeds. */
  scalarSpans = false;

  /** Each takes the place of what the level asks for, unless it is null. src/level/effects.ts gives their ranges. */
  readonly effects: { [Name in keyof Effects]: number | null } = { shadows: null, tone: null, bloom: null };
  decals = true;

  /** Each changes the cost of a frame and not its picture. */
  readonly culling = { backFace: true, frustum: true, portal: true, coverage: true };
  /** When set, only what this camera would draw is drawn, as seen from the frame's own camera. */
  cullingCamera: Camera | null = null;
  /** Portals beyond this distance show cached images of what is behind them. 0 turns that off. */
  portalTextureDistance = 0;
}
