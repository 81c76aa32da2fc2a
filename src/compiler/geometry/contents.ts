// A brush's contents and kind, which follow from its sides' textures and flags and from its entity's class and keys.
// docs/compatibility.md compares the rules with those of ericw-tools and of the later Quakes.
import { ContentFlag, SurfaceFlag } from "../../formats/map/flags.ts";
import type { MapBrush, MapEntity, MapSide } from "../../formats/map/source.ts";
import { baseTextureName } from "../../formats/map/texture-names.ts";
import { classOf, integerKey, isDetail, isTrigger, joinsWorld } from "./keys.ts";

/**
 * - `solid`: opaque. It fills leaves, hides whatever is inside it and, unless it is detail, seals the map.
 * - `liquid`: fills leaves and hides other liquid.
 * - `fence`: glass, a grating or a facet of a curve. It stops movement and shots but fills no leaf.
 * - `illusionary`: is seen and nothing more.
 * - `clip`: stops movement and nothing more.
 * - `hint`: its `hint` sides part cells.
 */
export type BrushKind = "solid" | "liquid" | "fence" | "illusionary" | "clip" | "hint";

/** What a side says that its brush is filled with. An `empty` brush does nothing at all. */
export type SideContents =
  "solid" | "window" | "mist" | "water" | "slime" | "lava" | "clip" | "trigger" | "hint" | "origin" | "empty";

/** A tool texture is never drawn. */
export interface Tool {
  readonly contents: SideContents;
  /** It goes on the unseen sides of any brush, so its contents count only where no other side has any. */
  readonly isFiller?: boolean;
  /** What it does in its own game and not here, as the subject of a warning. */
  readonly unsupported?: string;
}

const tools = (names: string, tool: Tool) => names.split(" ").map((name) => [name, tool] as const);
const MONSTER_CLIP = "clip that stops only monsters or bots";

/** By the last part of the name. */
const TOOLS = new Map<string, Tool>([
  ...tools("skip null bevel", { contents: "solid" }),
  ...tools("caulk nodraw", { contents: "solid", isFiller: true }),
  ["*waterskip", { contents: "water" }],
  ["*slimeskip", { contents: "slime" }],
  ["*lavaskip", { contents: "lava" }],
  ...tools("clip playerclip", { contents: "clip" }),
  ["clip_mon", { contents: "empty", unsupported: MONSTER_CLIP }],
  ["trigger", { contents: "trigger", isFiller: true }],
  ["hint", { contents: "hint" }],
  ["hintskip", { contents: "empty", isFiller: true }],
  ["origin", { contents: "origin" }],
  ...tools("region antiregion", { contents: "empty", unsupported: "compiling only a region of the map" }),
]);

/** Quake 3's, which are tools only in the folder `common`: in Quake, `ladder` is a picture of one. */
const COMMON_TOOLS = new Map<string, Tool>([
  ...tools("nodraw nodrawnonsolid skip", { contents: "empty", isFiller: true }),
  ...tools("caulkshadow", { contents: "solid", isFiller: true }),
  ...tools("nodrawsolid invisible weapclip weaponclip fullclip full_clip", { contents: "window", isFiller: true }),
  ["slick", { contents: "window", isFiller: true, unsupported: "a slippery surface" }],
  ["cushion", { contents: "clip", unsupported: "a surface that softens a fall" }],
  ["metalclip", { contents: "clip" }],
  ...tools("ladder ladderclip", { contents: "clip", unsupported: "a ladder" }),
  ...tools("botclip monsterclip donotenter", { contents: "empty", unsupported: MONSTER_CLIP }),
  ["missileclip", { contents: "empty", unsupported: "clip that stops only shots" }],
  ["watercaulk", { contents: "water" }],
  ["slimecaulk", { contents: "slime" }],
  ["lavacaulk", { contents: "lava" }],
  ...tools("hintlocal subtlehint", { contents: "hint" }),
  // These guide Quake 3's own tools and game in work that needs no guide here.
  ...tools("areaportal clusterportal antiportal lightgrid nodrop", { contents: "empty" }),
]);

export function toolOf(texture: string): Tool | undefined {
  const name = baseTextureName(texture);
  return (texture.startsWith("common/") ? COMMON_TOOLS.get(name) : undefined) ?? TOOLS.get(name);
}

export function isDrawn({ texture, flags = 0 }: MapSide): boolean {
  // Quake 2's skies are often marked as not drawn too.
  const isHidden = flags & (SurfaceFlag.NoDraw | SurfaceFlag.Hint | SurfaceFlag.Skip) && !(flags & SurfaceFlag.Sky);
  return !isHidden && !toolOf(texture);
}

/** The first that a side has decides. */
const FLAGGED_CONTENTS: readonly (readonly [number, SideContents])[] = [
  [ContentFlag.Origin, "origin"],
  [ContentFlag.Lava, "lava"],
  [ContentFlag.Slime, "slime"],
  [ContentFlag.Water, "water"],
  [ContentFlag.Window, "window"],
  [ContentFlag.Mist | ContentFlag.Aux, "mist"],
  [ContentFlag.PlayerClip, "clip"],
  [ContentFlag.MonsterClip | ContentFlag.AreaPortal, "empty"],
];

/** Undefined for a filler. */
export function contentsOfSide({ texture, contents = 0, flags = 0 }: MapSide): SideContents | undefined {
  if (flags & SurfaceFlag.Hint) return "hint";
  if (flags & SurfaceFlag.Skip) return undefined;
  const flagged = contents === 0 ? undefined : FLAGGED_CONTENTS.find(([bits]) => contents & bits);
  if (flagged) return flagged[1];
  const tool = toolOf(texture);
  if (tool) return tool.isFiller ? undefined : tool.contents;
  const name = baseTextureName(texture);
  if (!name.startsWith("*")) return "solid";
  return name.startsWith("*lava") ? "lava" : name.startsWith("*slime") ? "slime" : "water";
}

/** Nearly every brush has only such sides, which are drawn, solid and need no further thought. */
export function isPlain({ texture, contents, flags }: MapSide): boolean {
  return !contents && !flags && !texture.includes("*") && !toolOf(texture);
}

export interface BrushContents {
  readonly contents: SideContents;
  /** The first side that says otherwise. */
  readonly conflict?: MapSide;
}

/** As in ericw-tools, the first side decides, except that any `hint` side makes a hint brush. */
export function contentsOfBrush({ sides, isFacet }: MapBrush): BrushContents {
  const deciding = isFacet ? sides.slice(0, 1) : sides;
  // A brush with no sides is left for the check of its shape to report.
  if (sides.length === 0) return { contents: "solid" };
  const stated = deciding.map(contentsOfSide);
  const isMarker = stated.includes("origin") && !sides.some(isDrawn);
  const contents = isMarker ? "origin" : stated.includes("hint") ? "hint" : stated.find(Boolean);
  if (!contents) {
    const fillers = deciding.map(({ texture, flags = 0 }) => {
      return flags & SurfaceFlag.Skip ? "empty" : toolOf(texture)?.contents;
    });
    return { contents: FILLER_ORDER.find((filler) => fillers.includes(filler)) ?? "empty" };
  }
  // Authors put `skip` on the other sides of hint and origin brushes.
  const takesAnyTool = contents === "hint" || contents === "origin";
  const differs = (side: MapSide, at: number) =>
    stated[at] && stated[at] !== contents && (!takesAnyTool || isDrawn(side));
  return { contents, conflict: deciding.find(differs) };
}

const FILLER_ORDER = ["trigger", "window", "solid"] as const;

export function isLiquid(contents: SideContents): contents is "water" | "slime" | "lava" {
  return contents === "water" || contents === "slime" || contents === "lava";
}

/** What the materials of a brush's drawn sides have to say. */
export interface Looks {
  readonly hasFaces: boolean;
  readonly isSeeThrough: boolean;
  /** Its first side is sky. As in ericw-tools, it then seals the map even in a detail entity. */
  readonly isSky: boolean;
}

export function kindOf(brush: MapBrush, entity: MapEntity, contents: SideContents, looks: Looks): BrushKind {
  const classname = classOf(entity);
  if (contents === "hint") return "hint";
  if (isTrigger(entity)) return "clip";
  if (classname === "func_illusionary_visblocker") return "illusionary";
  if (isLiquid(contents)) return brush.isFacet ? "illusionary" : "liquid";
  if (looks.isSky && !brush.isFacet) return "solid";
  if (classname === "func_detail_illusionary" || contents === "mist") return "illusionary";
  if (contents === "clip" || contents === "trigger") return "clip";
  if (contents === "window" || looks.isSeeThrough || brush.isFacet) return "fence";
  if (classname === "func_detail_fence" || integerKey(entity, "_super_detail")) return "fence";
  // A brush of skip alone may seal the map. Where it cannot, it would only cut holes in what is behind it.
  if (!looks.hasFaces && (isDetail(entity) || !joinsWorld(entity))) return "fence";
  return "solid";
}

export function isDetailBrush({ sides }: MapBrush): boolean {
  return sides.some(({ contents = 0 }) => contents & (ContentFlag.Detail | ContentFlag.Translucent));
}

/** Whether its faces are seen from inside too. */
export function isMirroredInside(brush: MapBrush, entity: MapEntity, contents: SideContents): boolean {
  const chosen = integerKey(entity, "_mirrorinside");
  if (chosen !== undefined) return chosen !== 0;
  if (contents === "mist") return !brush.sides.some((side) => (side.contents ?? 0) & ContentFlag.Aux);
  return isLiquid(contents) || classOf(entity) === "func_illusionary_visblocker";
}

const UNSUPPORTED_CONTENTS = [
  [ContentFlag.Currents, "a current"],
  [ContentFlag.Ladder, "a ladder"],
] as const;
const UNSUPPORTED_SURFACES = [
  [SurfaceFlag.Slick, "a slippery surface"],
  [SurfaceFlag.Flowing, "a flowing texture"],
  [SurfaceFlag.Light, 'light from a surface flag (give the texture a "light" in materials.ini)'],
] as const;

/** What a side asks for that Halfspace does not do. */
export function unsupportedIn({ texture, contents = 0, flags = 0 }: MapSide): string[] {
  const ofTool = toolOf(texture)?.unsupported;
  const features = ofTool ? [ofTool] : [];
  if ((contents | flags) === 0) return features;
  if (contents & ContentFlag.MonsterClip && !(contents & ContentFlag.PlayerClip)) features.push(MONSTER_CLIP);
  for (const [bits, feature] of UNSUPPORTED_CONTENTS) if (contents & bits) features.push(feature);
  for (const [bits, feature] of UNSUPPORTED_SURFACES) if (flags & bits) features.push(feature);
  return features;
}
