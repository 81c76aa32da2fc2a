import { expect, it } from "vitest";
import { checkEntities } from "../../src/compiler/entity-checks.ts";
import { Log } from "../../src/compiler/log.ts";
import { parseMap } from "../../src/formats/map/parse.ts";
import { entity, mapText } from "../support/maps.ts";

function warnings(...entities) {
  const log = new Log();
  checkEntities(parseMap(mapText([], entities), "a.map", log), log);
  return log.warnings;
}
const start = entity("info_player_deathmatch");

it("warns of a map with no start of any kind", () => {
  expect(warnings()).toEqual([expect.stringMatching(/^a\.map:1: .*info_player_start/)]);
  expect(warnings(start)).toEqual([]);
});

it("warns of each target that names nothing, on the key's line", () => {
  const button = entity("func_button", { target: "door", killtarget: "gone" });
  expect(warnings(button, entity("func_door", { targetname: "door" }), start)).toEqual([
    expect.stringMatching(/^a\.map:7: .*killtarget "gone" of this func_button names nothing/),
  ]);
});

it("stops listing one mistake after twenty, and says so", () => {
  const listed = warnings(start, ...new Array(50).fill(entity("light", { target: "gone" })));
  expect(listed).toHaveLength(20);
  expect(listed[19]).toContain("not listed");
});
