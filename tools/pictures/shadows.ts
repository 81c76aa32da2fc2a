// Draws the pictures of docs/lighting.md. Name scenes to draw only those.
import type { Keys } from "../assets/maps/kit/plan.ts";
import type { Site } from "../assets/maps/kit/site.ts";
import { drawScenes } from "./draw.ts";
import type { MaterialScene } from "./material-scenes.ts";

const FINE = { _world_units_per_luxel: 2 };

/** A pale wall and floor for shadows to fall on, with a lamp behind the eye and to its left. */
function stage(faces: Keys, lamp: Keys, dress: (site: Site) => void): MaterialScene {
  const build = (site: Site) => {
    site.room([-256, -128, -4], [4, 128, 160], { wall: "ashlar", ceiling: "planks" });
    site.as("func_detail", faces).box([0, -128, 0], [4, 128, 160], "chalk").box([-256, -128, -4], [4, 128, 0], "chalk");
    site.put("info_player_start", [-224, 0, 24]);
    site.put("light", [-200, 90, 110], { light: 150, delay: 3, _bouncescale: 0.5, ...lamp });
    dress(site);
  };
  return { build, eye: [-190, -50, 70, 6, 10] };
}

const grate = (site: Site) => site.box([-72, -24, 0], [-70, 56, 104], { side: "skip", front: "{grate" });
const window = (site: Site) => site.box([-72, 0, 32], [-70, 64, 96], "window_rose");
const door = (site: Site, y: number) => site.box([-76, y, 0], [-70, y + 40, 88], "door_oak");
const slide = { _project_texture: "window_rose", _project_mangle: "-26 -9 0", _project_fov: 32, light: 260 };

await drawScenes(
  {
    "luxels-16": stage({}, {}, grate),
    "luxels-2": stage(FINE, {}, grate),
    glass: stage(FINE, {}, (site) => window(site.as("func_detail", { _light_alpha: 0.9, _light_twosided: 1 }))),
    projected: stage(FINE, slide, (site) => site.box([-256, -8, 0], [-252, 8, 16], "window_rose")),
    mesh: stage(FINE, {}, (site) => site.put("misc_mesh", [-64, 16, 0], { mesh: "angel", angle: 180, _shadow: 1 })),
    // The second door starts open, and so has left its shadow's place.
    switchable: stage(FINE, {}, (site) => {
      door(site.as("func_door", { _switchableshadow: 1, targetname: "shut" }), 36);
      door(site.as("func_door", { _switchableshadow: 1, targetname: "open", spawnflags: 1, angle: -1 }), -24);
    }),
  },
  "lighting",
);
