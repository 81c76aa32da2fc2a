// Sections of `key = value` lines. What the keys mean is the caller's business.
import { InputError } from "./diagnostics.ts";
import { decodeText, quote } from "./text.ts";

export interface IniEntry {
  readonly line: number;
  readonly key: string;
  readonly value: string;
}

export interface IniSection {
  readonly line: number;
  readonly title: string;
  readonly entries: IniEntry[];
}

/** `#` starts a comment only at the start of a line or between spaces, since it also starts the names of liquids. */
const COMMENT = /^#|;|\/\/|\s#(\s|$)/;

export function parseIni(bytes: Uint8Array | string, file: string): IniSection[] {
  const sections: IniSection[] = [];
  for (const [index, written] of decodeText(bytes, file).split("\n").entries()) {
    const line = index + 1;
    const text = written.trim().split(COMMENT, 1)[0].trim();
    if (text === "") continue;
    const equals = text.indexOf("=");
    const section = sections.at(-1);
    if (text.startsWith("[") && text.endsWith("]")) sections.push({ line, title: text.slice(1, -1), entries: [] });
    else if (equals < 1)
      throw new InputError({ file, line }, `expected [name] or key = value, but found ${quote(text)}`);
    else if (!section) throw new InputError({ file, line }, "this key is in no section; put [name] on a line above it");
    else section.entries.push({ line, key: text.slice(0, equals).trim(), value: text.slice(equals + 1).trim() });
  }
  return sections;
}
