import { beforeAll, describe, expect, it } from "vitest";
import { Game } from "../../src/game/game.ts";
import { seededRandom } from "../../src/geometry/random.ts";
import { LevelFault } from "../../src/level/fault.ts";
import { readLevel } from "../../src/level/read.ts";
import { validateLevel } from "../../src/level/validate.ts";
import { writeLevel } from "../../src/level/write.ts";
import { Camera } from "../../src/world/camera.ts";
import { Scene, Shape } from "../../src/world/scene.ts";
import { compileText } from "../support/compile.ts";
import { away, loopMap, twoRooms } from "../support/linked-rooms.ts";
import { box, entity, mapText, playerStart, room, roomMap } from "../support/maps.ts";
import { colorAt, depthAt, differingPixels, flat, open, picture, png } from "./support.ts";

const [WIDTH, HEIGHT] = [192, 108];
const pattern = (red) => png(64, (x, y) => [red, 40 + 3 * x, 40 + 3 * y]);
const files = {
  "textures/brick.png": pattern(200),
  "textures/stone.png": pattern(60),
  "textures/wall.png": pattern(130),
  "textures/shut.png": flat(255, 0, 255),
  "textures/green.png": flat(0, 255, 0),
  "textures/blue.png": flat(0, 0, 255),
  "sprites/card.png": flat(0, 255, 0),
  "textures/materials.ini": "[mirror]\nkind = mirror\nreflectivity = 1",
};
const furnished = {
  files,
  farBrushes: [box([376, -120, 8], [384, 120, 160], "mirror")],
  far: [
    entity("func_wall", {}, [box([80, -20, 0], [100, 20, 30], "blue")]),
    entity("misc_sprite", { origin: [60, 100, 40], sprite: "card" }),
  ],
};

function sceneWith(level, shape, asset, origin, scale = 1) {
  const scene = new Scene(level);
  const instance = Object.assign(scene.add(shape, asset), { scale });
  instance.origin.set(origin);
  scene.links.link(instance);
  return scene;
}

/** The pixels whose colours differ by more than a step of the pattern, and those whose depths differ by a hundredth. */
function compare(a, b) {
  let colors = 0;
  let depths = 0;
  for (let i = 0; i < WIDTH * HEIGHT; i++) {
    if ([0, 1, 2].some((channel) => Math.abs(a.pixels[4 * i + channel] - b.pixels[4 * i + channel]) > 12)) colors++;
    if (!(Math.abs(a.inverseDepth[i] / b.inverseDepth[i] - 1) < 0.01)) depths++;
  }
  return { colors, depths, exact: differingPixels(a.pixels.slice(), b.pixels.slice()) };
}

let together;
beforeAll(async () => {
  together = await open(await twoRooms(undefined, furnished), WIDTH, HEIGHT);
});

describe.each([0, 90, 37])("with the far room turned by %i degrees", (yaw) => {
  let linked;
  beforeAll(async () => {
    linked = await open(await twoRooms(yaw, furnished), WIDTH, HEIGHT);
  });

  it("the view equals that of rooms built together, from either side and from the very plane", () => {
    const random = seededRandom(yaw + 1);
    const between = (low, high) => low + random() * (high - low);
    const total = { colors: 0, depths: 0, exact: 0 };
    let through = 0;
    const COUNT = 120;
    for (let i = 0; i < COUNT; i++) {
      const x = [between(-300, -20), between(20, 100), between(-3, 3), between(-0.1, 0.1)][i % 4];
      const eye = [Math.abs(x) < 1 / 32 ? Math.sign(x) / 32 : x, between(-40, 40), between(10, 100)];
      const [pitch, heading] = [between(-30, 30), i % 4 < 2 ? (x < 0 ? 0 : 180) + between(-40, 40) : between(0, 360)];
      for (const { settings } of [together, linked]) settings.fogDensity = i % 3 === 0 ? 0.1 : 0;
      together.render(Camera.at(...eye, pitch, heading));
      linked.render(x < 0 ? Camera.at(...eye, pitch, heading) : Camera.at(...away(eye, yaw), pitch, heading + yaw));
      through += Number(linked.stats.linkedViews > 0);
      const found = compare(together, linked);
      for (const key of Object.keys(total)) total[key] += found[key] / (COUNT * WIDTH * HEIGHT);
      expect(found.depths, `from ${eye}`).toBeLessThan(20);
      expect(linked.inverseDepth.includes(0), `a crack from ${eye}`).toBe(false);
    }
    expect(through).toBeGreaterThan(0.8 * COUNT);
    expect(total.depths).toBeLessThan(1e-4);
    expect(total.colors).toBeLessThan(2e-4);
    expect(total.exact).toBeLessThan(0.003);
    for (const { settings } of [together, linked]) settings.fogDensity = 0;
  });

  it("an eye in the plane itself sees the far room", () => {
    linked.render(Camera.at(0, 0, 100));
    expect(depthAt(linked)).toBeCloseTo(376, 0);
  });

  it("no stage of culling, nor keeping depths, changes the picture", () => {
    const camera = Camera.at(-90, 30, 50, 5, -10);
    const scene = sceneWith(linked.level, Shape.Sprite, 0, [-4, 0, 50]);
    const usual = picture(linked, camera, scene);
    for (const [object, key] of [
      ...Object.keys(linked.settings.culling).map((stage) => [linked.settings.culling, stage]),
      [linked.settings, "keepDepth"],
    ]) {
      object[key] = false;
      expect(differingPixels(picture(linked, camera, scene), usual), key).toBe(0);
      object[key] = true;
    }
  });

  it.each([-5, 5])("a sprite at x = %i is whole from both rooms", (x) => {
    const place = [x, 0, 50];
    const scenes = [
      sceneWith(together.level, Shape.Sprite, 0, place, 2),
      sceneWith(linked.level, Shape.Sprite, 0, x < 0 ? place : away(place, yaw), 2),
    ];
    for (const [eye, heading] of [
      [[-40, -40, 50], 55],
      [[40, 40, 50], 235],
    ]) {
      together.render(Camera.at(...eye, 0, heading), scenes[0]);
      linked.render(
        eye[0] < 0 ? Camera.at(...eye, 0, heading) : Camera.at(...away(eye, yaw), 0, heading + yaw),
        scenes[1],
      );
      expect(compare(together, linked).depths).toBeLessThan(3);
      expect(linked.stats.entitiesDrawn).toBe(1);
      const bare = picture(together, Camera.at(...eye, 0, heading));
      expect(differingPixels(bare, picture(together, Camera.at(...eye, 0, heading), scenes[0]))).toBeGreaterThan(500);
    }
  });
});

it("a moving light shines through the opening as through a doorway", async () => {
  const options = { files, light: "fast", near: [entity("light", { origin: [-370, 180, 180], light: 1 })] };
  const renderers = await Promise.all(
    [undefined, 90].map(async (yaw) => open(await twoRooms(yaw, options), WIDTH, HEIGHT, { paint: "light" })),
  );
  const brightness = renderers.map((renderer, i) => {
    const scene = new Scene(renderer.level);
    scene.lightCount = 1;
    scene.lights[0].origin.set([-60, 0, 40]);
    scene.lights[0].color.fill(1);
    scene.lights[0].radius = 300;
    // Straight down at the far room's floor: in the beam, and in the shadow of the wall.
    return [
      [64, 0, 40],
      [48, 160, 40],
    ].map((eye) => {
      renderer.render(Camera.at(...(i ? away(eye, 90) : eye), 89), scene);
      return colorAt(renderer)[0];
    });
  });
  expect(brightness[0][0]).toBeGreaterThan(30);
  expect(Math.abs(brightness[1][0] - brightness[0][0])).toBeLessThan(4);
  expect(brightness[1][1]).toBe(brightness[0][1]);
  expect(brightness[1][1]).toBeLessThan(5);
});

it.each([
  ["a lamp", { near: [entity("light", { origin: [-60, 0, 40], light: 400 })] }],
  ["the sun", { isOpenAir: true, world: { _sunlight: 200, _sun_mangle: "0 -50 0" } }],
])("the baked light of %s falls through the opening as through a doorway", async (_, options) => {
  const levels = await Promise.all([undefined, 37].map((yaw) => twoRooms(yaw, { ...options, files, light: "fast" })));
  const [built, linked] = await Promise.all(levels.map((level) => open(level, WIDTH, HEIGHT, { paint: "light" })));
  const floorAt = (renderer, eye) => {
    renderer.render(Camera.at(...eye, 89));
    return colorAt(renderer)[0];
  };
  const [inBeam, inShadow] = [
    [48, 0, 40],
    [48, 160, 40],
  ];
  expect(floorAt(built, inBeam)).toBeGreaterThan(30);
  expect(Math.abs(floorAt(linked, away(inBeam, 37)) - floorAt(built, inBeam))).toBeLessThan(3);
  expect([floorAt(built, inShadow), floorAt(linked, away(inShadow, 37))]).toEqual([0, 0]);
});

describe("a corridor that loops", () => {
  it("is seen so many lengths deep, and then ends in the portal's own texture", async () => {
    const renderer = await open(await compileText(loopMap(), { files }), 641, 361);
    for (const portalDepth of [0, 1, 5]) {
      renderer.settings.portalDepth = portalDepth;
      renderer.render(Camera.at(56, 0, 56));
      expect(depthAt(renderer) / (200 + 256 * portalDepth)).toBeCloseTo(1, 3);
      expect(colorAt(renderer)).toEqual([255, 0, 255]);
      expect(renderer.stats).toMatchObject({ linkedViews: portalDepth, views: 1 + portalDepth });
    }
    const { linkedViews } = renderer.visibility;
    expect([...linkedViews[4].passage.shift]).toEqual([-5 * 256, 0, 0]);
  });

  it("has a bounded number of views, even with a mirror along it", async () => {
    const level = await compileText(loopMap([box([0, 44, 0], [256, 48, 112], "mirror")]), { files });
    const renderer = await open(level, WIDTH, HEIGHT, { portalDepth: 1000, mirrorDepth: 1000 });
    renderer.render(Camera.at(56, 0, 56, 0, 5));
    expect(renderer.stats.views).toBeGreaterThan(10);
    expect(renderer.stats.views).toBeLessThanOrEqual(49);
  });

  it("is a wall while it is closed", async () => {
    const renderer = await open(await compileText(loopMap(), { files }));
    const scene = new Scene(renderer.level);
    for (const portal of scene.linkedPortals) portal.isOpen = false;
    renderer.render(Camera.at(56, 0, 56), scene);
    expect([colorAt(renderer), renderer.stats.views]).toEqual([[255, 0, 255], 1]);
  });
});

describe("with a real room behind the portal's wall", () => {
  let renderer;
  beforeAll(async () => {
    const slab = (x, keys) =>
      entity("func_portal", keys, [box([x, -48, 0], [x + 2, 48, 112], ([normal]) => (normal < 0 ? "shut" : "skip"))]);
    const entities = [slab(0, { targetname: "a" }), slab(200, { target: "a" })];
    const card = entity("misc_sprite", { origin: [0, 200, 40], sprite: "card" });
    renderer = await open(await compileText(roomMap([], [...entities, card]), { files }), WIDTH, HEIGHT);
  });
  const green = () => new Uint32Array(renderer.pixels.slice().buffer).filter((pixel) => pixel === 0xff00ff00).length;

  it("hides what stands there", () => {
    renderer.render(Camera.at(-60, 0, 50), sceneWith(renderer.level, Shape.Sprite, 0, [30, 20, 50], 0.5));
    // From the partner, which faces the same way, the view goes back west and meets that room from the other side.
    expect(colorAt(renderer, 96 - Math.round((96 * 20) / 90), 54)).not.toEqual([0, 255, 0]);
  });

  it("does not show there the part of a thing that has gone through", () => {
    const scene = sceneWith(renderer.level, Shape.Sprite, 0, [-1, 0, 50], 2);
    renderer.render(Camera.at(20, -100, 50, 0, 100), scene);
    const cut = green();
    for (const portal of scene.linkedPortals) portal.isOpen = false;
    renderer.render(Camera.at(20, -100, 50, 0, 100), scene);
    expect(green()).toBeGreaterThan(cut + 100);
  });
});

describe("a monitor", () => {
  it("shows its camera's view as a flat picture, from any angle", async () => {
    // A screen 128 wide with a 90 degree camera: a post 64 to the left at a depth of 256 is 16 left of its middle.
    const text = mapText(
      [...room([-256, -256, 0], [0, 256, 192]), ...room([1000, -256, 0], [1512, 256, 192], "blue")],
      [
        playerStart([-200, 0, 24]),
        entity("func_detail", {}, [box([1356, 56, 0], [1357, 72, 192], "green")]),
        entity("func_monitor", { target: "eye" }, [box([0, -64, 32], [8, 64, 128], "shut")]),
        entity("info_camera", { targetname: "eye", origin: [1100, 0, 96], angle: 0 }),
      ],
    );
    const renderer = await open(await compileText(text, { files }), 321, 181);
    for (const [x, y] of [
      [-100, 0],
      [-40, 120],
      [-30, -90],
    ]) {
      const lookAt = (onScreen) => {
        renderer.render(Camera.at(x, y, 80, 0, (Math.atan2(onScreen - y, -x) * 180) / Math.PI));
        return colorAt(renderer);
      };
      expect([lookAt(13), lookAt(16), lookAt(19)].map((color) => color[1])).toEqual([0, 255, 0]);
      expect(colorAt(renderer)).toEqual([0, 0, 255]);
      expect(depthAt(renderer)).toBeCloseTo(Math.hypot(x, 19 - y), 0);
    }
  });
});

it("a level whose portal tables are changed at random is refused, or else drawn and walked without a fault", async () => {
  const level = await compileText(loopMap(), { files });
  const random = seededRandom(5);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const renderer = await open(level, 48, 27);
  let accepted = 0;
  for (let round = 0; round < 150; round++) {
    const changed = readLevel(writeLevel(level), "test.level");
    const table = changed[pick(["linkedPortals", "linkedPortals", "linkedCorners", "linkedSurfaces", "linkedBrushes"])];
    const column = pick(Object.values(table).filter((values) => values.length > 0));
    column[Math.floor(random() * column.length)] = pick([-1, 0, 1, 2, 0.5, 300, 1e7, -1e9, Number.NaN]);
    try {
      validateLevel(changed);
    } catch (error) {
      expect(error).toBeInstanceOf(LevelFault);
      continue;
    }
    accepted++;
    const game = new Game(changed);
    game.command.forward = 1;
    for (let frame = 0; frame < 4; frame++) game.advance(0.25);
    expect(game.camera.origin.every(Number.isFinite)).toBe(true);
    renderer.replaceLevel(changed);
    renderer.render(game.camera, game.scene);
  }
  expect(accepted).toBeGreaterThan(20);
});
