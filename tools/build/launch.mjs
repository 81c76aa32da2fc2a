// The first code that any of our programs runs. It must be able to tell an old Node that it is too old, so this file and
// those that start with it use no syntax newer than Node 12's, and load the rest with `import()`.

/** The same as `engines` in package.json. Vite's native parts, which `play` needs, set both lower limits. */
export const NODE_RANGE = "^20.19.0 || >=22.12.0";
export const NODE_NEEDED = "Halfspace needs Node 20.19 or a later 20, or 22.12 or later";

export function isSupportedNode(version) {
  const [major, minor] = version.split(".").map(Number);
  return NODE_RANGE.split(" || ").some((part) => {
    const [leastMajor, leastMinor] = part.match(/\d+/g).map(Number);
    return major === leastMajor ? minor >= leastMinor : major > leastMajor && part.startsWith(">=");
  });
}

function fail(kind, error) {
  console.error(`error: ${error}`);
  if (process.argv.includes("--json")) console.log(JSON.stringify({ error, kind }));
  process.exitCode = 1;
}

/** Runs `main` if this Node is supported. */
export function launch(main) {
  if (!isSupportedNode(process.versions.node)) {
    fail("node", `${NODE_NEEDED}, but this is Node ${process.versions.node}; get one from https://nodejs.org`);
    return;
  }
  // Without this, a program that waits for something that will never happen would end as if it had succeeded.
  const reportUnfinished = () => fail("fault", "Halfspace stopped before its work was done");
  process.once("beforeExit", reportUnfinished);
  main().then(() => process.off("beforeExit", reportUnfinished));
}
