// Real play in Chromium: a visit that looks at the title, presses Play, and follows the demo's recording to the exit.
import type { Page } from "playwright-core";
import type { Game } from "../../src/game/game.ts";
import type { Level } from "../../src/level/level.ts";
import type { RecordedCommand } from "../bot/recording.ts";
import { presetSettings, reachState, withPlayer } from "../browser/player-page.ts";
import { withPublished } from "../browser/published.ts";
import { garbageBytesPerFrame, isLate, recordedFrames, recordFrames, TITLE_MS } from "./browser-probes.ts";
import { checkWon } from "./replay.ts";
import { sum } from "./statistics.ts";

const FIRST_MS = 12_000;
const GARBAGE_FRAMES = 600;

/**
 * Gives each step of the next game its recorded command in place of the keyboard's, and takes the first `skipped`
 * steps at once. The page still decides when to step, so the game keeps to the clock however many frames are late.
 */
export function feedNextGame(page: Page, commands: readonly RecordedCommand[], skipped = 0): Promise<void> {
  // As text, which the page parses many times as fast as Playwright's own encoding.
  const given = { text: JSON.stringify(commands), skipped };
  return withPlayer(
    page,
    (player, { text, skipped }) => {
      const recorded: RecordedCommand[] = JSON.parse(text);
      const stopListening = player.on("start", () => {
        stopListening();
        const game = player.world as Game;
        const step = game.step.bind(game);
        game.step = () => {
          Object.assign(game.command, recorded[game.steps]);
          step();
        };
        while (game.steps < skipped) game.step();
      });
    },
    given,
  );
}

/** A 1920x1080 window that always draws all its rows, with every effect on. */
export async function prepareFullSize(page: Page): Promise<void> {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await presetSettings(page, { resolution: 1080, effects: "all" });
  await recordFrames(page);
}

export function benchPlaythrough(level: Level, commands: readonly RecordedCommand[]) {
  const visit = async (page: Page) => {
    await feedNextGame(page, commands);
    await page.waitForTimeout(TITLE_MS);
    await page.keyboard.press("Enter");
    // To wait for a state is to ask the page again and again, so that begins only when the recording has run out.
    await page.waitForTimeout((1000 * commands.length) / 60);
    await reachState(page, "ended").catch(() => {});
    const { frames, firstPictureMs } = await recordedFrames(page);
    checkWon(await withPlayer(page, ({ world }) => (world as Game).status.won));

    await feedNextGame(page, commands, commands.length >> 1);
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
  return withPublished(level, "", visit, prepareFullSize);
}
