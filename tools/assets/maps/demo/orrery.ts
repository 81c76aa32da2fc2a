// The end: a domed rotunda, where planets circle a sun above the way out.

import { steps } from "../../numbers.ts";
import { archedPanel, rib } from "../kit/arches.ts";
import { DOWN, FOREVER } from "../kit/keys.ts";
import { light } from "../kit/lights.ts";
import { column, course, GILDED, ring, trim } from "../kit/masonry.ts";
import { glazedWindow } from "../kit/openings.ts";
import { ambience, announce, trigger, wallSwitch, wisp } from "../kit/props.ts";
import { COMPASS, polar, type Site, SOUTH } from "../kit/site.ts";
import { CHANCEL } from "./nave.ts";

const [RADIUS, HALF_SIDE, SUN] = [320, 133, 216];
/** Radius and height, up to the oculus. */
const DOME = [
  [320, 352],
  [296, 432],
  [236, 500],
  [156, 544],
  [80, 560],
];

function dome(site: Site): void {
  for (const index of steps(1, DOME.length - 1)) {
    const [[wide, low], [narrow, high]] = [DOME[index - 1], DOME[index]];
    ring(site, "heavens", [wide, low], [narrow, high], [wide, high]);
  }
}

function bay(wall: Site, front: string): void {
  const arch = { width: 160, spring: 144, rise: 96, segments: 3 };
  archedPanel(wall, arch, 0, [0, 3], "damask_red");
  rib(wall, arch, [0, 12], [0, 14], "brass");
  for (const side of [-1, 1]) wall.box([0, side * 80, 0], [12, side * 94, 144], "flutes_pale");
  if (front.startsWith("window")) glazedWindow(wall.at(3, 0, 40), 68, 170, front, "brass");
  else wall.box([3, -56, 40], [8, 56, 152], { side: "brass", front });
}

/** Four switches, out of reach over the clocks, draw back the lid of the pool. */
function seals(site: Site): void {
  for (const bearing of steps(45, 315, 90)) {
    wallSwitch(site.turned(bearing).at(RADIUS - 6, 0, 140, 180), "seals", { health: 1, _minlight: 200 });
    wisp(site.turned(bearing).at(RADIUS - 70, 0, 330, 180));
  }
  site.put("trigger_counter", [0, 100, 64], { count: 4, targetname: "seals", target: "lid" });
  const message = "Shoot the four glowing seals to open the way.";
  const lid = site.as("func_door", {
    angle: DOWN,
    speed: 20,
    wait: FOREVER,
    lip: -6,
    targetname: "lid",
    message,
    _minlight: 90,
  });
  lid
    .drum(72, 32, 42, trim("gilt", "brass"))
    .drum(66, 42, 60, "heavens", 46)
    .drum(46, 60, 70, "heavens", 12)
    .drum(8, 70, 84, "brass", 0);
  announce(site.at(0, -250), message);
}

export function orrery(map: Site): void {
  const site = map.at(0, 2688, CHANCEL);
  site.room([-RADIUS, -RADIUS, 0], [RADIUS, RADIUS, 560], {
    wall: "limestone",
    floor: "mosaic",
    ceiling: "sky_clouds",
  });
  for (const facing of COMPASS) {
    site.turned(facing).prism([0, 560], "limestone", [RADIUS, HALF_SIDE], [RADIUS, RADIUS], [HALF_SIDE, RADIUS]);
  }
  dome(site);
  seals(site);
  for (const bearing of steps(0, 315, 45)) {
    const wall = site.turned(bearing).at(RADIUS, 0, 0, 180);
    course(wall, [-HALF_SIDE, HALF_SIDE], [320, 352], 14, trim("frieze", "chalk"));
    if (bearing !== SOUTH) bay(wall, bearing % 90 ? "+0clockwork" : "window_blue");
    column(site.at(...polar(320, bearing + 22.5, 0)), 18, 320, GILDED);
    if (bearing % 90) light(site, polar(230, bearing, 60), "aether", 190, 200);
  }
  site
    .drum(168, 0, 12, trim("gilt", "chalk"))
    .drum(128, 12, 24, trim("gilt", "chequer"))
    .drum(80, 24, 32, trim("gilt", "brass"));
  site.structural().drum(64, 32, 36, "*aether");
  site.put("misc_mesh", [0, 0, SUN], { mesh: "sun", spin: 10 }).put("misc_sprite", [0, 0, SUN], { sprite: "corona" });
  for (const [mesh, spin] of Object.entries({ orbit_inner: 50, orbit_middle: -28, orbit_outer: 14 })) {
    site.put("misc_mesh", [0, 0, SUN], { mesh, spin, glow: 0.9 });
  }
  light(site, [0, 0, SUN], "candle", 370, 620);
  light(site, [0, 0, 96], "aether", 300, 260);
  site.put("misc_light", [0, 0, 80], { orbit: 96, speed: 120, radius: 140, _color: "90 220 255", sprite: "bolt" });
  trigger(site, "trigger_changelevel", [-24, -24, 32], [24, 24, 40], { map: "demo" });
  site.put("info_intermission", [-90, -270, 90], { mangle: "-18 66 0" });
  ambience(site, [0, 0, 100], "hum", 640);
  ambience(site, [0, 200, 100], "clockwork", 560);
}
