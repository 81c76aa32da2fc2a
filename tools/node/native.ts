import { InputError } from "../../src/formats/diagnostics.ts";
import { projectPath } from "./project.ts";

/** For the import of a module that uses Vite or its bundler, which has a native part for each kind of machine. */
export function withNativeParts<Module>(module: Promise<Module>): Promise<Module> {
  return module.catch((error) => {
    if (!/Cannot find native binding/.test(String(error))) throw error;
    throw new InputError(
      { file: projectPath() },
      "Vite was installed for another Node or machine; delete your node_modules, and run `npm install` again",
    );
  });
}
