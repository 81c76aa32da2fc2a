#!/usr/bin/env node
// Becomes build/node/halfspace.js, the program that users run. command-line.js is built from halfspace.ts, and
// quick-start.js, which runs `compile` alone, from tools/node/quick-start.ts.
import { launch } from "../build/launch.mjs";

launch(() =>
  process.argv[2] === "compile" ? import("./quick-start.js").then(({ start }) => start()) : import("./command-line.js"),
);
