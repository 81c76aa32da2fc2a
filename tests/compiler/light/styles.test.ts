import { expect, it } from "vitest";
import { stylesThatStartOff } from "../../../src/compiler/light/styles.ts";
import { compileWithLog } from "../../support/compile.ts";
import { light } from "../../support/light.ts";
import { roomMap } from "../../support/maps.ts";

it("leaves on, and warns of, the lights past the last style that can be switched", async () => {
  const lights = Array.from({ length: 224 }, (_, i) =>
    light([0, 0, 96], { targetname: `lamp${i}`, style: 0, spawnflags: i < 222 ? 0 : 1 }),
  );
  const { level, log } = await compileWithLog(roomMap([], lights));
  expect([...stylesThatStartOff(level)]).toEqual([254]);
  expect(log.warnings).toContainEqual(
    expect.stringContaining('only 223 names of lights can be switched, so "lamp223"'),
  );
});
