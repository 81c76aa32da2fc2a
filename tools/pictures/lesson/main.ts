// Draws the pictures of docs/one-map.md and docs/one-frame.md, and prints the figures that those pages must give.
import { launchChrome } from "../../browser/chrome.ts";
import { writeAtomically } from "../../node/disk.ts";
import { projectPath } from "../../node/project.ts";
import { frameFigures, mapFigures } from "./figures.ts";
import { openLesson } from "./lesson.ts";
import { framePictures } from "./one-frame.ts";
import { mapPictures } from "./one-map.ts";
import { INK } from "./svg.ts";

const lesson = await openLesson("full");
console.log([...mapFigures(lesson), ...frameFigures(lesson)].join("\n"));
const pages = { "one-map": mapPictures(lesson), "one-frame": framePictures(lesson) };

const browser = await launchChrome();
try {
  const tab = await browser.newPage({ deviceScaleFactor: 4 / 3 });
  for (const [page, pictures] of Object.entries(pages)) {
    for (const [name, svg] of Object.entries(pictures)) {
      const path = projectPath("docs", "images", page, name);
      // An SVG that holds frames would be large, and some hosts refuse the images inside it.
      if (svg.includes("<image")) {
        await tab.setContent(`<body style="margin: 0; background: ${INK.ground}">${svg}`);
        writeAtomically(`${path}.jpg`, await tab.locator("svg").screenshot({ type: "jpeg", quality: 86 }));
      } else writeAtomically(`${path}.svg`, svg);
    }
  }
} finally {
  await browser.close();
}
