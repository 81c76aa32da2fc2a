// One small room for each material, seen along +X. The far wall is at x = 0.

import { light } from "../assets/maps/kit/lights.ts";
import type { Keys } from "../assets/maps/kit/plan.ts";
import { type Lining, NORTH, type Site } from "../assets/maps/kit/site.ts";

export interface MaterialScene {
  build(site: Site): void;
  /** x, y, z, pitch and yaw. */
  readonly eye?: readonly [number, number, number, number, number];
  readonly fog?: number;
  /** More keys for the worldspawn. */
  readonly world?: Keys;
}

export const USUAL_EYE = [-128, -40, 64, 2, 14] as const;
const LINING = { wall: "ashlar", floor: "flagstone", ceiling: "planks" };

export function chamber(site: Site, lining: Partial<Lining> = {}, lamp = 300): void {
  site.room([-256, -128, 0], [0, 128, 160], { ...LINING, ...lining });
  site.put("info_player_start", [-224, 0, 24]);
  light(site, [-64, 56, 112], "candle", lamp, 380);
  light(site, [-190, -80, 100], "dusk", 0.5 * lamp, 380);
}

/** The far wall, covered with one texture. */
const wallOf = (texture: string, lamp?: number): MaterialScene => ({
  build(site) {
    chamber(site, {}, lamp);
    site.box([-4, -64, 0], [0, 64, 128], { side: "brass", front: texture });
  },
});

/** A stepped pillar, so that the material turns corners. */
const pillarOf = (texture: string): MaterialScene => ({
  build(site) {
    chamber(site, { wall: "damask_red", floor: "chequer" });
    site.at(-40, -20).post(28, 0, 32, texture).drum(24, 32, 44, texture, 16).drum(16, 44, 160, texture);
  },
});

/** A pane across the room, with things to see behind it. */
const paneOf = (texture: string): MaterialScene => ({
  build(site) {
    chamber(site, { wall: "brick" });
    site.put("misc_mesh", [-24, -16, 0], { mesh: "urn" });
    site.box([-58, -64, 0], [-56, 0, 96], { side: "skip", front: texture });
    for (const y of [-66, 2]) site.at(-57, y).post(3, 0, 100, "iron");
  },
});

const poolOf = (texture: string): MaterialScene => ({
  eye: [-170, -50, 72, 26, 18],
  build(site) {
    chamber(site);
    site.room([-128, -80, -40], [-16, 80, 0], { wall: "mosaic" });
    site.structural().box([-128, -80, -40], [-16, 80, -8], texture);
    site.at(-64, 0).drum(10, -40, 24, "limestone");
  },
});

const skyOf = (texture: string): MaterialScene => ({
  eye: [-220, -60, 48, -14, 14],
  build(site) {
    site.room([-256, -128, 0], [0, 128, 48], { ...LINING, ceiling: "cornice" });
    site.room([-256, -128, 48], [0, 128, 160], { wall: texture });
    site.put("info_player_start", [-224, 0, 24]);
    site.at(-48, 48).drum(12, 0, 112, "limestone");
    light(site, [-128, -32, 128], "day", 320, 600);
  },
});

const knotOf = (mesh: string): MaterialScene => ({
  eye: [-112, 0, 64, 0, 0],
  build(site) {
    chamber(site, { wall: "slate" }, 110);
    site.put("misc_mesh", [-64, 0, 64], { mesh });
    light(site, [-120, 60, 110], "day", 190, 400);
  },
});

export const SCENES: Record<string, MaterialScene> = {
  wall: { build: chamber },
  "glow-map": wallOf("furnace", 150),
  "illumination-map": wallOf("runes", 150),
  "normal-map": wallOf("sunburst"),
  displacement: {
    eye: [-120, -110, 72, 4, 42],
    build(site) {
      chamber(site);
      site.box([-24, -128, 0], [0, 128, 160], "boulders");
    },
  },
  environment: {
    build(site) {
      chamber(site, { wall: "damask_red", floor: "chequer" });
      site.at(-56, -22).drum(14, 0, 32, "brass", 5);
      site.put("misc_mesh", [-56, -22, 60], { mesh: "gazing_ball" });
      site.put("info_null", [-88, -22, 60], { targetname: "gallery_probe" });
    },
  },
  marble: pillarOf("marble"),
  wood: pillarOf("burl"),
  animation: wallOf("+0clockwork"),
  water: poolOf("*water"),
  lava: poolOf("*lava"),
  fence: paneOf("{grate"),
  glass: paneOf("glass"),
  mirror: {
    build(site) {
      wallOf("mirror").build(site);
      site.put("misc_mesh", [-56, 24, 0], { mesh: "angel", angle: -NORTH });
    },
  },
  sky: skyOf("sky_clouds"),
  "sky-box": skyOf("sky_peaks"),
  fog: {
    fog: 0.12,
    eye: [-780, -24, 56, 0, 4],
    build(site) {
      site.room([-800, -128, 0], [0, 128, 160], LINING);
      site.put("info_player_start", [-768, 0, 24]);
      for (let x = -680; x < 0; x += 128) {
        for (const y of [-64, 64]) site.at(x, y).drum(12, 0, 160, "limestone");
        light(site, [x - 64, 0, 112], "candle", 220, 260);
      }
    },
  },
  sprite: {
    eye: [-72, -24, 84, 0, 16],
    build(site) {
      chamber(site, {}, 120);
      site.put("light_torch_small_walltorch", [-12, 0, 80], { angle: 180, light: 220, _color: "255 160 80" });
    },
  },
  flat: knotOf("knot_flat"),
  gouraud: knotOf("knot_gouraud"),
  phong: knotOf("knot_phong"),
};
