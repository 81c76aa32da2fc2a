// The short way back from the crypt: a tunnel, and a lift up to the cloister.

import { steps } from "../../numbers.ts";
import { rib, spandrels } from "../kit/arches.ts";
import { DEAF } from "../kit/keys.ts";
import { lantern, pendant, sconce, torch } from "../kit/lights.ts";
import { SLATE } from "../kit/masonry.ts";
import { doorway, shortcut } from "../kit/openings.ts";
import { crates, hanging, railing, sentinel } from "../kit/props.ts";
import { NORTH, type Site, SOUTH, WEST } from "../kit/site.ts";

const DEPTH = 384;

function tunnel(site: Site): void {
  const vault = { width: 160, spring: 104, rise: 56, segments: 3 };
  doorway(site.at(-16, 0), 96, SLATE);
  site.room([0, -80, 0], [376, 80, 160], { wall: "rubble", floor: "cobble" });
  spandrels(site, vault, [0, 376], "rubble");
  for (const x of steps(120, 360, 120)) {
    rib(site.at(x, 0), vault, [-10, 10], [-12, 2], "slate");
    for (const side of [-1, 1]) site.box([x - 10, side * 68, 0], [x + 10, side * 80, 104], "flutes_dark");
  }
  torch(site.at(60, 80, 0, -90), 80, 320);
  torch(site.at(300, -80, 0, 90), 80);
  sentinel(site.at(260, 0, 0, 180), { spawnflags: DEAF });
}

export function well(map: Site): void {
  tunnel(map.at(912, 1504, -DEPTH, SOUTH));
  const shaft = map.at(912, 1064);
  shaft.room([-64, -64, -DEPTH - 16], [64, 64, 0], { wall: "rubble" });
  shaft
    .as("func_plat", { height: DEPTH, _minlight: 70 })
    .post(63, -16, 0, { side: "hazard", top: "tread", bottom: "iron" });
  for (const z of [-280, -110]) lantern(shaft, [0, -58, z], "candle", 240, 240);
  const house = map.at(800, 1064);
  shortcut(house.at(-208, 0, 0, WEST), "well_door");
  house.room([-192, -112, 0], [208, 112, 208], { wall: "ashlar", floor: "planks", ceiling: "planks" });
  for (const x of steps(-120, 120, 80)) house.box([x - 8, -112, 188], [x + 8, 112, 208], "beam");
  for (const y of [-68, 68]) railing(shaft.at(0, y, 0, NORTH), -64, 64);
  house.at(208, 0, 0, WEST).box([0, -48, 64], [6, 48, 160], { side: "brass", front: "+0clockwork" });
  crates(house, [-60, 84, 0, 0], [-4, 80, 0, 15], [-40, 84, 48, 5]);
  pendant(house.at(-80, 0, 208), 72, "candle", 290, 320);
  sconce(shaft.at(0, -112, 0, NORTH), 110, "aether", 280, 280);
  hanging(shaft.at(0, 112, 188, SOUTH), "{ivy", 128, 150);
  for (const y of [-76, 76]) house.at(192, y).drum(10, 0, 208, "pipe");
  house.put("item_health", [-60, -64, 8]).put("item_armor1", [-120, 0, 8]);
}
