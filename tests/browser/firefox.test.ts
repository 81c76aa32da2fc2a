// Playwright cannot drive a stock Firefox, so the page plays by itself and tells the host what it saw.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { COLORS, exportedSite } from "./support/site.ts";

const folders = [
  ...(process.env.PATH ?? "").split(delimiter),
  "/Applications/Firefox.app/Contents/MacOS",
  "C:/Program Files/Mozilla Firefox",
];
const firefox = folders
  .flatMap((folder) => ["firefox-esr", "firefox", "firefox.exe"].map((name) => join(folder, name)))
  .find(existsSync);

const QUIET_PREFERENCES = {
  "network.dns.disabled": true,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "browser.shell.checkDefaultBrowser": false,
};

const SCRIPT = `<script>localStorage["halfspace.settings"] = '{"brightness":1,"resolution":240}';</script>
<script type="module">
  const element = document.getElementById("player");
  const frame = () => new Promise(requestAnimationFrame);
  while (!element.player) await frame();
  const { player } = element;
  if (await player.ready) player.play();
  while (player.state === "playing" && player.stats.threads < 2) await frame();
  for (let i = 0; i < 10; i++) await frame();
  const context = new OffscreenCanvas(9, 9).getContext("2d");
  context.drawImage(element.querySelector("canvas.picture"), 0, 0, 9, 9);
  const color = [...context.getImageData(4, 4, 1, 1).data].slice(0, 3);
  fetch("saw=" + JSON.stringify({ problem: element.querySelector(".log")?.textContent, color, threads: player.stats?.threads }));
</script>`;

if (!firefox) test.skip("the game starts in Firefox: none is installed");
else {
  const site = exportedSite();
  test("the game starts in Firefox, with threads", async () => {
    const profile = join(site.folder, "profile");
    mkdirSync(profile);
    const preferences = Object.entries(QUIET_PREFERENCES).map(
      ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
    );
    writeFileSync(join(profile, "user.js"), preferences.join("\n"));
    appendFileSync(join(site.folder, "index.html"), SCRIPT);
    const url = `${site.isolated.url}?threads=2&blit=canvas`;
    const child = spawn(firefox, ["--headless", "--no-remote", "--profile", profile, "--window-size", "640,480", url], {
      stdio: "ignore",
    });
    const exit = once(child, "exit");
    onTestFinished(async () => {
      child.kill();
      await exit;
    });
    const report = () => site.isolated.requested.find((name) => name.startsWith("saw="));
    await expect.poll(report, { timeout: 90_000 }).toBeDefined();
    expect(JSON.parse(report().slice("saw=".length))).toEqual({ color: COLORS.yellow, threads: 2 });
  });
}
