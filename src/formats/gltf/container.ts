// Opens a .glb or a .gltf and gathers its buffers. Decompressors are loaded only for a file that needs them.
import { type Document, type GLTF, Logger, WebIO } from "@gltf-transform/core";
import { Chunk } from "../binary.ts";
import { InputError } from "../diagnostics.ts";
import { MAX_MESH_VERTICES } from "../model.ts";
import { bytesOfBinary, decodeText, quote } from "../text.ts";

const MESHOPT = ["EXT_meshopt_compression", "KHR_meshopt_compression"];
const DRACO = "KHR_draco_mesh_compression";
export const COMPRESSIONS = [...MESHOPT, DRACO];
const MAX_VALUES = 4 * MAX_MESH_VERTICES;
const MAX_UNPACKED_BYTES = 16 * MAX_VALUES;

/** Gives the file at a path relative to the model's own, if there is one. */
export type ReadBeside = (path: string) => Uint8Array | undefined;

export interface Container {
  readonly json: GLTF.IGLTF;
  /** The JSON is not UTF-8, as the specification asks. */
  readonly isInCodePage: boolean;
  /** The nodes, meshes and animations. A material there is a stub, named by its number in `json`. */
  readonly document: Document;
  view(index: number): Uint8Array;
}

interface MeshoptView {
  readonly buffer: number;
  readonly byteOffset?: number;
  readonly byteLength: number;
  readonly byteStride: number;
  readonly count: number;
  readonly mode: string;
  readonly filter?: string;
}

/** The libraries throw plain errors at damage, and so do this folder's own checks. */
export function unreadable(file: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const cause = error instanceof Error ? error.message.replace(/\.$/, "") : error;
  return new InputError({ file }, `the mesh cannot be read (${cause}); export it again as glTF 2.0`);
}

export async function openContainer(bytes: Uint8Array, file: string, readBeside: ReadBeside): Promise<Container> {
  const { text, binary } = splitChunks(bytes, file);
  const json: GLTF.IGLTF = JSON.parse(decodeText(text, file));
  const claimed = (json.accessors ?? []).reduce((sum, { count }) => sum + Math.abs(count), 0);
  if (!(claimed <= MAX_VALUES)) throw new Error(`it claims ${claimed} values`);

  const buffers = (json.buffers ?? []).map(({ uri, extensions }, index) => {
    if (MESHOPT.some((name) => Object(extensions?.[name]).fallback)) return new Uint8Array();
    if (uri === undefined) return (index === 0 && binary) || new Uint8Array();
    const found = bytesInUri(uri) ?? readBeside(pathInUri(uri));
    if (!found) throw new InputError({ file }, `its data, ${quote(pathInUri(uri))}, was not found; put that beside it`);
    return found;
  });
  const views = await unpackViews(json, buffers, file);
  const document = await readDocument(json, views);
  return { json, isInCodePage: isInCodePage(text), document, view: (index) => views[index] };
}

function splitChunks(bytes: Uint8Array, file: string): { text: Uint8Array; binary?: Uint8Array } {
  const whole = new Chunk(bytes, file);
  if (whole.text(0, 4) !== "glTF") return { text: bytes };
  if (whole.int32(4) !== 2) throw new Error(`it is glTF ${whole.int32(4)}`);
  const text = whole.part(20, whole.int32(12), "its JSON");
  const next = 20 + text.length;
  const binary = next + 8 <= whole.length ? whole.part(next + 8, whole.int32(next), "its binary data") : undefined;
  return { text: text.bytes, binary: binary?.bytes };
}

/** UTF-16 and UTF-32 have zero bytes, and are read rightly. Other text that is not UTF-8 is in some code page. */
function isInCodePage(text: Uint8Array): boolean {
  return !text.subarray(0, 4).includes(0) && new TextDecoder().decode(text).includes("\ufffd");
}

/** Undefined unless it is a `data:` URI. */
export function bytesInUri(uri: string): Uint8Array | undefined {
  return uri.startsWith("data:") ? bytesOfBinary(atob(uri.slice(uri.indexOf(",") + 1))) : undefined;
}

/** Not every exporter escapes its names, so one with a stray % is taken as it stands. */
export function pathInUri(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

/** Each buffer view as a copy of its own, which also aligns its words as the library needs. */
async function unpackViews({ bufferViews = [] }: GLTF.IGLTF, buffers: readonly Uint8Array[], file: string) {
  const views: Uint8Array<ArrayBuffer>[] = [];
  let total = 0;
  for (const view of bufferViews) {
    const packed = MESHOPT.map((name) => view.extensions?.[name]).find(Boolean) as MeshoptView | undefined;
    const { buffer, byteOffset = 0, byteLength } = packed ?? view;
    const { bytes } = new Chunk(buffers[buffer], file).part(byteOffset, byteLength, "a buffer");
    const length = packed ? packed.count * packed.byteStride : bytes.length;
    total += length;
    if (!(total <= MAX_UNPACKED_BYTES)) throw new Error(`it has more than ${MAX_UNPACKED_BYTES} bytes of data`);
    const unpacked = new Uint8Array(length);
    if (packed) {
      const { MeshoptDecoder } = await import("meshoptimizer/decoder");
      await MeshoptDecoder.ready;
      MeshoptDecoder.decodeGltfBuffer(unpacked, packed.count, packed.byteStride, bytes, packed.mode, packed.filter);
    } else unpacked.set(bytes);
    views.push(unpacked);
  }
  return views;
}

/** The library is shown no images and no extension that it would refuse. */
async function readDocument(json: GLTF.IGLTF, views: readonly Uint8Array<ArrayBuffer>[]): Promise<Document> {
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  const hasDraco = json.extensionsUsed?.includes(DRACO);
  if (hasDraco) await (await import("./draco.ts")).addDraco(io);
  const { asset, scene, scenes, nodes, meshes, skins, cameras, accessors, animations } = json;
  return io.readJSON({
    json: {
      ...{ asset, scene, scenes, nodes, meshes, skins, cameras, accessors, animations },
      extensionsUsed: hasDraco ? [DRACO] : [],
      materials: json.materials?.map((_, index) => ({ name: String(index) })),
      buffers: views.map(({ length }, index) => ({ uri: `view${index}`, byteLength: length })),
      bufferViews: json.bufferViews?.map(({ byteStride }, buffer) => ({
        buffer,
        byteStride,
        byteLength: views[buffer].length,
      })),
    },
    resources: Object.fromEntries(views.map((view, index) => [`view${index}`, view])),
  });
}
