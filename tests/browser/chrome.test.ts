import { normalize } from "pathe";
import { expect, test } from "vitest";
import { chromePlaces } from "../../tools/browser/chrome.ts";

test.each([
  ["linux", { PATH: "/usr/bin" }, "/usr/bin/chromium"],
  ["darwin", {}, "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"],
  ["win32", { PROGRAMFILES: "C:\\Program Files" }, "C:/Program Files/Google/Chrome/Application/chrome.exe"],
])("on %s, Chrome is sought where it is usually installed", (platform, env, place) => {
  expect(chromePlaces(platform, env).map(normalize)).toContain(place);
});

test("CHROME_PATH overrides the search", () => {
  expect(chromePlaces("linux", { CHROME_PATH: "/mine/chrome", PATH: "/usr/bin" })).toEqual(["/mine/chrome"]);
});
