// The player's way through a game: from level to level, back after a death, and into and out of saves.
import { InputError } from "../formats/diagnostics.ts";
import { quote } from "../formats/text.ts";
import type { Carry, Game, GameOptions, Place } from "../game/game.ts";
import { openSaveOf } from "../game/save/envelope.ts";
import type { Level } from "../level/level.ts";
import { errorMessage } from "./error-message.ts";
import type { GameProblems } from "./game-problems.ts";
import type { Shell } from "./game-setup.ts";
import type { LevelSource } from "./levels/events.ts";
import type { Loader } from "./levels/loader.ts";
import { refusalPage } from "./menus/save-pages.ts";
import type { Notices } from "./notices.ts";
import { SaveSlots, type Slot, type StoredSave } from "./saves/slots.ts";
import type { Session } from "./session.ts";
import type { StateMachine } from "./state.ts";

export type StartOptions = Pick<GameOptions, "explore" | "place" | "carry" | "save" | "saveName">;

export interface PlaythroughHost extends StateMachine {
  readonly shell: Shell;
  readonly loader: Loader;
  newGame(level: Level, options: StartOptions): Game;
  /** Puts a game of the present level in play. */
  play(game: Game, options: StartOptions): void;
}

const FAILURE_MS = 8000;

/** A game's first save takes several frames, so it is made before play begins, and thrown away. */
function warmUpSaving(game: Game): void {
  try {
    game.save();
  } catch {
    // State that cannot be saved is reported when a save is really wanted.
  }
}

export class Playthrough {
  /** False on the title, where the level lives on with nobody in it. */
  isUnderWay = false;
  /** Undefined for a game that stores nothing. */
  slots: SaveSlots | undefined;
  private readonly slotsByScope = new Map<string, SaveSlots>();
  /** What the player brought into this level. */
  private carried: Carry | undefined;
  /** The last save of this attempt at the level. */
  private retryPoint: string | undefined;

  constructor(
    private readonly app: PlaythroughHost,
    private readonly notices: Notices,
    private readonly problems: GameProblems,
  ) {}

  get hasRetryPoint(): boolean {
    return this.retryPoint !== undefined;
  }

  /** Explorers have nothing to lose, and must not write over a game. */
  get canSave(): boolean {
    const game = this.app.session?.game;
    return this.isUnderWay && game !== undefined && !game.explore && !game.status.dead;
  }

  /** The saves that go with a level. */
  slotsFor(level: Level, name: string): SaveSlots | undefined {
    const { shell } = this.app;
    if (!shell.hasMenu("saves")) return undefined;
    const game = shell.setup.rulesFor?.(level).name ?? shell.setup.game.name;
    const scope = shell.findLevel(name) ? game : `${game}/${name}/${level.entities[0]?.keys.message ?? ""}`;
    const slots = this.slotsByScope.get(scope) ?? new SaveSlots(game, scope);
    this.slotsByScope.set(scope, slots);
    return slots;
  }

  /** From the game's first level, unless there is a place to begin at or this level is not one of the game's. */
  begin(explore: boolean, place?: Place): void {
    const { shell, session } = this.app;
    const first = session && !place && shell.findLevel(session.name) && shell.findLevel(shell.firstLevel ?? "");
    void this.startIn(first && first !== session.name ? shell.sourceOf(first) : undefined, { explore, place });
  }

  restartLevel(): void {
    void this.startIn(undefined, { explore: this.app.session?.game.explore, carry: this.carried });
  }

  /** Undefined until an exit is taken, and where that ends the game. */
  nextLevel({ name, game }: Session): LevelSource | undefined {
    const { shell, loader } = this.app;
    const { won, nextMap } = game.status;
    if (!won) return undefined;
    if (!shell.findLevel(name)) return loader.nextLevel?.(nextMap);
    const next = shell.levelAfter(name, nextMap);
    if (nextMap && !next) this.problems.warn(`An exit leads to ${quote(nextMap)}, which is not a level of this game.`);
    return next === undefined ? undefined : shell.sourceOf(next);
  }

  /** After a death, back to the last save. After an exit, on to the next level, or round to the first. */
  async goOn(session: Session): Promise<void> {
    const { game } = session;
    const { explore } = game;
    const next = this.nextLevel(session);
    if (next) {
      if (await this.startIn(next, { explore, carry: this.carryOf(game) })) this.save("checkpoint");
    } else if (game.status.won && this.app.shell.findLevel(session.name)) this.begin(explore);
    else if (game.status.won || this.retryPoint === undefined) this.restartLevel();
    else await this.restore(this.retryPoint, "The last save");
  }

  /** The same level begun again with other code or geometry, for an author who is to stay where they stand. */
  rebuilt(level: Level, earlier: Game): Game {
    this.retryPoint = undefined;
    this.problems.clearErrors();
    const carry = this.isUnderWay && !earlier.status.dead ? this.carryOf(earlier) : this.carried;
    return this.app.newGame(level, { explore: earlier.explore, place: earlier.place(), carry });
  }

  onEvent(name: string, session: Session): void {
    // A save at the exit keeps the level won for a player who leaves at the end screen.
    const isExit = name === "exit" && this.app.shell.findLevel(session.name) && this.nextLevel(session);
    if (name === "checkpoint" || isExit) this.save("checkpoint");
  }

  /** Throws where the game's state is not plain data. */
  saveText({ game, name }: Session, savedAt = Date.now()): string {
    return game.save({ level: name, savedAt, carried: this.carried });
  }

  save(slot: Slot): void {
    const { session } = this.app;
    if (!session || !this.canSave) {
      if (slot === "quick") this.notices.toast("This game cannot be saved now");
      return;
    }
    try {
      const savedAt = Date.now();
      const text = this.saveText(session, savedAt);
      if (!session.game.status.won) this.retryPoint = text;
      void this.store(slot, text, savedAt);
    } catch (error) {
      this.problems.report(error);
    }
  }

  quickLoad(): void {
    const save = this.slots?.get("quick");
    if (save) void this.load(save);
    else this.notices.toast("There is no quick save");
  }

  load(save: StoredSave): Promise<boolean> {
    return this.restore(save.text, save.label, (reason) => {
      save.problem = reason;
    });
  }

  async importSave(text: string, file: string): Promise<void> {
    if (await this.restore(text, file)) await this.store("imported", text, Date.now());
  }

  /** A save that is refused changes nothing: the game in progress is still there behind the page that says why. */
  async restore(save: string, saveName: string, onRefused?: (reason: string) => void): Promise<boolean> {
    const { shell, session } = this.app;
    if (!session) return false;
    let beginAgain: (() => void) | undefined;
    const refuse = (error: unknown) => {
      onRefused?.(error instanceof InputError ? error.reason : String(error));
      this.app.enter(
        "failed",
        refusalPage(errorMessage(error), () => this.app.showMenu(), beginAgain),
      );
    };
    try {
      const { level: name = session.name, carried: carry } =
        openSaveOf(session.game.definition.name, save, saveName).progress ?? {};
      const source = name === session.name ? undefined : shell.sourceOf(name);
      // An update of the game may have changed the level, which need not cost the levels before it.
      if (shell.findLevel(name)) beginAgain = () => this.startIn(source, { carry });
      return await this.startIn(source, { save, saveName, carry }, refuse);
    } catch (error) {
      refuse(error);
      return false;
    }
  }

  /** With no source, in the present level. The game is made before the level is changed, in case it cannot be. */
  private async startIn(
    source: LevelSource | undefined,
    options: StartOptions,
    onFailure = (error: unknown) => this.problems.report(error),
  ): Promise<boolean> {
    const { app } = this;
    let game: Game | undefined;
    const accepts = (level: Level) => {
      try {
        this.problems.clearErrors();
        game = app.newGame(level, options);
      } catch (error) {
        if (source) app.showMenu();
        onFailure(error);
      }
      return game !== undefined;
    };
    const begin = () => {
      this.isUnderWay = true;
      this.carried = options.carry;
      this.retryPoint = game?.playing ? options.save : undefined;
      if (this.slots && !options.explore) warmUpSaving(game as Game);
      app.play(game as Game, options);
    };
    if (source) return app.loader.open(source, { accepts, begin });
    if (app.session && accepts(app.session.level)) begin();
    return game !== undefined;
  }

  private carryOf(game: Game): Carry | undefined {
    try {
      return game.carry();
    } catch (error) {
      this.problems.report(error);
      return this.carried;
    }
  }

  private async store(slot: Slot, text: string, savedAt: number): Promise<void> {
    const { slots, notices } = this;
    const isStored = await slots?.write(slot, text, this.app.session?.title ?? "", savedAt);
    if (isStored === false) notices.toast("The save was not stored", slots?.failure, FAILURE_MS);
    else if (slot === "quick") notices.toast("Saved");
  }
}
