// What the host writes before a frame, for every thread to read. src/render/settings.ts explains the settings.

import { NO_STYLE } from "../../../level/constants";

export enum Filter {
  Nearest,
  Bilinear,
  Trilinear,
}

/** Those after Light are debug views. */
export enum Paint {
  Shaded,
  Unlit,
  Light,
  Cells,
  Order,
  Overdraw,
  Depth,
  Mip,
}

@shared
@unmanaged
class Input {
  eye: v128;
  forward: v128;
  right: v128;
  up: v128;
  fogColor: v128;
  tint: v128;
  /** The focal length, in pixels. */
  focal: f32;
  time: f32;
  lightCount: i32;
  filter: Filter;
  paint: Paint;
  gamma: f32;
  fogDensity: f32;
  mirrorDepth: f32;
  portalDepth: f32;
  portalTextureDistance: f32;
  shadows: f32;
  bloom: f32;
  toneMapping: bool;
  /** Whether there may be shadows or decals to place. */
  hasMarks: bool;
  underwater: bool;
  cullBackFaces: bool;
  cullFrustum: bool;
  cullPortals: bool;
  cullCovered: bool;
  keepDepth: bool;
  timeStages: bool;
  scalarSpans: bool;

  get isFiltered(): bool {
    return this.filter !== Filter.Nearest;
  }

  get isFoggy(): bool {
    return this.fogDensity !== 0;
  }
}

export const input = changetype<Input>(memory.data(offsetof<Input>(), 16));

/** A float for each light style. */
const STYLES = memory.data(4 * (NO_STYLE + 1), 16);

export function inputAddress(): usize {
  return changetype<usize>(input);
}

export function styleAddress(style: u32): usize {
  return STYLES + 4 * style;
}

export function styleStrength(style: u32): f32 {
  return load<f32>(styleAddress(style));
}
