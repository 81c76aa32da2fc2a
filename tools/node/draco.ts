import createDecoderModule from "draco3dgltf/draco_decoder_gltf_nodejs.js";

export const createDracoDecoder = () => createDecoderModule();
