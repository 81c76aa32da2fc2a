// A save as the page stores it: a snapshot, with the level's name, the date and what the player brought into the level.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { openSaveOf, seal } from "../../src/game/save/envelope.ts";
import { seededRandom } from "../../src/geometry/random.ts";
import { newGame } from "../../tools/node/usual-game.ts";
import { expectRefusedOrSound, mutate } from "../support/binary.ts";
import { compileText } from "../support/compile.ts";
import { hallMap, play } from "./support.ts";

const STORED = readFileSync(new URL("../browser/fixtures/stored-1.save", import.meta.url));
const level = await compileText(hallMap());
const open = (text) => openSaveOf("bells", text, "a.save");

it("is refused if its text has seeded damage, unless that changes nothing", async () => {
  const whole = open(String(STORED));
  for (let seed = 1; seed <= 300; seed++) {
    const text = String(Buffer.from(mutate(new Uint8Array(STORED), [[0, STORED.length]], seed)));
    if (text.trim() === String(STORED).trim()) expect(open(text)).toEqual(whole);
    else expect(() => open(text), `seed ${seed}`).toThrow(/^a\.save: error: /);
  }
});

it("with a right checksum and seeded damage to its progress is refused, or begins a level that can be saved", () => {
  const ODD = [null, -1, 0.5, 1e300, "", "x", [], {}, true, { a: 1 }, { a: { b: 2 } }, { $undefined: true }];
  const ENCODED = [{ $number: "NaN" }, { $number: { toString: 1 } }, { $vector: 7 }, { $vector: [1] }, { $entity: 0 }];
  return expectRefusedOrSound(300, async (seed) => {
    const random = seededRandom(seed);
    const pick = (list) => list[Math.floor(random() * list.length)];
    const { format: _format, version: _version, checksum: _checksum, ...contents } = JSON.parse(String(STORED));
    let [holder, key] = [contents, "progress"];
    while (Object.keys(Object(holder[key])).length > 0 && typeof holder[key] === "object" && random() < 0.85) {
      holder = holder[key];
      key = pick(Object.keys(holder).flatMap((name) => (name === "carried" ? [name, name, name] : name)));
    }
    holder[key] = pick([...ODD, ...ENCODED]);

    const { savedAt = 0, carried } = open(seal(contents)).progress ?? {};
    expect(new Date(savedAt).toISOString()).toMatch(/^\d{4}-/);
    const game = newGame(level, { carry: carried });
    play(game, 0.05);
    const save = game.save({ level: "hall", savedAt, carried: game.carry() });
    expect(() => newGame(level, { save })).not.toThrow();
  });
});
