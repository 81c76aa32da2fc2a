// Each converted level passes Khronos's validator, is drawn by tests/support/glb.ts, and is held against the renderer.
import { describe, expect, it } from "vitest";
import { publicLevel } from "../../src/api/level-handles.ts";
import { Camera } from "../../src/world/camera.ts";
import { convertLevel, visibleCells } from "../../tools/entries/api.ts";
import { newGame, usualCatalogue } from "../../tools/node/usual-game.ts";
import { distance, flat, open, png } from "../render/support.ts";
import { PALETTE } from "../support/art.ts";
import { compileText } from "../support/compile.ts";
import { colorOf, drawGlb, lightOf, nearest, readValidGlb, toLinear, toSrgb, trianglesOf } from "../support/glb.ts";
import { box, entity, generateMap, mapText, playerStart, room, roomMap, wedge } from "../support/maps.ts";
import { asGltf, mdl, spr, square } from "../support/models.ts";

const [WIDTH, HEIGHT] = [64, 40];
/** The renderer draws so many times finer, where its mip levels blur less. It is odd, so that centres of pixels meet. */
const FINER = 9;
/** Smooth, so that mip levels hardly change it, and different along each axis. */
const wave = (turns) => 110 + 60 * Math.sin(2 * Math.PI * turns);
const FILES = {
  "textures/wall.png": png(128, (x, y) => [wave(x / 128), wave(y / 128), 90]),
  "textures/lamp.png": flat(200, 150, 60),
  "textures/lamp_glow.png": png(128, (x) => new Array(3).fill(x < 64 ? 255 : 0)),
  "textures/tilt.png": flat(190, 100, 230),
  "textures/{grate.png": png(128, (x) => [200, 40, 40, x < 64 ? 255 : 0]),
  "textures/materials.ini": `[lamp]\nglow-map = lamp_glow\n[bumpy]\nframes = wall\nnormal-map = tilt
    [marble]\nsolid = marble\nsolid-period = 160\n[wood]\nsolid = wood\nsolid-period = 120`,
  "gfx/palette.lmp": PALETTE,
};
const LIGHTS = [
  entity("light", { origin: [120, 80, 120], light: 400, _color: "1 0.8 0.6" }),
  entity("light", { origin: [150, -120, 60], light: 250, style: 1 }),
];
const AHEAD = Camera.at(-20, 7, 70, 8, 4);

const compile = (text, options = {}) =>
  compileText(text, { gameFor: usualCatalogue, ...options, files: { ...FILES, ...options.files } });

async function convert(level, options) {
  const { glb, notes } = await convertLevel(publicLevel(level), options);
  return { ...(await readValidGlb(glb)), notes };
}

/** The shares of the pixels whose depth, and whose colour, are not the renderer's. */
async function compare(level, glb, camera = AHEAD, time = 0) {
  const renderer = await open(level, FINER * WIDTH, FINER * HEIGHT);
  const game = Object.assign(newGame(level), { reducedMotion: true });
  const scene = Object.assign(game.startingScene(), { time });
  scene.animate();
  renderer.render(camera, scene);
  const hits = Array.from(drawGlb(glb, trianglesOf(glb, time || undefined), camera, WIDTH, HEIGHT));
  const shareOf = (isWrong) => hits.filter(isWrong).length / hits.length;
  const finer = (i) =>
    (FINER * Math.floor(i / WIDTH) + (FINER >> 1)) * FINER * WIDTH + FINER * (i % WIDTH) + (FINER >> 1);
  const pixelAt = (i) => [...renderer.pixels.subarray(4 * finer(i), 4 * finer(i) + 3)];
  return {
    hits,
    pixelAt,
    depths: shareOf(
      (hit, i) =>
        Math.abs((hit ? 1 / hit.depth : 0) - renderer.inverseDepth[finer(i)]) > 1e-3 * renderer.inverseDepth[finer(i)],
    ),
    colors: shareOf((hit, i) => distance(hit ? colorOf(glb, hit) : [0, 0, 0], pixelAt(i)) > 12),
  };
}

const named = ({ json }, list, name) => json[list].find((item) => item.name === name);

describe("a lit room", async () => {
  const brushes = [
    wedge([100, -140, 0], [220, -60, 70]),
    box([230, 60, 90], [256, 200, 150], "lamp"),
    box([140, 40, 0], [200, 110, 50], "marble"),
    box([200, -200, 100], [256, -80, 170], "wood"),
    box([90, -40, 90], [94, 60, 130], "{grate"),
  ];
  const things = [
    ...LIGHTS,
    entity("func_wall", { targetname: "block" }, [box([180, -40, 0], [220, 20, 80])]),
    entity("light", { origin: [60, 0, 40], light: 500, targetname: "off", spawnflags: 1 }),
  ];
  const level = await compile(roomMap(brushes, things, { _tonemap: 1 }), { light: "fast" });

  it.each([false, true])("looks as the renderer draws it, with bake %s", async (bake) => {
    const glb = await convert(level, { bake });
    const { depths, colors } = await compare(level, glb);
    expect(depths).toBeLessThan(0.005);
    expect(colors).toBeLessThan(0.01);
    expect([glb.warnings, glb.json.extensionsUsed]).toEqual([[], [bake ? "KHR_materials_unlit" : "MOZ_lightmap"]]);
    expect(glb.json.scenes[0].extras.styles).toEqual({ 32: 0 });
  });

  it("is as bright in a viewer that multiplies linear values", async () => {
    const glb = await convert(level);
    const { hits, pixelAt } = await compare(level, glb);
    let [theirs, ours] = [0, 0];
    hits.forEach((hit, i) => {
      const { name, extensions } = hit.triangle.material;
      if (name !== "wall") return;
      expect(extensions.MOZ_lightmap.texCoord).toBe(1);
      const { grey } = extensions.MOZ_lightmap.extras;
      const factor = toLinear(grey * lightOf(glb, hit)[1]) / toLinear(grey);
      theirs += 255 * toSrgb(toLinear(hit.base[1] / 255) * factor);
      ours += pixelAt(i)[1];
    });
    expect(theirs / ours).toBeCloseTo(1, 1);
  });

  it("keeps baked textures within a budget, and says so", async () => {
    const glb = await convert(level, { bake: true, megapixels: 1 });
    const { width, height } = glb.imageOf(named(glb, "materials", "wall").pbrMetallicRoughness.baseColorTexture);
    expect(width * height).toBeLessThan(2 ** 20);
    expect(glb.notes[1]).toMatch(/one pixel for 2 by 2 texels/);
    expect((await compare(level, glb)).colors).toBeLessThan(0.03);
  });
});

it("keeps light that is too bright for a luxel, bakes bumps, and gives a normal map its tangents", async () => {
  const lights = [1, 2, 3].map((style) => entity("light", { origin: [150, 60, 150], light: 400, style }));
  const dark = { "textures/wall.png": flat(50, 60, 40) };
  const level = await compile(roomMap([box([200, -120, 0], [256, 120, 100], "bumpy")], lights), {
    light: "fast",
    files: dark,
  });
  expect((await compare(level, await convert(level, { bake: true }))).colors).toBeLessThan(0.01);

  const glb = await convert(level);
  const { hits, pixelAt } = await compare(level, glb);
  const plain = [...hits.keys()].filter((i) => hits[i].triangle.material.name === "wall");
  expect(Math.max(...plain.map((i) => lightOf(glb, hits[i])[0]))).toBeGreaterThan(2.5);
  expect(plain.filter((i) => distance(colorOf(glb, hits[i]), pixelAt(i)) > 12).length).toBeLessThan(10);

  const primitives = glb.json.meshes.flatMap((mesh) => mesh.primitives);
  const { attributes } = primitives.find(({ material }) => glb.json.materials[material].normalTexture);
  const facingUs = glb.rowsOf(attributes.NORMAL).findIndex(([, , z]) => z === -1);
  // On that wall the image's right is the map's +Y, and its top is up, which is the reverse of normal × tangent.
  expect(glb.rowsOf(attributes.TANGENT)[facingUs].map((part) => part + 0)).toEqual([1, 0, 0, -1]);
});

it("gives each entity a node with its keys, whatever they are", async () => {
  const odd = { targetname: "a.b [é]", constructor: "x", name: "<b>", cells: "7", origin: "32 64 96", angle: 90 };
  const things = [
    entity("info_null", odd).replace("}", '"__proto__" "y"\n}'),
    entity("info_null", { targetname: odd.targetname, origin: "0 0 x" }),
    entity("trigger_once", {}, [box([0, 0, 0], [64, 32, 16], "trigger")]),
  ];
  const level = await compile(roomMap([], things, { message: "Odd" }));
  const { json, notes } = await convert(level);
  const nodes = json.scenes[0].nodes.map((index) => json.nodes[index]);
  expect(nodes.map(({ extras }) => Object.entries(extras))).toEqual(
    level.entities.map(({ keys }) => Object.entries(keys)),
  );
  expect(nodes.map(({ name }) => name)).toEqual([
    "worldspawn",
    "info_player_start_1",
    "a.b [é]",
    "a.b [é]_3",
    "trigger_once_4",
  ]);
  expect(nodes[2]).toMatchObject({
    translation: [2, 3, 1],
    rotation: [0, Math.SQRT1_2, 0, Math.SQRT1_2].map((part) => expect.closeTo(part)),
  });
  expect([nodes[4].mesh, json.nodes[nodes[4].children[0]]]).toMatchObject([
    undefined,
    { translation: [0.5, 0.25, 1], scale: [0.5, 0.25, 1] },
  ]);
  expect([json.extensionsUsed, notes]).toEqual([undefined, []]);
});

it("groups faces so that the cells in sight draw the whole picture with few of them", async () => {
  const { text, eyes } = generateMap(5, [6, 5, 1]);
  const level = await compile(text);
  const glb = await convert(level);
  const all = trianglesOf(glb);
  let drawn = 0;
  for (const [view, eye] of eyes.slice(0, 8).entries()) {
    const seen = visibleCells(publicLevel(level), { eye, yaw: 50 * view });
    const kept = all.filter(({ node }) => node.extras.cells.some((cell) => seen.includes(cell)));
    const depthsOf = (triangles) =>
      drawGlb(glb, triangles, Camera.at(...eye, 0, 50 * view), 24, 24).map(({ depth }) => depth);
    expect(depthsOf(kept)).toEqual(depthsOf(all));
    drawn += kept.length / all.length / 8;
  }
  expect(drawn).toBeLessThan(0.5);
  expect(glb.json.meshes.length).toBeLessThan(level.cells.count / 8);
});

it("poses and animates props as the renderer does", async () => {
  const model = square(2);
  const turn = [0.1, 0.2, 0.3, 0.9].map((part, _, all) => part / Math.hypot(...all));
  model.node.setTranslation([0.5, 0.25, 0]);
  model.animate("wave", model.node, "rotation", [0, 1], [[0, 0, 0, 1], turn]);
  const things = [
    entity("misc_mesh", {
      origin: [100, -50, 70],
      angles: [20, 160, 30],
      scale: 0.8,
      mesh: "flag",
      animation: "wave",
      speed: 2,
    }),
    entity("misc_model", { origin: [60, 30, 60], angle: 180, model: "progs/thing.mdl", animation: "walk" }),
    entity("misc_model", { origin: [30, -25, 45], angle: 184, model: "progs/puff.spr" }),
  ];
  const files = {
    "meshes/flag.gltf": await asGltf(model),
    "progs/thing.mdl": mdl([0, 10, 30].map((x, i) => ({ name: `walk${i + 1}`, x }))),
    "progs/puff.spr": spr(3, [[40, 32]]),
  };
  const level = await compile(roomMap([], things), { files });
  for (const bake of [false, true]) {
    const glb = await convert(level, { bake });
    expect(glb.json.animations.map(({ name }) => name)).toEqual(["misc_mesh_2", "misc_model_3"]);
    for (const time of [0, 0.25]) {
      const { depths, colors, hits } = await compare(level, glb, AHEAD, time);
      expect(depths).toBeLessThan(0.002);
      if (bake) expect(colors).toBeLessThan(0.02);
      expect(new Set(hits.map(({ triangle }) => triangle.node.name)).size).toBe(4);
    }
  }
});

it("gives a sky its panorama, blends water, and lists what is lost once", async () => {
  const walls = room([-256, -256, 0], [256, 256, 192], "sky1");
  const sky = png(256, (x, y) => [wave(x / 256), wave(y / 256), 200]);
  const pool = [0, 1].map((i) => box([-200, 64 * i, 0], [-150, 64 * i + 32, 16], "*water"));
  const level = await compile(mapText([...walls, ...pool], [playerStart([0, 0, 24])], { _wateralpha: 0.5 }), {
    files: { "textures/sky1.png": sky },
  });
  const glb = await convert(level);
  expect(named(glb, "materials", "*water")).toMatchObject({
    alphaMode: "BLEND",
    pbrMetallicRoughness: { baseColorFactor: [1, 1, 1, 0.5] },
  });
  expect(glb.notes).toEqual([
    expect.stringMatching(/^glTF cannot hold these: the warp of liquids \([^;]*; skies \([^;]*$/),
  ]);

  const panorama = glb.imageOf(
    named(glb, "materials", "sky1").pbrMetallicRoughness.baseColorTexture.extensions.HALFSPACE_sky,
  );
  const renderer = await open(level, 1, 1);
  for (const [pitch, yaw] of [
    [-20, 10],
    [-50, 130],
    [-10, 250],
  ]) {
    renderer.render(Camera.at(0, 0, 96, pitch, yaw));
    expect(
      distance([...nearest(panorama, [0.75 - yaw / 360, 0.5 + pitch / 180])].slice(0, 3), [...renderer.pixels]),
    ).toBeLessThan(8);
  }
});

it("converts a level that leaks, and one with nothing to draw", async () => {
  const leaking = await compile(mapText([box([0, -256, -16], [256, 256, 0])], [playerStart([0, 0, 24]), ...LIGHTS]), {
    light: "fast",
  });
  expect(await compare(leaking, await convert(leaking))).toMatchObject({
    depths: expect.closeTo(0),
    colors: expect.closeTo(0, 1),
  });
  const empty = await compile(mapText([box([0, 0, 0], [16, 16, 16], "skip")], [playerStart([0, 0, 64])]));
  expect((await convert(empty)).json.meshes).toBeUndefined();
});
