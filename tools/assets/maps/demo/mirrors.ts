// The hall of mirrors: facing pairs under a starry barrel vault.
import { steps } from "../../numbers.ts";
import { archedPanel, rib, spandrels } from "../kit/arches.ts";
import { light } from "../kit/lights.ts";
import { course, GILDED, pilaster, trim } from "../kit/masonry.ts";
import { doors, doorway, openWindow, roseWindow } from "../kit/openings.ts";
import { patrol, sentinel, statue, wisp } from "../kit/props.ts";
import { NORTH, type Site } from "../kit/site.ts";

const VAULT = { width: 352, spring: 224, rise: 120, segments: 5 };
const GLASS = { width: 112, spring: 144, rise: 40, segments: 3 };

function mirror(wall: Site): void {
  archedPanel(wall, GLASS, 16, [0, 2], { side: "brass", front: "mirror" });
  rib(wall, GLASS, [0, 6], [0, 8], "brass");
  for (const side of [-1, 1]) wall.box([0, side * 56, 16], [6, side * 64, 144], "brass");
  course(wall, [-80, 80], [0, 16], 8, trim("gilt", "brass"));
}

export function mirrors(map: Site): void {
  const site = map.at(2336, 960, 0, NORTH);
  doorway(site.at(496, 0), 96, GILDED);
  doors(site.at(496, 0), 96, "door_panelled");
  site.room([-480, -192, 0], [480, 192, 344], { wall: "damask_red", floor: "chequer", ceiling: "heavens" });
  spandrels(site, VAULT, [-480, 480], "heavens");
  for (const x of steps(-288, 288, 192))
    rib(site.at(x, 0), VAULT, [-12, 12], [-8, 2], { side: "brass", bottom: "chalk" });
  for (const turn of [90, -90]) {
    const wall = site.turned(turn).at(-192, 0);
    course(wall, [-480, 480], [200, 224], 24, trim("frieze", "chalk"));
    course(wall, [-480, 480], [224, 344], 16, "chalk");
    for (const y of steps(-288, 288, 192)) pilaster(wall.at(0, y), 14, 16, 200, GILDED);
    for (const x of steps(-192, 384, 192)) mirror(site.at(x, -192 * Math.sign(turn), 0, turn));
  }
  for (const x of steps(-384, 384, 192)) {
    site.put("misc_mesh", [x, 0, 226], { mesh: "chandelier", scale: 1.5, glow: 0.4, _shadow: -1 });
    site.at(x, 0).as("func_detail_illusionary").post(1, 270, 344, "beam");
    light(site, [x, 0, 170], "candle", 205, 330);
  }
  for (const y of [-96, 0, 96]) openWindow(site.at(-480, y, 40), 64, 168, "damask_red");
  light(site, [400, 0, 110], "dusk", 170, 240);
  roseWindow(site.at(480, 0, 240, 180), 64);
  statue(site.at(-384, -152, 0, 90), "angel", 1.2);
  for (const y of [-128, 128]) site.put("misc_mesh", [440, y, 0], { mesh: "urn", scale: 1.5, angle: 0, solid: 1 });
  sentinel(site.at(300, 80, 0, 180), patrol(site, "mirror_walk", [-120, 80, 24], [360, 80, 24]));
  sentinel(site.at(380, -80, 0, 180));
  wisp(site.at(200, 0, 140, 180));
  site.put("item_health", [400, 56, 8]);
}
