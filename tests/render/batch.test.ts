// A dense mesh is drawn as a batch. The same mesh with no texel density is drawn a triangle at a time, to compare with.
import { expect, it } from "vitest";
import { makeTable } from "../../src/level/tables.ts";
import { Camera } from "../../src/world/camera.ts";
import { newGame } from "../../tools/node/usual-game.ts";
import { showroom, square } from "../support/models.ts";
import { open, withMaterial } from "./support.ts";

/** 3,200 triangles of a lit and coloured ripple, which hides parts of itself. */
async function ripple() {
  const { primitive, material, values, uvs, paint, glb } = square(40);
  const heights = uvs.flatMap(([u, v]) => [2 * u - 1, 1 - 2 * v, 0.4 * Math.sin(9 * u) * Math.cos(5 * v)]);
  primitive.setAttribute("POSITION", values("VEC3", heights));
  primitive.setAttribute(
    "COLOR_0",
    values(
      "VEC3",
      uvs.flatMap(([u]) => [1, 1, u]),
    ),
  );
  material.setExtras({}).setDoubleSided(true);
  paint(16, 16, (x, y) => [128 + 100 * Math.sin((x * Math.PI) / 8), 128 + 100 * Math.sin((y * Math.PI) / 8), 200]);
  const { level } = await showroom([["misc_mesh", { mesh: "a", angles: [20, 30, 10], scale: 2 }]], {
    "maps/a.glb": await glb(),
  });
  const grid = { ambient: [40, 40, 40], directed: [90, 80, 70], direction: [218, 218, 128], open: [1] };
  return {
    ...level,
    lightGrid: makeTable("lightGrid", { origin: [0, 0, 0], spacing: [64, 64, 64], size: [1, 1, 1] }),
    gridPoints: makeTable("gridPoints", grid),
  };
}

const dense = await ripple();

async function draw(level, camera) {
  const renderer = await open(level, 203, 117, { filter: "bilinear" });
  renderer.render(camera, newGame(level).startingScene());
  return renderer;
}

it.each([
  ["from the front", dense, Camera.at(150, 0, 96, 0, 180), true],
  ["from the side and behind", dense, Camera.at(-70, 120, 130, 10, -60), true],
  ["over the picture's edges", dense, Camera.at(110, 20, 96, 15, 215), true],
  ["in a mirror", withMaterial(dense, "wall", { kind: "mirror", reflectivity: 1 }), Camera.at(220, 40, 96, 0, 0), true],
  ["with the eye inside it, where it must be clipped", dense, Camera.at(0, 10, 96, 0, 100), false],
])("draws what its triangles would, %s", async (_, level, camera, isBatched) => {
  const parts = level.meshes[0].parts.map((part) => ({ ...part, texelDensity: undefined }));
  const plain = await draw({ ...level, meshes: [{ ...level.meshes[0], parts }] }, camera);
  const batched = await draw(level, camera);
  const pixels = Array.from({ length: 203 * 117 }, (_, at) => at);
  const onMesh = pixels.filter((at) => plain.pixels[4 * at] > 0).length;
  const wrong = pixels.filter(
    (at) =>
      [0, 1, 2].some((channel) => Math.abs(batched.pixels[4 * at + channel] - plain.pixels[4 * at + channel]) > 12) ||
      Math.abs(batched.inverseDepth[at] / plain.inverseDepth[at] - 1) > 0.01,
  );
  expect(onMesh).toBeGreaterThan(300);
  expect(wrong.length / onMesh).toBeLessThan(0.02);
  expect(batched.stats.spans < plain.stats.spans).toBe(isBatched);
});
