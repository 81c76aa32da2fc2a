import { Catalogue } from "../../../src/game/catalogue.ts";
import { Game } from "../../../src/game/game.ts";
import { Camera } from "../../../src/world/camera.ts";
import { compileText } from "../../support/compile.ts";
import { roomMap } from "../../support/maps.ts";
import { colorAt, flat } from "../support.ts";

/** The usual room in one flat colour. `ini` is its materials file. */
export function flatRoom({
  color = [200, 200, 200],
  brushes = [],
  entities = [],
  world = {},
  ini = "",
  files = {},
  light = "fast",
}) {
  const all = { "textures/wall.png": flat(...color), "textures/materials.ini": ini, ...files };
  return compileText(roomMap(brushes, entities, world), {
    light,
    files: all,
    gameFor: () => new Catalogue({ name: "" }),
  });
}

export const sceneOf = (level) => new Game(level).startingScene();

/** The floor's colour at a point, from just above it. */
export function floorAt(renderer, scene, x, y, z = 0) {
  renderer.render(Camera.at(x, y, z + 4, 90, 0), scene);
  return colorAt(renderer);
}
