import type { Place, Reporter } from "../formats/diagnostics.ts";

/** Holds warnings and notes back, to be told later or more than once. Progress is passed on at once. */
export class RecordedMessages implements Reporter {
  private readonly messages: { kind: "warn" | "note"; place: Place; message: string }[] = [];

  constructor(private readonly report: Reporter) {}

  get isEmpty(): boolean {
    return this.messages.length === 0;
  }

  warn(place: Place, message: string): void {
    this.messages.push({ kind: "warn", place, message });
  }

  note(place: Place, message: string): void {
    this.messages.push({ kind: "note", place, message });
  }

  progress(stage: string, fraction: number): void {
    this.report.progress(stage, fraction);
  }

  tell(report: Reporter): void {
    for (const { kind, place, message } of this.messages) report[kind](place, message);
  }
}
