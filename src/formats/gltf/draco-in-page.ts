// The WebAssembly is part of this module, so that a page which holds the player needs no other file.
import binary from "draco3dgltf/draco_decoder_gltf.wasm?url&inline";
import createDecoderModule from "draco3dgltf/draco_decoder_gltf_nodejs.js";
import { bytesOfBinary } from "../text.ts";

export const createDracoDecoder = () =>
  createDecoderModule({ wasmBinary: bytesOfBinary(atob(binary.slice(binary.indexOf(",") + 1))) });
