import { setFlagsFromString } from "node:v8";

/**
 * A compile ends within seconds, and by default V8 spends as long optimising its code as running it. These settings
 * have it optimise less and collect garbage less often. They are particular to the V8 of Node 20; later ones have
 * a quicker optimiser and other flags. Call this before the compiler is loaded, and not in a process that renders.
 */
export function tuneForShortRun(): void {
  if (!process.versions.v8.startsWith("11.3.")) return;
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
  setFlagsFromString("--no-turbo-loop-peeling");
  setFlagsFromString("--interrupt-budget=200000");
  setFlagsFromString("--semi-space-growth-factor=16");
  // The light kernels are optimised at once, on another core, and so are ready when the geometry is.
  setFlagsFromString("--no-wasm-lazy-compilation");
  setFlagsFromString("--no-wasm-dynamic-tiering");
}
