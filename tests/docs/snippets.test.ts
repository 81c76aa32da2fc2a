// Every fenced block of the manual is checked in the way that its language allows.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, it } from "vitest";
import { projectPath } from "../../tools/node/project.ts";
import { halfspace, scratchFolder } from "../support/command-line.ts";
import { publicTypesConfig, TSC } from "../support/entries.ts";
import { roomMap } from "../support/maps.ts";
import { PAGES, snippetsOf } from "../support/snippets.ts";

const SNIPPETS = PAGES.flatMap(snippetsOf);
const inLanguage = (...languages) => SNIPPETS.filter(({ language }) => languages.includes(language));
const { scripts } = JSON.parse(readFileSync(projectPath("package.json"), "utf8"));

it("has no block in a language that nothing checks", () => {
  // Maps are the tutorial's, which tutorial.test.ts follows. The last two are pictures.
  const checked = inLanguage("ts", "js", "sh", "json", "ini", "map", "mermaid", "text");
  expect(SNIPPETS.filter((snippet) => !checked.includes(snippet))).toEqual([]);
  expect(inLanguage("map").filter(({ page }) => page !== "docs/tutorial.md")).toEqual([]);
});

it("type-checks the code, and the examples", () => {
  const files = {};
  const earlier = {};
  for (const { page, line, language, code, file = `snippet.${language}` } of inLanguage("ts", "js")) {
    // A snippet of the engine's own imports its neighbours there. Any other sees the files that its page has given.
    const inEngine = (_, path) => `from ${JSON.stringify(projectPath(posix.dirname(file), path))}`;
    const text = `${file.startsWith("src/") ? code.replace(/from "(\..*)"/g, inEngine) : code}export {};\n`;
    if (!file.startsWith("snippet.")) earlier[page] = { ...earlier[page], [file]: text };
    for (const [name, content] of Object.entries({ ...earlier[page], [file]: text }))
      files[`${page}-line-${line}/${name}`] = content;
  }
  const config = publicTypesConfig(["**/*", projectPath("examples/*/*.ts")], { checkJs: true });
  const folder = scratchFolder({
    ...files,
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify(config),
  });
  const { stdout, status } = spawnSync(process.execPath, [TSC], { cwd: folder, encoding: "utf8" });
  // The JavaScript is written for readers who have no types, and so may leave out what only a checker would ask for.
  const LAX = /\.js\(.*(TS70(06|31)|\| null' is not assignable)/;
  const errors = stdout.split("\n").filter((line) => /error TS/.test(line) && !LAX.test(line));
  expect(errors).toEqual([]);
  expect(status === 0 || LAX.test(stdout)).toBe(true);
  expect(Object.keys(files).length).toBeGreaterThan(10);
});

it("gives only scripts, commands and options that exist", () => {
  const helps = {};
  const lines = inLanguage("sh").flatMap(({ code }) => code.replace(/#.*|\\\n/g, "").split("\n"));
  let checked = 0;
  for (const line of lines) {
    const [, script, rest] = /^npm (?:run |(?=start|test))(\S+)(?: --)?(.*)/.exec(line) ?? [];
    if (script) expect(Object.keys(scripts), line).toContain(script);
    const typed = script ? scripts[script] + rest : line;
    const [, command, words] = /\bhalfspace ([a-z]+)(.*)/.exec(typed) ?? [];
    for (const [path] of typed.matchAll(/\btools\/\S+/g))
      expect(() => readFileSync(projectPath(path)), line).not.toThrow();
    if (!command) continue;
    helps[command] ??= halfspace(".", "help", command).stdout;
    expect(helps[command], line).toContain(`Usage: halfspace ${command}`);
    for (const [option] of words.matchAll(/(?<=[ [])--?[a-z][\w-]*/g))
      expect(helps[command], line).toMatch(new RegExp(` ${option}[ ,]`));
    checked++;
  }
  expect(checked).toBeGreaterThan(10);
});

it("gives JSON that parses", () => {
  for (const { code } of inLanguage("json")) expect(JSON.parse(code)).toBeTypeOf("object");
});

it.each(inLanguage("ini"))("gives materials that the compiler takes, at $page:$line", ({ code }) => {
  const folder = scratchFolder({ "room.map": roomMap(), "textures/materials.ini": code });
  const { warnings } = JSON.parse(
    halfspace(folder, "compile", join(folder, "room.map"), "--light", "none", "--json").stdout,
  );
  expect(warnings.filter((line) => line.includes("materials.ini"))).toEqual([]);
});
