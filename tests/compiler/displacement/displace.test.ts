import { describe, expect, it } from "vitest";
import { MAX_TRIANGLES } from "../../../src/compiler/displacement/displace.ts";
import { cross, dot, normalize, subtract } from "../../../src/geometry/vector.ts";
import { readLevel } from "../../../src/level/read.ts";
import { writeLevel } from "../../../src/level/write.ts";
import { cellAt } from "../../../src/world/point.ts";
import { png } from "../../support/art.ts";
import { compileWithLog } from "../../support/compile.ts";
import { colorOn, cornersOfFace, light, normalOfFace, surfacesAt } from "../../support/light.ts";
import { box, entity, mapText, playerStart, room, roomMap } from "../../support/maps.ts";

/** Ridges along y, 128 apart: they rise from x = 0 to 32 units high at x = 64. */
const files = {
  "textures/rock.png": png(128, 128, [99, 99, 99]),
  "textures/ridges.png": png(128, 128, (x) => new Array(3).fill(Math.round((255 * (64 - Math.abs(x - 63.5))) / 64))),
  "textures/materials.ini": "[rock]\ndisplacement-map = ridges\ndisplacement-depth = 32",
};
const onTop = (normal) => (normal[2] > 0 ? "rock" : "wall");
/** The pillar cuts the floor into several faces and cells. */
const BRUSHES = [box([-256, -256, 0], [256, 256, 8], onTop), box([-200, 150, 0], [-150, 210, 192])];

async function compile(entities = [], mode = "none") {
  const { level } = await compileWithLog(roomMap(BRUSHES, entities), { files, light: mode });
  const onNodes = level.nodes.faces.reduce((sum, value, i) => sum + (i % 2) * value, 0);
  const triangles = Array.from({ length: level.models.faces[1] - onNodes }, (_, i) => onNodes + i);
  return { level: readLevel(writeLevel(level), "test"), triangles };
}

describe("displacement", () => {
  it("raises vertices by the height map, and never below the face", async () => {
    const { level, triangles } = await compile();
    const corners = triangles.flatMap((face) => cornersOfFace(level, face));
    expect(Math.min(...corners.map(([, , z]) => z))).toBe(8);
    const heightsAt = (at) => corners.filter(([x, y]) => x === at && Math.abs(y) < 100).map(([, , z]) => z - 8);
    for (const [x, height] of [
      [16, 8],
      [32, 16],
      [96, 16],
      [-48, 24],
    ]) {
      expect(heightsAt(x).length).toBeGreaterThan(20);
      for (const found of heightsAt(x)) expect(found).toBeCloseTo(height, 0);
    }
  });

  it("makes one closed skin, open only where it meets the face's border", async () => {
    const { level, triangles } = await compile();
    expect(new Set(triangles.map((face) => level.faces.surface[face])).size).toBeGreaterThan(1);
    const open = new Map();
    for (const face of triangles) {
      cornersOfFace(level, face).forEach((a, i, corners) => {
        const b = corners[(i + 1) % 3];
        if (!open.delete(`${b} ${a}`)) open.set(`${a} ${b}`, [a, b]);
      });
    }
    const isBorder = ([x, y, z]) => z === 8 && (Math.max(Math.abs(x), Math.abs(y)) === 256 || (x <= -150 && y >= 150));
    expect([...open.values()].flat().filter((corner) => !isBorder(corner))).toEqual([]);
  });

  it("gives each triangle its own plane, and lists it in its cell", async () => {
    const { level, triangles } = await compile();
    for (const face of triangles) {
      const [a, b, c] = cornersOfFace(level, face);
      expect(dot(normalize(cross(subtract(b, a), subtract(c, a))), normalOfFace(level, face))).toBeCloseTo(1, 5);
      const cell = cellAt(
        level,
        a.map((value, i) => (value + b[i] + c[i]) / 3),
      );
      const [first, count] = level.cells.faces.subarray(2 * cell);
      expect(level.cellFaces.face.subarray(first, first + count).includes(face)).toBe(true);
    }
  });

  it("leaves brush entities flat and whole", async () => {
    const { level } = await compile([entity("func_wall", {}, [box([0, 0, 100], [32, 32, 132], "rock")])]);
    const [first, count] = level.models.faces.subarray(2);
    expect([first, count]).toEqual([level.models.faces[1], 6]);
    expect(cornersOfFace(level, first).every(([, , z]) => z >= 100)).toBe(true);
  });

  it("is lit at its own positions and normals", async () => {
    const { level } = await compile([light([-32, 0, 152], { delay: 3, _anglescale: 1, light: 400 })], "full");
    // At x = 32 the slope is 1 in 2, 24 high, and faces the light. At x = -96 it faces away, at a cosine of 3/5.
    const at = (x) => colorOn(level, surfacesAt(level, [x, 0, 8])[0], [x, 0, 8])[0];
    expect([at(32), at(-96)]).toEqual([200, 120].map((value) => expect.closeTo(value, -1)));
  });

  it("spaces vertices more widely, and says so, sooner than make too many", async () => {
    const text = mapText(room([-3000, -3000, 0], [3000, 3000, 256], onTop), [playerStart([0, 0, 64])]);
    const { level, log } = await compileWithLog(text, { files });
    expect(level.faces.count).toBeGreaterThan(MAX_TRIANGLES / 2);
    expect(level.faces.count).toBeLessThan(MAX_TRIANGLES);
    expect(log.warnings.join()).toMatch(/materials.ini:\d+: .*raise displacement-spacing/);
  });
});
