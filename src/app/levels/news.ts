// What a level's maker tells the page: the `play` server over an event stream, the compiler's worker by messages.
import type { Level } from "../../level/level.ts";

/** The least time between two reports of one stage. */
export const PROGRESS_MS = 100;

export interface Progress {
  readonly kind: "progress";
  readonly stage: string;
  readonly fraction: number;
  /** An author is waiting to see a save, so the page should leave the processor to the compiler. */
  readonly urgent?: boolean;
}

export interface Failure {
  readonly kind: "failure";
  readonly diagnostics: readonly string[];
}

/** `level` is the thing itself, its bytes or its address, according to how far it has come. */
export interface Delivery<Form = Level> {
  readonly kind: "level";
  readonly level: Form;
  readonly name: string;
  /** Deliveries of one build differ in their light alone. */
  readonly build: string;
  /** The level that an exit names, if it came with this one. */
  readonly nextLevel?: (name: string) => LevelSource | undefined;
  readonly diagnostics: readonly string[];
}

/** The files hold several levels. */
export interface Question {
  readonly kind: "question";
  readonly choices: readonly { readonly label: string; readonly source: LevelSource }[];
}

export type BuildNews<Form> = Progress | Failure | Delivery<Form>;
export type News = BuildNews<Level> | Question;

/** Gives news until the signal aborts. It may also fail by rejecting. */
export type LevelSource = (tell: (news: News) => void, signal: AbortSignal) => Promise<void>;

/** The `site.json` beside the page: the address of a level, or of a stream of news. */
export type Site = { readonly level: string } | { readonly live: string };
