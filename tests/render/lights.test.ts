import { beforeAll, expect, it } from "vitest";
import { MAX_DYNAMIC_LIGHTS } from "../../src/render/kernels/layout.ts";
import { Camera } from "../../src/world/camera.ts";
import { MAX_MOVING_LIGHTS, Scene } from "../../src/world/scene.ts";
import { compileText } from "../support/compile.ts";
import { box, boxWithHole, entity, roomMap } from "../support/maps.ts";
import { colorAt, distance, flat, open, picture } from "./support.ts";

let level;
let renderer;

// A wall at x = 0 with a doorway from y = -32 to 32. One styled lamp, in a corner, is all the baked light.
beforeAll(async () => {
  const wall = boxWithHole(
    [32, -256, 0],
    [48, 256, 192],
    [
      [32, -32, 0],
      [48, 32, 128],
    ],
  );
  const lamp = entity("light", { origin: [-208, -208, 64], light: 164, style: 5 });
  level = await compileText(roomMap(wall, [lamp]), {
    light: "fast",
    files: { "textures/wall.png": flat(200, 200, 200) },
  });
  renderer = await open(level, 161, 161);
});

function floorAt(x, y, scene) {
  renderer.render(Camera.at(x, y, 16, 90, 0), scene);
  return colorAt(renderer);
}

function sceneWithLight(origin, radius, color = [1, 0.5, 0]) {
  const scene = new Scene(level);
  Object.assign(scene.lights[0], { origin: Float64Array.from(origin), color: Float64Array.from(color), radius });
  scene.lightCount = 1;
  return scene;
}

it("a style scales its layer of baked light", () => {
  const scene = new Scene(level);
  // The lamp gives 164 - 64, halved by the default range, where 128 shows the texture as it is.
  for (const strength of [1, 0, 2, 0.5]) {
    scene.styles[5] = strength;
    expect(Math.abs(floorAt(-208, -208, scene)[0] - (200 * 50 * strength) / 128)).toBeLessThan(3);
  }
});

it("a moving light fades linearly to its radius, and by half the cosine", () => {
  const scene = sceneWithLight([-96, 128, 48], 160);
  for (const across of [0, 64, 96]) {
    const length = Math.hypot(across, 48);
    const red = 200 * (1 - length / 160) * (0.5 + (0.5 * 48) / length);
    expect(distance(floorAt(-96 - across, 128, scene), [red, red / 2, 0])).toBeLessThan(3);
  }
});

it("leaves nothing behind when it moves on", () => {
  expect(floorAt(-96, 128, sceneWithLight([-96, 128, 48], 160))[0]).toBeGreaterThan(100);
  expect(floorAt(-96, 128, sceneWithLight([200, 200, 48], 100))).toEqual([0, 0, 0]);
});

it("shines through the doorway, and not through the wall beside it", () => {
  const scene = sceneWithLight([0, 0, 48], 400);
  expect(floorAt(112, 0, scene)[0]).toBeGreaterThan(50);
  expect(floorAt(64, 128, scene)).toEqual([0, 0, 0]);
});

it("is stopped by a door that closes the portal", () => {
  const scene = sceneWithLight([0, 0, 48], 400);
  expect(floorAt(112, 0, scene)[0]).toBeGreaterThan(50);
  scene.closedPortals.fill(1);
  expect(floorAt(112, 0, scene)).toEqual([0, 0, 0]);
});

it.each([16, 32, 64, 128])("shows the same light at every mip level with luxels %i units apart", async (spacing) => {
  // The steps begin at every multiple of 16 between two luxels. Light alone is shown on the grey of this texture.
  const steps = [0, 1, 2, 3].map((i) => box([-240 + 16 * i, -240 + 112 * i, 0], [240, -144 + 112 * i, 8 + 2 * i]));
  const lamp = entity("light", { origin: [0, 0, 120], light: 300 });
  const coarse = await compileText(roomMap(steps, [lamp], { _world_units_per_luxel: spacing }), {
    light: "fast",
    files: { "textures/wall.png": flat(128, 128, 128) },
  });
  for (const side of [256, 128, 64, 32, 16]) {
    const [shaded, light] = await Promise.all(
      ["shaded", "light"].map(async (paint) =>
        picture(await open(coarse, side, side, { paint }), Camera.at(0, 0, 190, 90, 0)),
      ),
    );
    expect(shaded.reduce((most, value, i) => Math.max(most, Math.abs(value - light[i])), 0)).toBeLessThanOrEqual(2);
  }
});

it("draws as many lights as the kernels hold, and leaves out more without harm to the counters", () => {
  expect(MAX_MOVING_LIGHTS).toBeLessThanOrEqual(MAX_DYNAMIC_LIGHTS);
  const redWith = (count) => {
    const scene = new Scene(level);
    const light = sceneWithLight([-96, 128, 48], 96, [1 / 32, 0, 0]).lights[0];
    Object.assign(scene, { lights: Array(count).fill(light), lightCount: count });
    const [red] = floorAt(-96, 128, scene);
    expect([renderer.stats.views, renderer.stats.overdraw]).toEqual([1, 1]);
    return red;
  };
  // Each gives 1/32 of the texture's 200, halved by its distance.
  for (const count of [16, 17, 32, 33, 500]) {
    expect(Math.abs(redWith(count) - (Math.min(count, MAX_DYNAMIC_LIGHTS) * 100) / 32)).toBeLessThan(2);
  }
});
