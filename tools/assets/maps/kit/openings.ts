// Doorways, doors and windows.

import { type Arch, archedPanel, rib, spandrels } from "./arches.ts";
import { boxCorners } from "./brush.ts";
import { FOREVER, UP } from "./keys.ts";
import { light, SUN_MANGLE } from "./lights.ts";
import { type Order, pilaster, SANDSTONE, trim } from "./masonry.ts";
import type { Keys } from "./plan.ts";
import type { Site } from "./site.ts";

const HEIGHT = 128;

/** A way through the middle of a wall 32 thick. */
export function opening(site: Site, width: number, lining: string, height = HEIGHT): void {
  site.room([-16, -width / 2, 0], [16, width / 2, height], { wall: lining });
}

/** Pilasters and a lintel round an opening in a wall, and an arch over them if there is a `tympanum` to fill it. */
export function surround(site: Site, width: number, order: Order, tympanum?: string): void {
  for (const side of [-1, 1]) pilaster(site.at(0, side * (width / 2 + 12)), 8, 6, HEIGHT, order);
  site.box([0, -width / 2 - 28, HEIGHT], [12, width / 2 + 28, HEIGHT + 16], trim(order.base, order.plain));
  if (!tympanum) return;
  const arch = { width, spring: HEIGHT + 16, rise: width * 0.375, segments: 3 };
  archedPanel(site, arch, arch.spring, [0, 2], tympanum);
  rib(site, arch, [0, 8], [0, 14], order.plain);
}

export function doorway(site: Site, width: number, order = SANDSTONE, tympanum?: string): void {
  opening(site, width, order.plain);
  for (const turn of [0, 180]) surround(site.turned(turn).at(16, 0), width, order, tympanum);
}

/** Two leaves that slide apart. */
export function doors(site: Site, width: number, texture: string, keys: Keys = {}): void {
  const front = { texture, frame: boxCorners([0, -width / 2, 0], [0, width / 2, HEIGHT]) };
  for (const side of [-1, 1]) {
    const leaf = site.as("func_door", { angle: site.heading(90 * side), speed: 120, lip: 2, sounds: 2, ...keys });
    leaf.box([-4, 0, 0], [4, (side * width) / 2, HEIGHT], { side: "brass", front });
  }
}

/** A doorway that opens for good when it is reached from behind. */
export function shortcut(site: Site, targetname: string): void {
  doorway(site, 96);
  doors(site, 96, "door_panelled", { targetname, wait: FOREVER, message: "This door opens from the other side." });
  site.as("trigger_once", { target: targetname }).box([-96, -64, 0], [-32, 64, 64], "trigger");
}

/** A cupboard in a wall, whose door rises when `targetname` is fired. Returns its middle. */
export function ambush(wall: Site, targetname: string): Site {
  opening(wall.at(-16, 0), 96, "iron");
  surround(wall.apart(), 96, SANDSTONE);
  wall.room([-128, -64, 0], [-32, 64, HEIGHT], { wall: "brick", floor: "tread", back: "furnace" });
  light(wall, [-100, 0, 90], "fire", 300, 200);
  const door = wall.as("func_door", { angle: UP, wait: FOREVER, lip: 2, sounds: 1, targetname, _minlight: 50 });
  door.box([-20, -48, 0], [-12, 48, HEIGHT], { side: "iron", front: "door_iron" });
  return wall.at(-72, 0);
}

/** A grating that rises when `targetname` is fired, and stays up. */
export function portcullis(site: Site, width: number, height: number, targetname: string, message: string): void {
  const gate = site.as("func_door", { angle: UP, speed: 70, wait: FOREVER, lip: 12, sounds: 1, targetname, message });
  gate.box([-1, -width / 2, 8], [1, width / 2, height], { side: "skip", front: "{grate" });
  gate.box([-3, -width / 2, 0], [3, width / 2, 8], "hazard");
}

function windowFrame(site: Site, arch: Arch, stone: string): void {
  const half = arch.width / 2;
  rib(site, arch, [0, 6], [0, 8], stone);
  for (const side of [-1, 1]) site.box([0, side * half, 0], [6, side * (half + 8), arch.spring], stone);
  site.box([0, -half - 12, -8], [10, half + 12, 0], stone);
}

const lancet = (width: number, height: number): Arch => ({
  width,
  spring: height - width * 0.75,
  rise: width * 0.75,
  segments: 3,
});

/** Glass on the face of a wall, its sill at the site. */
export function glazedWindow(site: Site, width: number, height: number, glass: string, stone = "dressed"): void {
  archedPanel(site, lancet(width, height), 0, [0, 2], { side: stone, front: glass });
  windowFrame(site, lancet(width, height), stone);
}

/** A hole in a wall with sky behind it, which lets the sun in. */
export function openWindow(site: Site, width: number, height: number, wall: string): void {
  const [arch, stone] = [lancet(width, height), "dressed"];
  site.room([-16, -width / 2, 0], [0, width / 2, height], { wall: stone, back: "sky_peaks" });
  spandrels(site, arch, [-16, 0], wall, stone);
  light(site, [40, 0, height / 2], "dusk", 170, 1.5 * height);
  // The sun's own patch is faint beside the lamps of a room, so a spotlight doubles it.
  light(site, [4, 0, height * 0.6], "candle", 300, 900, { mangle: SUN_MANGLE, angle: "34", _softangle: 26 });
  windowFrame(site, arch, stone);
  site
    .box([-6, -2, 0], [-2, 2, height], stone)
    .box([-5, -width / 2, arch.spring - 4], [-3, width / 2, arch.spring], stone);
}

export function roseWindow(site: Site, radius: number): void {
  const ring = { width: 2 * radius, spring: 0, rise: radius };
  const front = { texture: "window_rose", frame: boxCorners([0, -radius, -radius], [0, radius, radius]) };
  for (const arch of [ring, { ...ring, rise: -radius }]) {
    archedPanel(site, arch, 0, [0, 2], { side: "dressed", front });
    rib(site, arch, [0, 10], [0, 12], ["dressed", "quoins"]);
  }
}
