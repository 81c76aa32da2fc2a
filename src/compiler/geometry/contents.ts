// A brush's contents and kind. What a brush is for follows from its entity's class and its textures.
import type { MapBrush, MapEntity } from "../../formats/map/source.ts";
import { baseTextureName } from "../../formats/map/texture-names.ts";
import { Contents } from "../../level/level.ts";

/**
 * - `solid`: opaque. It fills leaves, hides whatever is inside it and, unless it is detail, seals the map.
 * - `liquid`: fills leaves and hides other liquid.
 * - `fence`: glass or a fence. It stops movement but fills no leaf.
 * - `illusionary`: is seen and nothing more.
 * - `clip`: stops movement and nothing more.
 * - `hint`: its `hint` sides part cells.
 */
export type BrushKind = "solid" | "liquid" | "fence" | "illusionary" | "clip" | "hint";

type Tool = "skip" | "clip" | "hint" | "hintskip" | "origin";

const TOOLS = new Map<string, Tool>([
  ["skip", "skip"],
  ["caulk", "skip"],
  ["nodraw", "skip"],
  ["*waterskip", "skip"],
  ["*slimeskip", "skip"],
  ["*lavaskip", "skip"],
  ["clip", "clip"],
  ["playerclip", "clip"],
  ["trigger", "clip"],
  ["hint", "hint"],
  ["hintskip", "hintskip"],
  ["origin", "origin"],
]);

/** Sides with a tool texture are never drawn. */
export function toolOf(texture: string): Tool | undefined {
  return TOOLS.get(baseTextureName(texture));
}

export function classOf(entity: MapEntity): string {
  return entity.keys.get("classname") ?? "";
}

export function isDetail(entity: MapEntity): boolean {
  return classOf(entity).startsWith("func_detail");
}

export function joinsWorld(entity: MapEntity): boolean {
  return classOf(entity) === "worldspawn" || classOf(entity) === "func_group" || isDetail(entity);
}

export function isTrigger(entity: MapEntity): boolean {
  return classOf(entity).startsWith("trigger_");
}

/** The liquid that any side names, else Solid. */
export function contentsOf(brush: MapBrush): Contents {
  for (const side of brush.sides) {
    const name = baseTextureName(side.texture);
    if (!name.startsWith("*")) continue;
    return name.startsWith("*lava") ? Contents.Lava : name.startsWith("*slime") ? Contents.Slime : Contents.Water;
  }
  return Contents.Solid;
}

export function isOriginBrush(brush: MapBrush): boolean {
  return (
    brush.sides.every((side) => toolOf(side.texture)) && brush.sides.some((side) => toolOf(side.texture) === "origin")
  );
}

/** `seeThrough` says whether any drawn side has a material that is not opaque. */
export function kindOf(brush: MapBrush, entity: MapEntity, contents: Contents, seeThrough: boolean): BrushKind {
  if (isTrigger(entity)) return "clip";
  if (classOf(entity) === "func_detail_illusionary") return "illusionary";
  if (contents !== Contents.Solid) return "liquid";
  if (brush.sides.every((side) => toolOf(side.texture))) {
    const tools = brush.sides.map((side) => toolOf(side.texture));
    if (tools.includes("hint") || tools.includes("hintskip")) return "hint";
    // A brush of skip alone may seal the map. Where it cannot, it would only cut holes in what is behind it.
    if (tools.includes("clip") || isDetail(entity) || !joinsWorld(entity)) return "clip";
  }
  return seeThrough || classOf(entity) === "func_detail_fence" ? "fence" : "solid";
}
