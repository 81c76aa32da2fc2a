import type { PlatformIO } from "@gltf-transform/core";
import { KHRDracoMeshCompression } from "@gltf-transform/extensions";
// The decoder finds its WebAssembly in one way under Node and in another in a page. package.json picks the module.
import { createDracoDecoder } from "#draco-decoder";

let decoder: Promise<unknown> | undefined;

export async function addDraco(io: PlatformIO): Promise<void> {
  decoder ??= createDracoDecoder();
  io.registerExtensions([KHRDracoMeshCompression]).registerDependencies({ "draco3d.decoder": await decoder });
}
