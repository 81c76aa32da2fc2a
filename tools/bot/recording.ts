// A game's input as text. Each line is a number of steps and the command that holds for them:
//   steps forward right up pitch yaw jump fire [action...]
import type { Command } from "../../src/game/command.ts";
import type { Game } from "../../src/game/game.ts";

export class Recorder {
  private readonly runs: { steps: number; readonly command: string }[] = [];

  /** Call before each step. */
  add({ forward, right, up, pitch, yaw, jump, fire, actions }: Command): void {
    const command = [forward, right, up, pitch, yaw, Number(jump), Number(fire), ...actions].join(" ");
    const last = this.runs.at(-1);
    if (last?.command === command) last.steps++;
    else this.runs.push({ steps: 1, command });
  }

  get text(): string {
    return this.runs.map(({ steps, command }) => `${steps} ${command}\n`).join("");
  }
}

export type RecordedCommand = Omit<Command, "fly">;

/** One for each step. */
export function readRecording(recording: string): RecordedCommand[] {
  return recording
    .trim()
    .split("\n")
    .flatMap((line) => {
      const words = line.trim().split(" ");
      const [steps, forward, right, up, pitch, yaw, jump, fire] = words.map(Number);
      const command = { forward, right, up, pitch, yaw, jump: jump === 1, fire: fire === 1, actions: words.slice(8) };
      return new Array<RecordedCommand>(steps).fill(command);
    });
}

/** `step` may do more than step the game. */
export function replay(game: Game, recording: string, step = () => game.step()): void {
  for (const command of readRecording(recording)) {
    Object.assign(game.command, command);
    step();
  }
}
