// The saves of one game, or of one level that stands alone. They are held in memory too, so that they last until the
// page closes where the browser will not store them. One that cannot be used is never written over: it is moved aside.
import { InputError } from "../../formats/diagnostics.ts";
import { openSaveOf } from "../../game/save/envelope.ts";
import { deleteSlot, readSlots, writeSlot } from "./database.ts";

const LABELS = { quick: "Quick save", checkpoint: "Checkpoint", imported: "Imported save" };
export type Slot = keyof typeof LABELS;

export interface StoredSave {
  readonly slot: string;
  readonly text: string;
  readonly label: string;
  /** The level's. */
  readonly title: string;
  readonly savedAt: number;
  /** Why it cannot be used, once that is known. */
  problem?: string;
}

const isSlot = (name: string): name is Slot => Object.hasOwn(LABELS, name);

function describe(game: string, slot: string, text: string): StoredSave {
  const label = isSlot(slot) ? LABELS[slot] : "Earlier save";
  try {
    const { level, progress } = openSaveOf(game, text, label);
    return { slot, text, label, title: level.title || (progress?.level ?? ""), savedAt: progress?.savedAt ?? 0 };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { slot, text, label, title: "", savedAt: 0, problem: error.reason };
  }
}

export class SaveSlots {
  /** Why the browser did not store the last save, or read the first, or "". */
  failure = "";
  private readonly saves = new Map<string, StoredSave>();
  /** Writes go one at a time, after the first read. */
  private queue: Promise<unknown>;
  readonly loaded: Promise<void>;

  constructor(
    private readonly game: string,
    private readonly scope: string,
  ) {
    this.queue = this.loaded = readSlots(scope).then(
      (stored) => {
        for (const [slot, text] of stored) if (!this.saves.has(slot)) this.saves.set(slot, describe(game, slot, text));
      },
      (error) => this.fail(error),
    );
  }

  /** The newest first. */
  get all(): StoredSave[] {
    return [...this.saves.values()].sort((a, b) => b.savedAt - a.savedAt);
  }

  /** Without those that have been moved aside. */
  get current(): StoredSave[] {
    return this.all.filter(({ slot }) => isSlot(slot));
  }

  /** What Continue opens. It has a problem only if all have. */
  get newest(): StoredSave | undefined {
    const { current } = this;
    return current.find(({ problem }) => !problem) ?? current[0];
  }

  get(slot: Slot): StoredSave | undefined {
    return this.saves.get(slot);
  }

  /** Resolves to whether the browser has stored it. */
  write(slot: Slot, text: string, title: string, savedAt: number): Promise<boolean> {
    const known = this.saves.get(slot);
    const aside = `kept ${savedAt} ${slot}`;
    this.saves.set(slot, { slot, text, label: LABELS[slot], title, savedAt });
    // Another tab, perhaps of a later release, may have written since this one read.
    const keepAs = (earlier: string) => {
      const { problem } = earlier === known?.text ? known : describe(this.game, slot, earlier);
      if (problem) this.saves.set(aside, { ...describe(this.game, aside, earlier), problem });
      return problem && aside;
    };
    const written = this.queue
      .then(() => writeSlot(this.scope, slot, text, keepAs))
      .then(
        () => {
          this.failure = "";
        },
        (error) => this.fail(error),
      )
      .then(() => !this.failure);
    this.queue = written;
    return written;
  }

  delete({ slot }: StoredSave): void {
    this.saves.delete(slot);
    this.queue = this.queue.then(() => deleteSlot(this.scope, slot)).catch((error) => this.fail(error));
  }

  private fail(error: unknown): void {
    const cause =
      Object(error).name === "QuotaExceededError" ? "The browser's storage is full" : "This browser blocks storage";
    this.failure = `${cause}, so new saves last only until the page closes. You can export one to a file.`;
  }
}
