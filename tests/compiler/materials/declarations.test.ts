import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parseDeclarations } from "../../../src/compiler/materials/declarations.ts";
import { KEYS, keyOf, SETTING_NAMES } from "../../../src/compiler/materials/settings.ts";
import { MATERIAL_SETTINGS, namesOfType } from "../../../src/level/material-settings.ts";
import { projectPath } from "../../../tools/node/project.ts";
import { expectSurvivesDamage } from "../../support/art.ts";

const parse = (text) =>
  Object.fromEntries([...parseDeclarations(text, "m.ini")].map(([name, { settings }]) => [name, settings]));
const SAMPLE = `# Liquids
[#Water, {Grate]   ; both
Opacity = .5 // half
[*water]
frames = A.png, #b
Frame_Seconds=2
`;

it("adds up the sections of each name, whatever the spelling", () => {
  expect(parse(SAMPLE)).toEqual({
    "*water": { opacity: 0.5, frames: ["a", "*b"], frameSeconds: 2 },
    "{grate": { opacity: 0.5 },
  });
});

it.each([
  ["opacity = 1", /m\.ini:1: .*no section/],
  ["[a\n", /m\.ini:1: .*expected \[name\]/],
  ["[a,]", /m\.ini:1: .*name is missing/],
  ["[a]\nspeculer = 1", /m\.ini:2: .*did you mean specular\?/],
  ["[a]\n__proto__ = 1", /m\.ini:2: .*no key "__proto__"/],
  ["[a]\n\nopacity = 50", /m\.ini:3: .*opacity must be a number from 0 to 1, not "50"/],
  ["[a]\nopacity = 0,5", /m\.ini:2: .*not "0,5"/],
  ['[a]\nenvironment-at = "probe ; a"', /m\.ini:2: .*or the targetname of an entity/],
  ["[a]\nkind = glass", /m\.ini:2: .*one of wall, fence/],
  ["[a]\nlit = no\n[b, a]\nlit = yes", /m\.ini:4: .*already set on line 2/],
  ["[a]\nsolid-period = 8", /m\.ini:2: .*without solid/],
  ["[a]\nnormal-map = n\nbump-map = b", /m\.ini:3: .*not both/],
])("refuses %j with its line", (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

it("reads or refuses a damaged file", async () => {
  await expectSurvivesDamage(new TextEncoder().encode(SAMPLE), parse);
});

it("is described by the manual's table, row for row", () => {
  const shown = (value) => {
    if (typeof value === "boolean") return value ? "`yes`" : "`no`";
    return typeof value === "string" ? `\`${value}\`` : String(value ?? "");
  };
  const declared = SETTING_NAMES.map((name) => {
    const { reader, default: value, defaultDoc, doc } = KEYS[name];
    return `| \`${keyOf(name)}\` | ${reader.doc} | ${defaultDoc ?? shown(value)} | ${doc} |`.replace(/ +/g, " ");
  });
  const manual = readFileSync(projectPath("docs/materials.md"), "utf8").replace(/ +/g, " ");
  const rows = /\| Key \| Value \| Default \| Meaning \|\n.*\n((?:\|.*\n)+)/.exec(manual)[1].trim().split("\n");
  expect(rows.sort()).toEqual(declared.sort());
});

it.each(namesOfType("number"))("takes %s over its whole range, all of which a level can hold", (name) => {
  const { range, levelRange = range } = MATERIAL_SETTINGS[name];
  for (const value of range) expect(parse(`[a]\n${keyOf(name)} = ${value}`).a[name]).toBe(value);
  expect(() => parse(`[a]\n${keyOf(name)} = ${range[1] + 1}`)).toThrow(`from ${range[0]} to ${range[1]}`);
  expect(levelRange[0] <= range[0] && range[1] <= levelRange[1]).toBe(true);
});
