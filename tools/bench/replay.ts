// Real play under Node: the demo's recorded game, drawn as the page draws it.
import { readFileSync } from "node:fs";
import type { Game } from "../../src/game/game.ts";
import type { Level } from "../../src/level/level.ts";
import type { Renderer } from "../../src/render/renderer.ts";
import { isLiquid } from "../../src/world/point.ts";
import { type RecordedCommand, readRecording } from "../bot/recording.ts";
import { Failure } from "../corpus/run.ts";
import { projectPath } from "../node/project.ts";
import { newGame } from "../node/usual-game.ts";

/** It is in the repository, but not in the installed package. */
export const DEMO_RECORDING = projectPath("tests", "game", "demo.recording");

/** A short stretch of the recorded game. */
export interface Excerpt {
  readonly save: string;
  readonly commands: readonly RecordedCommand[];
}

/** Five seconds. */
const STEPS_BETWEEN_EXCERPTS = 300;

export function demoCommands(): RecordedCommand[] {
  return readRecording(readFileSync(DEMO_RECORDING, "utf8"));
}

/** A stale recording strays from its route, and would time a player who stares at a wall. */
export function checkWon(won: boolean): void {
  if (!won) throw new Failure("the demo's recording no longer reaches the exit; run npm run record-demo");
}

/** Steps the game and draws what its player then sees. Gives the milliseconds that each took. */
export function playFrame(game: Game, command: RecordedCommand, renderer: Renderer) {
  const start = performance.now();
  Object.assign(game.command, command);
  game.step();
  game.present();
  const { settings } = renderer;
  settings.tint.set(game.status.tint);
  settings.underwater = isLiquid(game.status.eyeContents);
  settings.fogDensity = game.fog.density;
  settings.fogColor.set(game.fog.color);
  const stepped = performance.now();
  renderer.render(game.camera, game.scene);
  return { gameMs: stepped - start, drawMs: performance.now() - stepped };
}

/** Evenly spread over the whole game, for a study that must draw the same frames in several ways. */
export function demoExcerpts(level: Level, framesEach: number): Excerpt[] {
  const game = newGame(level);
  const commands = demoCommands();
  const excerpts: Excerpt[] = [];
  for (const [step, command] of commands.entries()) {
    // One more, since the first frame is not counted.
    if (step % STEPS_BETWEEN_EXCERPTS === 0)
      excerpts.push({ save: game.save(), commands: commands.slice(step, step + framesEach + 1) });
    Object.assign(game.command, command);
    game.step();
  }
  checkWon(game.status.won);
  return excerpts;
}

/** The first frame fills the surface cache, which in unbroken play would be full, so it is left out. */
export function playExcerpt(level: Level, { save, commands }: Excerpt, renderer: Renderer) {
  const game = newGame(level, { save });
  return commands.map((command) => ({ ...playFrame(game, command, renderer), stats: { ...renderer.stats } })).slice(1);
}
