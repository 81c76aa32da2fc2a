import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { lessonMap } from "../../tools/assets/maps/lesson.ts";
import { projectPath } from "../../tools/node/project.ts";
import { frameFigures, mapFigures } from "../../tools/pictures/lesson/figures.ts";
import { openLesson } from "../../tools/pictures/lesson/lesson.ts";

const read = (path) => readFileSync(projectPath(path), "utf8");

it("has the lesson's map as its script writes it", () => {
  expect(read("maps/lesson.map") === lessonMap(), "run `npm run assets -- maps`").toBe(true);
});

it("gives the figures that the compiler and the renderer give", async () => {
  const lesson = await openLesson("none");
  const missing = (page, figures) => figures.filter((figure) => !read(page).replace(/\s+/g, " ").includes(figure));
  expect(
    [...missing("docs/one-map.md", mapFigures(lesson)), ...missing("docs/one-frame.md", frameFigures(lesson))],
    "put these in the pages, and run `npm run script -- tools/pictures/lesson/main.ts`",
  ).toEqual([]);
});
