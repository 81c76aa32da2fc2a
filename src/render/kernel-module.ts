// Loads the WebAssembly kernels, and gives their exports types. Addresses and records are plain numbers here.
import base64 from "#kernels/render";

type Address = number;
type Command = (...values: (number | boolean)[]) => void;

export interface Kernels {
  // Describing a level: see kernels/level for each one's arguments.
  allocate(bytes: number): Address;
  createTables: Command;
  createScratch: Command;
  createTexture(width: number, height: number): Address;
  loadTexture: Command;
  defineMaterial: Command;
  defineMaterialTextures: Command;
  defineMaterialShading: Command;
  defineMaterialSolid: Command;
  defineSurface: Command;
  defineFace: Command;
  outlineSurface: Command;
  defineLightmap: Command;
  defineLightGrid: Command;
  defineLeaf: Command;
  defineNode: Command;
  defineCell: Command;
  definePortal: Command;
  finishTree: Command;
  defineModel: Command;
  defineMeshPart: Command;
  defineMesh: Command;
  defineSprite: Command;
  createFigureInput(): Address;

  resize(width: number, height: number): void;
  pixelsAddress(): Address;
  depthsAddress(): Address;
  staleAllSurfaces(): void;

  // A frame.
  beginFrame(): void;
  beginCameraView(purpose: number): Address;
  beginPortalImage(): Address;
  endPortalImage(view: Address): void;
  walkView(view: Address): void;
  trailAddress(list: number, purpose: number): Address;
  trailLength(list: number, purpose: number): number;
  offerFigure(view: Address, cell: number): number;
  firstMirrorOf(view: Address): Address;
  nextMirrorAfter(view: Address): Address;
  queueGlass(view: Address): void;
  finishView(view: Address): void;
  shadePicture(): number;

  // Threads.
  createWorkspace(): Address;
  serve(workspace: Address): void;
  stopWorkers(): void;
}

const MAX_PAGES = 32768;
/** The import of "env.memory", up to the byte that says whether it has a maximum (1) and is shared (2). */
const MEMORY_IMPORT = "\x03env\x06memory\x02";

const modules = new Map<boolean, Promise<WebAssembly.Module>>();

/** One build serves both kinds of memory: they differ in a single flag. */
export function compileKernels(isShared: boolean): Promise<WebAssembly.Module> {
  let module = modules.get(isShared);
  if (!module) {
    const binary = atob(base64);
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    if (isShared) bytes[binary.indexOf(MEMORY_IMPORT) + MEMORY_IMPORT.length] |= 2;
    module = WebAssembly.compile(bytes);
    modules.set(isShared, module);
  }
  return module;
}

export function createMemory(shared: boolean): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared });
}
