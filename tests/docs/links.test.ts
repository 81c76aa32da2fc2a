// Whatever the manual points to is in the repository, under that very spelling.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";
import { listFiles } from "../../tools/build/files.mjs";
import { projectPath } from "../../tools/node/project.ts";
import { PAGES } from "../support/snippets.ts";

const FOLDERS = ["src", "tools", "tests", "docs", "examples", "assets", "editor", "maps"];
const FILES = FOLDERS.flatMap((folder) => listFiles(projectPath(folder)).map((path) => `${folder}/${path}`));
const exists = (path) =>
  ["README.md", "LICENSE", ...FILES].some((file) => file === path || file.startsWith(`${path.replace(/\/$/, "")}/`));

const read = (path) => readFileSync(projectPath(path), "utf8");
const proseOf = (page) => read(page).replace(/^( *)```[\s\S]*?^\1```/gm, "");
const found = (text, pattern) => [...text.matchAll(pattern)].map(([, match]) => match);

/** As GitHub makes them from the headings. */
const anchorsOf = (page) =>
  found(proseOf(page), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

const LINKS = PAGES.flatMap((page) =>
  found(proseOf(page), /\]\(([^)\s]+)\)/g)
    .filter((link) => !/^https?:/.test(link))
    .map((link) => {
      const [path, anchor] = link.split("#");
      return { where: `${page}: ${link}`, page, anchor, path: path ? posix.join(posix.dirname(page), path) : page };
    }),
);

it("links only to files and headings that exist", () => {
  const broken = LINKS.filter(({ path, anchor }) => !exists(path) || (anchor && !anchorsOf(path).includes(anchor)));
  expect(broken.map(({ where }) => where)).toEqual([]);
  expect(LINKS.length).toBeGreaterThan(100);
});

it("names only source files that exist, and no folder beside the repository", () => {
  const wrong = PAGES.flatMap((page) => {
    const paths = found(proseOf(page), /`((?:src|tools|tests|examples)\/[\w./-]*)`/g);
    const outside = found(read(page), /(\.\.\/shared)/g);
    return [...paths.filter((path) => !exists(path)), ...outside].map((path) => `${page}: ${path}`);
  });
  expect(wrong).toEqual([]);
});

it("lists every page in the README, and shows every picture", () => {
  const isUsed = (file) =>
    LINKS.some(({ page, path }) => path === file && (page === "README.md" || !file.endsWith(".md")));
  expect(FILES.filter((file) => file.startsWith("docs/") && !isUsed(file))).toEqual([]);
});

it("has every page that the source refers to", () => {
  const sources = FILES.filter((file) => /^(src|tools)\/.*\.(ts|mjs)$/.test(file));
  const pages = sources.flatMap((file) => found(read(file), /\b(docs\/[\w-]+\.md)/g).map((page) => [file, page]));
  expect(pages.filter(([, page]) => !exists(page))).toEqual([]);
});
