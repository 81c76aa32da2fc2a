// Loads the WebAssembly kernels.

import base64 from "#kernels/render";
import { bytesOfBinary } from "../formats/text.ts";

/** The import of "env.memory", up to the byte that says whether it has a maximum (1) and is shared (2). */
const MEMORY_IMPORT = "\x03env\x06memory\x02";

const modules = new Map<boolean, Promise<WebAssembly.Module>>();

/** One build serves both kinds of memory: they differ in a single flag. */
export function compileKernels(isShared: boolean): Promise<WebAssembly.Module> {
  let module = modules.get(isShared);
  if (!module) {
    const binary = atob(base64);
    const bytes = bytesOfBinary(binary);
    if (isShared) bytes[binary.indexOf(MEMORY_IMPORT) + MEMORY_IMPORT.length] |= 2;
    module = WebAssembly.compile(bytes);
    modules.set(isShared, module);
  }
  return module;
}
