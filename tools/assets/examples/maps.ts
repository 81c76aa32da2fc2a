// The examples' maps. Each is a room or two, small enough to read and to build on.
import { FGD_PATH } from "../../editor/fgd.ts";
import { groinVault } from "../maps/kit/arches.ts";
import { boxCorners, type Point } from "../maps/kit/brush.ts";
import { brazier, light, pendant, SUN_MANGLE, spotlight, torch } from "../maps/kit/lights.ts";
import { column, course, pilaster, trim, walls } from "../maps/kit/masonry.ts";
import { doors, doorway, glazedWindow, opening, portcullis } from "../maps/kit/openings.ts";
import { type Keys, writeMap } from "../maps/kit/plan.ts";
import { carpet, crate, cypress, statue, trigger } from "../maps/kit/props.ts";
import { area, EAST, NORTH, type Site, SOUTH, WEST } from "../maps/kit/site.ts";
import { roomMap } from "../maps/room.ts";

type Furnish = (site: Site) => void;

/** Has TrenchBroom read the project's own entity definitions. */
const PROJECT = { _tb_def: `external:../${FGD_PATH}` };
/** The box of mountains that the demo has would add half a megabyte to a level. */
const SKY = "sky_clouds";
const LIT = { ...PROJECT, _minlight: 20, _bounce: 1, _dirt: 1 };

/** A vaulted cellar, 640 by 320. */
export function cellarMap(furnish: Furnish = () => {}, message = "The Cellar"): string {
  const cellar = area("Cellar", (site) => {
    site.room([-320, -160, 0], [320, 160, 224], { wall: "rubble", floor: "flagstone_dark", ceiling: "brick" });
    groinVault(site, [-320, -160, 128], [320, 160, 224], 3, 1, "brick");
    for (const turn of [NORTH, SOUTH]) {
      const wall = site.turned(turn).at(-160, 0);
      for (const y of [-107, 107]) {
        pilaster(wall.at(0, y), 12, 12, 128);
        torch(wall.at(12, y), 80, 180);
      }
    }
    for (const x of [-214, 214]) pendant(site.at(x, 0, 224), 56, "dusk", 240, 320);
    crate(site.at(-288, 128));
    site.put("info_player_start", [-256, 0, 24], { angle: EAST });
    furnish(site);
  });
  return writeMap({ message, ...LIT }, [cellar]);
}

/** A walled garden under the sky, 768 by 512. */
export function gardenMap(furnish: Furnish = () => {}, message = "The Garden"): string {
  const garden = area("Garden", (site) => {
    site.room([-384, -256, 0], [384, 256, 128], { wall: "ashlar", floor: "grass" });
    site.room([-384, -256, 128], [384, 256, 384], { wall: SKY });
    for (const { wall, half } of walls(site, 384, 256)) course(wall, [-half, half], [112, 128], 8, trim("moulding"));
    site.sharp().box([-384, -48, 0], [384, 48, 2], "cobble");
    for (const y of [-200, 200]) for (const x of [-240, 0, 240]) cypress(site.at(x, y), 176);
    for (const y of [-72, 72]) column(site.at(336, y), 12, 112);
    site.put("info_player_start", [-320, 0, 26], { angle: EAST });
    furnish(site);
  });
  const sun = { _sunlight: 260, _sunlight2: 130, _sun_mangle: SUN_MANGLE, _sunlight_color: "255 225 180" };
  return writeMap({ message, ...LIT, ...sun }, [garden]);
}

/** A glowing panel in a wall, which ends the level. */
function exit(wall: Site, keys: Keys = {}): void {
  wall.box([0, -40, 0], [4, 40, 104], "brass");
  wall.as("func_illusionary", { _minlight: 200 }).box([4, -32, 0], [6, 32, 96], "runes");
  light(wall, [40, 0, 56], "aether", 220, 200);
  trigger(wall, "trigger_changelevel", [0, -32, 0], [24, 32, 96], keys);
}

function scatter(site: Site, classname: string, ...points: Point[]): void {
  for (const point of points) site.put(classname, point, classname.startsWith("monster") ? { angle: WEST } : {});
}

export const starterFirst = () =>
  roomMap(PROJECT, (site) => {
    scatter(site, "item_gem", [-64, 0, 24], [64, 96, 24], [240, 0, 72]);
    scatter(site, "monster_crab", [560, -64, 72]);
    exit(site.at(640, 0, 48, WEST), { map: "second" });
  }).replaceAll("sky_peaks", SKY);

export const starterSecond = () =>
  gardenMap((site) => {
    scatter(site, "item_gem", [-120, 160, 24], [120, -160, 24], [240, 0, 26]);
    scatter(site, "monster_crab", [200, 120, 24], [280, -120, 24]);
    exit(site.at(384, 0, 0, WEST));
  });

/** Two halls, with a gate between them that the first crabs' deaths open. */
export const foundryMap = () =>
  writeMap({ message: "The Foundry", _goal: "Clear both halls of crabs", ...LIT }, [
    area("Foundry", (site) => {
      for (const [index, x] of [0, 672].entries()) {
        const hall = site.at(x, 0);
        hall.room([-320, -192, 0], [320, 192, 192], { wall: "brick", floor: "tread", ceiling: "iron" });
        for (const along of [-160, 160]) {
          hall.apart().box([along - 8, -192, 168], [along + 8, 192, 192], "girder");
          pendant(hall.at(along, 0, 168), 32, index ? "aether" : "candle", 260, 380);
          for (const y of [-160, 160]) brazier(hall.at(along, y));
        }
      }
      opening(site.at(336, 0), 128, "iron");
      portcullis(site.at(336, 0), 128, 128, "gate", "The gate stays shut while a crab is about");
      site.put("trigger_counter", [0, 0, 96], { targetname: "crabs", count: 2, target: "gate" });
      for (const y of [-72, 72]) site.put("monster_crab", [220, y, 24], { angle: WEST, target: "crabs" });
      for (const y of [-96, 0, 96]) site.put("monster_crab", [880, y, 24], { angle: WEST, target: "last_crabs" });
      site.put("trigger_counter", [672, 0, 96], { targetname: "last_crabs", count: 3, target: "way_out" });
      portcullis(site.at(1000, 0), 128, 128, "way_out", "The gate stays shut while a crab is about");
      site.room([992, -64, 0], [1120, 64, 128], { wall: "iron", floor: "tread" });
      exit(site.at(1120, 0, 0, WEST));
      scatter(site, "weapon_coal_gun", [-176, 0, 24]);
      scatter(site, "item_coals", [0, 0, 24], [288, 0, 24], [480, 0, 24], [672, 0, 24]);
      site.put("info_player_start", [-272, 0, 24], { angle: EAST });
    }),
  ]);

const EXHIBITS = [
  ["angel", "An Angel", "Marble. It stood over a gate, and the weather has had one side of it."],
  ["armillary", "Armillary Sphere", "Brass. Each ring is a circle of the sky."],
  ["knot_phong", "Trefoil", "Polished brass. The simplest knot that cannot be undone."],
  ["urn", "An Urn", "Nobody knows what it held."],
];

/** A long room of statues, and a vestibule that leads out. */
export const galleryMap = () =>
  writeMap({ message: "The Long Room", ...LIT, _minlight: 40 }, [
    area("Gallery", (site) => {
      site.room([-448, -160, 0], [448, 160, 208], { wall: "damask_green", floor: "parquet", ceiling: "coffers" });
      for (const turn of [NORTH, SOUTH]) {
        const wall = site.turned(turn).at(-160, 0);
        course(wall, [-448, 448], [0, 48], 2, trim("wainscot", "beam"));
        course(wall, [-448, 448], [184, 208], 4, trim("frieze"));
      }
      carpet(site, -432, 432);
      for (const [index, [mesh, title, text]] of EXHIBITS.entries()) {
        const side = index % 2 ? -1 : 1;
        const place = site.at(-240 + 176 * index, 112 * side, 0, -90 * side);
        statue(place, mesh);
        spotlight(place.at(96, 0, 0, 180), [0, 0, 176], "candle", 420, 480, { pitch: -45, cone: 60 });
        place.put("info_caption", [0, 0, 48], { title, text });
        glazedWindow(place.at(272, 0, 64, 180), 64, 104, "window_clear");
        pendant(site.at(-240 + 176 * index, 0, 208), 32, "day", 260, 400);
      }
      doorway(site.at(464, 0), 96);
      doors(site.at(464, 0), 96, "door_panelled");
      site.room([480, -96, 0], [672, 96, 160], { wall: "plaster", floor: "chequer", ceiling: "coffers" });
      pendant(site.at(576, 0, 160), 32, "day", 260, 260);
      const frame = boxCorners([668, -32, 0], [668, 32, 112]);
      site.box([668, -32, 0], [672, 32, 112], { side: "beam", front: { texture: "door_oak", frame } });
      trigger(site, "trigger_changelevel", [632, -48, 0], [668, 48, 96]);
      site.put("info_player_start", [-400, 0, 26], { angle: EAST });
    }),
  ]);

/** Entities as the tutorial has its reader type them, at the end of a map. */
function typed(...entities: Keys[]): string {
  const pairs = (keys: Keys) => Object.entries(keys).map(([key, value]) => `"${key}" "${value}"`);
  return entities.map((keys) => `{ ${pairs(keys).join(" ")} }\n`).join("");
}

const coin = (origin: string, keys: Keys = {}) => ({ classname: "item_coin", origin, ...keys });

export const collectFirst = () =>
  cellarMap() +
  typed(coin("-96 0 24"), coin("0 96 24"), coin("128 -96 24", { worth: 50 }), {
    classname: "misc_gate",
    origin: "280 0 40",
    map: "second",
  });

export const collectSecond = () =>
  gardenMap() +
  typed(coin("-120 160 24"), coin("120 -160 24", { worth: 100 }), { classname: "misc_gate", origin: "336 0 40" });
