/** Where a problem is. Binary files have no lines. */
export interface Place {
  readonly file: string;
  readonly line?: number;
  /** For a place in a prefab: the instance that brought it, then the instance that brought that one, and so on. */
  readonly via?: readonly Place[];
}

/** Control characters and direction overrides in a map's text must not reach a terminal as commands. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

export function formatDiagnostic(place: Place, severity: "error" | "warning" | "note", message: string): string {
  const spell = ({ file, line }: Place) => (line === undefined ? file : `${file}:${line}`);
  const instances = place.via?.length ? ` (in the instance at ${place.via.map(spell).join(", in that at ")})` : "";
  return printable(`${spell(place)}: ${severity}: ${message}${instances}`);
}

/** Input that cannot be used. Any other exception is a fault of the engine. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    readonly place: Place,
    readonly reason: string,
  ) {
    super(formatDiagnostic(place, "error", reason));
  }
}

export interface Reporter {
  /** Something the author should mend: what is wrong, then what to do. */
  warn(place: Place, message: string): void;
  /** Something the author may want to know, which needs no mending. */
  note(place: Place, message: string): void;
  /** A stage has begun (0) or advanced (up to 1). A stage lasts until another is named. */
  progress(stage: string, fraction: number): void;
}

/** Passes each message on at another place. */
export function relocating(report: Reporter, move: (place: Place) => Place): Reporter {
  return {
    warn: (place, message) => report.warn(move(place), message),
    note: (place, message) => report.note(move(place), message),
    progress: (stage, fraction) => report.progress(stage, fraction),
  };
}

/** The same for something that was thrown. */
export function relocated(error: unknown, move: (place: Place) => Place): unknown {
  return error instanceof InputError ? new InputError(move(error.place), error.reason) : error;
}
