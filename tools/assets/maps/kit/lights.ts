// Light, and the things that give it.
import { SUNLIGHT } from "../../sky/air.ts";
import type { Point } from "./brush.ts";
import type { Keys } from "./plan.ts";
import type { Site } from "./site.ts";

export const SUN_MANGLE = `${SUNLIGHT.join(" ")} 0`;

const HUES = {
  candle: "255 214 160",
  fire: "255 172 100",
  lava: "255 110 40",
  day: "255 240 215",
  dusk: "140 170 255",
  aether: "120 210 255",
  moss: "150 255 200",
  ruby: "255 70 70",
  sapphire: "70 110 255",
  emerald: "70 255 90",
} as const;

export type Hue = keyof typeof HUES;

const COLD: readonly Hue[] = ["aether", "moss", "dusk"];
const FLICKER = 1;

/** Fades from `strength` (256 shows a texture at its own colour) to nothing at `reach`. */
function shining(hue: Hue, strength: number, reach: number): Keys {
  return { light: strength, wait: Number((strength / reach).toFixed(2)), _color: HUES[hue] };
}

export function light(site: Site, point: Point, hue: Hue, strength: number, reach: number, keys: Keys = {}): void {
  site.put("light", point, { ...shining(hue, strength, reach), ...keys });
}

/** In degrees: above the level, and across. */
interface Beam {
  readonly pitch: number;
  readonly cone: number;
}

/** Shines forwards. */
export function spotlight(
  site: Site,
  point: Point,
  hue: Hue,
  strength: number,
  reach: number,
  { pitch, cone }: Beam,
): void {
  light(site, point, hue, strength, reach, {
    mangle: `${site.heading(0)} ${pitch} 0`,
    // As text, since this angle is no heading and must not turn with the site.
    angle: `${cone}`,
    _softangle: cone / 2,
  });
}

/** On a wall. */
export function torch(site: Site, height: number, reach = 280): void {
  site.put("light_torch_small_walltorch", [12, 0, height], { angle: 0, ...shining("fire", 130, 80), style: FLICKER });
  light(site, [36, 0, height + 12], "fire", 230, reach);
}

/** On a tall stand. */
export function candle(site: Site): void {
  site
    .drum(7, 0, 40, "brass", 2)
    .drum(2, 40, 46, "brass", 6)
    .put("light_flame_small_yellow", [0, 0, 48], { light: 40 });
  light(site, [0, 0, 72], "fire", 240, 190);
}

export function brazier(site: Site, reach = 340, strength = 320): void {
  site.drum(14, 0, 6, "iron").drum(9, 6, 26, "brass", 5).drum(6, 26, 40, { side: "brass", top: "cinders" }, 19);
  site.put("light_flame_large_yellow", [0, 0, 42], { ...shining("fire", 150, 90), style: FLICKER });
  light(site, [0, 0, 72], "fire", strength, reach);
}

export function lantern(site: Site, point: Point, hue: Hue, strength: number, reach: number): void {
  // Its strongest light is inside it, so a shadow would fall nowhere in particular.
  site.put("misc_mesh", point, { mesh: COLD.includes(hue) ? "lantern_cold" : "lantern", _shadow: -1 });
  light(site, point, hue, strength, reach);
}

/** A lantern on a bracket from a wall. */
export function sconce(wall: Site, height: number, hue: Hue, strength: number, reach: number): void {
  wall.as("func_detail_illusionary").extrude([0, 34], "iron", [-1, height + 16], [1, height + 16], [0, height + 20]);
  lantern(wall, [30, 0, height], hue, strength, reach);
}

/** A lantern on a rod, `drop` below the site. */
export function pendant(site: Site, drop: number, hue: Hue, strength: number, reach: number): void {
  site.as("func_detail_illusionary").post(1, 16 - drop, 0, "beam");
  lantern(site, [0, 0, -drop], hue, strength, reach);
}
