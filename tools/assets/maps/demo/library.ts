// The library: crossed high up by a bridge, then down the stairs and back underneath it.
import { steps } from "../../numbers.ts";
import { rib, spandrels } from "../kit/arches.ts";
import { candle, lantern, light, pendant, sconce } from "../kit/lights.ts";
import { course, parapet, pilaster, trim } from "../kit/masonry.ts";
import { glazedWindow, openWindow, roseWindow, shortcut } from "../kit/openings.ts";
import { bookcase, carpet, hanging, patrol, railing, sentinel, statue, table, wisp } from "../kit/props.ts";
import { EAST, NORTH, type Site, SOUTH, WEST } from "../kit/site.ts";

const [HALF_LENGTH, SOUTH_WALL, NORTH_WALL, DECK, SPRING, CROWN] = [576, -248, 328, 320, 480, 640];
const VAULT = { width: NORTH_WALL - SOUTH_WALL, spring: SPRING, rise: CROWN - SPRING, segments: 5 };

function bridge(site: Site): void {
  const arch = { width: 272, spring: 168, rise: 128 };
  site.box([-HALF_LENGTH, -56, DECK - 24], [384, 56, DECK], { side: "cornice", top: "terracotta", bottom: "dressed" });
  for (const x of steps(-416, 224, 320)) {
    const span = site.at(x, 0, 0, NORTH);
    spandrels(span, arch, [-44, 44], "ashlar");
    rib(span, arch, [-48, 48], [-4, 14], ["dressed", "brick"]);
  }
  for (const x of steps(-576, 384, 320)) {
    const from = Math.max(x - 24, -HALF_LENGTH);
    site
      .box([from, -48, 32], [x + 24, 48, DECK - 24], "quoins")
      .box([from, -54, 0], [x + 30, 54, 32], trim("plinth", "slate"));
    if (x === -576) continue;
    for (const y of [-56, 56]) {
      site.at(x, y).post(10, DECK - 24, DECK + 52, "quoins");
      lantern(site, [x, y, DECK + 66], "candle", 170, 220);
      sconce(site.at(x, Math.sign(y) * 48, 0, y > 0 ? NORTH : SOUTH), 130, "candle", 230, 320);
    }
  }
  for (const y of [-52, 52]) railing(site.at(0, y, DECK, NORTH), -384, HALF_LENGTH);
}

function staircase(site: Site): void {
  site.box([384, SOUTH_WALL, DECK - 24], [HALF_LENGTH, NORTH_WALL, DECK], {
    side: "cornice",
    top: "terracotta",
    bottom: "coffers",
  });
  parapet(site.at(392, 0, DECK), SOUTH_WALL, -64);
  parapet(site.at(392, 0, DECK), 64, 200);
  for (const step of steps(1, DECK / 16 - 1)) {
    const [x, top] = [384 - 28 * step, DECK - 16 * step];
    site.box([x, 200, top - 16], [x + 28, NORTH_WALL, top], trim("moulding", "step"));
  }
  const flight = site.at(0, 0, 0, SOUTH);
  flight.extrude([-NORTH_WALL, -200], { side: "beam", front: "books" }, [-120, 0], [384, 0], [384, 288]);
  flight.extrude(
    [-204, -192],
    { side: "dressed", front: "quoins" },
    [-164, 0],
    [-100, 0],
    [384, 276],
    [384, DECK + 26],
    [-164, 32],
  );
}

function shelves(wall: Site, places: readonly number[]): void {
  course(wall, [-HALF_LENGTH, HALF_LENGTH], [SPRING - 24, SPRING], 12, trim("frieze"));
  for (const y of places) bookcase(wall.at(0, y), 76, 256);
  for (const y of steps(-384, 384, 192)) pilaster(wall.at(0, y), 12, 16, SPRING - 24);
}

function eastWall(wall: Site): void {
  roseWindow(wall.at(0, 0, 488), 96);
  for (const y of [-190, 190]) {
    hanging(wall.at(0, y, 540), "{banner_red", 64, 170);
    bookcase(wall.at(0, y), 64, 256);
  }
  statue(wall.at(28, 0, DECK), "angel", 0.8);
  for (const y of [-70, 70]) candle(wall.at(28, y, DECK));
}

function westWall(wall: Site): void {
  glazedWindow(wall.at(0, 40, 486), 64, 128, "window_red");
  for (const y of [-160, 200]) {
    hanging(wall.at(0, y, 470), "{banner_blue", 72, 190);
    bookcase(wall.at(0, y), 72, 256);
    sconce(wall.at(14, y), 150, "candle", 280, 320);
  }
}

function desk(site: Site): void {
  table(site.turned(NORTH), 64);
  lantern(site, [0, 0, 44], "moss", 200, 200);
}

export function library(map: Site): void {
  const site = map.at(-1184, 1096);
  shortcut(map.at(-592, 1064, 0, EAST), "library_door");
  site.room([-HALF_LENGTH, SOUTH_WALL, 0], [HALF_LENGTH, NORTH_WALL, CROWN], {
    wall: "ashlar",
    floor: "parquet",
    ceiling: "coffers",
  });
  const axis = site.at(0, (NORTH_WALL + SOUTH_WALL) / 2);
  spandrels(axis, VAULT, [-HALF_LENGTH, HALF_LENGTH], "coffers");
  for (const x of steps(-384, 384, 192)) rib(axis.at(x, 0), VAULT, [-12, 12], [-14, 2], "dressed");
  const [south, north] = [site.at(0, SOUTH_WALL, 0, NORTH), site.at(0, NORTH_WALL, 0, SOUTH)];
  shelves(south, steps(-480, 480, 192));
  shelves(north, [-480, -288, 480]);
  for (const y of steps(-288, 480, 192)) openWindow(south.at(0, y, 312), 88, 132, "ashlar");
  for (const y of steps(-480, 96, 192)) bookcase(north.at(0, y, 280), 76, 128);
  eastWall(site.at(HALF_LENGTH, 40, 0, WEST));
  for (const step of [3, 10, 17]) sconce(north.at(0, 384 - 28 * step), DECK - 16 * step + 96, "candle", 230, 230);
  westWall(site.at(-HALF_LENGTH, 0));
  bridge(site.apart());
  staircase(site.apart());
  carpet(site.at(0, -140), -540, 540);
  for (const place of [site.at(-416, 150), site.at(-416, 250), site.at(224, 110)]) desk(place);
  site.put("misc_mesh", [480, 200, 60], { mesh: "armillary", scale: 1.6, spin: 15 });
  site.at(480, 200).drum(20, 0, 14, "beam", 4);
  for (const x of [-420, -96, 230]) pendant(site.at(x, 130, CROWN), 190, "candle", 260, 420);
  for (const z of [170, DECK + 110]) light(site, [470, 0, z], z > DECK ? "dusk" : "candle", 260, 380);
  sentinel(site.at(460, 0, DECK, WEST));
  sentinel(site.at(0, -140, 0, WEST), patrol(site, "library_walk", [-440, -140, 24], [440, -140, 24]));
  wisp(site.at(0, 150, 400, WEST));
  site.put("item_health", [480, 120, DECK + 8]).put("item_health", [480, -140, 8]);
}
