import { Document, WebIO } from "@gltf-transform/core";
import { describe, expect, it } from "vitest";
import { parseGltf } from "../../../src/formats/gltf/parse.ts";
import { Catalogue } from "../../../src/game/catalogue.ts";
import { readLevel } from "../../../src/level/read.ts";
import { writeLevel } from "../../../src/level/write.ts";
import { expectSurvivesDamage, png, sizeOf, texelOf } from "../../support/art.ts";
import { compileWithLog } from "../../support/compile.ts";
import { entity, roomMap } from "../../support/maps.ts";

/** One triangle that faces glTF's front, with corners at the origin, a metre left and a metre up. */
function triangle(change = (_parts) => {}) {
  const document = new Document();
  const buffer = document.createBuffer();
  const values = (type, ...array) =>
    document.createAccessor().setType(type).setArray(Float32Array.from(array)).setBuffer(buffer);
  const material = document.createMaterial("Brass");
  const primitive = document
    .createPrimitive()
    .setAttribute("POSITION", values("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0))
    .setAttribute("TEXCOORD_0", values("VEC2", 0, 0, 1, 0, 0, 0.5))
    .setMaterial(material);
  const node = document.createNode().setMesh(document.createMesh().addPrimitive(primitive));
  const parent = document.createNode().addChild(node);
  document.createScene().addChild(parent);
  change({ document, values, material, primitive, node, parent });
  return new WebIO().writeBinary(document);
}

async function build(keys, files, options = {}) {
  const map = roomMap([], [entity("misc_mesh", { origin: [0, 0, 64], ...keys })]);
  const { level, log } = await compileWithLog(map, {
    files: { "textures/wall.png": png(16, 16, [0, 0, 0]), ...files },
    ...options,
  });
  return { ...readLevel(writeLevel(level), "a.level"), warnings: log.warnings };
}
const buildMesh = async (change?, files = {}) =>
  build({ mesh: "Thing" }, { "meshes/thing.glb": await triangle(change), ...files });
const tidy = (values) => Array.from(values, (value) => Number(value.toFixed(3)) + 0);

describe("a mesh", () => {
  it("faces +X with Z up, at 32 units a metre", async () => {
    const { meshes, meshVertices, meshCoordinates, meshTriangles } = await buildMesh();
    expect(meshes).toMatchObject([{ name: "thing", vertexCount: 3, poses: ["rest"], radius: 32 }]);
    expect(tidy(meshVertices.position)).toEqual([0, 0, 0, 0, 32, 0, 0, 0, 32]);
    expect(tidy(meshVertices.normal)).toEqual([1, 0, 0, 1, 0, 0, 1, 0, 0]);
    expect([...meshCoordinates.uv, ...meshTriangles.vertices]).toEqual([0, 0, 1, 0, 0, 0.5, 0, 1, 2]);
  });

  it("has its nodes' transforms applied, and is not turned inside out by a mirror", async () => {
    const { meshVertices, meshTriangles } = await buildMesh(({ node, parent, primitive, values }) => {
      primitive.setAttribute("NORMAL", values("VEC3", 0.6, 0, 0.8, 0, 0, 1, 0, 0, 1));
      node.setTranslation([1, 0, 0]);
      parent.setScale([-0.75, 1, 1]);
    });
    expect(tidy(meshVertices.position)).toEqual([0, -24, 0, 0, -48, 0, 0, -24, 32]);
    expect(tidy(meshVertices.normal).slice(0, 3)).toEqual(
      [1, -1, 0].map((part) => Number((part * Math.SQRT1_2).toFixed(3))),
    );
    expect([...meshTriangles.vertices]).toEqual([0, 2, 1]);
  });

  it("has a whole pose for each morph target", async () => {
    const { meshes, meshVertices } = await buildMesh(({ document, primitive, values }) => {
      primitive.addTarget(
        document.createPrimitiveTarget("tall").setAttribute("POSITION", values("VEC3", 0, 0, 0, 0, 0, 0, 0, 1, 0)),
      );
    });
    expect(meshes).toMatchObject([{ poses: ["rest", "tall"], radius: 64 }]);
    expect(tidy(meshVertices.position).slice(9)).toEqual([0, 0, 0, 0, 32, 0, 0, 0, 64]);
  });

  it("has a back if it is double-sided", async () => {
    const { meshVertices, meshTriangles } = await buildMesh(({ material }) => material.setDoubleSided(true));
    expect([...meshTriangles.vertices, meshVertices.normal[9]]).toEqual([0, 1, 2, 5, 4, 3, -1]);
  });

  it("multiplies its image by its linear base colour, and glows where it emits", async () => {
    const level = await buildMesh(({ document, material }) => {
      const texture = document
        .createTexture()
        .setImage(png(20, 8, [200, 200, 0]))
        .setMimeType("image/png");
      material.setBaseColorTexture(texture).setBaseColorFactor([1, 0.214, 1, 1]).setEmissiveFactor([0, 0, 1]);
    });
    const [texture] = level.materials[level.meshes[0].parts[0].material].frames;
    expect([sizeOf(level, texture), texelOf(level, texture)]).toEqual([
      [80, 16],
      [200, 100, 255, 1],
    ]);
  });

  it("takes shading terms from its extras, and over them from the materials file", async () => {
    const extras = ({ material }) => material.setExtras({ shading: "phong", specular: 0.5, exporter: "x" });
    const { materials, meshes } = await buildMesh(extras, { "meshes/materials.ini": "[brass]\nspecular = 2" });
    expect(materials[meshes[0].parts[0].material]).toMatchObject({ shading: "phong", specular: 2 });
  });

  it("is read or refused however it is damaged", async () => {
    await expectSurvivesDamage(await triangle(), (bytes) => parseGltf(bytes, "a.glb", () => undefined));
  });
});

describe("a sprite", () => {
  it("is a unit a pixel about its middle, and is padded with holes", async () => {
    const level = await build({ sprite: "dot.png" }, { "maps/Dot.png": png(10, 4, [9, 9, 9]) });
    const [texture] = level.materials[level.sprites[0].material].frames;
    expect(level.sprites).toMatchObject([{ name: "dot.png", left: -5, right: 11, top: 2, bottom: -14 }]);
    expect([texelOf(level, texture, 9, 3)[3], texelOf(level, texture, 10, 3)[3]]).toEqual([255, 0]);
  });

  it("takes numbered frames, and its size, origin and fading from the materials file", async () => {
    const level = await build(
      { sprite: "fire" },
      {
        "sprites/fire_0.png": png(16, 16, [200, 0, 0, 51]),
        "sprites/fire_1.png": png(16, 16, [0, 0, 0, 0]),
        "sprites/materials.ini": "[fire]\nadditive = yes\nsprite-size = 8 24\nsprite-origin = 0.5 1",
      },
    );
    expect(level.sprites).toMatchObject([{ left: -4, right: 4, top: 24, bottom: 0 }]);
    const { frames } = level.materials[level.sprites[0].material];
    expect(frames.map((frame) => texelOf(level, frame))).toEqual([
      [40, 0, 0, 255],
      [0, 0, 0, 0],
    ]);
  });
});

it("adds what the game asks for, and warns of what is missing unless the game can do without it", async () => {
  const assets = { meshes: ["gun", "spare"], sprites: ["lost"] };
  const gameFor = () => new Catalogue({ name: "", assets, isOptionalAsset: (name) => name !== "lost" });
  const files = { "assets/meshes/gun.glb": await triangle() };
  const { meshes, warnings } = await build({ mesh: "gnu" }, files, { gameFor, assetFolder: "/game/assets" });
  expect(meshes.map(({ name }) => name)).toEqual(["gun"]);
  expect(warnings).toEqual([
    expect.stringMatching(/test\.map: warning: the sprite "lost" was not found/),
    expect.stringMatching(/test\.map:\d+: warning: the mesh "gnu\.glb" was not found; did you mean "gun"\?/),
  ]);
});
