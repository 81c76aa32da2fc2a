// Small models for tests. Quake's are written from the format's description, without the code under test.
import { Document, WebIO } from "@gltf-transform/core";
import { EXTMeshoptCompression, KHRDracoMeshCompression } from "@gltf-transform/extensions";
import draco from "draco3dgltf";
import { MeshoptEncoder } from "meshoptimizer";
import { Catalogue } from "../../src/game/catalogue.ts";
import { readLevel } from "../../src/level/read.ts";
import { writeLevel } from "../../src/level/write.ts";
import { Renderer } from "../../src/render/renderer.ts";
import { Camera } from "../../src/world/camera.ts";
import { newGame } from "../../tools/node/usual-game.ts";
import { PALETTE, png } from "./art.ts";
import { floats, integers, letters } from "./binary.ts";
import { compileWithLog } from "./compile.ts";
import { entity, roomMap } from "./maps.ts";

export const WALL = [0, 0, 100];

/** An unlit square that faces glTF's front and reaches a metre each way, made of `cells` by `cells` smaller ones. */
export function square(cells = 1) {
  const document = new Document();
  const buffer = document.createBuffer();
  const values = (type, array, Type = Float32Array) =>
    document.createAccessor().setType(type).setArray(Type.from(array)).setBuffer(buffer);
  const grid = (side) => Array.from({ length: side * side }, (_, at) => [at % side, Math.floor(at / side)]);
  const uvs = grid(cells + 1).map(([x, y]) => [x / cells, y / cells]);
  const row = cells + 1;
  const indices = grid(cells).flatMap(([x, y]) => [0, row, 1, 1, row, row + 1].map((step) => y * row + x + step));
  const material = document.createMaterial().setExtras({ lit: "no" });
  const primitive = document
    .createPrimitive()
    .setAttribute(
      "POSITION",
      values(
        "VEC3",
        uvs.flatMap(([u, v]) => [2 * u - 1, 1 - 2 * v, 0]),
      ),
    )
    .setAttribute("TEXCOORD_0", values("VEC2", uvs.flat()))
    .setIndices(values("SCALAR", indices, Uint16Array))
    .setMaterial(material);
  const node = document.createNode("Square").setMesh(document.createMesh().addPrimitive(primitive));
  const scene = document.createScene().addChild(node);
  const paint = (width, height, colors) =>
    material.setBaseColorTexture(
      document
        .createTexture()
        .setImage(png(width, height, colors))
        .setMimeType("image/png"),
    );
  const animate = (name, target, path, times, keys, interpolation = "LINEAR") => {
    const output = values({ rotation: "VEC4", weights: "SCALAR" }[path] ?? "VEC3", keys.flat());
    const sampler = document.createAnimationSampler().setInput(values("SCALAR", times)).setOutput(output);
    const channel = document.createAnimationChannel().setTargetNode(target).setTargetPath(path).setSampler(sampler);
    document.createAnimation(name).addSampler(sampler.setInterpolation(interpolation)).addChannel(channel);
  };
  const glb = (io = new WebIO()) => io.writeBinary(document);
  return { document, values, material, primitive, node, scene, uvs, paint, animate, glb };
}

const turn = (degrees) => [Math.sin((degrees * Math.PI) / 360), 0, 0, Math.cos((degrees * Math.PI) / 360)];
export const forward = (...metres) => metres.map((z) => [0, 0, z]);

/** Its lower edge follows a root, and its upper edge a hand a metre above that. The armature has a scale, as Mixamo's do. */
export function puppet(cells = 1) {
  const model = square(cells);
  const { document, values, uvs, primitive, node, scene, animate } = model;
  const hand = document.createNode("Hand").setTranslation([0, 100, 0]);
  const root = document.createNode("Root").addChild(hand);
  scene.addChild(document.createNode("Armature").setScale([0.01, 0.01, 0.01]).addChild(root).addChild(node));
  const unbind = (y) => [100, 0, 0, 0, 0, 100, 0, 0, 0, 0, 100, 0, 0, y, 0, 1];
  const inverseBinds = values("MAT4", [...unbind(0), ...unbind(-100)]);
  node.setSkin(document.createSkin().addJoint(root).addJoint(hand).setInverseBindMatrices(inverseBinds));
  primitive.setAttribute(
    "JOINTS_0",
    values(
      "VEC4",
      uvs.flatMap(() => [0, 1, 0, 0]),
      Uint8Array,
    ),
  );
  primitive.setAttribute(
    "WEIGHTS_0",
    values(
      "VEC4",
      uvs.flatMap(([, v]) => [v, 1 - v, 0, 0]),
    ),
  );
  animate(
    "Reach",
    hand,
    "translation",
    [0, 1],
    [
      [0, 100, 0],
      [0, 100, 200],
    ],
  );
  animate("Lunge", root, "translation", [0, 2], forward(0, 400));
  animate("Bow", root, "rotation", [0, 1], [turn(0), turn(120)]);
  return model;
}

/**
 * A .gltf with its data inside, after `change` has had its way with the JSON. `resources` are by name, and what
 * `change` leaves out of them is not put inside.
 */
export async function asGltf({ document }, change = (_json, _resources) => {}) {
  const { json, resources } = await new WebIO().writeJSON(document);
  change(json, resources);
  for (const item of [...json.buffers, ...(json.images ?? [])]) {
    if (resources[item.uri]) item.uri = `data:;base64,${Buffer.from(resources[item.uri]).toString("base64")}`;
  }
  return JSON.stringify(json);
}

/** A frame is its name and its distance forward, and an array of frames is a group. A skin is an index or a group. */
export function mdl(frames, skins: unknown[] = [10]): Uint8Array {
  const group = (items, padding, write) =>
    Array.isArray(items)
      ? [
          ...integers(1, items.length),
          ...padding,
          ...floats(...items.map((_, at) => (at + 1) / 2)),
          ...items.flatMap(write),
        ]
      : [...integers(0), ...write(items)];
  // The left half of a skin is its index, and the right half is one more.
  const skin = (index) => Array.from({ length: 20 * 4 }, (_, at) => index + Number(at % 20 >= 10));
  const corners = [
    [0, 0],
    [0, 32],
    [32, 32],
    [32, 0],
  ];
  const bounds = new Array(8).fill(0);
  const frame = ({ name, x }) => [...bounds, ...letters(name, 16), ...corners.flatMap(([y, z]) => [x, y, z, 0])];
  return Uint8Array.from([
    ...letters("IDPO"),
    ...integers(6),
    ...floats(1, 2, 2, 0, -32, -32, 50, 0, 0, 0),
    ...integers(skins.length, 20, 4, 4, 4, frames.length, 0, 0, 0),
    ...skins.flatMap((one) => group(one, [], skin)),
    ...corners.flatMap(([y, z]) => integers(32, 1 + y / 4.5, 3 - z / 11)),
    // A square that faces +X, and its back. Both are clockwise.
    ...integers(1, 0, 1, 2, 1, 0, 2, 3, 0, 0, 2, 1, 0, 0, 3, 2),
    ...frames.flatMap((one) => group(one, bounds, frame)),
  ]);
}

/** Each frame is a square of one index, given with its side, about the origin. */
export function spr(type, frames): Uint8Array {
  const frame = ([index, side]) => [
    ...integers(0, -side / 2, side / 2, side, side),
    ...new Array(side ** 2).fill(index),
  ];
  return Uint8Array.from([
    ...letters("IDSP"),
    ...integers(1, type, 0, 8, 8, frames.length, 0, 0),
    ...frames.flatMap(frame),
  ]);
}

/** A blue room with these entities, each [classname, keys], at (0, 0, 96) unless they say otherwise. */
export async function showroom(entities, files, definition = { name: "test" }) {
  const texts = entities.map(([classname, keys]) => entity(classname, { origin: [0, 0, 96], ...keys }));
  const compiled = await compileWithLog(roomMap([], texts), {
    files: {
      "textures/wall.png": png(16, 16, WALL),
      "sprites/spark.png": png(1, 1, WALL),
      "gfx/palette.lmp": PALETTE,
      ...files,
    },
    gameFor: () => new Catalogue(definition),
  });
  const level = readLevel(writeLevel(compiled.level), "a.level");
  return { log: compiled.log, ...(await viewerOf(level, definition)) };
}

export async function viewerOf(level, definition, options = {}) {
  const game = newGame(level, { definition, ...options });
  const renderer = await Renderer.create(level);
  Object.assign(renderer.settings, { keepDepth: true, filter: "nearest" });
  renderer.resize(1, 1);
  /** Looks along one ray, by default towards -X from x = 200. `x` is where that ray then meets something. */
  const look = ({ y = 0, z = 96, from = [200, y, z], yaw = 180, time = undefined } = {}) => {
    const camera = Camera.at(from[0], from[1], from[2], 0, yaw);
    camera.fieldOfView = 0.01;
    game.present(camera, 1);
    game.scene.time = time ?? game.scene.time;
    game.scene.animate();
    renderer.render(camera, game.scene);
    return {
      color: [...renderer.pixels.subarray(0, 3)],
      x: Math.round(10 * (from[0] - 1 / renderer.inverseDepth[0])) / 10 + 0,
    };
  };
  return { level, game, renderer, look };
}

export async function compressed({ document, glb }, method) {
  const extension = method === "draco" ? KHRDracoMeshCompression : EXTMeshoptCompression;
  document.createExtension(extension).setRequired(true);
  await MeshoptEncoder.ready;
  const encoders = { "meshopt.encoder": MeshoptEncoder, "draco3d.encoder": await draco.createEncoderModule() };
  return glb(new WebIO().registerExtensions([extension]).registerDependencies(encoders));
}
