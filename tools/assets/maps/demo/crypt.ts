// The flooded crypt, the chapel of the silver key, and a drowned way to a secret.

import { steps } from "../../numbers.ts";
import { archedPanel, groinVault, rib, spandrels } from "../kit/arches.ts";
import type { Point } from "../kit/brush.ts";
import { MEGA_HEALTH } from "../kit/keys.ts";
import { brazier, candle, lantern, light, pendant, sconce, spotlight, torch } from "../kit/lights.ts";
import { column, SLATE, trim } from "../kit/masonry.ts";
import { doorway, glazedWindow, portcullis } from "../kit/openings.ts";
import { ambience, announce, hanging, patrol, sentinel, statue, trigger, wallSwitch, wisp } from "../kit/props.ts";
import { EAST, NORTH, type Site, SOUTH, WEST } from "../kit/site.ts";

/** Heights above the flooded floor. */
const [WATER, DRY, SPRING, CROWN] = [18, 32, 128, 208];
const NICHE = { width: 88, spring: 104, rise: 48, segments: 3 };

function niche(wall: Site, back: string): void {
  archedPanel(wall, NICHE, 40, [0, 2], back);
  rib(wall, NICHE, [0, 12], [0, 10], "slate");
  for (const side of [-1, 1]) wall.box([0, side * 44, 40], [12, side * 54, 104], "flutes_dark");
  wall.box([0, -58, 0], [16, 58, 40], trim("tomb", "slate"));
}

function sarcophagus(site: Site): void {
  site.box([-44, -20, 0], [44, 20, 44], trim("tomb", "slate"));
  site.extrude([-48, 48], "chalk", [-24, 44], [24, 44], [24, 50], [0, 62], [-24, 50]);
  candle(site.at(0, 40));
}

/** A well in the floor leads under the north wall to a dry room. */
function reliquary(site: Site): void {
  const lining = { wall: "rubble", floor: "cobble" };
  const flood = (from: Point, to: Point) => {
    site.room(from, to, lining);
    site.structural().box(from, [to[0], to[1], Math.min(to[2], WATER)], "*water");
  };
  flood([-48, -48, -160], [48, 48, 0]);
  flood([48, -48, -160], [208, 48, -72]);
  flood([208, -48, -160], [304, 48, DRY]);
  for (const x of [0, 130, 256]) lantern(site, [x, 36, -120], "aether", 300, 220);
  const room = site.at(336, 0, DRY);
  room.room([-128, -112, 0], [128, 112, 176], { wall: "ossuary", floor: "mosaic", ceiling: "heavens" });
  spandrels(room, { width: 224, spring: 104, rise: 72 }, [-128, 128], "heavens");
  statue(room.at(96, 0, 0, 180), "angel");
  for (const y of [-72, 72]) brazier(room.at(88, y), 160);
  light(room, [-40, 0, 110], "aether", 260, 280);
  room.put("item_health", [32, -28, 8], { spawnflags: MEGA_HEALTH }).put("item_artifact_super_damage", [32, 28, 8]);
  trigger(room, "trigger_secret", [-24, -112, 0], [128, 112, 96]);
}

function chapel(site: Site): void {
  doorway(site.at(128, 0), 128, SLATE);
  portcullis(site.at(128, 0), 128, 128, "crypt_gate", "A switch among the tombs raises this gate.");
  site.room([-112, -128, 0], [112, 128, 240], { wall: "limestone", floor: "mosaic", ceiling: "heavens" });
  spandrels(site, { width: 256, spring: 144, rise: 96 }, [-112, 112], "heavens");
  glazedWindow(site.at(-112, 0, 48), 64, 160, "window_blue", "chalk");
  for (const y of [-88, 88]) statue(site.at(-84, y), "angel", 0.9);
  site.at(-32, 0).drum(44, 0, 8, trim("gilt", "chalk")).drum(28, 8, 16, trim("gilt", "chalk"));
  site.put("item_key1", [-32, 0, 24], { target: "silver_taken" });
  spotlight(site, [-32, 0, 220], "day", 380, 420, { pitch: -90, cone: 50 });
  light(site, [0, 0, 130], "dusk", 250, 280);
  for (const y of [-56, 56]) candle(site.at(-84, y * 0.9));
  ambience(site, [0, 0, 100], "drone", 420, 0.5);
}

function undercroft(site: Site): void {
  site.room([-528, -336, 0], [528, 336, CROWN], { wall: "rubble", floor: "cobble" });
  site.structural().box([-528, -336, 0], [528, 336, WATER], "*water");
  groinVault(site, [-528, -336, SPRING], [528, 336, CROWN], 6, 3, "rubble");
  for (const x of steps(-352, 352, 176)) {
    for (const y of [-112, 112]) column(site.at(x, y, 8), 16, SPRING - 8, SLATE);
    for (const y of [-112, 112]) site.at(x, y).post(26, 0, 8, "slate");
    for (const y of [-330, 330]) site.at(x, y).post(14, 0, SPRING, "flutes_dark");
  }
  for (const [index, x] of steps(-440, 440, 176).entries()) {
    const [north, south] = [site.at(x, 336, 0, SOUTH), site.at(x, -336, 0, NORTH)];
    niche(north, "ossuary");
    // The switch takes the place of one niche.
    if (index !== 1) niche(south, "ossuary");
    if (index % 2) {
      sconce(north, 124, "moss", 300, 340);
    } else {
      sconce(south, 124, "aether", 300, 340);
      pendant(site.at(index === 0 ? x : x + 176, 0, CROWN), 48, "aether", 240, 260);
    }
    if ([0, 3, 5].includes(index)) sarcophagus(site.at(x, -216));
    if (index === 4) sarcophagus(site.at(x, 216, 0, WEST));
    if (index % 3 === 0) hanging(north.at(12, 0, 190), "{ivy", 96, 110);
  }
  for (const turn of [0, 180]) {
    const wall = site.turned(turn).at(-528, 0);
    wall
      .box([0, -104, 0], [72, 104, DRY], trim("plinth", "flagstone"))
      .box([72, -88, 0], [104, 88, 16], trim("plinth", "flagstone"));
    for (const side of [-1, 1]) {
      niche(wall.at(0, side * 224), "ossuary");
      wall.at(0, side * 112).post(14, 0, SPRING, "flutes_dark");
      torch(wall.at(14, side * 112), 96, 240);
    }
  }
}

export function crypt(map: Site): void {
  const site = map.at(1584, 1664, -416);
  undercroft(site);
  const switchWall = site.at(-264, -336, 0, NORTH);
  wallSwitch(switchWall.at(0, 0, 16), "crypt_gate", { message: "The chapel gate rises." });
  light(switchWall, [48, 0, 80], "fire", 340, 300);
  reliquary(site.at(-88, 240, 0, NORTH));
  chapel(map.at(912, 1664, -384));
  sentinel(site.at(0, 0), patrol(site, "crypt_walk", [260, 0, 24], [-300, 0, 24]));
  sentinel(site.at(-300, -200, 0, EAST));
  announce(site.at(470, 0, DRY), "The flooded crypt");
  sentinel(site.at(-300, 200, 0, EAST));
  wisp(site.at(-88, -220, 110, EAST));
  site.put("item_health", [-470, 60, 40]).put("item_health", [-180, -280, 8]);
  for (const x of [-260, 260]) ambience(site, [x, 0, 100], "drip", 700);
}
