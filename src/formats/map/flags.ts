// The two sets of flags that may end a side in the maps of Quake 2 and Quake 3.
import type { MapEntity, MapSide } from "./source.ts";

export const ContentFlag = {
  Window: 0x2,
  Aux: 0x4,
  Lava: 0x8,
  Slime: 0x10,
  Water: 0x20,
  Mist: 0x40,
  AreaPortal: 0x8000,
  PlayerClip: 0x10000,
  MonsterClip: 0x20000,
  Currents: 0xfc0000,
  Origin: 0x1000000,
  Detail: 0x8000000,
  Translucent: 0x10000000,
  Ladder: 0x20000000,
} as const;

export const SurfaceFlag = {
  Light: 0x1,
  Slick: 0x2,
  Sky: 0x4,
  Warp: 0x8,
  Trans33: 0x10,
  Trans66: 0x20,
  Flowing: 0x40,
  NoDraw: 0x80,
  Hint: 0x100,
  Skip: 0x200,
  AlphaTest: 0x2000000,
} as const;

/** Quake 3 gives other meanings to the rest. */
const SHARED_CONTENTS =
  ContentFlag.Lava |
  ContentFlag.Slime |
  ContentFlag.Water |
  ContentFlag.Mist |
  ContentFlag.AreaPortal |
  ContentFlag.PlayerClip |
  ContentFlag.MonsterClip |
  ContentFlag.Origin |
  ContentFlag.Detail;

/**
 * Quake 3 takes a surface's flags from its shader, and the numbers that its editors leave in a map mean nothing. Shaders
 * are not read, so a side gets the flags of Quake 2 that the usual folder of its shader implies.
 */
export function withQuake3Flags(entity: MapEntity): MapEntity {
  const translate = (side: MapSide): MapSide => {
    const { texture } = side;
    const contents = (side.contents ?? 0) & SHARED_CONTENTS;
    if (!texture.startsWith("liquids/"))
      return { ...side, contents, flags: texture.startsWith("skies/") ? SurfaceFlag.Sky : 0 };
    const harmful = /lava/.test(texture) ? ContentFlag.Lava : /slime/.test(texture) ? ContentFlag.Slime : 0;
    return { ...side, contents: contents | (harmful || ContentFlag.Water), flags: SurfaceFlag.Warp };
  };
  return { ...entity, brushes: entity.brushes.map((brush) => ({ ...brush, sides: brush.sides.map(translate) })) };
}
