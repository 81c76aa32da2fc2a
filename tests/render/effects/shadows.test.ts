import { expect, it } from "vitest";
import { Game } from "../../../src/game/game.ts";
import { Camera } from "../../../src/world/camera.ts";
import { Shape } from "../../../src/world/scene.ts";
import { box, entity } from "../../support/maps.ts";
import { colorAt, differingPixels, flat, open, picture, png } from "../support.ts";
import { flatRoom, floorAt, sceneOf } from "./support.ts";

const lamp = (origin, light, keys = {}) => entity("light", { origin, light, delay: 3, _anglescale: 0, ...keys });
const slab = (keys = {}, texture = "wall") => entity("func_wall", keys, [box([-32, -32, 40], [32, 32, 48], texture)]);
const world = { _moving_shadows: 1 };

async function shadeOf(options) {
  const level = await flatRoom({ world, ...options });
  const [renderer, scene] = [await open(level, 33, 33), sceneOf(level)];
  return (x, y, z = 0) => floorAt(renderer, scene, x, y, z)[0] / floorAt(renderer, undefined, x, y, z)[0];
}

// The lamp is 140 units back and 140 up from the slab's middle, so the shadow lies 44 units on from it.
const ASLANT = lamp([-140, 0, 184], 256);

it("a door's shadow falls away from its light, takes three quarters of it, and is soft at the edge", async () => {
  const shade = await shadeOf({ entities: [ASLANT, slab()] });
  // All of one light is directed but for 3/8, so the shadow takes 0.4 + 0.56 * 5/8 of it.
  expect(shade(44, 0)).toBeCloseTo(0.25, 1.5);
  expect((shade(44, 31.5) + shade(44, 32.5)) / 2).toBeCloseTo(0.625, 1);
  expect([shade(44, 46), shade(-8, 0), shade(100, 0)]).toEqual([1, 1, 1]);
});

it("it falls from the strongest light, not from between two", async () => {
  const shade = await shadeOf({ entities: [lamp([-140, 0, 184], 160), lamp([0, -140, 184], 80), slab()] });
  expect(shade(66, -18)).toBeLessThan(0.5);
  expect(shade(20, 48)).toBe(1);
});

it("it does not go through a floor, nor on to what is nearer the light", async () => {
  const shelves = [box([-100, -100, 24], [200, 100, 28]), box([-60, 0, 70], [-30, 20, 72])];
  const shade = await shadeOf({ brushes: shelves, world: { ...world, _minlight: 64 }, entities: [ASLANT, slab()] });
  expect(shade(20, -8, 28)).toBeLessThan(0.6);
  expect([shade(44, 0), shade(-40, 10, 72)]).toEqual([1, 1]);
});

it.each([
  ["the level does not ask", { world: {}, entities: [ASLANT, slab()] }],
  ["its shadow is baked", { entities: [ASLANT, slab({ _shadow: 1 })], world: { ...world, _minlight: 64 } }],
  ["it is to have none", { entities: [ASLANT, slab({ _shadow: -1 })] }],
])("there is none where %s", async (_, options) => {
  expect((await shadeOf(options))(44, 0)).toBe(1);
});

it("a sprite casts the shape of its picture", async () => {
  // Its upper half is solid, from 48 to 96 units up.
  const files = { "sprites/card.png": png(96, (_, y) => (y < 48 ? [99, 99, 99] : [0, 0, 0, 0])) };
  const card = entity("misc_sprite", { origin: [0, 0, 48], sprite: "card" });
  const shade = await shadeOf({ files, entities: [lamp([-120, 0, 184], 256), card] });
  expect(shade(72, 0)).toBeCloseTo(0.25, 1.2);
  expect([shade(20, 0), shade(72, 64)]).toEqual([1, 1]);
});

it("a picture does not depend on where shadows and decals were before", async () => {
  const files = { "sprites/card.png": flat(255, 0, 0) };
  const level = await flatRoom({
    world,
    files,
    entities: [ASLANT, slab(), entity("misc_sprite", { origin: [0, 90, 20], sprite: "card" })],
  });
  const game = new Game(level);
  const [wall, sprite] = [Shape.Model, Shape.Sprite].map((shape) =>
    game.entities.find(({ instance }) => instance?.shape === shape),
  );
  const used = await open(level, 200, 150);
  for (let frame = 0; frame < 12; frame++) {
    wall.placeAt([7 * frame, -11 * frame, 0]);
    if (frame % 3 === 0) game.decal("card", [30 * frame - 100, 0, 0], [0, 0, 1]);
    if (frame === 7) sprite.remove();
    used.settings.effects.shadows = frame === 9 ? 0 : null;
    used.settings.decals = frame !== 9;
    const [camera, scene] = [Camera.at(-200 + 25 * (frame % 4) ** 2, 0, 120, 40, 0), game.startingScene()];
    const fresh = await open(level, 200, 150, { decals: used.settings.decals, effects: used.settings.effects });
    expect(differingPixels(picture(used, camera, scene), picture(fresh, camera, scene))).toBe(0);
  }
});

it("a sprite is lit by a flickering or switched light as the floor is", async () => {
  const card = entity("misc_sprite", { origin: [0, 0, 64], sprite: "card" });
  const entities = [
    lamp([-100, 0, 96], 128, { style: 5 }),
    lamp([100, 0, 96], 64, { targetname: "off", spawnflags: 1 }),
    card,
  ];
  const level = await flatRoom({ entities, files: { "sprites/card.png": flat(200, 200, 200) } });
  const [renderer, scene] = [await open(level), sceneOf(level)];
  for (const [flicker, switched] of [
    [0, 0],
    [1, 0],
    [2, 0],
    [0, 1],
    [0.5, 1],
  ]) {
    scene.styles[5] = flicker;
    scene.styles[32] = switched;
    const light = (128 * flicker + 64 * switched) / 256;
    expect(Math.abs(floorAt(renderer, scene, 40, 40)[0] - 200 * light)).toBeLessThan(2);
    renderer.render(Camera.at(-40, 0, 64), scene);
    // A sprite takes the ambient 3/8, and 0.6 of the rest.
    expect(Math.abs(colorAt(renderer)[0] - 200 * light * 0.75)).toBeLessThan(3);
  }
});
