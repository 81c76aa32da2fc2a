// maps/room.map: a vaulted hall, steps up to a door, and a sunlit study. Small enough to read and to build on.
import { steps } from "../numbers.ts";
import { groinVault } from "./kit/arches.ts";
import { light, pendant, SUN_MANGLE, torch } from "./kit/lights.ts";
import { course, pilaster, SANDSTONE, stairs, trim, walls } from "./kit/masonry.ts";
import { doors, doorway, glazedWindow, openWindow } from "./kit/openings.ts";
import { type Keys, writeMap } from "./kit/plan.ts";
import { bookcase, carpet, crate, hanging, table } from "./kit/props.ts";
import { area, EAST, NORTH, type Site, SOUTH, WEST } from "./kit/site.ts";

function hall(site: Site): void {
  site.room([-288, -160, 0], [288, 160, 288], { wall: "ashlar", floor: "flagstone", ceiling: "brick" });
  groinVault(site, [-288, -160, 160], [288, 160, 288], 3, 1, "brick");
  for (const turn of [NORTH, SOUTH]) {
    const wall = site.turned(turn).at(-160, 0);
    course(wall, [-288, 288], [0, 32], 4, trim("plinth", "slate"));
    for (const y of [-96, 96]) {
      pilaster(wall.at(0, y), 12, 12, 160);
      torch(wall.at(12, y), 96, 190);
    }
    glazedWindow(wall.at(0, 0, 72), 64, 160, "window_blue");
    light(wall, [48, 0, 150], "dusk", 170, 240);
    for (const y of [-192, 192]) hanging(wall.at(0, y, 216), "{banner_red", 48, 128);
  }
  site.box([192, -160, 0], [288, 160, 48], { side: "quoins", top: "terracotta" });
  stairs(site.at(120, 0), 160, 3, 24, 12, trim("moulding"));
  carpet(site, -256, 104);
  pendant(site.at(192, 0, 288), 64, "candle", 280, 320);
  crate(site.at(-248, 120));
  site.put("info_player_start", [-208, 0, 24], { angle: EAST });
}

function study(site: Site): void {
  doorway(site.at(-176, 0), 128, SANDSTONE);
  doors(site.at(-176, 0), 128, "door_oak");
  site.room([-160, -160, 0], [160, 160, 192], { wall: "plaster", floor: "parquet", ceiling: "coffers" });
  for (const { wall, half } of walls(site, 160, 160)) course(wall, [-half, half], [160, 192], 4, trim("frieze"));
  for (const x of [-72, 72]) openWindow(site.at(x, -160, 40, NORTH), 64, 104, "plaster");
  for (const y of steps(-96, 96, 192)) bookcase(site.at(160, y, 0, WEST), 48, 128);
  table(site.at(32, 96, 0, NORTH), 48);
  pendant(site.at(0, 0, 192), 56, "candle", 300, 380);
}

/** A new project begins with these rooms, and with keys and entities of its own. */
export function roomMap(keys: Keys = {}, furnish?: (site: Site) => void): string {
  const world = {
    message: "A First Room",
    _sunlight: 300,
    _sun_mangle: SUN_MANGLE,
    _sunlight_color: "255 225 180",
    _minlight: 16,
    _bounce: 1,
    _dirt: 1,
    ...keys,
  };
  const rooms = [area("Hall", hall), area("Study", (site) => study(site.at(480, 0, 48)))];
  return writeMap(world, furnish ? [...rooms, area("Game", furnish)] : rooms);
}
