// Compiles each src/**/NAME/kernels/index.ts from AssemblyScript into the module "#kernels/NAME". The WebAssembly
// is embedded as text, so that Node, Vite, Vitest and other people's bundlers all load it the same way. The module's
// type `Kernels` and its views of shared records are written from the source, so the type checker holds the host
// to them.
import { writeFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { listPaths } from "./files.mjs";
import { describeSharedRecords } from "./kernel-records.mjs";
import { ROOT, whenStale } from "./stale.mjs";

const OUTPUT = join(ROOT, "build/kernels");
// Without --zeroFilledMemory, each thread that starts would clear the records that `memory.data` places.
const MEMORY = "--importMemory --noExportMemory --zeroFilledMemory --initialMemory 1 --maximumMemory 32768".split(" ");
// AS112 warns that JavaScript cannot pass a vector, even of functions that only other kernels call.
const FLAGS = [
  "-O3",
  "--disableWarning",
  "112",
  "--noAssert",
  "--runtime",
  "stub",
  "--use",
  "abort=",
  "--enable",
  "simd,threads",
  ...MEMORY,
];

/** The exports as the host calls them, with no glue between: a record is its address, and a result is a number. */
function declareExports(bindings) {
  const methods = [...bindings.matchAll(/export function (.*);/g)].map(([, signature]) =>
    signature.replace(/__Internref\d+|__Record\d+<\w+>|(?<=\): )boolean/g, "number"),
  );
  return `export interface Kernels {\n${methods.map((method) => `  ${method};\n`).join("")}}\n`;
}

async function compile(entry, name) {
  console.error(`Building the ${name} kernels...`);
  const { default: asc } = await import("assemblyscript/asc");
  const { default: binaryen } = await import("assemblyscript/binaryen");
  const compiler = await import("assemblyscript");
  // Node 20 inlines no WebAssembly calls, so the small helpers of pixel loops must be inlined here.
  binaryen.setFlexibleInlineMaxSize(200);
  binaryen.setAlwaysInlineMaxSize(100);
  let binary;
  let bindings;
  let records;
  class ReadExports {
    afterCompile() {
      bindings = new compiler.TSDBuilder(this.program, false).build();
      records = describeSharedRecords(this.program, compiler);
    }
  }
  const source = relative(ROOT, entry).replaceAll(sep, "/");
  const names = process.env.HALFSPACE_PROFILE ? ["--debug"] : [];
  const { error } = await asc.main([source, "--baseDir", ROOT, "--outFile", "out.wasm", ...FLAGS, ...names], {
    stderr: process.stderr,
    transforms: [ReadExports],
    writeFile: (path, contents) => {
      if (path.endsWith(".wasm")) binary = contents;
    },
  });
  if (error) process.exit(1);
  const base64 = Buffer.from(binary).toString("base64");
  writeFileSync(join(OUTPUT, `${name}.js`), `${records.code}export default "${base64}";\n`);
  writeFileSync(
    join(OUTPUT, `${name}.d.ts`),
    `${declareExports(bindings)}${records.types}declare const base64: string;\nexport default base64;\n`,
  );
}

export async function buildKernels() {
  const files = listPaths(join(ROOT, "src"));
  const shared = [
    fileURLToPath(import.meta.url),
    join(ROOT, "tools/build/kernel-records.mjs"),
    join(ROOT, "src/level/constants.ts"),
    join(ROOT, "src/geometry/epsilons.ts"),
    ...listPaths(join(ROOT, "src/geometry/kernels")),
  ];
  for (const entry of files.filter((path) => path.endsWith(join("kernels", "index.ts")))) {
    const folder = dirname(entry);
    const name = basename(dirname(folder));
    const sources = [...shared, ...files.filter((path) => path.startsWith(folder))];
    await whenStale(join(OUTPUT, `${name}.stamp`), sources, () => compile(entry, name));
  }
}
