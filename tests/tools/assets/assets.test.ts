import { readFileSync } from "node:fs";
import { NodeIO } from "@gltf-transform/core";
import { vec3 } from "gl-matrix";
import { describe, expect, it } from "vitest";
import { decodePng } from "../../../src/formats/image/png.ts";
import { MESHES } from "../../../tools/assets/meshes/catalogue.ts";
import { encodeMesh } from "../../../tools/assets/meshes/gltf.ts";
import { Sculpt } from "../../../tools/assets/meshes/sculpt.ts";
import { SOUNDS } from "../../../tools/assets/sounds/catalogue.ts";
import { synthesize } from "../../../tools/assets/sounds/sound.ts";
import { encodeWav } from "../../../tools/assets/sounds/wav.ts";
import { spriteImages } from "../../../tools/assets/sprites.ts";
import { textureImages } from "../../../tools/assets/textures/files.ts";
import { Spot } from "../../../tools/assets/textures/spot.ts";
import { projectPath } from "../../../tools/node/project.ts";

const committed = (path) => readFileSync(projectPath("assets", path));

describe("textures", () => {
  it("are committed as their generators paint them, with sides that are multiples of 16", () => {
    for (const [name, { width, height, rgba }] of textureImages()) {
      expect([width % 16, height % 16], name).toEqual([0, 0]);
      expect(Buffer.compare(decodePng(committed(`textures/${name}.png`), name).rgba, rgba), name).toBe(0);
    }
  });

  it("are made of noise and cells that carry on across their edges", () => {
    const sample = (x, y) => {
      const spot = new Spot(x, y, 128, 64);
      return [spot.noise(1, 24, 10), spot.cells(2, 16).luck, spot.cells(2, 16).edge];
    };
    for (const along of [3, 17, 41]) {
      expect(sample(128, along)).toEqual(sample(0, along).map((value) => expect.closeTo(value, 9)));
      expect(sample(along, 64)).toEqual(sample(along, 0).map((value) => expect.closeTo(value, 9)));
    }
  });
});

it("commits the sprites as their generator paints them", () => {
  for (const [name, { rgba }] of spriteImages()) {
    expect(Buffer.compare(decodePng(committed(`sprites/${name}.png`), name).rgba, rgba), name).toBe(0);
  }
});

describe("sounds", () => {
  const takes = Object.entries(SOUNDS).map(([name, sound]) => ({ name, sound, samples: synthesize(name, sound) }));

  it("are committed as their generators make them", () => {
    for (const { name, sound, samples } of takes) {
      expect(Buffer.compare(committed(`sounds/${name}.wav`), encodeWav(samples, sound.rate)), name).toBe(0);
    }
  });

  it("end in silence, or loop with a step no larger than those within them", () => {
    for (const { name, sound, samples } of takes) {
      const jumps = samples.slice(1).map((sample, index) => Math.min(32767, Math.abs(sample - samples[index])));
      const largest = jumps.sort().at(-1);
      if (sound.loops) expect(Math.abs(samples[0] - samples.at(-1)), name).toBeLessThanOrEqual(largest);
      else expect(samples.at(-1), name).toBe(0);
    }
  });
});

describe("meshes", () => {
  const sculpted = (build) => {
    const sculpt = new Sculpt();
    build(sculpt);
    return [...sculpt.parts.values()];
  };

  it("are committed as their generators shape them", async () => {
    const numbersIn = async (bytes) => {
      const document = await new NodeIO().readBinary(bytes);
      return Buffer.concat(
        document
          .getRoot()
          .listAccessors()
          .map((accessor) => Buffer.from(accessor.getArray().slice().buffer)),
      );
    };
    for (const [name, poses] of Object.entries(MESHES)) {
      const [kept, made] = await Promise.all(
        [committed(`meshes/${name}.glb`), await encodeMesh(name, poses)].map(numbersIn),
      );
      expect(Buffer.compare(kept, made), name).toBe(0);
    }
  });

  it("keep the same triangles in every pose", () => {
    for (const [name, poses] of Object.entries(MESHES)) {
      const shapes = Object.values(poses).map((pose) =>
        sculpted(pose)
          .map((part) => part.triangles.join())
          .join(";"),
      );
      expect(new Set(shapes).size, name).toBe(1);
    }
  });

  it.each([
    ["block", (sculpt) => sculpt.block("iron", 2, 3, 1, 6), 4 * 6 * 5],
    ["ball", (sculpt) => sculpt.ball("iron", 3, 48), (4 / 3) * Math.PI * 27],
    ["ring", (sculpt) => sculpt.ring("iron", 5, 1, 48, 48), 2 * Math.PI ** 2 * 5],
  ])("wind a %s outwards round its volume", (_, build, expected) => {
    const [{ positions, triangles }] = sculpted(build);
    let volume = 0;
    for (let first = 0; first < triangles.length; first += 3) {
      const [a, b, c] = triangles.slice(first, first + 3).map((index) => positions[index]);
      volume += vec3.dot(a, vec3.cross([], b, c)) / 6;
    }
    expect(volume / expected).toBeCloseTo(1, 1);
  });
});
