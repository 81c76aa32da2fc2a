import { expect, it } from "vitest";
import { plainMaterial } from "../../../src/level/material.ts";
import { makeTable } from "../../../src/level/tables.ts";
import { Camera } from "../../../src/world/camera.ts";
import { Scene, Shape } from "../../../src/world/scene.ts";
import { box, entity } from "../../support/maps.ts";
import { colorAt, distance, flat, open, picture, textureOf } from "../support.ts";
import { flatRoom, floorAt } from "./support.ts";

const redsAlong = (renderer, y) => Array.from({ length: renderer.width }, (_, x) => colorAt(renderer, x, y)[0]);
const blackIn = (reds) => reds.flatMap((red, x) => (red === 0 ? x : []));

it("bands turn a pool of light into flat tones", async () => {
  const level = await flatRoom({
    ini: "[wall]\nbands = 4",
    entities: [entity("light", { origin: [0, 0, 32], light: 280 })],
  });
  const renderer = await open(level, 256, 16);
  renderer.render(Camera.at(0, 120, 150, 90, 0));
  // The middles of the bands are 1/8, 3/8, 5/8 and 7/8 of the texture's 200.
  expect(new Set(redsAlong(renderer, 8))).toEqual(new Set([25, 75, 125, 175]));
});

it("cool-to-warm shows half the light as half way from blue to yellow", async () => {
  const lamp = entity("light", { origin: [0, 0, 96], light: 128, delay: 3, _anglescale: 0 });
  const renderer = await open(await flatRoom({ ini: "[wall]\ncool-to-warm = 1", entities: [lamp] }));
  expect(distance(floorAt(renderer, undefined, 40, 40), [160, 150, 150])).toBeLessThanOrEqual(1);
});

it.each([
  [40, [89, 90, 179, 180, 269, 270]],
  [100, [89, 90, 269, 270]],
])("with a crease angle of %i, a post seen from its corner has lines at %j", async (angle, columns) => {
  const ini = `[post]\noutline = 2\ncrease-angle = ${angle}`;
  const files = { "textures/post.png": flat(90, 90, 90) };
  const level = await flatRoom({ ini, files, brushes: [box([-32, -32, 0], [32, 32, 192], "post")], light: "none" });
  const renderer = await open(level, 360, 360);
  // Its side corners are half as far aside as they are ahead, so they are 90 pixels from the middle.
  renderer.render(Camera.at(-64, -64, 96, 0, 45));
  expect(blackIn(redsAlong(renderer, 180))).toEqual(columns);
});

/** An octahedron 32 from its middle to each corner, whose triangles share no vertices. */
async function withGem(settings) {
  const room = await flatRoom({ light: "none" });
  const position = [-1, 1].flatMap((x) =>
    [-1, 1].flatMap((y) =>
      [-1, 1].flatMap((z) => {
        const corners = [
          [32 * x, 0, 0],
          [0, 32 * y, 0],
          [0, 0, 32 * z],
        ];
        return (x * y * z > 0 ? corners : corners.reverse()).flat();
      }),
    ),
  );
  const parts = [{ material: room.materials.length, firstTriangle: 0, triangleCount: 8 }];
  const level = {
    ...room,
    materials: [...room.materials, { ...plainMaterial("gem", textureOf(room, "wall")), ...settings }],
    meshes: [{ name: "gem", firstVertex: 0, vertexCount: 24, poses: ["rest"], firstCoordinate: 0, parts, radius: 32 }],
    meshVertices: makeTable("meshVertices", { position, normal: position.map((value) => value / 32) }),
    meshCoordinates: makeTable("meshCoordinates", { uv: Array(48).fill(0) }),
    meshTriangles: makeTable("meshTriangles", { vertices: Array.from({ length: 24 }, (_, i) => i) }),
  };
  const scene = new Scene(level);
  const gem = scene.add(Shape.Mesh, 0);
  gem.origin[2] = 96;
  scene.links.link(gem);
  return { renderer: await open(level, 360, 360), scene };
}

it.each([
  [60, 3],
  [80, 2],
])(
  "a mesh whose facets turn by 70.5 degrees has, at a crease angle of %i, %i lines across it",
  async (creaseAngle, count) => {
    const { renderer, scene } = await withGem({ outline: 2, creaseAngle });
    renderer.render(Camera.at(-96, 0, 96), scene);
    const black = blackIn(redsAlong(renderer, 150));
    expect(black.filter((x, i) => black[i - 1] !== x - 1).length).toBe(count);
    // Half way up to its top, which is 60 pixels up, it is 30 pixels wide to each side.
    expect([black[0], black.at(-1)].map((x) => Math.abs(Math.abs(x - 179.5) - 31.5) <= 1)).toEqual([true, true]);
  },
);

it("a mesh's warmth goes by the angle to the light, round to its far side", async () => {
  const { renderer, scene } = await withGem({ coolToWarm: 1 });
  renderer.resize(361, 361);
  renderer.render(Camera.at(-96, 0, 96), scene);
  // With no light the direction is (2, 1, 4), so the cosine at the near corner is -0.436, and the warmth 0.282.
  expect(distance(colorAt(renderer), [116, 119, 163])).toBeLessThanOrEqual(2);
});

it("a mesh casts a shadow", async () => {
  const { renderer, scene } = await withGem({});
  renderer.settings.effects.shadows = 1;
  // From 64 units up, along (2, 1, 4). Of this light 0.6 in 1.25 is directed, so the shadow takes 0.4 + 0.56 * 0.48.
  scene.instances[0].origin[2] = 64;
  expect(Math.abs(floorAt(renderer, scene, -32, -16)[0] - 200 * 0.331)).toBeLessThan(3);
  expect(picture(renderer, Camera.at(32, 16, 4, 90, 0), scene)[0]).toBe(200);
});
