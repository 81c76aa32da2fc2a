// Finds and starts an installed Chrome or Chromium, for tests, benchmarks and the manual's pictures.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import type { Browser } from "playwright-core";

export const NO_CHROME = "no Chrome or Chromium was found; install one, or set CHROME_PATH to its program";

export function chromePlaces(platform: NodeJS.Platform, env: NodeJS.ProcessEnv): string[] {
  if (env.CHROME_PATH) return [env.CHROME_PATH];
  const under = (folders: (string | undefined)[], programs: string[]) =>
    programs.flatMap((program) => folders.flatMap((folder) => (folder ? [join(folder, program)] : [])));
  if (platform === "win32") {
    const programs = [
      "Google/Chrome/Application/chrome.exe",
      "Chromium/Application/chrome.exe",
      "Microsoft/Edge/Application/msedge.exe",
    ];
    return under([env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA], programs);
  }
  const onPath = under((env.PATH ?? "").split(delimiter), [
    "chromium",
    "google-chrome",
    "google-chrome-stable",
    "chromium-browser",
  ]);
  if (platform !== "darwin") return [...onPath, "/opt/google/chrome/chrome", "/snap/bin/chromium"];
  const programs = ["Google Chrome", "Chromium"].map((name) => `${name}.app/Contents/MacOS/${name}`);
  return [...under(["/Applications", join(homedir(), "Applications")], programs), ...onPath];
}

export function findChrome(): string | undefined {
  return chromePlaces(process.platform, process.env).find((path) => existsSync(path));
}

/** Chrome heeds only the last `--disable-features`, so this list also has those of Playwright's own that matter here. */
const DISABLED_FEATURES = [
  // Each new window would load the address bar's pop-ups and a spare process, which costs more than loading our page.
  ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "SpareRendererForSitePerProcess"],
  // These call on Google's servers, or search the local network.
  ["AimEnabled", "LensOverlay", "MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints", "PreconnectToSearch"],
  // These get in the way of driving a page.
  ["AvoidCorsURLLoaderRestartOnRedirect", "AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose"],
  ["HttpsFirstBalancedModeAutoEnable", "HttpsUpgrades", "PaintHolding", "SuppressFullscreenFromUnfocusedView"],
  ["TcpPortRandomizationWin", "ThirdPartyStoragePartitioning"],
].flat();

/** Headless and with no GPU, so that every machine behaves alike. WebGL is there, emulated. */
export async function launchChrome(extraArguments: string[] = []): Promise<Browser> {
  const executablePath = findChrome();
  if (!executablePath) throw new Error(NO_CHROME);
  const { chromium } = await import("playwright-core");
  return chromium.launch({
    executablePath,
    args: [
      "--disable-gpu",
      "--enable-unsafe-swiftshader",
      "--disable-quic",
      `--disable-features=${DISABLED_FEATURES.join()}`,
      ...extraArguments,
    ],
  });
}
