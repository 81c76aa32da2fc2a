// Type-checks code that imports the package by its name, against the sources of its entry points.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { projectPath } from "../../tools/node/project.ts";

const { exports } = JSON.parse(readFileSync(projectPath("package.json"), "utf8"));

export const TSC = projectPath("node_modules/typescript/bin/tsc");

/** From a module's name to its source, as a path in the project. */
export const ENTRY_SOURCES: Record<string, string> = Object.fromEntries(
  Object.entries(exports).flatMap(([name, { types }]) =>
    types ? [[posix.join("halfspace", name), types.replace("./build/types/", "").replace(".d.ts", ".ts")]] : [],
  ),
);

/** A tsconfig.json for a folder outside the project. */
export function publicTypesConfig(include: string[], options: object) {
  const modules = Object.entries(ENTRY_SOURCES).map(([name, path]) => [name, [projectPath(path)]]);
  return {
    extends: projectPath("tsconfig.json"),
    compilerOptions: {
      paths: { ...Object.fromEntries(modules), vite: [projectPath("node_modules/vite/dist/node/index.d.ts")] },
      typeRoots: [projectPath("node_modules/@types"), projectPath("node_modules")],
      incremental: false,
      tsBuildInfoFile: null,
      ...options,
    },
    include: [...include, projectPath("src/**/*.d.ts")],
  };
}
