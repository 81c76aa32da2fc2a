import { beforeAll, expect, it } from "vitest";
import { plainMaterial } from "../../src/level/material.ts";
import { makeTable } from "../../src/level/tables.ts";
import { Camera } from "../../src/world/camera.ts";
import { Scene, Shape } from "../../src/world/scene.ts";
import { compileText } from "../support/compile.ts";
import { box, boxWithHole, entity, roomMap } from "../support/maps.ts";
import { colorAt, depthAt, differingPixels, distance, flat, open, picture, textureOf } from "./support.ts";

const EYE = Camera.at(-200, 0, 64);
const SHADINGS = ["flat", "gouraud", "phong"];
let level;
let renderer;

/** A square 32 across that faces -X. Its normals lean 60 degrees outwards at its sides; its second pose is 16 nearer. */
function withShapes(compiled) {
  const texture = textureOf(compiled, "green");
  const materials = [
    ...compiled.materials,
    ...SHADINGS.map((shading) => ({ ...plainMaterial(shading, texture), shading })),
  ];
  const first = compiled.materials.length;
  const corners = [
    [16, -16],
    [-16, -16],
    [-16, 16],
    [16, 16],
  ];
  const position = [0, -16].flatMap((x) => corners.flatMap(([y, z]) => [x, y, z]));
  const normal = [0, 1].flatMap(() => corners.flatMap(([y]) => [-0.5, (Math.sign(y) * Math.sqrt(3)) / 2, 0]));
  const meshes = SHADINGS.map((name, i) => {
    const parts = [{ material: first + i, firstTriangle: 0, triangleCount: 2 }];
    return { name, firstVertex: 0, vertexCount: 4, poses: ["rest", "near"], firstCoordinate: 0, parts, radius: 32 };
  });
  return {
    ...compiled,
    materials,
    meshes,
    sprites: [{ name: "card", material: first, left: -8, right: 8, bottom: -8, top: 8 }],
    meshVertices: makeTable("meshVertices", { position, normal }),
    meshCoordinates: makeTable("meshCoordinates", { uv: [0, 1, 1, 1, 1, 0, 0, 0] }),
    meshTriangles: makeTable("meshTriangles", { vertices: [0, 1, 2, 0, 2, 3] }),
    // An ambient quarter, and three quarters from -X.
    lightGrid: makeTable("lightGrid", { origin: [0, 0, 0], spacing: [64, 64, 64], size: [1, 1, 1] }),
    gridPoints: makeTable("gridPoints", {
      ambient: [32, 32, 32],
      directed: [96, 96, 96],
      direction: [1, 128, 128],
      open: [1],
    }),
  };
}

beforeAll(async () => {
  const wall = boxWithHole(
    [32, -256, 0],
    [48, 256, 192],
    [
      [32, -32, 0],
      [48, 32, 128],
    ],
  );
  const mirror = box([-256, 248, 0], [0, 256, 192], "mirror");
  const crate = entity("func_wall", {}, [box([-8, -24, -8], [8, 24, 8], "green")]);
  const files = {
    "textures/wall.png": flat(200, 0, 0),
    "textures/green.png": flat(0, 200, 0),
    "textures/materials.ini": "[mirror]\nkind = mirror\nreflectivity = 1",
  };
  level = withShapes(await compileText(roomMap([...wall, mirror], [crate]), { files }));
  renderer = await open(level, 321, 181);
});

function draw(descriptions, camera = EYE) {
  const scene = new Scene(level);
  for (const { shape = Shape.Mesh, asset = 0, at, yaw = 0, ...rest } of descriptions) {
    const instance = Object.assign(scene.add(shape, asset), rest);
    instance.origin.set(at);
    instance.angles[1] = yaw;
    scene.links.link(instance);
  }
  renderer.render(camera, scene);
  return colorAt(renderer);
}

it("draws a brush model where it stands and as it is turned", () => {
  expect(draw([{ shape: Shape.Model, asset: 1, at: [-100, 0, 64] }])).toEqual([0, 200, 0]);
  expect(depthAt(renderer)).toBeCloseTo(92, 1);
  draw([{ shape: Shape.Model, asset: 1, at: [-100, 0, 64], yaw: 90 }]);
  expect(depthAt(renderer)).toBeCloseTo(76, 1);
});

it("lights a mesh by its face's normal, its corners' light, or each pixel's normal", () => {
  const greens = SHADINGS.map((_, asset) => draw([{ asset, at: [-150, 0, 64] }])[1]);
  const lit = (cosine) => 200 * (0.25 + 0.75 * cosine);
  expect(distance(greens, [lit(1), lit(0.5), lit(1)])).toBeLessThan(2);
  // Half way to the side, the blended normal is (-1/2, sqrt(3)/4).
  expect(Math.abs(colorAt(renderer, 160 - 26, 90)[1] - lit(0.5 / Math.hypot(0.5, Math.sqrt(3) / 4)))).toBeLessThan(2);
});

it("blends poses, scales, and shows no back faces", () => {
  draw([{ at: [-100, 0, 64], nextPose: 1, blend: 0.25, scale: 2 }]);
  expect(depthAt(renderer)).toBeCloseTo(100 - 8, 1);
  expect(draw([{ at: [-100, 0, 64], yaw: 180 }])).toEqual([200, 0, 0]);
});

it("turns a sprite to face the eye", () => {
  for (const [camera, depth] of [
    [EYE, 100],
    [Camera.at(-100, -80, 64, 0, 90), 80],
  ]) {
    draw([{ shape: Shape.Sprite, at: [-100, 0, 64], glow: 1 }], camera);
    const row = Array.from({ length: 321 }, (_, x) => colorAt(renderer, x, 90)[1]);
    expect(Math.abs(row.filter((green) => green === 200).length - (16 * 160.5) / depth)).toBeLessThanOrEqual(1);
  }
});

it("hides instances behind the world and behind each other, in either order", () => {
  const near = { at: [-100, 0, 64], glow: 1 };
  const far = { at: [-50, 0, 64], asset: 1 };
  expect([draw([near, far])[1], draw([far, near])[1]]).toEqual([200, 200]);
  draw([{ at: [100, 56, 64], scale: 2 }]);
  expect(colorAt(renderer, 160 - 18, 90)[1]).toBeGreaterThan(0);
  expect(colorAt(renderer, 160 - 30, 90)).toEqual([200, 0, 0]);
});

it("blends translucent instances from the farthest to the nearest", () => {
  const near = { at: [-100, 0, 64], glow: 1, opacity: 0.5 };
  const far = { at: [-50, 0, 64], asset: 1, opacity: 0.5 };
  for (const instances of [
    [near, far],
    [far, near],
  ]) {
    expect(distance(draw(instances), [50, 100 + 125 / 4, 0])).toBeLessThan(2);
  }
});

it.each([true, false])(
  "lays glass over the instance behind it and not the one before it (keepDepth %s)",
  async (keepDepth) => {
    const files = {
      "textures/wall.png": flat(200, 0, 0),
      "textures/green.png": flat(0, 200, 0),
      "textures/glass.png": flat(0, 0, 200),
      "textures/materials.ini": "[glass]\nopacity = 0.5",
    };
    const blocks = [box([-64, -128, 0], [-60, 128, 128], "glass"), box([-256, -256, 0], [-250, -250, 8], "green")];
    const glazed = withShapes(await compileText(roomMap(blocks), { files }));
    const scene = new Scene(glazed);
    for (const origin of [
      [-100, 30, 64],
      [0, -60, 64],
    ]) {
      const instance = Object.assign(scene.add(Shape.Mesh, 0), { glow: 1 });
      instance.origin.set(origin);
      scene.links.link(instance);
    }
    const view = await open(glazed, 321, 181, { keepDepth });
    view.render(EYE, scene);
    const colors = [
      [160 - 48, 90],
      [160 + 48, 90],
      [160, 90],
      [160, 40],
    ].map(([x, y]) => colorAt(view, x, y));
    expect(colors).toEqual([
      [0, 200, 0],
      [0, 100, 100],
      [100, 0, 100],
      [100, 0, 100],
    ]);
  },
);

it("leaves out the farthest instances when the frame's queue is full, and spoils nothing", async () => {
  // Each of these has spans in all 1,024 bands of a tall picture, so some hundreds fill the queue.
  const scene = new Scene(level);
  for (let i = 0; i < 12000; i++) {
    const instance = Object.assign(i < 1000 ? scene.add(Shape.Sprite, 0) : scene.add(Shape.Model, 1), { glow: 1 });
    instance.origin.set(i < 1000 ? [-199.99 + i * 1e-6, 0, 64] : [-100, 0, 64]);
    instance.scale = i < 1000 ? 4 : 1;
    scene.links.link(instance);
  }
  const tall = await open(level, 4, 8192);
  const before = picture(tall, EYE);
  tall.render(EYE, scene);
  expect(colorAt(tall)).toEqual([0, 200, 0]);
  expect(tall.stats.depthTestedPixels).toBeLessThan(1000 * 4 * 8192);
  expect(differingPixels(picture(tall, EYE), before)).toBe(0);
});

it("culls an instance by its cell's window, and never looks at one in an unseen cell", () => {
  draw([{ at: [150, 0, 64] }, { at: [150, 200, 64] }]);
  expect(renderer.stats).toMatchObject({ entitiesLinked: 2, entitiesDrawn: 1, entitiesCulled: 1 });
  draw([{ at: [150, 0, 64] }], Camera.at(-200, 0, 64, 0, 180));
  expect(renderer.stats).toMatchObject({ entitiesDrawn: 0, depthTestedPixels: 0 });
});

it("shows the player's body in mirrors alone, and a held instance over the wall it reaches into", () => {
  const camera = Camera.at(-128, 150, 64, 0, 90);
  expect(draw([{ at: [-128, 140, 64], yaw: 270, glow: 1, seenIn: "mirrors" }], camera)).toEqual([0, 200, 0]);
  expect(draw([{ at: [-150, 0, 64], glow: 1, seenIn: "mirrors" }])).toEqual([200, 0, 0]);
  expect(draw([{ at: [40, 128, 64], glow: 1, seenIn: "hand" }], Camera.at(16, 128, 64))).toEqual([0, 200, 0]);
});
