import { expect, it } from "vitest";
import { Camera } from "../../../src/world/camera.ts";
import { box, entity, prism } from "../../support/maps.ts";
import { colorAt, distance, flat, open, picture, png } from "../support.ts";
import { flatRoom, floorAt, sceneOf } from "./support.ts";

const STONE = [200, 150, 100];
/** At the default range, a light of 256 shows a texture as it is. This one never fades. */
const evenly = (times) => [entity("light", { origin: [0, 0, 96], light: 256 * times, delay: 3, _anglescale: 0 })];

it("the tone curve keeps a colour that light would burn out, and allows light past twice the texture", async () => {
  const shown = async (times, _tonemap) =>
    floorAt(
      await open(await flatRoom({ color: STONE, entities: evenly(times), world: { _tonemap } })),
      undefined,
      40,
      40,
    );
  expect(distance(await shown(3, 0), [255, 255, 199])).toBeLessThanOrEqual(1);
  // Red would be 600, which the curve takes to 200 + 55 * 400 / 455 = 248. The others keep their shares of it.
  expect(distance(await shown(3, 1), [248, 186, 124])).toBeLessThanOrEqual(1);
  expect(await shown(0.75, 1)).toEqual(await shown(0.75, 0));
});

it("it keeps a texture's pattern", async () => {
  const files = { "textures/wall.png": png(16, (x) => (x < 8 ? STONE : [100, 75, 50])) };
  const renderer = await open(await flatRoom({ files, entities: evenly(3), world: { _tonemap: 1 } }));
  const reds = picture(renderer, Camera.at(0, 0, 16, 90, 0)).filter((_, at) => at % 4 === 0);
  expect(new Set(reds)).toEqual(new Set([248, 124]));
});

it("a setting takes the place of what the level asks for, at once", async () => {
  const renderer = await open(await flatRoom({ color: [255, 255, 255], entities: evenly(1.25) }));
  const redWith = (tone) => {
    renderer.settings.effects.tone = tone;
    return floorAt(renderer, undefined, 40, 40)[0];
  };
  // 319 becomes 200 + 55 * 119 / 174.
  expect([null, 1, null].map(redWith)).toEqual([255, 238, 255]);
});

it("bloom spreads a bright thing's own colour evenly round it, and as much as was asked for", async () => {
  const level = await flatRoom({
    color: [0, 0, 0],
    brushes: [box([255, -8, 88], [256, 8, 104], "lamp")],
    files: { "textures/lamp.png": flat(255, 128, 0) },
    world: { _bloom: 2 },
    light: "none",
  });
  const renderer = await open(level, 512, 512);
  // From 256 units off, the lamp is the middle 16 by 16 pixels.
  const pixels = picture(renderer, Camera.at(-1, 0, 96));
  const [left, right, above] = [
    [239, 256],
    [272, 256],
    [255, 239],
  ].map(([x, y]) => colorAt(renderer, x, y));
  expect([right, above].map((color) => distance(color, left) <= 1)).toEqual([true, true]);
  expect(left[0]).toBeGreaterThan(20);
  expect(distance(left, [left[0], left[0] / 2, 0])).toBeLessThanOrEqual(1);
  expect(colorAt(renderer, 100, 100)).toEqual([0, 0, 0]);
  // Over black the glow's green adds up to twice the lamp's. On the lamp, which is half green already, half of it shows.
  let green = 0;
  for (let pixel = 0; pixel < 512 * 512; pixel++) {
    const isLamp = [pixel % 512, pixel >> 9].every((place) => place >= 248 && place < 264);
    green += isLamp ? 2 * (pixels[4 * pixel + 1] - 128) : pixels[4 * pixel + 1];
  }
  // Its faint rim is lost to rounding.
  expect(green / (256 * 128)).toBeCloseTo(2, 0.6);
});

it.each([
  [1, 1],
  [3, 9],
  [37, 21],
  [9, 723],
])("bloom screens an evenly bright picture of %i by %i alike at every pixel", async (width, height) => {
  const level = await flatRoom({ color: [255, 100, 0], world: { _bloom: 1 }, light: "none" });
  const pixels = picture(await open(level, width, height), Camera.at(0, 0, 96));
  // Green gains 100 / 256 of the 155 that it lacks.
  expect(new Set(new Uint32Array(pixels.buffer))).toEqual(new Set([0xff00a1ff]));
});

it("a column with _phong reflects as a round one does", async () => {
  const corners = Array.from({ length: 8 }, (_, i) =>
    [Math.cos, Math.sin].map((of) => 64 * of(((i + 0.5) * Math.PI) / 4)),
  );
  const sides = { ft: [255, 0, 0], bk: [0, 255, 0], lf: [0, 0, 255], rt: [255, 255, 0], up: [9, 9, 9], dn: [9, 9, 9] };
  const files = Object.fromEntries(
    Object.entries(sides).map(([side, color]) => [`textures/cube_${side}.png`, flat(...color)]),
  );
  const seen = async (_phong, y) => {
    const column = entity("func_detail", { _phong }, [prism(corners, 0, 192, "chrome")]);
    const ini = "[chrome]\nenvironment = cube\nreflectivity = 1";
    const entities = [column, entity("light", { origin: [-200, 0, 96] })];
    const level = await flatRoom({ entities, ini, files: { ...files, "textures/chrome.png": flat(0, 0, 0) } });
    const renderer = await open(level, 33, 33);
    // The ray meets the side that faces -X, coming 10 degrees off its normal.
    return y.map((at) => {
      renderer.render(Camera.at(-159.13, at - 17.63, 96, 0, 10));
      return colorAt(renderer).join();
    });
  };
  // The side's normal leans by atan(y / 59.1). The ray leaves at 10 degrees plus twice that from -X, which passes 45,
  // and so reaches another side of the cube, at y = 18.6.
  const [flatSide, round] = [await seen(0, [17, 20]), await seen(1, [17, 20])];
  expect(flatSide).toEqual([round[0], round[0]]);
  expect(round[1]).not.toBe(round[0]);
});

it("a sprite is toned by its brightest side", async () => {
  const entities = [...evenly(2), entity("misc_sprite", { origin: [100, 0, 96], sprite: "card" })];
  const level = await flatRoom({ entities, files: { "sprites/card.png": flat(...STONE) }, world: { _tonemap: 1 } });
  const renderer = await open(level);
  renderer.render(Camera.at(140, 0, 96, 0, 180), sceneOf(level));
  // Facing the light its red would be 400, which the curve takes to 243. A sprite gets three quarters of that light.
  expect(distance(colorAt(renderer), [182, 137, 91])).toBeLessThanOrEqual(2);
});
