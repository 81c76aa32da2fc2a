// Draws the pictures of docs/effects.md. Name scenes to draw only those.
import { light } from "../assets/maps/kit/lights.ts";
import type { Keys } from "../assets/maps/kit/plan.ts";
import type { Site } from "../assets/maps/kit/site.ts";
import { drawScenes } from "./draw.ts";
import { chamber, type MaterialScene, SCENES } from "./material-scenes.ts";

/** A scene as it is, and with some keys of the worldspawn. */
function pair(name: string, world: Keys, scene: MaterialScene) {
  return { [`${name}-off`]: scene, [name]: { ...scene, world } };
}

const casters: MaterialScene = {
  eye: [-210, -50, 84, 18, 16],
  build(site) {
    chamber(site, { wall: "chalk", floor: "chalk" }, 70);
    site.put("light", [-150, 110, 150], { light: 170, delay: 3 });
    site.put("monster_sentinel", [-70, 24, 24], { angle: 200 }).put("misc_mesh", [-116, -24, 0], { mesh: "urn" });
    site.as("func_wall").box([-52, -76, 0], [-50, -20, 80], "{grate");
  },
};

const column = (_phong: number): MaterialScene => ({
  build(site) {
    chamber(site, { wall: "damask_red", floor: "chequer" });
    site.as("func_detail", { _phong }).at(-56, -22).drum(26, 0, 160, "chrome");
    site.put("info_null", [-100, -22, 64], { targetname: "gallery_probe" });
  },
});

function decals(site: Site): void {
  chamber(site, { wall: "limestone" });
  site.box([-24, -72, 0], [0, -24, 40], "ashlar").box([-8, 24, 0], [0, 48, 160], "ashlar");
  site
    .put("misc_decal", [-2, -16, 36], { sprite: "moss", scale: 1.5 })
    .put("misc_decal", [-28, -48, 28], { sprite: "moss" });
  for (const [y, z] of [
    [18, 84],
    [-20, 100],
    [44, 56],
  ])
    site.put("misc_decal", [-10, y, z], { sprite: "scorch", roll: 7 * z });
}

const knot = (mesh: string): MaterialScene => ({
  eye: [-112, 0, 64, 0, 0],
  build(site) {
    chamber(site, { wall: "chalk" }, 110);
    site.put("misc_mesh", [-64, 0, 64], { mesh });
    light(site, [-120, 60, 110], "day", 300, 400);
  },
});

await drawScenes(
  {
    ...pair("shadows", { _moving_shadows: 1 }, casters),
    ...pair("tone", { _tonemap: 1 }, { build: (site) => chamber(site, { wall: "limestone" }, 560) }),
    ...pair("bloom", { _bloom: 1.5, _tonemap: 1 }, SCENES["glow-map"]),
    "reflections-off": column(0),
    reflections: column(1),
    decals: { build: decals },
    banded: knot("knot_banded"),
    "cool-to-warm": knot("knot_gooch"),
  },
  "effects",
);
