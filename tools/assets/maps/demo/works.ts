// The lava works. Two switches unlock the gold key on top of the furnace, and two lifts lead up to it.

import { steps } from "../../numbers.ts";
import { rib, spandrels } from "../kit/arches.ts";
import { mirrored, type Point } from "../kit/brush.ts";
import { ABOUT_X, FOREVER, UP } from "../kit/keys.ts";
import { light, pendant, sconce } from "../kit/lights.ts";
import { course, type Order, trim } from "../kit/masonry.ts";
import { doors, doorway } from "../kit/openings.ts";
import {
  ambience,
  announce,
  crag,
  crates,
  patrol,
  railing,
  sentinel,
  trigger,
  wallSwitch,
  wisp,
} from "../kit/props.ts";
import { COMPASS, EAST, NORTH, type Pair, polar, type Site, SOUTH, WEST } from "../kit/site.ts";

const IRON: Order = { base: "hazard", shaft: "girder", capital: "iron", plain: "iron" };
const [BED, LAVA, MIDDLE, TOP, ROOF] = [-112, -56, 160, 320, 576];
const DECK = { side: "hazard", top: "tread", bottom: "iron" };

/** A passage 192 long, with a door at each end. */
function boilerPassage(site: Site): void {
  const vault = { width: 192, spring: 120, rise: 56, segments: 3 };
  for (const x of [-112, 112]) {
    doorway(site.at(x, 0), 128, IRON);
    doors(site.at(x, 0), 128, "door_iron");
  }
  site.room([-96, -96, 0], [96, 96, 176], { wall: "brick", floor: "tread" });
  spandrels(site, vault, [-96, 96], "brick");
  rib(site.apart(), vault, [-8, 8], [-8, 2], "iron");
  for (const turn of [90, -90]) {
    const wall = site.turned(turn).at(-96, 0);
    wall.box([0, -28, 16], [8, 28, 72], { side: "iron", front: "furnace" });
    for (const y of [-52, 52]) wall.at(10, y).drum(9, 0, 150, "pipe");
    light(wall, [32, 0, 48], "fire", 240, 220);
  }
}

function hall(site: Site): void {
  site.room([-512, -512, BED], [512, 512, ROOF], { wall: "brick", floor: "basalt", ceiling: "iron" });
  site.structural().box([-512, -512, BED], [512, 512, LAVA], "*lava");
  for (const facing of COMPASS) {
    const wall = site.turned(facing).at(-512, 0);
    course(wall, [-512, 512], [BED, -4], 8, "basalt");
    course(wall, [-512, 512], [472, 496], 12, trim("hazard", "iron"));
    for (const y of [-344, -120, 120, 344]) if (facing % 180) wall.box([0, y - 16, BED], [16, y + 16, ROOF], "girder");
  }
  for (const x of [-344, -120, 120, 344]) {
    rib(site.at(x, 0), { width: 992, spring: 400, rise: 152, segments: 5 }, [-12, 12], [0, 24], "girder");
  }
  const south = site.at(0, -512, 0, NORTH);
  for (const y of [-232, 0, 232]) {
    const mouth = { width: 96, spring: 200, rise: 48, segments: 3 };
    rib(south.at(0, y), mouth, [0, 28], [0, 20], "basalt");
    south
      .box([0, y - 48, 168], [4, y + 48, 264], { side: "iron", front: "furnace" })
      .box([0, y - 68, 144], [48, y + 68, 168], trim("hazard", "cinders"));
    for (const side of [-1, 1]) south.box([0, y + side * 48, 168], [28, y + side * 68, 200], "basalt");
    south.structural().box([48, y - 20, LAVA], [56, y + 20, 168], "*lava");
    light(south, [110, y, 170], "fire", 250, 280);
    crag(south.at(40, y + 90, BED), 80, 110, "basalt");
  }
  for (const x of steps(-256, 256, 256)) {
    // The furnace stands where two of the middle row would be.
    const places = steps(-384, 400, 196).filter((y) => x !== 0 || y < 0 || y > 300);
    for (const y of places) light(site, [x, y, LAVA + 28], "lava", 300, 300);
  }
  for (const y of [-120, 330]) for (const x of [-230, 230]) pendant(site.at(x, y, ROOF), 130, "aether", 290, 460);
  site.put("misc_fireball", [-200, -40, LAVA + 8], { speed: 560 });
  site.put("misc_fireball", [200, 260, LAVA + 8], { speed: 560 });
  for (const y of [-300, 250]) ambience(site, [200, y, 40], "lava", 900, 0.9);
}

/** A great wheel that turns against a wall at the east or west. */
function cogwheel(wall: Site, radius: number, speed: number): void {
  const wheel = wall.as("func_rotating", { speed, spawnflags: ABOUT_X, _minlight: 130 });
  const corner = (distance: number, degrees: number): Pair => {
    const [y, z] = polar(distance, degrees, 0);
    return [y, z];
  };
  const hub = steps(0, 315, 45).map((turn) => corner(radius / 4, turn));
  wheel.box([12, -4, -4], [20, 4, 4], "origin").extrude([0, 30], "iron", ...hub);
  for (const turn of steps(0, 330, 30)) {
    /** Its inner and outer ends are each a share of the radius, and the degrees that it reaches either way. */
    const piece = (...ends: Pair[]) =>
      [-1, 1].flatMap((side) => ends.map(([share, half]) => corner(radius * share, turn + half * side)));
    wheel.extrude([8, 24], "brass", ...piece([0.72, 15], [0.88, 15]));
    wheel.extrude([10, 22], "brass", ...piece([0.85, 9], [1.04, 5]));
    if (turn % 60 === 0) wheel.extrude([12, 20], "copper", ...piece([0.2, 24], [0.74, 5]));
  }
}

/** Buckets of lava on their round under the roof. */
function ladles(site: Site): void {
  const corners = [
    [-260, -430],
    [200, -430],
    [200, -130],
    [-260, -130],
  ];
  patrol(site, "ladle", ...corners.map(([x, y]): Point => [x, y, 300]));
  for (const index of [0, 2]) {
    const ladle = site
      .at(corners[index][0] + 32, corners[index][1] + 32, 300)
      .as("func_train", { target: `ladle${index}`, speed: 50, sounds: 0, _minlight: 80 });
    ladle
      .drum(20, 0, 16, "iron", 32)
      .drum(32, 16, 52, { side: "iron", top: "cinders" })
      .drum(32, 52, 60, trim("hazard", "cinders"))
      .post(2, 60, 180, "brass");
  }
  for (const y of [-398, -98]) site.box([-500, y - 6, 480], [500, y + 6, 496], "girder");
  for (const x of [-228, 232]) site.box([x - 6, -398, 480], [x + 6, -98, 496], "girder");
}

function furnace(site: Site): void {
  site.drum(176, BED, -16, "basalt", 144).drum(136, -16, 8, trim("hazard", "iron")).drum(128, 8, 136, "brick");
  site
    .drum(136, 136, 152, trim("gilt", "iron"))
    .drum(128, 152, 264, "copper", 88)
    .drum(88, 264, TOP - 16, "iron", 120)
    .drum(120, TOP - 16, TOP, DECK);
  for (const facing of COMPASS) {
    const face = site.turned(facing);
    face.box([128, -44, 24], [134, 44, 112], { side: "iron", front: "furnace" });
    light(face, [176, 0, 80], "fire", 230, 240);
    face.at(96, 96).drum(12, -40, ROOF, "pipe");
    face.at(36, 36).post(4, TOP, ROOF - 72, "brass");
  }
  for (const turn of steps(45, 315, 45)) railing(site.turned(turn).at(116, 0, TOP), -48, 48);
  site.drum(96, ROOF - 104, ROOF - 56, "copper", 48).drum(48, ROOF - 56, ROOF, "pipe");
  const cage = site.as("func_door", {
    angle: UP,
    speed: 40,
    lip: 4,
    wait: FOREVER,
    targetname: "cage",
    message: "Two switches raise this cage.",
  });
  for (const side of [-1, 1]) {
    cage.box([side * 34, -32, TOP], [side * 36, 32, TOP + 80], { side: "skip", front: "{grate" });
    cage.box([-32, side * 34, TOP], [32, side * 36, TOP + 80], {
      side: "{grate",
      front: "skip",
      top: "skip",
      bottom: "skip",
    });
  }
  cage.post(38, TOP + 80, TOP + 88, trim("hazard", "iron"));
  site
    .put("item_key2", [0, 0, TOP + 8], { target: "gold_taken" })
    .put("trigger_counter", [0, 0, TOP + 40], { count: 2, targetname: "cage_switches", target: "cage" });
  for (const x of [-70, 70]) light(site, [x, 0, TOP + 60], "candle", 280, 220);
}

/** Along the west wall. */
function boilers(wall: Site): void {
  for (const y of [-180, -40, 100]) {
    wall
      .at(16, y)
      .drum(36, 0, 16, "iron")
      .drum(32, 16, 150, "copper")
      .drum(32, 150, 176, "brass", 10)
      .drum(10, 176, 472, "pipe");
  }
  for (const y of [-110, 30, 250]) {
    wall.box([0, y - 36, 250], [6, y + 36, 346], { side: "iron", front: "furnace" });
    light(wall, [56, y, 290], "fire", 220, 220);
  }
  for (const y of [-400, -110, 200]) sconce(wall.at(0, y), 112, "candle", 280, 300);
}

function quays(site: Site): void {
  const quay = { side: "basalt", top: "slate" };
  site.box([320, -400, BED], [512, -16, 0], quay).box([-512, -512, BED], [-320, 512, 0], quay);
  site.sharp().box([-320, -312, -12], [320, -200, 0], DECK);
  for (const y of [-310, -202]) railing(site.at(0, y, 0, NORTH), -320, 320);
  for (const x of [-160, 160]) site.box([x - 20, -300, BED], [x + 20, -212, -12], "brick");
  railing(site.at(324, 0), -400, -312);
  railing(site.at(324, 0), -200, -16);
  for (const y of [-396, -20]) railing(site.at(416, y, 0, NORTH), -96, 92);
  railing(site.at(-324, 0), -512, -312);
  railing(site.at(-324, 0), -200, 512);
  // Whoever jumps the railings is scalded and sent back.
  site.put("info_teleport_destination", [440, -256, 8], { targetname: "quay", angle: WEST });
  trigger(site, "trigger_teleport", [-320, -512, BED], [512, 512, LAVA - 24], { target: "quay" });
  crates(site, [476, -56, 0, 0], [420, -60, 0, 20], [470, -58, 48, 40], [-360, -470, 0, 10], [-360, 460, 0, 0]);
  boilers(site.at(-512, 0));
  for (const y of [-370, -140]) sconce(site.at(512, y, 0, WEST), 112, "candle", 260, 300);
}

/** A ram that rises from `bottom` by one storey. */
function lift(site: Site, bottom: number): void {
  const top = bottom + MIDDLE;
  const ram = site.as("func_plat", { height: MIDDLE - 8, speed: 110, _minlight: 70 });
  ram.post(62, top - 16, top, DECK).post(58, bottom, top - 16, "copper");
}

function galleries(site: Site): void {
  lift(site.at(-440, 320), 0);
  site.box([-512, 384, MIDDLE - 16], [368, 512, MIDDLE], DECK);
  railing(site.at(0, 386, MIDDLE, NORTH), -368, 376);
  for (const x of [-344, -120, 120, 344]) {
    site.at(x, 512, MIDDLE - 16, SOUTH).solid(mirrored([0, 8, 0], [120, 8, 0], [0, 8, -110]), "iron");
  }
  site.box([368, 384, BED], [512, 512, MIDDLE], { side: "brick", top: "tread" });
  lift(site.at(440, 448), MIDDLE);
  site.box([352, 64, TOP - 16], [512, 384, TOP], DECK).box([120, 80, TOP - 16], [352, 176, TOP], DECK);
  for (const y of [82, 174]) railing(site.at(0, y, TOP, NORTH), -352, -118);
  railing(site.at(354, 0, TOP), 176, 384);
  railing(site.at(0, 68, TOP, NORTH), -512, -352);
  site.box([356, 68, BED], [384, 96, TOP - 16], "girder");
  for (const x of [-440, -230, 230]) sconce(site.at(x, 512, MIDDLE, SOUTH), 100, "candle", 240, 280);
  sconce(site.at(512, 366, TOP, WEST), 100, "candle", 260, 300);
}

export function works(map: Site): void {
  boilerPassage(map.at(-1888, 576));
  boilerPassage(map.at(-1888, 1096, TOP));
  const site = map.at(-2528, 832);
  hall(site.apart());
  furnace(site.at(0, 128));
  quays(site.apart());
  galleries(site.apart());
  ladles(site.apart());
  cogwheel(site.at(-512, -330, 310), 130, 12);
  cogwheel(site.at(512, -250, 310, WEST), 140, -10);
  cogwheel(site.at(512, -60, 180, WEST), 100, 14);
  wallSwitch(site.at(-512, -400), "cage_switches");
  wallSwitch(site.at(0, 512, MIDDLE, SOUTH), "cage_switches");
  light(site, [0, 460, MIDDLE + 80], "aether", 260, 220);
  sentinel(site.at(-400, -100, 0, SOUTH), patrol(site, "quay_walk", [-400, -300, 24], [-400, 160, 24]));
  sentinel(site.at(-100, -256, 0, EAST));
  announce(site.at(430, -256), "The lava works. Two switches free the gold key.");
  sentinel(site.at(200, 448, MIDDLE, WEST));
  wisp(site.at(-180, -60, 130, EAST));
  wisp(site.at(230, 290, 400, WEST));
  for (const x of [-200, 100]) light(site, [x, -256, 110], "candle", 190, 240);
  site
    .put("item_health", [-400, -350, 8])
    .put("item_health", [-200, 448, MIDDLE + 8])
    .put("item_health", [440, 200, TOP + 8]);
}
