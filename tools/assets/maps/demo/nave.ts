// The nave, lit through stained glass. Its guards hold the gate of the orrery.

import { steps } from "../../numbers.ts";
import { groinVault, rib, spandrels } from "../kit/arches.ts";
import { NO_COUNTDOWN } from "../kit/keys.ts";
import { brazier, light, pendant, spotlight } from "../kit/lights.ts";
import { column, course, GILDED, pilaster, stairs, trim } from "../kit/masonry.ts";
import { glazedWindow, opening, portcullis, roseWindow } from "../kit/openings.ts";
import { ambience, carpet, hanging, sentinel, statue, wisp } from "../kit/props.ts";
import { NORTH, type Site } from "../kit/site.ts";

const [HALF_LENGTH, HALF_WIDTH, ARCADE, AISLE, SPRING, CROWN] = [576, 384, 208, 288, 432, 608];
const ARCH = { width: 160, spring: 176, rise: 96, segments: 3 };
const ORDER = { ...GILDED, base: "plinth" };
export const CHANCEL = 48;

function arcade(site: Site): void {
  site.box([-16, -HALF_LENGTH, 272], [16, HALF_LENGTH, CROWN], "limestone");
  course(site.at(16, 0), [-HALF_LENGTH, HALF_LENGTH], [296, 328], 4, trim("frieze", "chalk"));
  for (const [index, y] of steps(-480, 480, 192).entries()) {
    const bay = site.at(0, y);
    spandrels(bay, ARCH, [-16, 16], "limestone");
    rib(bay, ARCH, [-20, 20], [-3, 12], ["chalk", "slate"]);
    glazedWindow(site.at(16, y, 372), 64, 168, index % 2 ? "window_blue" : "window_red", "chalk");
    light(site, [90, y, 450], "dusk", 170, 300);
  }
  for (const y of steps(-576, 576, 192)) {
    const [from, to] = [Math.max(y - 16, -HALF_LENGTH), Math.min(y + 16, HALF_LENGTH)];
    site.box([-16, from, Math.abs(y) === HALF_LENGTH ? 0 : 176], [16, to, 272], "limestone");
    if (Math.abs(y) === HALF_LENGTH) continue;
    column(site.at(0, y), 20, 176, ORDER);
    site.box([16, y - 10, 328], [30, y + 10, SPRING], "flutes_pale");
    hanging(site.at(22, y, 296), "{banner_red", 44, 116);
  }
}

/** On the sunny side, each window throws its colour on the floor. */
function aisle(wall: Site, sunny: boolean): void {
  wall.box([0, -HALF_LENGTH, AISLE], [HALF_WIDTH - ARCADE - 16, HALF_LENGTH, CROWN], {
    side: "limestone",
    bottom: "coffers",
  });
  course(wall, [-HALF_LENGTH, HALF_LENGTH], [0, 48], 4, trim("tomb", "slate"));
  for (const [index, y] of steps(-480, 480, 192).entries()) {
    glazedWindow(wall.at(0, y, 80), 72, 180, index % 2 ? "window_red" : "window_blue", "chalk");
    light(wall, [56, y, 150], index % 2 ? "fire" : "dusk", 210, 260);
    if (sunny)
      spotlight(wall.at(8, y, 0, 12), [0, 0, 210], index % 2 ? "ruby" : "sapphire", 520, 800, { pitch: -34, cone: 30 });
    if (index > 0) pilaster(wall.at(0, y - 96), 12, 10, AISLE, ORDER);
  }
}

function pew(site: Site): void {
  site.box([-8, -40, 0], [10, 40, 16], "beam").box([-12, -40, 0], [-8, 40, 34], trim("wainscot", "beam"));
}

function chancel(site: Site): void {
  const arch = { width: 192, spring: 144, rise: 112 };
  site.box([0, -192, 0], [112, 192, CHANCEL], trim("plinth", "mosaic"));
  stairs(site.at(184, 0, 0, 180), 224, 3, 24, 12, trim("gilt", "chalk"));
  const wall = site.at(0, 0, CHANCEL);
  opening(wall.at(-16, 0), 192, "chalk", 256);
  spandrels(wall, arch, [-32, 0], "limestone", "chalk");
  rib(wall, arch, [0, 14], [0, 20], ["chalk", "slate"]);
  portcullis(wall.at(-16, 0), 192, 256, "orrery_gate", "The gate holds while its guards stand.");
  roseWindow(wall.at(0, 0, 396), 104);
  for (const side of [-1, 1]) {
    pilaster(wall.at(0, side * 108), 10, 14, 144, GILDED);
    statue(wall.at(40, side * 158), "angel", 1.3);
    brazier(site.at(210, side * 150), 380);
  }
}

/** The last of the five to fall opens the gate. */
function guards(site: Site): void {
  const guard = { target: "guards" };
  for (const y of [-70, 70]) sentinel(site.at(300, y, 0, 180), guard);
  sentinel(site.at(120, 0, 0, 180), guard);
  for (const y of [-110, 110]) wisp(site.at(260, y, 200, 180), guard);
  const counter = { count: 5, targetname: "guards", target: "orrery_gate", spawnflags: NO_COUNTDOWN };
  site.put("trigger_counter", [0, 0, 64], counter);
}

export function nave(map: Site): void {
  const site = map.at(0, 1760, 0, NORTH);
  chancel(site.at(HALF_LENGTH, 0, 0, 180));
  site.room([-HALF_LENGTH, -HALF_WIDTH, 0], [HALF_LENGTH, HALF_WIDTH, CROWN], {
    wall: "limestone",
    floor: "chequer",
    ceiling: "heavens",
  });
  groinVault(site, [-HALF_LENGTH, -192, SPRING], [HALF_LENGTH, 192, CROWN], 6, 1, "heavens");
  for (const x of steps(-384, 384, 192))
    rib(site.at(x, 0), { width: 352, spring: SPRING, rise: 172 }, [-8, 8], [-8, 16], {
      side: "brass",
      bottom: "chalk",
    });
  for (const turn of [90, -90]) {
    arcade(site.turned(turn).at(-ARCADE, 0));
    aisle(site.turned(turn).at(-HALF_WIDTH, 0), turn < 0);
    for (const x of steps(-400, -80, 64)) pew(site.at(x, Math.sign(turn) * 124));
  }
  roseWindow(site.at(-HALF_LENGTH, 0, 428), 92);
  carpet(site, -HALF_LENGTH, 392);
  for (const x of [-288, 96]) pendant(site.at(x, 0, CROWN), 370, "candle", 270, 440);
  for (const x of [-440, -200, 60]) light(site, [x, 0, 90], "candle", 190, 300);
  guards(site);
  for (const y of [-290, 290]) site.put("item_health", [-100, y, 8]).put("item_health", [480, y, 8]);
  ambience(site, [0, 0, 300], "drone", 1100);
}
