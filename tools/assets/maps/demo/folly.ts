// The folly: a hut in the forecourt with a whole hall inside it. Behind the hall runs a corridor whose two ends are
// the same place. All of it stands far from the rest of the abbey, and only linked portals lead there.
import { steps } from "../../numbers.ts";
import { archedPanel, rib, spandrels } from "../kit/arches.ts";
import { boxCorners } from "../kit/brush.ts";
import { brazier, lantern, light, pendant } from "../kit/lights.ts";
import { column, course, GILDED, pilaster, SANDSTONE, trim } from "../kit/masonry.ts";
import { doorway, glazedWindow, roseWindow, surround } from "../kit/openings.ts";
import type { Keys } from "../kit/plan.ts";
import { announce, carpet, hanging, statue, wallSwitch } from "../kit/props.ts";
import { NORTH, type Site, SOUTH, WEST } from "../kit/site.ts";

const DOOR = { half: 36, height: 128 };
const HALL = { length: 448, width: 288, height: 448 };
const VAULT = { width: 2 * HALL.width, spring: 264, rise: 184, segments: 5 };
const CORRIDOR = { length: 256, width: 64, height: 176 };
/** The hall's walls are large and evenly lit, so they need few luxels. */
const COARSE = { _world_units_per_luxel: 48 };

/** Its opening is at the site, and faces forwards. */
function portal(site: Site, half: number, height: number, keys: Keys): void {
  site.as("func_portal", keys).box([-8, -half, 0], [0, half, height], { side: "skip", front: "dressed" });
}

/** The door's outer face is at the site. */
function hut(site: Site): void {
  const { half, height } = DOOR;
  const walls = site.sharp();
  walls.box([-104, -72, -12], [16, 72, 0], { side: "slate", top: "chalk" });
  walls.box([-96, -64, 0], [-24, 64, height], "ashlar").box([-96, -64, height], [0, 64, 160], "ashlar");
  for (const side of [-1, 1])
    walls.box([-24, side * half, 0], [0, side * 64, height], { side: "chalk", front: "ashlar" });
  site.box([-104, -72, 160], [8, 72, 176], trim("cornice"));
  site.solid([...boxCorners([-100, -68, 176], [4, 68, 176]), [-48, 0, 252]], "roof");
  site.at(-48, 0).drum(4, 240, 284, "brass", 0);
  surround(site.apart(), 2 * half, SANDSTONE);
  for (const side of [-1, 1]) glazedWindow(site.at(-48, side * 64, 48, side * 90), 32, 80, "window_blue");
  portal(site.at(-16, 0), half, height, { targetname: "folly_door" });
  light(site, [-4, 0, 112], "candle", 70, 70);
}

/** A monitor in a frame, and its switch. */
function lookingGlass(wall: Site): void {
  const screen = wall.as("func_monitor", { targetname: "looking_glass", target: "cloister_eye" });
  screen.box([-4, -64, 48], [4, 64, 144], { side: "skip", front: "runes" });
  for (const z of [40, 144]) wall.box([0, -72, z], [8, 72, z + 8], "brass");
  for (const side of [-1, 1]) wall.box([0, side * 64, 48], [8, side * 72, 144], "brass");
  wallSwitch(wall.at(0, -100), "looking_glass", { wait: 1 });
}

function hall(site: Site): void {
  const { length, width, height } = HALL;
  site.room([-length, -width, 0], [length, width, height], {
    wall: "damask_blue",
    floor: "chequer",
    ceiling: "heavens",
  });
  spandrels(site.as("func_detail", COARSE), VAULT, [-length, length], "heavens");
  for (const x of [-224, 0, 224]) {
    rib(site.at(x, 0).as("func_detail", COARSE), VAULT, [-14, 14], [-12, 2], { side: "brass", bottom: "chalk" });
  }
  for (const turn of [NORTH, SOUTH]) {
    const wall = site.turned(turn).at(-width, 0);
    course(wall, [-length, length], [232, 264], 40, trim("frieze", "chalk"));
    course(wall, [-length, length], [0, 40], 4, trim("wainscot", "beam"));
    for (const y of [-224, 0, 224]) column(wall.at(24, y), 14, 232, GILDED);
    for (const y of steps(-336, 336, 224)) {
      glazedWindow(wall.at(0, y, 64), 72, 144, "window_clear", "chalk");
      light(wall, [96, y, 150], "day", 200, 330);
    }
  }

  const centre = site.apart().drum(64, 0, 10, { side: "gilt", top: "mosaic" }).drum(24, 10, 56, "flutes_pale", 12);
  centre.put("misc_mesh", [0, 0, 200], { mesh: "armillary", scale: 4.5, spin: 10 });
  light(site, [0, 0, 330], "dusk", 240, 420);
  for (const x of [-240, 240]) {
    light(site, [x, 0, 200], "candle", 250, 440);
    carpet(site, x < 0 ? -length : 72, x < 0 ? -72 : length, 72);
  }
  for (const y of [-176, 176]) statue(site.at(-112, y, 0, WEST), "angel", 1.3);

  const entrance = site.at(-length, 0);
  entrance.room([-16, -DOOR.half, 0], [0, DOOR.half, DOOR.height], { wall: "chalk", ceiling: "ashlar" });
  portal(entrance.at(-16, 0), DOOR.half, DOOR.height, { target: "folly_door" });
  surround(entrance.apart(), 2 * DOOR.half, GILDED, "heavens");
  light(entrance, [120, 0, 150], "day", 130, 200);
  for (const y of [-160, 160]) hanging(entrance.at(0, y, 280), "{banner_red", 80, 220);
  roseWindow(entrance.at(0, 0, 300), 72);
  announce(entrance.at(96, 0), "The folly is bigger inside than out");

  const end = site.at(length, 0, 0, WEST);
  roseWindow(end.at(0, 0, 300), 96);
  lookingGlass(end.at(0, -160));
  brazier(end.at(56, 180), 260, 240);
}

/** Every bay is alike, and the ends are under ribs like the others, so that nothing shows where they are. */
function corridor(site: Site): void {
  const { length, width, height } = CORRIDOR;
  const arch = { width: 2 * width, spring: 128, rise: height - 128, segments: 3 };
  site.room([-length, -width, 0], [length, width, height], {
    wall: "damask_red",
    floor: "parquet",
    ceiling: "coffers",
  });
  spandrels(site, arch, [-length, length], "chalk", "coffers");
  carpet(site, -length, length, 64);
  for (const turn of [0, 180]) {
    const half = site.turned(turn);
    portal(half.at(-length, 0), width, height, turn ? { target: "endless" } : { targetname: "endless" });
    rib(half.at(-length, 0), arch, [0, 8], [-8, 2], "brass");
    for (const side of [-1, 1]) half.box([-length, side * width, 0], [8 - length, side * (width - 8), 128], "brass");
    pendant(half.at(-length / 2, 0, height), 40, "candle", 240, 300);
    light(half, [-length / 2, 0, 64], "candle", 90, 220);
    for (const y of [96, 224]) pilaster(site.at(turn ? y : -y, -width, 0, NORTH), 8, 4, 128, GILDED);
  }
  const niche = site.at(0, -width, 0, NORTH);
  const shape = { width: 72, spring: 84, rise: 36, segments: 3 };
  archedPanel(niche, shape, 0, [0, 2], "heavens");
  rib(niche, shape, [0, 6], [0, 6], "brass");
  lantern(niche, [16, 0, 72], "aether", 200, 130);
  announce(site, "This corridor has no end", 48);
}

export function folly(map: Site): void {
  hut(map.at(192, -808, 12, WEST));
  const site = map.at(1792, -1152);
  hall(site);
  doorway(site.at(HALL.length + 16, 0), 96, GILDED);
  corridor(site.at(HALL.length + 32 + CORRIDOR.width, 0, 0, NORTH));
  map.put("info_camera", [110, 260, 170], { targetname: "cloister_eye", angles: "8 106 0", fov: 80 });
}
