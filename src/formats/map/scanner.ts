// Reads the pieces of a .map on demand. It has no token stream, because what a piece is depends on where it stands:
// `{fence` and `404` are names in the texture slot, and a brace and a number anywhere else.
import { InputError } from "../diagnostics.ts";
import { parseDecimal, quote } from "../text.ts";

const code = (character: string) => character.charCodeAt(0);
export const END = -1;
export const QUOTE = code('"');
export const OPEN_BRACE = code("{");
export const CLOSE_BRACE = code("}");
export const OPEN_PAREN = code("(");
export const CLOSE_PAREN = code(")");
export const OPEN_BRACKET = code("[");
export const CLOSE_BRACKET = code("]");
const NEWLINE = code("\n");
const SPACE = code(" ");
const SLASH = code("/");
const SEMICOLON = code(";");
const MINUS = code("-");
const PLUS = code("+");
const POINT = code(".");
const ZERO = code("0");
const NINE = code("9");

/** A whole number of this many digits and a power of ten are both exact, so one division rounds correctly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
/** How C libraries print what is not a number. Editors write these for sides that went wrong. */
const NOT_A_NUMBER = /^[-+]?(nan|inf|1\.#)/i;
const WORD = /[^\s(){}[\]";/]*/y;
const NAME = /\S*/y;
const REST_OF_SIDE = /[^\n(]*/y;
const QUARK_MARK = /[-+.\d \t]*\/\/TX[12]/y;
const LOOK_AHEAD = 1024;

function isSpace(character: number): boolean {
  return character <= SPACE || (character >= 0xa0 && /\s/.test(String.fromCharCode(character)));
}

/** What was read from a stretch of text, and the length of the stretch. */
export interface Remembered<Value> {
  readonly value: Value;
  readonly length: number;
}

export class Scanner {
  line = 1;
  /** Counts the characters before the next one. */
  at = 0;

  constructor(
    private readonly text: string,
    readonly file: string,
  ) {}

  /** The next character that is neither space nor comment, or END. */
  peek(): number {
    const { text } = this;
    for (let at = this.at; at < text.length; at++) {
      const character = text.charCodeAt(at);
      if (character === SPACE) continue;
      if (character === NEWLINE) this.line++;
      else if (character === SEMICOLON || (character === SLASH && text.charCodeAt(at + 1) === SLASH)) {
        const end = text.indexOf("\n", at);
        at = (end < 0 ? text.length : end) - 1;
      } else if (!isSpace(character)) {
        this.at = at;
        return character;
      }
    }
    this.at = text.length;
    return END;
  }

  take(character: number): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  expect(character: number, purpose: string): void {
    if (!this.take(character)) throw this.unexpected(`"${String.fromCharCode(character)}" ${purpose}`);
  }

  atNumber(): boolean {
    const character = this.peek();
    return (character >= ZERO && character <= NINE) || character === MINUS || character === PLUS || character === POINT;
  }

  /** NaN where the file spells one out. */
  number(purpose: string): number {
    const { text } = this;
    const line = this.line;
    const negative = this.peek() === MINUS;
    let at = negative ? this.at + 1 : this.at;
    let digits = 0;
    let value = 0;
    let point = -1;
    let character = END;
    for (; at < text.length; at++) {
      character = text.charCodeAt(at);
      if (character >= ZERO && character <= NINE) {
        value = value * 10 + (character - ZERO);
        digits++;
      } else if (character === POINT && point < 0) point = digits;
      else break;
    }
    if (digits === 0 || character > SPACE) return this.unusualNumber(purpose, line);
    if (digits > EXACT_DIGITS) value = Number(text.slice(negative ? this.at + 1 : this.at, at));
    else if (point >= 0) value /= POWERS_OF_TEN[digits - point];
    this.at = at;
    return negative ? 0 - value : value;
  }

  private unusualNumber(purpose: string, line: number): number {
    const word = this.match(WORD);
    const value = parseDecimal(word);
    if (Number.isNaN(value) && !NOT_A_NUMBER.test(word)) {
      // A number that is missing belongs to the line that stopped short, not to the next.
      throw this.unexpected(`a number for ${purpose}`, word === "" ? line : this.line);
    }
    this.at += word.length;
    if (Number.isNaN(value) && this.text.startsWith("(ind)", this.at)) this.at += "(ind)".length;
    return value;
  }

  /** What `read` gives here, or gave where the rest of the side was spelt the same. */
  remembering<Value>(memory: Map<string, Remembered<Value>>, read: () => Value): Value {
    const spelling = this.match(REST_OF_SIDE);
    const known = memory.get(spelling);
    if (known) {
      this.at += known.length;
      return known.value;
    }
    const start = this.at;
    const value = read();
    if (this.at - start <= spelling.length) memory.set(spelling, { value, length: this.at - start });
    return value;
  }

  /** The text from here to the next closing brace, which is left out. */
  peekToBrace(): string {
    return this.text.slice(this.at, Math.max(this.at, this.text.indexOf("}", this.at)));
  }

  /** Passes over text that may hold several lines. */
  skipLines(text: string): void {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.line++;
    this.at += text.length;
  }

  /** A bare word, or "" where there is none. */
  peekWord(): string {
    this.peek();
    return this.match(WORD);
  }

  skip(word: string): void {
    this.at += word.length;
  }

  textureName(): string {
    const { text } = this;
    for (; this.at < text.length && isSpace(text.charCodeAt(this.at)); this.at++) {
      if (text.charCodeAt(this.at) === NEWLINE) this.line++;
    }
    if (text.charCodeAt(this.at) === QUOTE) return this.string().replaceAll("\\\\", "\\");
    let name = this.match(NAME);
    if (name === "") throw this.unexpected("a texture name");
    const bracket = name.lastIndexOf("[");
    if (bracket > 0 && !name.includes("]", bracket)) name = name.slice(0, bracket);
    this.at += name.length;
    return name;
  }

  /** Call at a quote. Backslashes stay, but for one that escapes a quote. */
  string(): string {
    const { text } = this;
    let end = this.at;
    do end = text.indexOf('"', end + 1);
    while (end >= 0 && text[end - 1] === "\\" && !this.closesString(end));
    if (end < 0) throw this.error("this quote is never closed; add the closing quote");
    const value = text.slice(this.at + 1, end);
    for (let at = value.indexOf("\n"); at >= 0; at = value.indexOf("\n", at + 1)) this.line++;
    this.at = end + 1;
    return value.replaceAll('\\"', '"');
  }

  /** `\"` is either an escaped quote or the end of a path. It is the end if the rest of its line pairs up without it. */
  private closesString(at: number): boolean {
    const rest = this.text.slice(at + 1, at + LOOK_AHEAD).split("\n", 1)[0];
    return /^($|[\s}]|\/\/)/.test(rest) && (rest.match(/(?<!\\)"/g)?.length ?? 0) % 2 === 0;
  }

  /** The digit of a `//TX1` or `//TX2` among the rest of this line, with which QuArK marks its own alignment. */
  quarkVariant(): 1 | 2 | undefined {
    const mark = this.match(QUARK_MARK);
    return mark === "" ? undefined : mark.endsWith("1") ? 1 : 2;
  }

  error(reason: string, line = this.line): InputError {
    return new InputError({ file: this.file, line }, reason);
  }

  unexpected(wanted: string, line?: number): InputError {
    if (this.peek() !== END) return this.error(`expected ${wanted}, but found ${quote(this.match(NAME))}`, line);
    const lastLine = this.text.endsWith("\n") ? this.line - 1 : this.line;
    return this.error(`expected ${wanted}, but the file ends here; it may be cut short, so save it again`, lastLine);
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, pattern.lastIndex) : "";
  }
}
