// Reads and checks a materials file.

import { InputError, type Place } from "../../formats/diagnostics.ts";
import { parseIni } from "../../formats/ini.ts";
import { nearestName } from "../../formats/spelling.ts";
import { quote } from "../../formats/text.ts";
import { splitNames } from "./readers.ts";
import { KEYS, keyOf, SETTING_NAMES, type SettingName, type Settings, settingNamed } from "./settings.ts";

export const MATERIALS_FILE = "materials.ini";

/** What an author has said about a material, and where. */
export interface Declaration {
  readonly settings: Settings;
  readonly file: string;
  readonly lines?: { readonly [Name in SettingName]?: number };
}

/** A name may be in several sections, whose keys add up. No key may be given twice for one name. */
export function parseDeclarations(bytes: Uint8Array | string, file: string): Map<string, Declaration> {
  const declarations = new Map<string, Declaration>();
  for (const { title, line, entries } of parseIni(bytes, file)) {
    for (const name of new Set(splitNames(title))) {
      if (name === "") throw new InputError({ file, line }, "a name is missing from this section's brackets");
      let declaration = declarations.get(name) ?? { settings: {}, file };
      for (const { key, value, line } of entries) declaration = declare(declaration, key, value, line);
      declarations.set(name, declaration);
    }
  }
  for (const declaration of declarations.values()) checkCombination(declaration);
  return declarations;
}

/** The declaration with one more key. */
export function declare({ settings, file, lines }: Declaration, key: string, text: string, line?: number): Declaration {
  const place = { file, line };
  const name = settingNamed(key);
  if (!name) throw new InputError(place, `there is no key ${quote(key)}; ${suggest(key)}`);
  if (lines?.[name] !== undefined) {
    throw new InputError(place, `${keyOf(name)} is already set on line ${lines[name]}; remove one of the two`);
  }
  const value = KEYS[name].reader.read(text);
  if (value === undefined) {
    throw new InputError(place, `${keyOf(name)} must be ${KEYS[name].reader.wanted}, not ${quote(text)}`);
  }
  return { settings: { ...settings, [name]: value }, file, lines: { ...lines, [name]: line } };
}

export function placeOf({ file, lines }: Declaration, name: SettingName): Place {
  return { file, line: lines?.[name] };
}

function checkCombination(declaration: Declaration): void {
  const has = (name: SettingName) => declaration.settings[name] !== undefined;
  for (const name of SETTING_NAMES.filter(has)) {
    const { needs, excludes } = KEYS[name];
    const place = placeOf(declaration, name);
    if (needs && !has(needs))
      throw new InputError(place, `${keyOf(name)} does nothing without ${keyOf(needs)}; add that`);
    if (excludes && has(excludes))
      throw new InputError(place, `give either ${keyOf(excludes)} or ${keyOf(name)}, not both`);
  }
}

function suggest(wrong: string): string {
  const meant = nearestName(wrong, SETTING_NAMES.map(keyOf));
  return meant ? `did you mean ${meant}?` : "docs/materials.md lists the keys";
}
