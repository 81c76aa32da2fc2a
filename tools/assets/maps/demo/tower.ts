// A full turn of spiral stairs round an open well, from candlelight down into the cold.
import { steps } from "../../numbers.ts";
import type { Point } from "../kit/brush.ts";
import { pendant, sconce, torch } from "../kit/lights.ts";
import { course, SLATE, trim } from "../kit/masonry.ts";
import { doors, doorway, glazedWindow, openWindow } from "../kit/openings.ts";
import { hanging, moss, railing, wisp } from "../kit/props.ts";
import { COMPASS, EAST, NORTH, polar, type Site, SOUTH, WEST } from "../kit/site.ts";

const [RADIUS, WELL, BOTTOM, TOP] = [192, 72, -384, 256];
/** The stairs go down clockwise from this bearing, by `RISE` for each `SWEEP` of degrees. */
const [FIRST_STEP, SWEEP, RISE] = [240, 15, 16];

/** A step whose handrail falls by `fall` along it. */
function tread(site: Site, bearing: number, top: number, fall: number): void {
  const wedge = (inner: number, outer: number, low: number, high: number, slope: number): Point[] =>
    [inner, outer].flatMap((radius) =>
      [low, high].flatMap((z) => [polar(radius, bearing, top + z), polar(radius, bearing - SWEEP, top + z - slope)]),
    );
  const step = site.apart();
  step.solid(wedge(WELL, RADIUS + 12, -24, 0, 0), { side: "moulding", top: "step", bottom: "dressed" });
  step.solid(wedge(WELL, WELL + 5, 26, 29, fall), "brass");
  step.at(...polar(WELL + 3, bearing, top)).post(1, 0, 26, "iron");
  // The last steps are left open, so that the floor of the well can be reached.
  if (top > BOTTOM + 64) step.solid(wedge(WELL, WELL + 5, 0, 112, 0), "clip");
}

export function tower(map: Site): void {
  const site = map.at(2336, 1664);
  doorway(site.at(-RADIUS - 16, 0, BOTTOM), 96, SLATE);
  doors(site.at(-RADIUS - 16, 0, BOTTOM), 96, "door_iron", { sounds: 1 });
  site.room([-RADIUS, -RADIUS, BOTTOM], [RADIUS, RADIUS, TOP], {
    wall: "limestone",
    floor: "cobble",
    ceiling: "heavens",
  });
  const wall = (bearing: number, z: number) => site.turned(bearing).at(RADIUS, 0, z, 180);
  for (const facing of COMPASS) {
    site.turned(facing).prism([BOTTOM, TOP], "brick", [RADIUS, 80], [RADIUS, RADIUS], [80, RADIUS]);
  }
  for (const bearing of steps(0, 315, 45)) course(wall(bearing, 0), [-80, 80], [TOP - 32, TOP], 8, trim("frieze"));
  for (const bearing of steps(255, 300, SWEEP)) tread(site, bearing, 0, 0);
  railing(site.turned(208), WELL, RADIUS + 4);
  site.turned(300).box([WELL, -6, 0], [RADIUS + 8, 0, 128], "clip");
  for (const step of steps(1, -BOTTOM / RISE - 1)) tread(site, FIRST_STEP - SWEEP * (step - 1), -RISE * step, RISE);
  site
    .drum(56, BOTTOM, BOTTOM + 8, trim("gilt", "mosaic"))
    .put("misc_mesh", [0, 0, BOTTOM + 8], { mesh: "angel", scale: 1.6, angle: 225, solid: 1 });
  pendant(site.at(0, 0, TOP), 150, "candle", 220, 340);
  pendant(site.at(0, 0, TOP - 164), 170, "candle", 170, 260);
  pendant(site.at(0, 0, -92), 110, "aether", 320, 360);
  openWindow(wall(WEST, 24), 80, 168, "limestone");
  glazedWindow(wall(NORTH, 24), 72, 180, "window_red");
  glazedWindow(wall(NORTH, -130), 48, 112, "window_blue");
  glazedWindow(wall(EAST, -210), 64, 160, "window_blue");
  for (const bearing of [45, 135]) hanging(wall(bearing, 190), "{banner_blue", 64, 190);
  for (const foot of [wall(135, -120), wall(45, -216), wall(315, -312)]) torch(foot, 76, 200);
  sconce(wall(SOUTH, BOTTOM), 130, "moss", 240, 280);
  for (const y of [-60, 50]) moss(site, [RADIUS - 4, y, BOTTOM + 24], 1.8);
  moss(site, [-80, -60, BOTTOM + 2], 2);
  wisp(site.at(120, 40, -170, 120));
  site.put("item_health", [-110, 90, BOTTOM + 8]);
}
