// The events of loading a level. The `play` server sends them over an event stream, and the compiler's worker as messages.
import type { Level } from "../../level/level.ts";

/** The minimum time between two reports of one stage. */
export const PROGRESS_MS = 100;

export interface LoadProgress {
  readonly kind: "progress";
  readonly stage: string;
  readonly fraction: number;
  /** An author is waiting to see a save, so the page should leave the processor to the compiler. */
  readonly urgent?: boolean;
}

export interface LoadFailure {
  readonly kind: "failure";
  readonly diagnostics: readonly string[];
}

/** `level` is the thing itself, its bytes or its address, according to how far it has come. */
export interface LevelReady<Form = Level> {
  readonly kind: "level";
  readonly level: Form;
  readonly name: string;
  /** Levels of one build differ in their light alone. */
  readonly build: string;
  /** The level that an exit names, if it came with this one. */
  readonly nextLevel?: (name: string) => LevelSource | undefined;
  readonly diagnostics: readonly string[];
}

/** The files hold several levels. */
export interface LevelChoice {
  readonly kind: "choice";
  readonly choices: readonly { readonly label: string; readonly source: LevelSource }[];
}

export type CompileEvent<Form> = LoadProgress | LoadFailure | LevelReady<Form>;
export type LoadEvent = CompileEvent<Level> | LevelChoice;

/** Emits events until the signal aborts. It may also fail by rejecting. */
export type LevelSource = (emit: (event: LoadEvent) => void, signal: AbortSignal) => Promise<void>;

/** The `site.json` beside the page: the address of a level, or of a stream of events. */
export type Site = { readonly level: string } | { readonly live: string };
