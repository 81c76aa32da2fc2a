// What Quake's texture names and keys say about a material before any materials file does.
import { SurfaceFlag } from "../../formats/map/flags.ts";
import type { MapSide } from "../../formats/map/source.ts";
import { baseTextureName } from "../../formats/map/texture-names.ts";
import { parseDecimal } from "../../formats/text.ts";
import type { Settings } from "./settings.ts";

type Keys = ReadonlyMap<string, string>;

/** The worldspawn's keys for its textures. Each may be written with or without an underscore before it. */
export const MATERIAL_KEYS = {
  wad: { type: "text", description: "WAD files of textures, parted by semicolons" },
  sky: { type: "text", description: "The name of a sky box's six images" },
  _wateralpha: {
    type: "number",
    default: "1",
    description: "The opacity of water, and of other liquids unless they have their own",
  },
  _slimealpha: { type: "number", description: "The opacity of slime" },
  _lavaalpha: { type: "number", description: "The opacity of lava" },
  _telealpha: { type: "number", description: "The opacity of teleporters" },
} as const;

const FIRST_SEQUENCE = "0123456789";
const SECOND_SEQUENCE = "abcdefghij";

export function conventionalSettings(name: string, worldKeys: Keys): Settings {
  const base = baseTextureName(name);
  const worldKey = (key: string) => worldKeys.get(`_${key}`) ?? worldKeys.get(key);
  if (base.startsWith("{")) return { kind: "fence" };
  if (base.startsWith("sky")) return { kind: "sky", environment: worldKey("sky")?.toLowerCase() || undefined };
  if (!base.startsWith("*")) return {};
  const liquid = /^\*(lava|slime|tele)/.exec(base)?.[1] ?? "water";
  const opacity = parseAlpha(worldKey(`${liquid}alpha`)) ?? parseAlpha(worldKey("wateralpha"));
  return { kind: "liquid", lit: liquid === "water" || liquid === "slime", opacity };
}

const { Sky, Warp, Trans33, Trans66, AlphaTest, NoDraw, Hint, Skip } = SurfaceFlag;
const MATERIAL_FLAGS = Sky | Warp | Trans33 | Trans66 | AlphaTest | NoDraw | Hint | Skip;

/** The same for all sides that look alike. */
export function materialKey({ texture, flags = 0 }: MapSide): string {
  return flags & MATERIAL_FLAGS ? `${texture}\n${flags & MATERIAL_FLAGS}` : texture;
}

/** What Quake 2 says with a side's flags, where Quake would use its name. */
export function flaggedSettings({ flags = 0 }: MapSide, worldKeys: Keys): Settings {
  if (flags & Sky) return conventionalSettings("sky", worldKeys);
  // The re-release of Quake 2 marks a fence with its own flag, and older tools with both kinds of glass at once.
  if (flags & AlphaTest || (flags & Trans33 && flags & Trans66)) return { kind: "fence" };
  const liquid = flags & Warp ? conventionalSettings("*water", worldKeys) : {};
  return flags & (Trans33 | Trans66) ? { ...liquid, opacity: flags & Trans33 ? 0.33 : 0.66 } : liquid;
}

/** In Quake an alpha of 0 means that none is set. */
export function parseAlpha(text: string | undefined): number | undefined {
  const alpha = parseDecimal(text ?? "");
  return alpha > 0 ? Math.min(alpha, 1) : undefined;
}

/** The names that an animation's frames may have: those of the name's own sequence, then those of the other. */
export function animationNames(name: string): [own: string[], other: string[]] | undefined {
  const base = baseTextureName(name);
  if (!/^\+[0-9a-j]/.test(base)) return undefined;
  const folder = name.slice(0, -base.length);
  const namesOf = (sequence: string) => [...sequence].map((frame) => `${folder}+${frame}${base.slice(2)}`);
  const [first, second] = [namesOf(FIRST_SEQUENCE), namesOf(SECOND_SEQUENCE)];
  return first.includes(name) ? [first, second] : [second, first];
}
