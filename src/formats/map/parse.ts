// Reads a .map in the standard, Valve 220, QuArK, Quake 2 or Quake 3 dialect. Each side tells its own dialect, so the
// header comment is not needed and not believed.
import type { Vector } from "../../geometry/vector.ts";
import { InputError, type Reporter } from "../diagnostics.ts";
import { decodeText, quote } from "../text.ts";
import type { BrushMemo } from "./brush-memo.ts";
import { withQuake3Flags } from "./flags.ts";
import { dropOmittedLayers } from "./layers.ts";
import {
  CLOSE_BRACE,
  CLOSE_BRACKET,
  CLOSE_PAREN,
  END,
  OPEN_BRACE,
  OPEN_BRACKET,
  OPEN_PAREN,
  QUOTE,
  type Remembered,
  Scanner,
} from "./scanner.ts";
import type { ControlPoint, MapBrush, MapEntity, MapPatch, MapSide, MapSource } from "./source.ts";
import { type Axes, brushDefAxes, isUsable, quarkAxes, standardAxes, textureAxis } from "./texture-axes.ts";
import { normalizeTextureName } from "./texture-names.ts";

export const MAX_BRUSHES = 120_000;
export const MAX_SIDES = 2_000_000;
export const MAX_ENTITIES = 250_000;

export function parseMap(bytes: Uint8Array | string, file: string, report: Reporter, memo?: BrushMemo): MapSource {
  memo?.begin();
  const entities = new MapParser(new Scanner(decodeText(bytes, file), file), report, memo).readEntities();
  return { file, entities: dropOmittedLayers(putWorldFirst(entities, file, report)) };
}

/** Maps pasted together have several worldspawns, which become one. The first has the last word on a key. */
function putWorldFirst(entities: MapEntity[], file: string, report: Reporter): MapEntity[] {
  const worlds: MapEntity[] = [];
  const others: MapEntity[] = [];
  for (const entity of entities) {
    const classname = entity.keys.get("classname");
    if (classname) (classname === "worldspawn" ? worlds : others).push(entity);
    else report.warn({ file, line: entity.line }, 'this entity is left out, as it has no "classname"; give it one');
  }
  if (worlds.length === 0) {
    throw new InputError({ file, line: 1 }, 'the map has no entity with "classname" "worldspawn"');
  }
  const lastFirst = worlds.toReversed();
  const world: MapEntity = {
    line: worlds[0].line,
    keys: new Map(lastFirst.flatMap(({ keys }) => [...keys])),
    keyLines: new Map(lastFirst.flatMap(({ keyLines }) => [...keyLines])),
    brushes: worlds.flatMap(({ brushes }) => brushes),
    patches: worlds.flatMap(({ patches }) => patches ?? []),
  };
  return [world, ...others];
}

class MapParser {
  private brushCount = 0;
  private sideCount = 0;
  private warningCount = 0;
  /** Whether a patch, a `brushDef` or a texture of the folder `common` has been read. */
  private isQuake3 = false;
  /** From each spelling to its one normal form, so that sides share their strings. */
  private readonly textures = new Map<string, string>();
  /** By their spelling. Most sides repeat the axes of an earlier one, which saves reading and storing them. */
  private readonly valveAxes = new Map<string, Remembered<Axes>>();

  constructor(
    private readonly scanner: Scanner,
    private readonly report: Reporter,
    private readonly memo?: BrushMemo,
  ) {}

  readEntities(): MapEntity[] {
    const { scanner } = this;
    if (scanner.peekWord().toLowerCase() === "version") throw this.doom3Error();
    const entities: MapEntity[] = [];
    while (scanner.peek() !== END) this.checkLimit(entities.push(this.readEntity()), MAX_ENTITIES, "entities");
    if (entities.length === 0) throw scanner.error("the map is empty", 1);
    return this.isQuake3 ? entities.map(withQuake3Flags) : entities;
  }

  private readEntity(): MapEntity {
    const { scanner } = this;
    scanner.expect(OPEN_BRACE, "to open an entity");
    const { line } = scanner;
    const keys = new Map<string, string>();
    const keyLines = new Map<string, number>();
    const brushes: MapBrush[] = [];
    const patches: MapPatch[] = [];
    while (!scanner.take(CLOSE_BRACE)) {
      if (scanner.peek() === QUOTE) this.readKey(keys, keyLines);
      else if (scanner.take(OPEN_BRACE)) this.recallBrush(brushes, patches);
      else throw scanner.unexpected(`a quoted key, a brush or the "}" of the entity from line ${line}`);
    }
    return { line, keys, keyLines, brushes, patches };
  }

  private readKey(keys: Map<string, string>, keyLines: Map<string, number>): void {
    const { scanner } = this;
    const { line } = scanner;
    const key = scanner.string().trim().toLowerCase();
    if (scanner.peek() !== QUOTE) throw scanner.unexpected(`a quoted value for the key ${quote(key)}`, line);
    const value = scanner.string();
    // A value may span lines, but one that runs into a bare word has swallowed the next key's opening quote.
    if (scanner.line > line && scanner.peekWord() !== "") {
      throw scanner.error(`the key ${quote(key)} lacks its value or a closing quote`, line);
    }
    keys.set(key, key === "classname" ? value.trim().toLowerCase() : value.trim());
    keyLines.set(key, line);
  }

  /** Takes the brush from the memo if it is there, and otherwise reads it. */
  private recallBrush(brushes: MapBrush[], patches: MapPatch[]): void {
    const { scanner, memo, warningCount } = this;
    this.checkLimit(++this.brushCount, MAX_BRUSHES, "brushes");
    if (!memo) {
      this.readBrush(brushes, patches);
      return;
    }
    const text = scanner.peekToBrace();
    const end = scanner.at + text.length + 1;
    const known = memo.recall(text, scanner.line);
    const count = brushes.length;
    if (known && this.sideCount + known.sides.length <= MAX_SIDES) {
      this.sideCount += known.sides.length;
      scanner.skipLines(text);
      scanner.take(CLOSE_BRACE);
      brushes.push(known);
    } else this.readBrush(brushes, patches);
    // A brush that is recalled says nothing, so one that has a warning or that shows the map's dialect is always read.
    const isSilent = this.warningCount === warningCount && !this.isQuake3;
    if (isSilent && brushes.length > count && scanner.at === end) memo.remember(text, brushes[count]);
  }

  private readBrush(brushes: MapBrush[], patches: MapPatch[]): void {
    const { scanner } = this;
    const { line } = scanner;
    const kind = scanner.peekWord().toLowerCase();
    if (kind === "brushdef3") throw this.doom3Error();
    if (kind.startsWith("patchdef")) {
      scanner.skip(kind);
      this.readPatch(line, patches);
      return;
    }

    const isBrushDef = kind === "brushdef";
    if (isBrushDef) {
      this.isQuake3 = true;
      scanner.skip(kind);
      scanner.expect(OPEN_BRACE, "after brushDef");
    }
    const sides: MapSide[] = [];
    while (scanner.peek() === OPEN_PAREN) sides.push(this.readSide(isBrushDef));
    if (!scanner.take(CLOSE_BRACE)) throw scanner.unexpected(`a side or the "}" of the brush from line ${line}`);
    if (isBrushDef) scanner.expect(CLOSE_BRACE, "to close the brush");

    const broken = sides.find(({ points }) => !points.every(isFiniteTriple));
    if (broken) this.warn(broken.line, "the brush is left out, as a point of this side is not a number; rebuild it");
    else brushes.push({ line, sides });
  }

  /** `patchDef2`, and the later forms that have more numbers in the header or in each point. */
  private readPatch(line: number, patches: MapPatch[]): void {
    const { scanner } = this;
    this.isQuake3 = true;
    scanner.expect(OPEN_BRACE, "after patchDef");
    const texture = this.readTexture();
    const [width, height] = this.readNumbers(2, "the patch's size");
    const columns: ControlPoint[][] = [];
    scanner.expect(OPEN_PAREN, "to open the patch's points");
    while (!scanner.take(CLOSE_PAREN)) {
      const column: ControlPoint[] = [];
      this.checkLimit(++this.sideCount, MAX_SIDES, "brush sides and patch points");
      scanner.expect(OPEN_PAREN, "to open a column of the patch");
      while (!scanner.take(CLOSE_PAREN)) {
        this.checkLimit(++this.sideCount, MAX_SIDES, "brush sides and patch points");
        const [x, y, z, s, t] = this.readNumbers(5, "a point of the patch");
        column.push([x, y, z, s, t]);
      }
      columns.push(column);
    }
    // Radiant may keep keys of its own here.
    while (scanner.peek() === QUOTE) this.readKey(new Map(), new Map());
    scanner.expect(CLOSE_BRACE, "to close the patchDef");
    scanner.expect(CLOSE_BRACE, "to close the patch");

    const isOdd = (count: number) => count >= 3 && count % 2 === 1;
    const leaveOut = (fault: string) => this.warn(line, `the patch is left out, as ${fault}; rebuild it`);
    if (!isOdd(width) || !isOdd(height)) leaveOut(`its size is ${width} by ${height}, not odd numbers from 3 up`);
    else if (columns.length !== width || columns.some(({ length }) => length !== height)) {
      leaveOut(`it does not have the ${width} by ${height} points that it says`);
    } else if (!columns.flat(2).every(Number.isFinite)) leaveOut("one of its points is not a number");
    else patches.push({ line, texture, columns });
  }

  /** The first `count` of the numbers between two parentheses. */
  private readNumbers(count: number, purpose: string): number[] {
    const { scanner } = this;
    scanner.expect(OPEN_PAREN, `to open ${purpose}`);
    const numbers = Array.from({ length: count }, () => scanner.number(purpose));
    while (!scanner.take(CLOSE_PAREN)) scanner.number(purpose);
    return numbers;
  }

  private readSide(isBrushDef: boolean): MapSide {
    const { scanner } = this;
    const { line } = scanner;
    this.checkLimit(++this.sideCount, MAX_SIDES, "brush sides");
    const points = [this.readPoint(), this.readPoint(), this.readPoint()] as const;
    let axes = isBrushDef ? this.readMatrix(points) : undefined;
    const texture = this.readTexture();
    axes ??= scanner.peek() === OPEN_BRACKET ? this.readValveAxes() : this.readStandardAxes(points);
    const contents = scanner.atNumber() ? scanner.number("the side's flags") : undefined;
    const flags = scanner.atNumber() ? scanner.number("the side's flags") : undefined;
    const value = scanner.atNumber() ? scanner.number("the side's value") : undefined;

    const { s, t } = axes;
    if (!isUsable(s) || !isUsable(t)) {
      this.warn(
        line,
        "a texture axis of this side is zero or not a number, so the default is used; reset its alignment",
      );
      return { line, points, texture, ...standardAxes(points), normalized: false, contents, flags, value };
    }
    return { line, points, texture, s, t, normalized: isBrushDef, contents, flags, value };
  }

  private readPoint(): Vector {
    this.scanner.expect(OPEN_PAREN, "to open one of the side's three points");
    const point = this.readTriple("a point");
    this.scanner.expect(CLOSE_PAREN, "after a point's three numbers");
    return point;
  }

  private readTriple(purpose: string): Vector {
    const { scanner } = this;
    return [scanner.number(purpose), scanner.number(purpose), scanner.number(purpose)];
  }

  private readTexture(): string {
    const written = this.scanner.textureName();
    let name = this.textures.get(written);
    if (name === undefined) {
      name = normalizeTextureName(written);
      this.textures.set(written, name);
      this.isQuake3 ||= name.startsWith("common/");
    }
    return name;
  }

  private readStandardAxes(points: MapSide["points"]): Axes {
    const { scanner } = this;
    const [offsetS, offsetT, degrees] = this.readTriple("the texture's offset or rotation");
    const [scaleS, scaleT] = [scanner.number("the scale"), scanner.number("the scale")];
    const variant = scanner.quarkVariant();
    return variant ? quarkAxes(points, variant) : standardAxes(points, offsetS, offsetT, degrees, scaleS, scaleT);
  }

  private readValveAxes(): Axes {
    return this.scanner.remembering(this.valveAxes, () => this.readNewValveAxes());
  }

  private readNewValveAxes(): Axes {
    const s = this.readValveAxis();
    const t = this.readValveAxis();
    // The axes already hold the rotation.
    const [, scaleS, scaleT] = this.readTriple("the texture's rotation or scale");
    return { s: textureAxis(s.axis, s.offset, scaleS), t: textureAxis(t.axis, t.offset, scaleT) };
  }

  private readValveAxis(): { axis: Vector; offset: number } {
    const { scanner } = this;
    scanner.expect(OPEN_BRACKET, "to open a texture axis");
    const axis = { axis: this.readTriple("a texture axis"), offset: scanner.number("the texture's offset") };
    scanner.expect(CLOSE_BRACKET, "after a texture axis's four numbers");
    return axis;
  }

  private readMatrix(points: MapSide["points"]): Axes {
    this.scanner.expect(OPEN_PAREN, "to open the texture matrix");
    const axes = brushDefAxes(points, this.readPoint(), this.readPoint());
    this.scanner.expect(CLOSE_PAREN, "to close the texture matrix");
    return axes;
  }

  private checkLimit(count: number, limit: number, things: string): void {
    if (count > limit) throw this.scanner.error(`the map has more than ${limit} ${things}; divide it into several`);
  }

  private doom3Error(): InputError {
    return this.scanner.error("Doom 3 maps (brushDef3) cannot be read; save it in the Valve or standard Quake format");
  }

  private warn(line: number, message: string): void {
    this.warningCount++;
    this.report.warn({ file: this.scanner.file, line }, message);
  }
}

function isFiniteTriple(point: Vector): boolean {
  return Number.isFinite(point[0] + point[1] + point[2]);
}
