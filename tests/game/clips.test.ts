// The square stands at (0, 0, 96) facing +X, which is glTF's +Z, and a metre is 32 units.
import { describe, expect, it, vi } from "vitest";
import { defineEnemy, defineEntity, defineGame, melee } from "../../src/api/game.ts";
import { Camera } from "../../src/world/camera.ts";
import { instanceBounds } from "../../src/world/instance-bounds.ts";
import { open } from "../render/support.ts";
import { forward, puppet, showroom, square, viewerOf } from "../support/models.ts";
import { find, play } from "./support.ts";

async function showing(model, animation, keys = {}) {
  return showroom([["misc_mesh", { mesh: "a", animation, ...keys }]], { "maps/a.glb": await model.glb() });
}

const actor = defineEntity({
  classname: "actor",
  assets: { meshes: ["a", "prop"], clips: { a: ["Reach", "Lunge"] } },
  spawn: (self) => self.showMesh("a"),
});
const definition = defineGame({ name: "test", entityTypes: [actor] });

async function stage() {
  const files = { "maps/a.glb": await puppet().glb(), "maps/prop.glb": await square().glb() };
  const room = await showroom([["actor", {}]], files, definition);
  return { ...room, self: find(room.game, "actor") };
}

describe("a clip", () => {
  it("bends a skin by its weights, loops, and goes at its speed", async () => {
    const { look } = await showing(puppet(), "reach", { speed: 2 });
    const xAt = (z, time) => look({ z, time }).x;
    expect([xAt(96, 0), xAt(96, 0.25), xAt(112, 0.25), xAt(112, 0.625)]).toEqual([0, 16, 24, 12]);
  });

  it("turns a joint at an even rate, and its children with it", async () => {
    const { look } = await showing(puppet(), "Bow");
    expect(look({ z: 96 + 16, time: 0.25 }).x).toBeCloseTo(16 * Math.tan(Math.PI / 6), 1);
  });

  it.each([
    ["LINEAR", forward(0, 2), 16],
    ["STEP", forward(1, 2), 32],
    // A quarter of the way from 0 to 2 with a leaving slope of 4: 2 * 0.15625 + 4 * 0.140625 metres.
    ["CUBICSPLINE", forward(0, 0, 4, 0, 2, 0), 28],
  ])("moves a plain node with %s keys", async (interpolation, keys, x) => {
    const model = square();
    model.animate("go", model.node, "translation", [0, 1], keys, interpolation);
    expect((await showing(model, "go")).look({ time: 0.25 }).x).toBe(x);
  });

  it("grows a node from nothing", async () => {
    const model = square();
    model.animate(
      "grow",
      model.node.setScale([0, 0, 0]),
      "scale",
      [0, 1],
      [
        [0, 0, 0],
        [1, 1, 1],
      ],
    );
    const { look } = await showing(model, "grow");
    expect([look({ y: 15, time: 0.5 }).x, look({ y: 17, time: 0.5 }).x]).toEqual([0, -256]);
  });

  it("plays the weights of morph targets", async () => {
    const { document, values, uvs, primitive, node, animate, glb } = square();
    const push = values(
      "VEC3",
      uvs.flatMap(() => [0, 0, 1]),
    );
    primitive.addTarget(document.createPrimitiveTarget("out").setAttribute("POSITION", push));
    animate("pulse", node, "weights", [0, 1, 3], [0, 2, 1]);
    const { look } = await showing({ glb }, "pulse");
    expect([0.5, 2].map((time) => look({ time }).x)).toEqual([32, 48]);
  });

  it("stays inside the mesh's bounds", async () => {
    const { level, game, look } = await showing(puppet(), "Lunge");
    const bounds = new Float64Array(6);
    expect(look({ time: 1.99 }).x).toBeCloseTo(127.4);
    instanceBounds(bounds, level, find(game, "misc_mesh").instance);
    expect(bounds[3]).toBeGreaterThan(Math.hypot(128, 32, 32));
  });

  it("is compiled in only if it is used, and one that is missing is said", async () => {
    const { level, log } = await showing(puppet(), "reech");
    expect([level.tracks.count, level.meshWeights.count]).toEqual([0, 0]);
    expect(log.warnings).toEqual([expect.stringMatching(/test\.map:\d+: .*no clip "reech"; did you mean "Reach"\?/)]);
    const { self, level: staged } = await stage();
    expect(staged.meshes[0].clips.map(({ name }) => name)).toEqual(["reach", "lunge"]);
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    for (const clip of ["Bow", "Reach", "Bow"]) self.play(clip);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/no clip "Bow"; .*assets\.clips/)]]);
    warn.mockRestore();
  });

  it("cross-fades with the one before while both run on, and stays at its end", async () => {
    const { game, self, look } = await stage();
    self.play("Lunge");
    play(game, 1);
    self.play("Reach", { fade: 1, loop: false });
    play(game, 0.25);
    // Three quarters of Lunge's 80 units, and a quarter of Reach's 8.
    expect(look().x).toBe(62);
    play(game, 2);
    expect(look().x).toBe(32);
  });
});

it("draws a dense skin with fewer triangles from afar, and within two pixels of the whole", async () => {
  const { level, game } = await showing(puppet(40), "Reach");
  const [mesh] = level.meshes;
  expect(mesh.details.at(-1).parts[0].triangleCount).toBeLessThan(mesh.parts[0].triangleCount / 10);
  game.present();
  game.scene.time = 0.5;
  game.scene.animate();
  const covered = [];
  for (const details of [mesh.details, []]) {
    const renderer = await open({ ...level, meshes: [{ ...mesh, details }] }, 320, 180);
    renderer.render(Camera.at(150, 100, 96, 0, 214), game.scene);
    covered.push(renderer.pixels.filter((value, at) => at % 4 === 0 && value > 0).length);
  }
  expect(covered[1]).toBeGreaterThan(2000);
  expect(Math.abs(covered[0] - covered[1])).toBeLessThan(2 * Math.sqrt(covered[1]));
});

it("keeps a layer hidden from afar, though it lies closer under a skin than a level of detail may be off", async () => {
  const model = puppet(40);
  const { document, values, uvs, primitive, node } = model;
  // A white swell of a fiftieth of a metre, with a red patch inside it that a flat square would leave bare.
  const swell = ([u, v]) => [2 * u - 1, 1 - 2 * v, 0.02 * Math.sin(Math.PI * u) * Math.sin(Math.PI * v)];
  primitive.setAttribute("POSITION", values("VEC3", uvs.flatMap(swell)));
  const corners = values("VEC3", [-0.2, -0.2, 0.012, 0.2, -0.2, 0.012, 0, 0.2, 0.012]);
  const red = document.createMaterial().setExtras({ lit: "no" }).setBaseColorFactor([1, 0, 0, 1]);
  const patch = document.createPrimitive().setAttribute("POSITION", corners).setMaterial(red);
  patch.setAttribute("JOINTS_0", values("VEC4", Array(12).fill(0), Uint8Array));
  patch.setAttribute("WEIGHTS_0", values("VEC4", [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]));
  node.getMesh().addPrimitive(patch);
  const { level, game } = await showing(model, "Reach");
  const [mesh] = level.meshes;
  game.present();
  for (const { parts } of mesh.details) {
    expect(parts[0].triangleCount).toBeLessThan(mesh.parts[0].triangleCount / 2);
    const renderer = await open({ ...level, meshes: [{ ...mesh, parts, details: [] }] }, 160, 90);
    renderer.render(Camera.at(80, 0, 96, 0, 180), game.scene);
    const { pixels } = renderer;
    expect(pixels.filter((value, at) => at % 4 === 0 && value > 200).length).toBeGreaterThan(1000);
    expect(pixels.filter((value, at) => at % 4 === 0 && value > 200 && pixels[at + 1] < 50).length).toBe(0);
  }
});

it("hides a part, carries a thing on a joint, and saves all of that in the middle of a fade", async () => {
  const { level, game, self, look } = await stage();
  const prop = game.spawn(actor, { origin: [100, 100, 20] });
  prop.showMesh("prop");
  prop.scale = 0.25;
  prop.attachTo(self, "hand");
  self.showPart("Square", false);
  self.play("Reach");
  play(game, 0.25);
  self.play("Lunge", { fade: 1 });
  play(game, 0.5);
  const restored = await viewerOf(level, definition, { save: game.save() });
  // Half of Reach's 48 units at the hand, and half of Lunge's 32.
  for (const see of [look, restored.look])
    expect([see({ z: 135 }).x, see({ z: 137 }).x, see().x]).toEqual([40, -256, -256]);
  self.showPart("square", true);
  expect(look().x).toBe(28);
});

it("gives an enemy the clips that it names, and stands a mesh with its origin at its feet on the floor", async () => {
  const model = puppet();
  model.document
    .getRoot()
    .listNodes()
    .find((node) => node.getName() === "Armature")
    .setTranslation([0, 1, 0]);
  const attacks = [{ attack: melee({ damage: 1, reach: 60 }), range: 60, clip: "Reach" }];
  const kind = defineEnemy({ classname: "foe", mesh: "a", health: 1, speed: 0, clips: { death: "Bow" }, attacks });
  const game = defineGame({ name: "test", entityTypes: [kind] });
  const { level, look } = await showroom(
    [["foe", { origin: [100, 100, 24] }]],
    { "maps/a.glb": await model.glb() },
    game,
  );
  expect(level.meshes[0].clips.map(({ name }) => name)).toEqual(["bow", "reach"]);
  expect([1, 63, 65].map((z) => look({ y: 100, z }).x)).toEqual([100, 100, -256]);
});
