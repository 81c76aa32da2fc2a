// A dim, torchlit passage between two sunlit places, and the first enemy.
import { groinVault, rib } from "../kit/arches.ts";
import { light, pendant, torch } from "../kit/lights.ts";
import { course, pilaster, SANDSTONE, trim } from "../kit/masonry.ts";
import { surround } from "../kit/openings.ts";
import { carpet, crate, hanging, sentinel } from "../kit/props.ts";
import { NORTH, type Site } from "../kit/site.ts";

export function gatehouse(map: Site): void {
  const site = map.at(0, -256, 0, NORTH);
  site.room([-224, -160, 0], [224, 160, 256], { wall: "ashlar", floor: "terracotta", ceiling: "brick" });
  groinVault(site, [-224, -160, 136], [224, 160, 256], 2, 1, "brick");
  rib(site.apart(), { width: 296, spring: 136, rise: 116 }, [-10, 10], [-8, 12], "dressed");
  surround(site.at(-224, 0), 128, SANDSTONE, "heavens");
  carpet(site, -208, 208);
  for (const turn of [90, -90]) {
    const wall = site.turned(turn).at(-160, 0);
    course(wall, [-224, 224], [0, 32], 4, trim("plinth", "slate"));
    for (const y of [-212, 0, 212]) pilaster(wall.at(0, y), 12, 18, 136);
    torch(wall.at(18, 0), 88);
    for (const y of [-112, 112]) hanging(wall.at(0, y, 200), "{banner_blue", 48, 128);
    wall.box([4, 56, 0], [28, 168, 18], { side: "tomb", top: "slate" });
    wall.put("misc_mesh", [36, -176, 0], { mesh: "urn", angle: 0, solid: 1 });
  }
  for (const x of [-112, 112]) pendant(site.at(x, 0, 256), 88, "candle", 190, 250);
  light(site, [170, 0, 90], "dusk", 220, 220);
  crate(site.at(168, 112, 0, 12));
  sentinel(site.at(128, 0, 0, 180));
}
