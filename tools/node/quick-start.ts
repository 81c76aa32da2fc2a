// Starts `compile`. On a small map, Node takes longer to find, link and parse the command line's modules than the
// geometry takes. So the build also writes this command as one script, and the bytecode that V8 makes of it in the
// first run is kept beside it for later ones. Where that folder cannot be written, the script is parsed each time.
import { tuneForShortRun } from "./v8-flags.ts";

// Importing one of Node's modules would also load every part of it that is otherwise left until it is used.
const { readFileSync, renameSync, rmSync, writeFileSync } = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");
const { fileURLToPath } = process.getBuiltinModule("node:url");
const { Script } = process.getBuiltinModule("node:vm");

/** Node has bytecode for its own modules, which V8 refuses once a flag has changed. These are loaded before that. */
const NODE_MODULES = ["child_process", "os", "worker_threads"];

export async function start(): Promise<void> {
  for (const name of NODE_MODULES) process.getBuiltinModule(name);
  tuneForShortRun();
  const filename = fileURLToPath(new URL("one-script.js", import.meta.url));
  // The bundler writes only ASCII, which is so read with no decoding.
  const source = readFileSync(filename, "latin1");
  // V8 checks that bytecode is for its version and flags, but of the source only the length. The first line is a hash.
  const stamp = Buffer.from(source.slice(0, source.indexOf("\n")));
  const cachePath = `${filename}.${process.version}-${process.arch}.cache`;
  const script = new Script(source, { filename, cachedData: readCache(cachePath, stamp) });
  const load = script.runInThisContext();
  await load(createRequire(import.meta.url), (name: string) => import(name), import.meta.url).main();

  // V8 makes bytecode only for what has run, so a run that compiled no map would leave little.
  const hasCompiled = !process.exitCode && !process.argv.some((word) => word === "--help" || word === "-h");
  if (script.cachedDataRejected !== false && hasCompiled) writeCache(cachePath, stamp, () => script.createCachedData());
  // Once nothing is left to do or to write, the system frees the heap sooner than Node would.
  process.once("beforeExit", () => process.exit());
}

function readCache(path: string, stamp: Buffer): Buffer | undefined {
  try {
    const bytes = readFileSync(path);
    return bytes.subarray(-stamp.length).equals(stamp) ? bytes.subarray(0, -stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

/** The stamp goes last, so that a file which is cut short has none. */
function writeCache(path: string, stamp: Buffer, bytecode: () => Buffer): void {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    // Finding that the folder is read-only is cheaper than making the bytecode.
    writeFileSync(draft, "");
  } catch {
    return;
  }
  try {
    writeFileSync(draft, Buffer.concat([bytecode(), stamp]));
    renameSync(draft, path);
  } catch {
    rmSync(draft, { force: true });
  }
}
