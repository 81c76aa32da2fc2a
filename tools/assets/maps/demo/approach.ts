// The start: a landing in the sky, a causeway, and the front of the abbey on its floating rock.

import { steps } from "../../numbers.ts";
import { archedPanel, rib, spandrels } from "../kit/arches.ts";
import type { Point } from "../kit/brush.ts";
import { brazier, lantern, light } from "../kit/lights.ts";
import { column, course, gable, parapet, pinnacle, stairs, trim, turret } from "../kit/masonry.ts";
import { doors, glazedWindow, opening, roseWindow } from "../kit/openings.ts";
import { ambience, crag, cypress, hanging, statue, trigger } from "../kit/props.ts";
import { NORTH, polar, type Site, SOUTH } from "../kit/site.ts";

/** The coping hides a parapet from the sky, so its side away from the sun would be nearly black. */
const PARAPET_LIGHT = { _world_units_per_luxel: 24, _minlight: 180, _minlight_color: "225 205 235" };

/** A parapet that cannot be climbed. */
function brink(site: Site, from: number, to: number): void {
  parapet(site.as("func_detail", PARAPET_LIGHT), from, to);
  site.apart().box([-8, from - 8, 0], [8, to + 8, 256], "clip");
}

function lampPost(site: Site): void {
  site.post(10, -24, 32, "quoins").post(12, 32, 38, trim("moulding")).drum(4, 38, 76, "iron", 2);
  lantern(site, [0, 0, 88], "candle", 140, 110);
}

function porch(site: Site): void {
  const arch = { width: 128, spring: 144, rise: 88 };
  for (const order of [0, 1, 2]) {
    const [inner, depth] = [16 * order, 12 + 14 * order];
    rib(site, arch, [0, depth], [inner, inner + 16], order === 1 ? "mosaic" : ["dressed", "quoins"]);
    for (const side of [-1, 1])
      site.box([0, side * (64 + inner), 0], [depth, side * (80 + inner), 128], order === 1 ? "flutes_dark" : "flutes");
  }
  for (const side of [-1, 1]) site.box([0, side * 64, 128], [44, side * 116, 144], trim("cornice"));
  site.box([0, -64, 128], [6, 64, 144], trim("gilt", "brass"));
  archedPanel(site, arch, 144, [0, 2], "heavens");
  site.put("misc_mesh", [24, 0, 182], { mesh: "armillary", spin: 20, scale: 0.9 });
}

function wing(site: Site, side: number): void {
  const span = [side * 224, side * 704] as const;
  site.box([0, span[0], -64], [32, span[1], 272], "ashlar");
  course(site, span, [-32, 32], 38, trim("plinth", "slate"));
  course(site, span, [272, 288], 44, trim("cornice"));
  const roof = span.flatMap((y): Point[] => [
    [0, y, 288],
    [52, y, 288],
    [0, y, 384],
  ]);
  site.solid(roof, "roof");
  for (const y of [432, 592]) glazedWindow(site.at(32, side * y, 96), 56, 136, "window_clear");
  pinnacle(site.at(48, side * 512, -64), 16, 360, 56);
  turret(site.at(56, side * 720, -96), 56, 440, 150);
  turret(site.at(72, side * 288), 72, 472, 200);
  glazedWindow(site.at(144, side * 288, 320), 32, 80, "window_clear");
  hanging(site.at(144, side * 288, 272), "{banner_red", 56, 160);
  hanging(site.at(32, side * 640, 272), "{ivy", 112, 150);
  crag(site.at(64, side * 720, -96), 72, -220, "cliff");
  crag(site.at(100, side * 560, -48), 112, -300, "cliff", "grass");
}

function facade(site: Site): void {
  site.box([0, -64, 128], [64, 64, 480], "ashlar");
  for (const side of [-1, 1]) {
    site.box([0, side * 64, 0], [64, side * 224, 480], "ashlar");
    course(site, [side * 112, side * 224], [0, 32], 70, trim("plinth", "slate"));
    wing(site.apart(), side);
    statue(site.at(96, side * 164), "angel", 1.3);
  }
  course(site, [-224, 224], [288, 304], 72, trim("cornice"));
  course(site, [-224, 224], [480, 512], 72, trim("frieze"));
  gable(site.at(0, 0, 512), 216, 128, [0, 64], "ashlar");
  porch(site.at(64, 0));
  light(site, [48, 0, 100], "candle", 200, 170);
  roseWindow(site.at(64, 0, 392), 72);
  for (const y of [-148, 148]) glazedWindow(site.at(64, y, 336), 40, 104, "window_blue");
}

function forecourt(site: Site): void {
  site.box([0, -448, -32], [448, 448, 0], { side: "quoins", top: "cobble_dark" });
  site.box([64, -64, 0], [448, 64, 1], { side: "chalk", top: "flagstone_dark" });
  for (const side of [-1, 1]) {
    brink(site.at(440, 0), side * 80, side * 432);
    brink(site.at(0, side * 440, 0, 90), -432, -32);
    pinnacle(site.at(440, side * 440, -32), 16, 96, 40);
    site.box([208, side * 176, 0], [384, side * 400, 8], { side: "slate", top: "grass" });
    cypress(site.at(264, side * 352, 8), 210);
    // The folly stands on the other lawn.
    if (side < 0) cypress(site.at(336, side * 272, 8), 150);
    brazier(site.at(200, side * 104), 160, 110);
    crag(site.at(250, side * 250, -32), 230, -380, "cliff", "grass");
  }
  crag(site.at(230, 0, -32), 220, -460, "cliff");
}

function causeway(site: Site): void {
  site.sharp().box([0, -80, -24], [576, 80, 0], { side: "quoins", top: "flagstone_dark" });
  const arch = { width: 576, spring: -200, rise: 176, segments: 5 };
  spandrels(site.at(288, 0, 0, 90), arch, [-72, 72], "ashlar", "quoins");
  for (const side of [-1, 1]) {
    brink(site.at(0, side * 72, 0, 90), -576, 0);
    for (const x of steps(0, 384, 192)) lampPost(site.at(x, side * 76));
  }
}

function landing(site: Site): void {
  site.drum(160, -80, 0, { side: "quoins", top: "cobble_dark" }).drum(72, 0, 1, { side: "chalk", top: "mosaic" });
  for (const turn of steps(-135, 135, 45)) brink(site.turned(turn).at(152, 0), -64, 64);
  for (const turn of [-67.5, -22.5, 22.5, 67.5]) {
    const post = site.at(...polar(166, turn, 0));
    const height = Math.abs(turn) > 45 ? 112 : 144;
    column(post, 10, height);
    post.put("misc_mesh", [0, 0, height], { mesh: "urn" });
  }
  stairs(site.at(-244, 0, -48), 132, 3, 28, 12, trim("moulding", "step"));
  crag(site.at(0, 0, -80), 190, -400, "cliff", "grass");
  site.put("info_player_start", [-40, 0, 26], { angle: 180 });
}

/** A loose rock, adrift beside the causeway. */
function islet(site: Site, radius: number, treeHeight?: number): void {
  crag(site, radius, -1.7 * radius, "cliff", "grass");
  if (treeHeight) cypress(site, treeHeight);
}

export function approach(map: Site): void {
  opening(map.at(0, -496, 0, NORTH), 128, "dressed");
  doors(map.at(0, -496, 0, NORTH), 128, "door_oak");
  const site = map.at(0, -512, 0, SOUTH);
  site.room([0, -832, -512], [1440, 832, 768], { wall: "sky_peaks" });
  facade(site.sharp());
  forecourt(site.sharp());
  causeway(site.at(448, 0));
  landing(site.at(1184, 0, 48));
  islet(site.at(640, 560, -70), 96, 150);
  islet(site.at(820, -600, 40), 76, 120);
  islet(site.at(560, -720, -150), 60);
  islet(site.at(1080, 620, 110), 52);
  // Nobody can climb the parapets, but someone who stops flying beyond them must not be stranded.
  site.put("info_teleport_destination", [1184, 0, 56], { targetname: "landing", angle: 180 });
  trigger(site, "trigger_teleport", [0, -832, -512], [1440, 832, -400], { target: "landing" });
  ambience(site, [800, 0, 96], "wind", 1100, 0.9);
}
