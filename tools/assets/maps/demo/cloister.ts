// The sunlit hub. Every wing of the abbey leaves from its arcade and comes back to it.

import { steps } from "../../numbers.ts";
import { rib, spandrels } from "../kit/arches.ts";
import { mirrored } from "../kit/brush.ts";
import { GOLD_KEY, SILVER_KEY } from "../kit/keys.ts";
import { light, pendant, sconce } from "../kit/lights.ts";
import { column, course, gable, pilaster, pinnacle, ring, SANDSTONE, trim, turret } from "../kit/masonry.ts";
import { ambush, doors, doorway, glazedWindow, roseWindow } from "../kit/openings.ts";
import { ambience, announce, crates, cypress, hanging, moss, patrol, sentinel, wisp } from "../kit/props.ts";
import { COMPASS, EAST, NORTH, type Site, SOUTH, WEST } from "../kit/site.ts";

const ARCH = { width: 128, spring: 120, rise: 80, segments: 3 };

function arcade(site: Site): void {
  for (const y of steps(-320, 320, 160)) {
    const bay = site.at(0, y);
    spandrels(bay, ARCH, [-14, 14], "ashlar");
    rib(bay, ARCH, [-17, 17], [-3, 11], ["dressed", "brick"]);
    if (y === 320) continue;
    column(site.at(0, y + 80), 11, 120);
    site.box([-14, y + 64, 120], [14, y + 96, 200], "ashlar");
  }
  site.box([-14, -384, 200], [14, 384, 216], "ashlar").box([-14, -384, 216], [22, 384, 232], trim("cornice"));
  pinnacle(site.at(0, 400), 20, 264, 56);
  site.at(0, 400).post(24, 0, 32, trim("plinth", "slate"));
}

function walk(wall: Site): void {
  const eaves = mirrored([0, 576, 232], [0, 576, 312], [206, 370, 232], [206, 370, 238]);
  wall.solid(eaves, { side: "beam", top: "roof", bottom: "planks" });
  for (const y of steps(-400, 400, 160)) {
    wall.box([0, y - 6, 216], [162, y + 6, 232], "beam");
    if (Math.abs(y) > 80) pilaster(wall.at(0, y), 10, 8, 216);
  }
  for (const side of [-1, 1]) {
    course(wall, [side * 92, side * 400], [0, 32], 4, trim("plinth", "slate"));
    course(wall, [side * 92, side * 400], [32, 60], 2, trim("tiling"));
    wall.box([4, side * 280, 0], [26, side * 360, 18], { side: "tomb", top: "slate" });
    pendant(wall.at(88, side * 240, 216), 56, "candle", 220, 280);
  }
  course(wall, [-576, 576], [368, 392], 12, trim("cornice"));
  for (const y of steps(-480, 480, 96)) wall.box([0, y - 24, 392], [10, y + 24, 416], "quoins");
}

function fountain(site: Site): void {
  ring(site, trim("moulding"), [84, 0], [84, 18], [100, 0], [100, 18]);
  site
    .drum(84, 0, 2, "mosaic")
    .drum(22, 2, 44, "flutes", 14)
    .drum(14, 44, 62, "dressed", 44)
    .drum(46, 62, 70, trim("gilt"));
  site.drum(10, 70, 92, "brass", 3);
  site.structural().drum(86, 0, 14, "*water");
  site.put("misc_mesh", [0, 0, 132], { mesh: "armillary", scale: 1.7, spin: 24 });
  ambience(site, [0, 0, 80], "water", 560);
}

/** A quarter of the garden. */
function lawn(site: Site): void {
  site.sharp().prism([0, 6], { side: "slate", top: "grass" }, [144, 64], [336, 64], [336, 336], [64, 336], [64, 144]);
  cypress(site.at(272, 272, 6), 230);
  const urn = { mesh: "urn", solid: 1 };
  site.put("misc_mesh", [312, 88, 6], urn).put("misc_mesh", [88, 312, 6], urn);
}

/** The front of the nave, above the roofs. */
function naveFront(wall: Site): void {
  wall.box([0, -224, 280], [40, 224, 544], "ashlar");
  course(wall, [-224, 224], [544, 560], 48, trim("cornice"));
  gable(wall.at(0, 0, 560), 216, 136, [0, 40], "ashlar");
  roseWindow(wall.at(40, 0, 428), 92);
  for (const side of [-1, 1]) {
    turret(wall.at(56, side * 264, 264), 52, 340, 180);
    glazedWindow(wall.at(108, side * 264, 440), 28, 80, "window_clear");
    hanging(wall.at(40, side * 160, 520), "{banner_red", 56, 170);
    sconce(wall.at(0, side * 120), 120, "candle", 200, 200);
  }
}

function guards(site: Site): void {
  sentinel(site.at(200, 488, 0, WEST), patrol(site, "north_walk", [-440, 488, 24], [440, 488, 24]));
  sentinel(site.at(488, -200, 0, NORTH), patrol(site, "east_walk", [488, 400, 24], [488, -440, 24]));
  wisp(
    site.at(0, 250, 170, SOUTH),
    patrol(site, "garden", [180, 180, 170], [180, -180, 150], [-180, -180, 170], [-180, 180, 150]),
  );
}

/** They wait behind the south wall, at `x`, until a key is taken. */
function reinforcements(site: Site, x: number, key: string): void {
  const cupboard = ambush(site.at(x, -576, 0, NORTH), key);
  sentinel(cupboard.at(16, 0), patrol(site, `${key}_walk`, [x, -488, 24], [-x, -488, 24]));
  for (const y of [-36, 36]) {
    wisp(cupboard.at(-24, y, 90), patrol(site, `${key}_flight${y}_`, [x, -488, 90], [x, 8 * y, 110]));
  }
}

export function cloister(map: Site): void {
  const site = map.at(0, 576);
  for (const facing of COMPASS) doorway(site.turned(facing).at(592, 0), 128, SANDSTONE, "heavens");
  doors(site.turned(SOUTH).at(592, 0), 128, "door_oak");
  doors(site.turned(EAST).at(592, 0), 128, "door_oak");
  doors(site.turned(WEST).at(592, 0), 128, "door_silver", { spawnflags: SILVER_KEY, _minlight: 70 });
  doors(site.turned(NORTH).at(592, 0), 128, "door_gold", { spawnflags: GOLD_KEY, _minlight: 70 });
  site.room([-576, -576, 0], [576, 576, 384], { wall: "ashlar", floor: "flagstone" });
  site.room([-576, -576, 384], [576, 576, 832], { wall: "sky_peaks" });
  for (const facing of COMPASS) {
    const quarter = site.turned(facing);
    arcade(quarter.at(-400, 0));
    walk(quarter.at(-576, 0));
    lawn(quarter);
    moss(quarter, [104, 30, 2], 1.3);
    moss(quarter, [-368, 380, 2], 1.6);
    hanging(quarter.at(-380, facing % 180 ? 236 : -236, 226), "{ivy", 96, 104);
    light(quarter, [-496, 0, 130], facing === EAST ? "dusk" : "candle", 190, 240);
    pendant(quarter.at(-488, 488, 232), 72, "candle", 230, 280);
  }
  naveFront(site.turned(SOUTH).at(-576, 0));
  fountain(site.apart());
  crates(site, [-544, -200, 0, 0], [-546, -146, 0, 8], [-542, -176, 48, 20]);
  guards(site);
  reinforcements(site, 488, "silver_taken");
  reinforcements(site, -488, "gold_taken");
  announce(site.at(0, -488), "The cloister. Only the east door is unlocked.");
  site.put("item_health", [400, -520, 8]).put("item_health", [-488, 160, 8]).put("item_health", [180, 500, 8]);
  ambience(site, [0, 0, 420], "wind", 900, 0.5);
}
