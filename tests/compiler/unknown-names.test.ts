import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { gameTypes } from "../../src/api/entities.ts";
import { Log } from "../../src/compiler/log.ts";
import { warnOfUnknownNames } from "../../src/compiler/unknown-names.ts";
import { parseMap } from "../../src/formats/map/parse.ts";
import { nearestName } from "../../src/formats/spelling.ts";
import { Catalogue } from "../../src/game/catalogue.ts";
import { abbey } from "../../src/games/abbey/index.ts";
import { projectPath } from "../../tools/node/project.ts";
import { usualCatalogue } from "../../tools/node/usual-game.ts";
import { box, entity, mapText } from "../support/maps.ts";

const BRUSH = [box([0, 0, 0], [8, 8, 8])];

function messagesOf(text, game = new Catalogue(abbey, gameTypes([{ classname: "misc_closure", spawn() {} }]))) {
  const log = new Log();
  warnOfUnknownNames(parseMap(text, "a.map", log), game, log);
  return log.diagnostics;
}
const messages = (...entities) => messagesOf(mapText([], entities));

it.each([
  [
    entity("monster_sentinal"),
    /^a\.map:\d+: warning: .*no class "monster_sentinal".*did you mean "monster_sentinel"\?$/,
  ],
  [entity("func_detial", {}, BRUSH), /drawn where it stands.*did you mean "func_detail"/],
  [entity("rotate_object", {}, BRUSH), /warning: .*"rotate_object", so it is drawn where it stands and stops nothing$/],
  [entity("func_door", { sped: 5 }, BRUSH), /^a\.map:6: warning: the key "sped" of func_door .*did you mean "speed"/],
  [entity("light", { _colour: "1 0 0" }), /warning: the key "_colour" of light .*did you mean "_color"/],
  [entity("func_detail", { _phnog: 1 }, BRUSH), /did you mean "_phong"/],
  [entity("trigger_relay", { targetnmae: "a" }), /did you mean "targetname"/],
  [entity("trigger_relay", { target2: "a" }), /note: the key "target2" of trigger_relay has no effect$/],
  [entity("func_door", { spawnflags: 2048 + 64 + 1 }, BRUSH), /warning: the spawn flag 64 of func_door has no effect/],
])("names what nothing reads, at its line (%#)", (thing, message) => {
  expect(messages(thing)).toEqual([expect.stringMatching(message)]);
});

it("says nothing of the editor's keys, other spellings of light's, or what a closure may read", () => {
  const group = entity("func_group", { _tb_id: 3, _shadow: 1 }, BRUSH);
  expect(messages(group, entity("light_fluoro", { color: "1 1 1" }), entity("misc_closure", { any: 1 }))).toEqual([]);
});

it("gives a map made for a mod a few lines, with counts", () => {
  const things = Array.from({ length: 600 }, (_, i) => [
    entity(`monster_kind${i % 40}`),
    entity("item_health", { [`mod_key${i % 3}`]: 1, spawnflags: 4096 }),
  ]);
  expect(messages(...things.flat())).toEqual([
    expect.stringMatching(/lacks these classes.*"monster_kind0" \(15 from line 4\).*, and 10 more$/),
    expect.stringMatching(/note: these keys have no effect: "mod_key0" of item_health \(200 from line 9\)/),
    expect.stringMatching(/the spawn flag 4096 of item_health has no effect \(600 times\)/),
  ]);
});

it.each(["demo", "room"])("finds nothing in maps/%s.map", (name) => {
  expect(messagesOf(readFileSync(projectPath("maps", `${name}.map`)), usualCatalogue())).toEqual([]);
});

it("takes no other monster for a slip, however much of its name is shared", () => {
  expect(nearestName("monster_fish", ["monster_wisp"])).toBeUndefined();
  expect(nearestName("Monster_Wsip", ["monster_sentinel", "monster_wisp"])).toBe("monster_wisp");
});
