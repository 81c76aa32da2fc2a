// A full turn of spiral stairs, from candlelight down into the cold.
import { steps } from "../../random.ts";
import { lantern, torch } from "../kit/lights.ts";
import { SLATE, trim } from "../kit/masonry.ts";
import { doors, doorway, glazedWindow, openWindow } from "../kit/openings.ts";
import { hanging, railing, wisp } from "../kit/props.ts";
import { COMPASS, EAST, polar, type Site, SOUTH } from "../kit/site.ts";

const [RADIUS, BOTTOM, TOP] = [192, -384, 256];
/** The stairs go down clockwise from this bearing, one step for each `STEP_DEGREES`. */
const [FIRST_STEP, STEP_DEGREES, RISE] = [240, 15, 16];

function tread(site: Site, from: number, to: number, top: number): void {
  const corners = (z: number) => [32, RADIUS + 12].flatMap((radius) => [polar(radius, from, z), polar(radius, to, z)]);
  site.solid([...corners(top), ...corners(top - 28)], { side: "moulding", top: "flagstone", bottom: "chalk" });
}

export function tower(map: Site): void {
  const site = map.at(2336, 1664);
  doorway(site.at(-RADIUS - 16, 0, BOTTOM), 96, SLATE);
  doors(site.at(-RADIUS - 16, 0, BOTTOM), 96, "door_iron", { sounds: 1 });
  site.room([-RADIUS, -RADIUS, BOTTOM], [RADIUS, RADIUS, TOP], {
    wall: "limestone",
    floor: "cobble",
    ceiling: "planks",
  });
  for (const facing of COMPASS) {
    for (const end of [
      [RADIUS, 80],
      [80, RADIUS],
    ]) {
      const outline = [end, [144, 144], [RADIUS, RADIUS]];
      site.turned(facing).solid(
        outline.flatMap(
          ([x, y]) =>
            [
              [x, y, BOTTOM],
              [x, y, TOP],
            ] as const,
        ),
        "limestone",
      );
    }
    site.turned(facing).box([32, -8, TOP - 20], [RADIUS, 8, TOP], "beam");
  }
  site
    .drum(40, BOTTOM, 36, "flutes_pale")
    .drum(46, 36, 48, trim("gilt", "chalk"))
    .drum(48, BOTTOM, BOTTOM + 24, trim("plinth", "slate"));
  site.put("misc_mesh", [0, 0, 48], { mesh: "angel", scale: 1.7, angle: SOUTH });
  for (const bearing of steps(255, 300, 15)) tread(site, bearing, bearing - 15, 0);
  railing(site.turned(298).at(0, 0, 0, -90), 40, RADIUS + 4);
  site.turned(300).box([40, -6, 0], [RADIUS + 8, 0, 128], "clip");
  for (const step of steps(1, -BOTTOM / RISE - 1)) {
    const bearing = FIRST_STEP - STEP_DEGREES * (step - 1);
    tread(site, bearing, bearing - STEP_DEGREES, -RISE * step);
  }
  const wall = (bearing: number, z: number) => site.turned(bearing).at(RADIUS, 0, z, 180);
  openWindow(wall(180, 40), 80, 168, "limestone", "chalk");
  glazedWindow(wall(90, 40), 64, 160, "window_red", "chalk");
  hanging(wall(EAST, 200), "{banner_blue", 64, 200);
  lantern(site, [60, -110, 130], "candle", 260, 380);
  torch(wall(180, -72), 60);
  torch(wall(90, -168), 80, 320);
  lantern(wall(EAST, -264), [16, 0, 96], "moss", 260, 320);
  lantern(wall(SOUTH, -360), [16, 0, 96], "aether", 300, 360);
  wisp(site.at(110, 40, -170, 120));
  site.put("item_health", [-110, 90, BOTTOM + 8]);
}
