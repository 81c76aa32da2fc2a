// Every change that Halfspace makes to V8's flags. V8 does not promise that a flag can be changed once it has started,
// and some changes abort it. Each major version of Node keeps one V8, so flags are set only for the versions on which
// they are tested and measured to help. Any other runs with its defaults. The API never calls these.
import { setFlagsFromString } from "node:v8";

function setFlags(nodeVersions: readonly number[], flags: readonly string[]): void {
  if (!nodeVersions.includes(Number.parseInt(process.versions.node, 10))) return;
  for (const flag of flags) setFlagsFromString(flag);
}

/**
 * A compile ends within seconds, and by default Node 20 spends as long optimising its code as running it. These
 * settings have it optimise less and use less memory. Later versions have a quicker optimiser. Call this
 * before the compiler is loaded, and not in a process that renders.
 */
export function tuneForShortRun(): void {
  setFlags(
    [20],
    [
      "--max-inlined-bytecode-size-cumulative=200",
      "--no-turbo-loop-peeling",
      "--interrupt-budget=200000",
      // The young generation stays small. Each new page of it costs more to touch than its garbage does to collect.
      "--semi-space-growth-factor=1",
      // Kernels are optimised at once, on another core, and so are ready by the time that they are needed.
      "--no-wasm-lazy-compilation",
      "--no-wasm-dynamic-tiering",
    ],
  );
}

/** For a thread that compiles again and again. It pays for the pages of a large young generation only once. */
export function tuneForRecompiling(): void {
  tuneForShortRun();
  setFlags([20], ["--semi-space-growth-factor=16"]);
}

/**
 * By default V8 starts on slow code, and optimises the kernels beside the first hundred frames, on cores that they
 * need. From Node 25 its optimiser aborts without the call counts that the slow code gathers.
 */
export function tuneForRendering(): void {
  setFlags([20, 22, 24], ["--no-liftoff", "--no-wasm-lazy-compilation"]);
}
