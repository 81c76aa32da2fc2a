import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { Log } from "../../src/compiler/log.ts";
import { randomWalk } from "../../tools/bot/random-walk.ts";
import { replay } from "../../tools/bot/recording.ts";
import { RestoredTwin } from "../../tools/bot/restoring.ts";
import { openFile } from "../../tools/node/compile.ts";
import { projectPath } from "../../tools/node/project.ts";
import { newGame } from "../../tools/node/usual-game.ts";
import { listen } from "./support.ts";

describe("the demo", async () => {
  const { level } = await openFile(projectPath("maps", "demo.map"), { light: "none", threads: 1 }, new Log());

  it("is played from start to exit by a recorded input, with sounds that all exist", () => {
    const game = newGame(level);
    const heard = listen(game);
    let steps = 0;
    replay(game, readFileSync(projectPath("tests", "game", "demo.recording"), "utf8"), () => {
      game.step();
      if (++steps % 10 === 0) game.present();
    });
    const advice = "After a change to the demo, its tree or the game's rules, record it again: npm run record-demo";
    expect(game.status, advice).toMatchObject({ won: true, dead: false });
    expect(game.status.kills).toBeGreaterThan(0);
    expect(game.catalogue.unknownClasses(game.level.entities)).toEqual([]);
    for (const name of new Set([...heard, ...game.sounds.loops].map((voice) => voice.name))) {
      expect(readFileSync(projectPath("assets", "sounds", `${name}.wav`)).length).toBeGreaterThan(0);
    }
  });

  it("ends in the very same state when it is saved and restored into a new game every second", () => {
    const game = newGame(level);
    const twin = new RestoredTwin(game, (save) => newGame(level, { save }));
    replay(game, readFileSync(projectPath("tests", "game", "demo.recording"), "utf8"), () => twin.step());
    expect([twin.difference, game.status.won]).toEqual([null, true]);
  });

  it("never lets a random walk of 100,000 steps into a wall or out of the map", () => {
    const { fault, distance } = randomWalk(level, 100_000);
    expect(fault).toBeNull();
    expect(distance).toBeGreaterThan(100_000);
  });
});
