#!/usr/bin/env node
// Becomes build/node/halfspace.js, the program that users run. command-line.js is built from halfspace.ts.
import { launch } from "../build/launch.mjs";

launch(() => import("./command-line.js"));
