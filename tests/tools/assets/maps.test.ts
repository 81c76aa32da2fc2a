import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";

import { Log } from "../../../src/compiler/log.ts";
import { Flight } from "../../../src/game/flight.ts";
import { Contents } from "../../../src/level/level.ts";
import { MATERIAL_KINDS, SHADINGS, SOLID_PATTERNS } from "../../../src/level/material.ts";
import { NONE } from "../../../src/level/tables.ts";
import { Camera } from "../../../src/world/camera.ts";
import { contentsAt } from "../../../src/world/point.ts";
import { exampleFiles } from "../../../tools/assets/examples/files.ts";
import { demoMap } from "../../../tools/assets/maps/demo/demo.ts";
import { boxCorners } from "../../../tools/assets/maps/kit/brush.ts";
import { roomMap } from "../../../tools/assets/maps/room.ts";
import { openFile } from "../../../tools/node/compile.ts";
import { projectPath } from "../../../tools/node/project.ts";

const compiled = new Map();

describe.each([
  ["room", roomMap],
  ["demo", demoMap],
])("maps/%s.map", (name, script) => {
  const path = projectPath("maps", `${name}.map`);

  beforeAll(async () => {
    const log = new Log();
    compiled.set(name, { ...(await openFile(path, { light: "none", threads: 1 }, log)), log });
  });

  it("is what its script writes", () => {
    expect(readFileSync(path, "utf8") === script(), "run `npm run assets -- maps`").toBe(true);
  });

  it("is sealed and free of warnings", () => {
    expect(compiled.get(name).stats.leaked).toBe(false);
    expect(compiled.get(name).log.diagnostics).toEqual([]);
  });

  it("has no light, item or enemy inside a wall", () => {
    const { level } = compiled.get(name);
    const buried = level.entities.filter(
      ({ keys }) =>
        /^(light|item|monster|info)/.test(keys.classname) &&
        contentsAt(level, keys.origin.split(" ").map(Number)) === Contents.Solid,
    );
    expect(buried.map(({ keys }) => `${keys.classname} at ${keys.origin}`)).toEqual([]);
  });

  it("has a portal for each leaf of a door to close", () => {
    const { level } = compiled.get(name);
    const leaves = level.entities.filter(({ keys }) => keys.classname === "func_door" && Number(keys.angle) >= 0);
    expect(leaves.length).toBeGreaterThan(0);
    expect(leaves.filter(({ model }) => !level.portalDoors.model.includes(model))).toEqual([]);
  });
});

it("flies through the demo's title without passing through anything", () => {
  const { level } = compiled.get("demo");
  const [flight, camera] = [new Flight(level), new Camera()];
  const blocked = [];
  for (let seconds = 0; seconds < flight.seconds; seconds += 0.05) {
    flight.place(camera, seconds);
    const corners = boxCorners([-6, -6, -6], [6, 6, 6]).map((corner) =>
      corner.map((part, axis) => part + camera.origin[axis]),
    );
    if (corners.some((corner) => contentsAt(level, corner) !== Contents.Empty))
      blocked.push(camera.origin.map(Math.round).join(" "));
  }
  expect(flight.seconds).toBeGreaterThan(45);
  expect(blocked).toEqual([]);
});

it("shows every kind of material in the demo", () => {
  const { materials } = compiled.get("demo").level;
  const values = (read) => materials.map(read);
  expect(values(({ kind }) => kind)).toEqual(expect.arrayContaining([...MATERIAL_KINDS]));
  expect(values(({ shading }) => shading)).toEqual(expect.arrayContaining([...SHADINGS]));
  expect(values(({ solid }) => solid?.pattern)).toEqual(expect.arrayContaining([...SOLID_PATTERNS]));
  expect(values(({ normalMap, specular }) => normalMap !== NONE && specular > 0)).toContain(true);
  expect(values(({ illuminationMap }) => illuminationMap !== NONE)).toContain(true);
  expect(values(({ kind, opacity }) => kind === "wall" && opacity < 1)).toContain(true);
  expect(values(({ kind, frames }) => kind === "wall" && frames.length > 1)).toContain(true);
});

it("commits the examples' maps, meshes and sounds as their scripts write them", async () => {
  const stale = (await exampleFiles()).filter(
    ([path, content]) => !readFileSync(projectPath(path)).equals(Buffer.from(content)),
  );
  expect(
    stale.map(([path]) => path),
    "run `npm run assets -- examples`",
  ).toEqual([]);
});
