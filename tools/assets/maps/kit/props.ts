// Furniture, plants and rocks, and the things that the player deals with.

import { hash } from "../../noise.ts";
import { steps } from "../../numbers.ts";
import type { Point } from "./brush.ts";
import { FOREVER } from "./keys.ts";
import { trim } from "./masonry.ts";
import type { Keys } from "./plan.ts";
import { polar, type Site } from "./site.ts";

/** Cloth or ivy that hangs from the site, just off a wall. */
export function hanging(site: Site, texture: string, width: number, height: number): void {
  site.as("func_detail_illusionary").box([2, -width / 2, -height], [3, width / 2, 0], { side: "skip", front: texture });
}

/** Along y. */
export function railing(site: Site, from: number, to: number): void {
  site.as("func_detail_fence").box([-1, from, 0], [1, to, 24], { side: "skip", front: "{railing" });
  site.box([-2, from, 24], [2, to, 26], "brass");
}

export function carpet(site: Site, from: number, to: number, width = 96): void {
  site
    .as("func_detail_illusionary")
    .box([from, -width / 2, 0], [to, width / 2, 1], { side: "damask_red", top: "carpet" });
}

export function statue(site: Site, mesh: string, scale = 1, keys: Keys = {}): void {
  const radius = Math.round(16 * scale);
  site.post(radius + 4, 0, 10, trim("plinth", "slate")).post(radius, 10, 30, trim("quatrefoil"));
  site.post(radius + 3, 30, 36, "dressed").put("misc_mesh", [0, 0, 36], { mesh, scale, angle: 0, ...keys });
  site.as("func_detail").post(radius - 2, 36, 36 + 64 * scale, "clip");
}

export function crate(site: Site): void {
  site.post(24, 0, 48, "crate");
}

export function crates(site: Site, ...places: [x: number, y: number, z: number, turn: number][]): void {
  for (const place of places) crate(site.at(...place));
}

/** Along y. */
export function table(site: Site, half: number, depth = 20, height = 30): void {
  site.box([-depth, -half, height - 4], [depth, half, height], "beam");
  for (const y of [10 - half, half - 14]) site.box([6 - depth, y, 0], [depth - 6, y + 4, height - 4], "beam");
}

/** Against a wall. */
export function bookcase(site: Site, half: number, height: number): void {
  site.box([0, -half, 0], [14, half, height], { side: "beam", front: "books" });
  site.box([0, -half - 4, height], [20, half + 4, height + 8], "beam");
}

export function cypress(site: Site, height: number): void {
  const tree = site.as("func_detail", { _phong: 1 });
  const radius = Math.round(height / 7);
  site.drum(5, 0, 24, "beam");
  tree
    .drum(radius - 10, 20, height / 4, "leaves", radius)
    .drum(radius, height / 4, height * 0.62, "leaves", radius - 6);
  tree.drum(radius - 6, height * 0.62, height, "leaves", 2);
}

/** A rough cone with its flat end on the site. A negative height hangs it below. */
export function crag(site: Site, radius: number, height: number, texture: string, cap = texture): void {
  const [x, y] = site.place([0, 0, 0]);
  const luck = (index: number) => hash(x, y, index);
  const ring = (count: number, share: number, level: (index: number) => number, seed: number) =>
    steps(0, count - 1).map((index) =>
      polar(
        radius * share * (0.85 + 0.3 * luck(seed + index)),
        (360 * (index + 0.5 * luck(seed + 10 + index))) / count,
        height * level(index),
      ),
    );
  const points = [
    ...ring(8, 0.9, () => 0, 0),
    ...ring(7, 1, (index) => 0.08 + 0.2 * luck(40 + index), 20),
    ...ring(5, 0.6, (index) => 0.5 + 0.2 * luck(70 + index), 60),
    ...ring(1, 0.2, () => 1, 50),
  ];
  site.as("func_detail", { _world_units_per_luxel: 48 }).solid(points, { side: texture, top: cap });
}

/** A switch in a wall, which stays in. */
export function wallSwitch(site: Site, target: string, keys: Keys = {}): void {
  site.box([0, -24, 20], [4, 24, 68], "brass");
  const button = site.as("func_button", {
    angle: site.heading(180),
    wait: FOREVER,
    lip: 3,
    target,
    _minlight: 110,
    ...keys,
  });
  button.box([4, -16, 28], [12, 16, 60], { side: "iron", front: "+0switch" });
}

export function trigger(site: Site, classname: string, from: Point, to: Point, keys: Keys = {}): void {
  site.as(classname, keys).box(from, to, "trigger");
}

/** Shows a message once, when the player first comes within `reach` of the site. */
export function announce(site: Site, message: string, reach = 64): void {
  trigger(site, "trigger_once", [-reach, -reach, 0], [reach, reach, 64], { message });
}

export function sentinel(site: Site, keys: Keys = {}): void {
  site.put("monster_sentinel", [0, 0, 24], { angle: 0, ...keys });
}

export function wisp(site: Site, keys: Keys = {}): void {
  site.put("monster_wisp", [0, 0, 0], { angle: 0, ...keys });
}

/** A loop of path corners named `name` and a number. Returns the keys that send an entity round it. */
export function patrol(site: Site, name: string, ...corners: Point[]): Keys {
  for (const [index, corner] of corners.entries()) {
    site.put("path_corner", corner, {
      targetname: `${name}${index}`,
      target: `${name}${(index + 1) % corners.length}`,
    });
  }
  return { target: `${name}0` };
}

export function ambience(site: Site, point: Point, sound: string, radius: number, volume = 0.7): void {
  site.put("ambient_sound", point, { sound, radius, volume });
}

/** On the face that is nearest to the point. */
export function moss(site: Site, point: Point, scale = 1): void {
  const [x, y] = site.place(point);
  site.put("misc_decal", point, { sprite: "moss", scale, roll: Math.round(360 * hash(x, y)) });
}
