import { expect, test } from "vitest";
import { Log } from "../../../src/compiler/log.ts";
import { BrushMemo } from "../../../src/formats/map/brush-memo.ts";
import { parseMap } from "../../../src/formats/map/parse.ts";
import { seededRandom } from "../../../src/geometry/random.ts";
import { box, entity, mapText, room } from "../../support/maps.ts";

const TEXT = mapText(room([0, 0, 0], [64, 64, 64]), [
  entity("func_wall", {}, [box([0, 0, 0], [8, 8, 8], "{fence"), box([0, 0, 0], [8, 8, 8], "odd}name")]),
]);

/** The map and its messages, or the error. */
function read(text, memo?) {
  const log = new Log();
  try {
    return { map: parseMap(text, "a.map", log, memo), said: log.diagnostics };
  } catch (error) {
    return { error: error.message };
  }
}

test("a brush whose text is unchanged is not read again", () => {
  const memo = new BrushMemo();
  const [before, after] = [TEXT, TEXT.replace("func_wall", "func_door")].map((text) => read(text, memo).map);
  expect(after.entities[0].brushes[3]).toBe(before.entities[0].brushes[3]);
});

test("a map reads with a memo as it does without, through random damage", () => {
  const random = seededRandom(1);
  const pieces = ["\n", "\n// note }\n", "}", "{", "nan", "common/", " 0 ", "7", '"', " 8 0 0\n"];
  const memo = new BrushMemo();
  let sound = 0;
  for (let step = 0; step < 400; step++) {
    const at = Math.floor(random() * TEXT.length);
    const text = TEXT.slice(0, at) + pieces[step % pieces.length] + TEXT.slice(at + Math.floor(3 * random()));
    const fresh = read(text);
    // The second time, the damaged brush itself may be recalled.
    expect([read(text, memo), read(text, memo)], `step ${step}`).toEqual([fresh, fresh]);
    sound += Number(!fresh.error);
  }
  expect(sound).toBeGreaterThan(80);
});
