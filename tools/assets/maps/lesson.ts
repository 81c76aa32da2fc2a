// maps/lesson.map: the map that docs/one-map.md and docs/one-frame.md follow. It has one floor and one ceiling, so a plan
// shows all of it. Its walls are whole slabs that run into each other, as an author would draw them.
import { light } from "./kit/lights.ts";
import { writeMap } from "./kit/plan.ts";
import { area, EAST, type Range, type Site } from "./kit/site.ts";

const [LENGTH, WIDTH, HEIGHT] = [896, 512, 176];
const DOORWAY_HEIGHT = 112;
const WALL = 32;

function walls(map: Site): void {
  const world = map.structural();
  const wall = ([west, east]: Range, [south, north]: Range, texture: string, bottom = 0) =>
    world.box([west, south, bottom], [east, north, HEIGHT], texture);
  const lintel = (x: Range, y: Range, texture: string) => wall(x, y, texture, DOORWAY_HEIGHT);

  world.box([-WALL, -WALL, -WALL], [LENGTH + WALL, WIDTH + WALL, 0], "flagstone");
  world.box([-WALL, -WALL, HEIGHT], [LENGTH + WALL, WIDTH + WALL, HEIGHT + WALL], "planks");
  for (const x of [-WALL, LENGTH]) wall([x, x + WALL], [-WALL, WIDTH + WALL], "ashlar");
  for (const y of [-WALL, WIDTH]) wall([-WALL, LENGTH + WALL], [y, y + WALL], "ashlar");
  world.prism([0, HEIGHT], "ashlar", [-WALL, 352], [160, WIDTH + WALL], [-WALL, WIDTH + WALL]);

  // From south to north, the hall's east wall has a doorway and then a door.
  const hallWall: Range = [320, 352];
  wall(hallWall, [0, 80], "ashlar");
  lintel(hallWall, [80, 208], "ashlar");
  wall(hallWall, [208, 352], "ashlar");
  lintel(hallWall, [352, 448], "ashlar");
  wall(hallWall, [448, WIDTH], "ashlar");

  const middleWall: Range = [592, 624];
  wall(middleWall, [0, 48], "brick");
  lintel(middleWall, [48, 144], "brick");
  wall(middleWall, [144, WIDTH], "brick");

  const longWall: Range = [272, 304];
  wall([352, 672], longWall, "plaster");
  lintel([672, 768], longWall, "plaster");
  wall([768, LENGTH], longWall, "plaster");
}

function furniture(map: Site): void {
  map.as("func_door", { angle: 90, lip: 2 }).box([332, 352, 0], [340, 448, DOORWAY_HEIGHT], {
    side: "brass",
    front: "door_oak",
  });
  map.as("func_detail").at(216, 256).drum(20, 0, HEIGHT, "flutes");
  map.put("info_player_start", [64, 200, 24], { angle: EAST });
  const urn = (x: number, y: number) => map.put("misc_mesh", [x, y, 0], { mesh: "urn", scale: 1.6 });
  urn(440, 180);
  urn(848, 228);
  urn(500, 476);
  urn(840, 456);
  light(map, [120, 200, 130], "candle", 330, 560);
  light(map, [460, 90, 130], "dusk", 380, 440);
  light(map, [770, 130, 120], "fire", 380, 440);
  light(map, [760, 410, 130], "day", 300, 360);
  light(map, [460, 410, 130], "moss", 300, 360);
}

export function lessonMap(): string {
  const world = { message: "Five Rooms", _minlight: 16, _bounce: 1, _dirt: 1 };
  return writeMap(world, [area("Walls", walls), area("Furniture", furniture)]);
}
