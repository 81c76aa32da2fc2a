// Lets a map that is read again and again skip the brushes whose text is as it was, which after a save is nearly all.
import type { MapBrush } from "./source.ts";

export class BrushMemo {
  private earlier = new Map<string, MapBrush>();
  private latest = new Map<string, MapBrush>();

  /** Call it before each reading. Only the brushes of the last one are kept, so those that were deleted are let go. */
  begin(): void {
    this.earlier = this.latest;
    this.latest = new Map();
  }

  /** The brush that had this text, moved to the line where it now starts. */
  recall(text: string, line: number): MapBrush | undefined {
    const known = this.earlier.get(text);
    if (!known || known.line === line) return known;
    const shift = line - known.line;
    return { line, sides: known.sides.map((side) => ({ ...side, line: side.line + shift })) };
  }

  remember(text: string, brush: MapBrush): void {
    this.latest.set(text, brush);
  }
}
