// Real play in Chromium: a visit that looks at the title, presses Play, and follows the demo's recording to the exit.
import type { Page } from "playwright-core";
import { STEPS_PER_SECOND } from "../../src/game/command.ts";
import type { Game } from "../../src/game/game.ts";
import type { Level } from "../../src/level/level.ts";
import type { RecordedCommand } from "../bot/recording.ts";
import { presetSettings, withPlayer } from "../browser/player-page.ts";
import { withPublished } from "../browser/published.ts";
import { garbageBytesPerFrame, isLate, recordedFrames, recordFrames, TITLE_MS } from "./browser-probes.ts";
import { checkWon } from "./replay.ts";
import { sum } from "./statistics.ts";

const FIRST_MS = 12_000;
const GARBAGE_FRAMES = 600;

/**
 * A 1920x1080 window that always draws all its rows, with every effect on. The commands go in before the page opens,
 * since sending them later would hold up its frames.
 */
export async function preparePlay(page: Page, commands: readonly RecordedCommand[]): Promise<void> {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await presetSettings(page, { resolution: 1080, effects: "all" });
  await recordFrames(page);
  await page.addInitScript(`globalThis.recordedCommands = JSON.parse(${JSON.stringify(JSON.stringify(commands))});`);
}

/**
 * Gives each step of the next game its recorded command in place of the keyboard's, and takes the first `skipped`
 * steps at once. The page still decides when to step, so the game keeps to the clock however many frames are late.
 */
export function feedNextGame(page: Page, skipped = 0): Promise<void> {
  return withPlayer(
    page,
    (player, skipped) => {
      const commands: RecordedCommand[] = Reflect.get(globalThis, "recordedCommands");
      const stopListening = player.on("start", () => {
        stopListening();
        const game = player.world as Game;
        const step = game.step.bind(game);
        game.step = () => {
          Object.assign(game.command, commands[game.steps]);
          step();
        };
        while (game.steps < skipped) game.step();
      });
    },
    skipped,
  );
}

/** Asking the page anything takes time from its frames, so it is asked only when the game should have ended. */
async function sleepThroughGame(page: Page, steps: number): Promise<void> {
  for (let taken = 0; taken < steps; ) {
    await page.waitForTimeout((1000 * (steps - taken)) / STEPS_PER_SECOND);
    const game = await withPlayer(page, ({ state, world }) => ({ state, steps: (world as Game).steps }));
    if (game.state !== "playing") return;
    taken = game.steps;
  }
}

export function benchPlaythrough(level: Level, commands: readonly RecordedCommand[]) {
  const visit = async (page: Page) => {
    await feedNextGame(page);
    await page.waitForTimeout(TITLE_MS);
    await page.keyboard.press("Enter");
    await sleepThroughGame(page, commands.length);
    const { frames, firstPictureMs } = await recordedFrames(page);
    checkWon(await withPlayer(page, ({ world }) => (world as Game).status.won));

    await feedNextGame(page, commands.length >> 1);
    await withPlayer(page, (player) => player.play());
    const first = frames.filter(({ ms }) => ms < FIRST_MS);
    return {
      firstPictureMs,
      fps: (1000 * frames.length) / sum(frames.map(({ intervalMs }) => intervalMs)),
      whole: { frames: frames.length, late: frames.filter(isLate).length },
      start: { frames: first.length, late: first.filter(isLate).length },
      garbageBytesPerFrame: await garbageBytesPerFrame(page, GARBAGE_FRAMES),
    };
  };
  return withPublished(level, "", visit, (page) => preparePlay(page, commands));
}
