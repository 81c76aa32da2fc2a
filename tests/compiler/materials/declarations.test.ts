import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parseDeclarations } from "../../../src/compiler/materials/declarations.ts";
import { keyOf, SETTING_NAMES } from "../../../src/compiler/materials/settings.ts";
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

it("has every key in the manual", () => {
  const manual = readFileSync(projectPath("docs/materials.md"), "utf8");
  expect(SETTING_NAMES.map(keyOf).filter((key) => !manual.includes(`\`${key}\``))).toEqual([]);
});
