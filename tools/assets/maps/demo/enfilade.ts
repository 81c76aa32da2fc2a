// Six rooms whose doorways line up, so that each portal narrows the view into the next.

import { archedPanel, rib } from "../kit/arches.ts";
import { OPENS_ONCE } from "../kit/keys.ts";
import { type Hue, light, sconce } from "../kit/lights.ts";
import { course, GILDED, pilaster, trim, walls } from "../kit/masonry.ts";
import { doorway, opening, openWindow } from "../kit/openings.ts";
import { ambience, bookcase, carpet, sentinel, statue, table, trigger, wisp } from "../kit/props.ts";
import { NORTH, type Site, SOUTH, WEST } from "../kit/site.ts";

const [HALF_LENGTH, HALF_WIDTH, HEIGHT] = [112, 160, 208];

function fireplace(wall: Site): void {
  for (const y of [-44, 44]) pilaster(wall.at(0, y), 8, 20, 68, GILDED);
  wall.box([0, -62, 68], [30, 62, 80], trim("cornice", "chalk")).box([0, -36, 0], [6, 36, 68], "brick");
  wall.box([6, -32, 0], [26, 32, 6], "cinders").box([0, -32, 96], [6, 32, 160], { side: "brass", front: "runes" });
  for (const y of [-14, 14])
    wall.put("light_flame_large_yellow", [18, y, 8], { light: 150, _color: "255 150 70", style: 1 });
  for (const y of [-48, 48]) wall.put("misc_mesh", [16, y, 80], { mesh: "urn", scale: 0.6, angle: 0 });
}

function shrine(wall: Site): void {
  const arch = { width: 88, spring: 116, rise: 44 };
  archedPanel(wall, arch, 0, [0, 5], "heavens");
  rib(wall, arch, [0, 10], [0, 10], "brass");
  for (const y of [-50, 50]) pilaster(wall.at(0, y), 6, 10, 116, GILDED);
  statue(wall.at(32, 0), "angel");
}

function clock(wall: Site): void {
  wall.box([0, -76, 0], [12, 76, 164], "beam").box([0, -82, 164], [18, 82, 176], trim("gilt", "brass"));
  for (const y of [-68, 4])
    for (const z of [20, 90]) wall.box([12, y, z], [14, y + 64, z + 64], { side: "brass", front: "+0clockwork" });
  ambience(wall, [32, 0, 80], "clockwork", 380);
}

/** The middle bookcase is a door, and a draught of cold light shows under it. */
function study(wall: Site): void {
  opening(wall.at(-16, 0), 64, "beam");
  for (const y of [-72, 72]) bookcase(wall.at(0, y), 36, 128);
  const door = wall.as("func_door_secret", {
    angle: wall.heading(90),
    spawnflags: OPENS_ONCE,
    message: "These books sound hollow. Try a shot.",
  });
  door.box([-8, -32, 0], [0, 32, 128], { side: "beam", front: "books" });
  light(wall, [10, 0, 4], "aether", 300, 70);
  const closet = wall.at(-96, 0);
  closet.room([-64, -96, 0], [64, 96, 144], { wall: "damask_blue", floor: "parquet", ceiling: "heavens" });
  for (const y of [-60, 60]) sconce(closet.at(-64, y), 96, "aether", 260, 200);
  light(closet, [20, 0, 80], "candle", 240, 180);
  table(closet.at(-44, 0), 48, 16);
  closet.put("item_armor2", [-8, 0, 8]).put("misc_mesh", [-44, 0, 56], { mesh: "armillary", scale: 0.8, spin: 40 });
  trigger(closet, "trigger_secret", [-64, -96, 0], [40, 96, 96]);
}

function refectory(wall: Site): void {
  table(wall.at(36, 0), 72);
  wall.box([0, -32, 84], [4, 32, 148], { side: "brass", front: "window_rose" });
  for (const y of [-52, 52]) wall.put("misc_mesh", [32, y, 30], { mesh: "urn", scale: 0.7, angle: 0 });
  wall.put("item_health", [76, 0, 8]);
}

const ROOMS: readonly { wall: string; floor: string; hue: Hue; furnish: (wall: Site) => void }[] = [
  { wall: "damask_red", floor: "parquet", hue: "candle", furnish: fireplace },
  { wall: "damask_blue", floor: "chequer", hue: "dusk", furnish: shrine },
  { wall: "plaster", floor: "terracotta", hue: "candle", furnish: clock },
  { wall: "damask_green", floor: "parquet", hue: "day", furnish: study },
  { wall: "damask_red", floor: "chequer", hue: "fire", furnish: refectory },
  { wall: "damask_blue", floor: "parquet", hue: "dusk", furnish: shrine },
];

export function enfilade(map: Site): void {
  for (const [index, { wall, floor, hue, furnish }] of ROOMS.entries()) {
    const site = map.at(720 + 256 * index, 576);
    doorway(site.at(HALF_LENGTH + 16, 0), 96, GILDED);
    site.room([-HALF_LENGTH, -HALF_WIDTH, 0], [HALF_LENGTH, HALF_WIDTH, HEIGHT], { wall, floor, ceiling: "coffers" });
    for (const [side, face] of walls(site, HALF_LENGTH, HALF_WIDTH).entries()) {
      course(face.wall, [-face.half, face.half], [HEIGHT - 16, HEIGHT], 8, trim("cornice"));
      const gap = [68, 0, 68, furnish === study ? 36 : 0][side];
      for (const end of [-1, 1]) course(face.wall, [end * gap, end * face.half], [0, 44], 3, trim("wainscot", "beam"));
    }
    openWindow(site.at(-24, -HALF_WIDTH, 56, NORTH), 80, 120, wall);
    furnish(site.at(0, HALF_WIDTH, 0, SOUTH));
    light(site, [0, 70, 110], "candle", 150, 200);
    carpet(site, -128, 128, 72);
    site.put("misc_mesh", [0, 0, HEIGHT - 30], { mesh: "chandelier", glow: 0.4, _shadow: -1 });
    light(site, [0, 0, 140], hue, 280, 330);
    if (index === 2 || index === 5) sentinel(site.at(40, index === 2 ? -96 : 0, 0, WEST));
    if (index === 4) wisp(site.at(0, -80, 96, WEST));
  }
}
