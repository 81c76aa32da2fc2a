import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { afterEach, beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { Game } from "../../src/game/game.ts";
import { Renderer } from "../../src/render/renderer.ts";
import { Camera } from "../../src/world/camera.ts";
import { entryPath } from "../../tools/node/project.ts";
import { compileText } from "../support/compile.ts";
import { box, entity, roomMap } from "../support/maps.ts";
import { flatRoom } from "./effects/support.ts";
import { differingPixels, flat, open, picture } from "./support.ts";

const camera = Camera.at(-100, 20, 64, 5, -10);
let level;
let expected;

beforeAll(async () => {
  level = await compileText(roomMap([], [entity("func_wall", {}, [box([64, -32, 0], [96, 32, 96])])]));
  expected = picture(await open(level, 640, 360), camera);
});
afterEach(() => vi.restoreAllMocks());

/** A renderer with one worker. `watch` stands for the platform, which may report a death or not. */
async function withWorker(watch = (_worker, _onFailure) => {}, drawn = level) {
  const workers = [];
  const spawn = (start, onFailure) => {
    const worker = new Worker(entryPath("render-worker"), { workerData: start });
    workers.push(Object.assign(worker, { started: once(worker, "message"), exited: once(worker, "exit") }));
    watch(worker, onFailure);
    return worker;
  };
  const renderer = await Renderer.create(drawn, { threads: 2, spawn });
  onTestFinished(() => renderer.dispose());
  await workers[0]?.started;
  renderer.resize(640, 360);
  const expectRightFrames = (count) => {
    for (let frame = 0; frame < count; frame++) expect(differingPixels(picture(renderer, camera), expected)).toBe(0);
  };
  return { renderer, workers, expectRightFrames };
}

it.each([
  [320, 200],
  [333, 187],
  [5, 61],
])("at %i by %i, a shadow, a decal or a glow falls on what a worker has shaded early", async (width, height) => {
  const lit = await flatRoom({
    world: { _moving_shadows: 1, _bloom: 1 },
    files: { "sprites/card.png": flat(255, 0, 0) },
    entities: [
      entity("light", { origin: [-140, 0, 184], light: 400, delay: 3 }),
      entity("func_wall", {}, [box([-32, -32, 40], [32, 32, 48])]),
      entity("misc_sprite", { origin: [0, 90, 20], sprite: "card" }),
    ],
  });
  const [{ renderer }, alone] = [await withWorker(undefined, lit), await open(lit, width, height)];
  renderer.resize(width, height);
  // The main thread dawdles after the walk, so the worker gets through all that it has been offered.
  const { offer } = renderer.instances;
  vi.spyOn(renderer.instances, "offer").mockImplementation((...given) => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    offer.apply(renderer.instances, given);
  });
  const game = new Game(lit);
  const wall = game.entities.find(({ keys }) => keys.classname === "func_wall");
  const eye = Camera.at(-200, 0, 120, 30, 0);
  for (let frame = 0; frame < 10; frame++) {
    wall.placeAt([frame % 2 ? 220 : 0, 0, 0]);
    if (frame === 6) game.decal("card", [-60, 0, 0], [0, 0, 1]);
    renderer.settings.effects.shadows = alone.settings.effects.shadows = frame % 4 === 0 ? 0 : null;
    const scene = game.startingScene();
    expect(differingPixels(picture(renderer, eye, scene), picture(alone, eye, scene))).toBe(0);
  }
});

it("finishes its frames when a worker is killed among them, and replaces it", async () => {
  const { renderer, workers, expectRightFrames } = await withWorker((worker, fail) => worker.on("exit", fail));
  expectRightFrames(20);
  workers[0].terminate();
  expectRightFrames(10);
  await workers[0].exited;
  await workers[1].started;
  expectRightFrames(10);
  expect([renderer.stats.threads, workers.length]).toEqual([2, 2]);

  renderer.dispose();
  await workers[1].exited;
  expect(workers.length).toBe(2);
});

it("replaces a worker whose death nobody reports, and leaves a live one alone", async () => {
  let now = performance.now();
  const { renderer, workers } = await withWorker();
  const { now: realNow } = performance;
  const run = async (checks) => {
    renderer.resize(16, 16);
    for (let check = 0; check < checks; check++) {
      for (let frame = 0; frame < 59; frame++) renderer.render(camera);
      await new Promise((resolve) => setTimeout(resolve, 300));
      now += 6000;
      vi.spyOn(performance, "now").mockImplementation(() => now + realNow.call(performance));
      renderer.render(camera);
    }
  };
  await run(3);
  expect(workers.length).toBe(1);
  await workers[0].terminate();
  await run(2);
  expect(workers.length).toBe(2);
});

it("makes a worker leave its workspace to the replacement, even if it cannot be terminated", async () => {
  let fail;
  const { workers, expectRightFrames } = await withWorker((worker, onFailure) => {
    fail ??= onFailure;
    worker.terminate = () => {};
  });
  fail();
  expectRightFrames(3);
  await workers[0].exited;
  await workers[1].started;
  expectRightFrames(10);
});

it("gives up on a worker that keeps dying", async () => {
  const failures = [];
  const spawn = (_start, onFailure) => failures.push(onFailure) && { terminate() {} };
  const renderer = await Renderer.create(level, { threads: 2, spawn });
  for (const fail of failures) fail();
  renderer.render(camera);
  expect([failures.length, renderer.stats.threads]).toEqual([4, 1]);
});

it.each([
  ["a shared memory of over 512 MB", ({ shared, maximum }) => shared && maximum > 8192, 2],
  ["any shared memory", ({ shared }) => shared, 1],
  ["any shared memory, and any other of over 256 MB", ({ shared, maximum }) => shared || maximum > 4096, 1],
])("draws the same on a device that refuses %s", async (_, isRefused, threads) => {
  const { Memory } = WebAssembly;
  onTestFinished(() => void Object.assign(WebAssembly, { Memory }));
  WebAssembly.Memory = new Proxy(Memory, {
    construct(_target, [limits]) {
      if (isRefused(limits)) throw new RangeError("Out of memory");
      return new Memory(limits);
    },
  });
  const { renderer, expectRightFrames } = await withWorker();
  expectRightFrames(2);
  expect(renderer.stats.threads).toBe(threads);
});
