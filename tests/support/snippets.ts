import { readFileSync } from "node:fs";
import { listFiles } from "../../tools/build/files.mjs";
import { projectPath } from "../../tools/node/project.ts";

export const PAGES = [
  "README.md",
  ...listFiles(projectPath("docs")).flatMap((path) => (path.endsWith(".md") ? `docs/${path}` : [])),
];

/** A page's fenced blocks. One whose first line is a comment with a path is that file, or for a map the end of it. */
export function snippetsOf(page: string) {
  const text = readFileSync(projectPath(page), "utf8");
  return [...text.matchAll(/^( *)```(\w+)\n([\s\S]*?)^\1```/gm)].map(({ 2: language, 3: code, index }) => ({
    page,
    line: text.slice(0, index).split("\n").length,
    language,
    code,
    file: /^\/\/ (\S+\.\w+)\n/.exec(code)?.[1],
  }));
}
