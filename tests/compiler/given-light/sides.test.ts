import { describe, expect, it } from "vitest";
import { png } from "../../support/art.ts";
import { compileText } from "../../support/compile.ts";
import { eyeOn } from "../../support/imported.ts";
import { entity, roomMap } from "../../support/maps.ts";

const files = { "textures/wall.png": png(16, 16, [100, 100, 100]) };
const floorColor = async (map) => (await eyeOn(await compileText(map, { files, light: "fast" })))(64, 64, 40, 90, 0)[0];

describe("light that a map states", () => {
  it("is the side's last number, or else the worldspawn's", async () => {
    const map = roomMap([], [], { _side_light: 64 });
    expect(await floorColor(map)).toBe(50);
    expect(await floorColor(map.replaceAll("0 0 0 1 1", "0 0 0 1 1 0 0 32"))).toBe(25);
  });

  it("adds to what the map's lights cast", async () => {
    const lamp = [entity("light", { origin: [64, 64, 100], light: 200 })];
    const cast = await floorColor(roomMap([], lamp));
    expect(cast).toBeGreaterThan(10);
    expect(Math.abs((await floorColor(roomMap([], lamp, { _side_light: 64 }))) - cast - 50)).toBeLessThanOrEqual(1);
  });
});
