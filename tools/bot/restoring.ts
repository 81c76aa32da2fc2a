// The check that a save holds everything: one game is played straight through, while its twin is saved and restored
// into a new game again and again.
import type { Game } from "../../src/game/game.ts";

export class RestoredTwin {
  private twin: Game;

  /** `create` makes a game of the same level and definition as `original`. */
  constructor(
    private readonly original: Game,
    private readonly create: (save: string) => Game,
    private readonly stepsBetweenSaves = 60,
  ) {
    this.twin = create(original.save());
  }

  /** Steps both with the original's command. `prepare` does to each whatever else comes before a step. */
  step(prepare?: (game: Game) => void): void {
    Object.assign(this.twin.command, this.original.command);
    for (const game of [this.original, this.twin]) {
      prepare?.(game);
      game.step();
    }
    if (this.twin.steps % this.stepsBetweenSaves === 0) this.twin = this.create(this.twin.save());
  }

  /** Where the two saves first differ, or null. */
  get difference(): string | null {
    const [mine, theirs] = [this.original, this.twin].map((game) => game.save().replace(/"checksum":"\w+"/, ""));
    if (mine === theirs) return null;
    let at = 0;
    while (mine[at] === theirs[at]) at++;
    const round = (text: string) => text.slice(Math.max(at - 120, 0), at + 60);
    return `after ${this.original.steps} steps the game has ${round(mine)} and the restored one ${round(theirs)}`;
  }
}
