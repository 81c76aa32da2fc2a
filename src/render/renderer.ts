// The renderer's top: `render` reads as the stages of a frame. The stages themselves are in kernels/.

import type { Kernels } from "#kernels/render";
import { createMemory } from "../geometry/kernel-memory.ts";
import type { Level } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
import type { Camera } from "../world/camera.ts";
import { Passage } from "../world/passage.ts";
import { Scene } from "../world/scene.ts";
import { Heap } from "./heap.ts";
import { InstanceFinder } from "./instance-finder.ts";
import { instantiateKernels } from "./instantiate-kernels.ts";
import { compileKernels } from "./kernel-module.ts";
import { MAX_PICTURE_SIDE, MAX_THREADS, Purpose, VisitedList } from "./kernels/layout.ts";
import { LinkedViews } from "./linked-views.ts";
import { MemoryViews } from "./memory-views.ts";
import { RenderSettings } from "./settings.ts";
import { RenderStats, readCounters } from "./stats.ts";
import type { SpawnRenderThread } from "./threads.ts";
import { type UploadedLevel, uploadLevel } from "./upload-level.ts";
import { differsOnlyInLight, uploadLight } from "./upload-light.ts";
import type { Visibility } from "./visibility.ts";
import { Workers } from "./workers.ts";

export interface RendererOptions {
  /** All the threads that work, the caller's included. */
  readonly threads?: number;
  /** Without it, or without shared memory, there is one thread. The picture is the same. */
  readonly spawn?: SpawnRenderThread;
}

interface Size {
  readonly width: number;
  readonly height: number;
}

const NO_PASSAGE = new Passage();

function haveOneShape(a: Level, b: Level): boolean {
  const hasSameSpace = a.cells.count === b.cells.count && a.portals.count === b.portals.count;
  const hasSameInstances = a.meshes.length === b.meshes.length && a.sprites.length === b.sprites.length;
  const hasSameLinks = a.linkedPortals.count === b.linkedPortals.count;
  return hasSameSpace && hasSameLinks && hasSameInstances && a.models.count === b.models.count;
}

export class Renderer {
  readonly settings = new RenderSettings();
  readonly stats = new RenderStats();
  width = 1;
  height = 1;

  private readonly kernels: Kernels;
  private readonly instances: InstanceFinder;
  private readonly linkedViews: LinkedViews;
  /** The memory holds the threads' workspaces, then the level from this address on, then the picture. */
  private readonly levelStart: number;
  private uploaded: UploadedLevel;
  private stillScene: Scene;
  private views: MemoryViews;
  private reserved: Size = { width: 0, height: 0 };
  /** The size of picture that the memory is laid out for. */
  private capacity: Size = { width: 0, height: 0 };
  private cachedPaint = this.settings.paint;

  static async create(level: Level, { threads = 1, spawn }: RendererOptions = {}): Promise<Renderer> {
    const workerCount = spawn && typeof SharedArrayBuffer === "function" ? Math.min(threads, MAX_THREADS) - 1 : 0;
    if (workerCount <= 0) return Renderer.start(level, 0);
    // A device may refuse any shared memory, or grant one too small for the level. One thread needs none.
    return Renderer.start(level, workerCount, spawn).catch(() => Renderer.start(level, 0));
  }

  private static async start(level: Level, workerCount: number, spawn?: SpawnRenderThread): Promise<Renderer> {
    const module = await compileKernels(workerCount > 0);
    const memory = createMemory(1, workerCount > 0);
    const kernels = await instantiateKernels(module, memory);
    const workers = new Workers(kernels);
    for (let i = 0; spawn && i < workerCount; i++) workers.add(spawn, { module, memory });
    try {
      return new Renderer(level, new Heap(kernels, memory), workers);
    } catch (error) {
      workers.stop();
      throw error;
    }
  }

  private constructor(
    level: Level,
    private readonly heap: Heap,
    private readonly workers: Workers,
  ) {
    this.kernels = heap.kernels;
    this.instances = new InstanceFinder(this.kernels);
    this.linkedViews = new LinkedViews(this.kernels);
    this.levelStart = heap.end;
    this.uploaded = this.upload(level);
    this.stillScene = new Scene(level);
    this.views = this.allocatePicture();
  }

  get level(): Level {
    return this.uploaded.level;
  }

  /** RGBA, from the top left. A new array after each `resize`, `reserve` or `replaceLevel`. */
  get pixels(): Uint8Array {
    return this.views.pixels;
  }

  /** 1/z for each pixel, or 0 where nothing was drawn. Filled only while `settings.keepDepth` is on. */
  get inverseDepth(): Float32Array {
    return this.views.inverseDepth;
  }

  get visibility(): Visibility {
    return this.views.visibility;
  }

  /** The size of the memory that holds the level, the caches and the picture. */
  get memoryBytes(): number {
    return this.heap.memory.buffer.byteLength;
  }

  resize(width: number, height: number): void {
    if (![width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= MAX_PICTURE_SIDE)) {
      throw new RangeError(`a picture's sides must be whole numbers from 1 to ${MAX_PICTURE_SIDE}: ${width}x${height}`);
    }
    if (width === this.width && height === this.height) return;
    this.width = width;
    this.height = height;
    this.views = this.fitPicture();
  }

  /**
   * Makes room for pictures up to this size, if there is the memory. `resize` within it then costs nothing and keeps
   * the surface cache, where otherwise it clears tens of megabytes. 0 by 0 gives the room up.
   */
  reserve(width: number, height: number): void {
    if (width === this.reserved.width && height === this.reserved.height) return;
    this.reserved = { width, height };
    this.views = this.fitPicture();
  }

  /** Goes on with another level in the same memory and threads, at the same size and settings. */
  replaceLevel(level: Level): void {
    this.uploaded = differsOnlyInLight(this.level, level) ? this.replaceLight(level) : this.upload(level);
    this.stillScene = new Scene(level);
    this.views = this.allocatePicture();
  }

  /** Draws one frame into `pixels`. Without a scene it shows the static world alone. */
  render(camera: Camera, scene: Scene = this.stillScene): void {
    const { kernels, settings, stats } = this;
    const start = settings.timeStages ? performance.now() : 0;
    kernels.beginFrame();
    this.describeFrame(scene);

    this.views.input.writeCamera(settings.cullingCamera ?? camera, this.width);
    this.instances.beginFrame(scene);
    this.makePortalTextures(scene);
    this.linkedViews.clear();
    this.drawView(kernels.beginCameraView(Purpose.Eye), Purpose.Eye, scene, NO_PASSAGE);
    if (settings.cullingCamera) this.replayFrom(camera, scene);
    stats.linkedViewsMs = this.linkedViews.milliseconds;
    stats.visibilityMs = settings.timeStages ? performance.now() - start : 0;

    this.views.effects.placeMarks(scene, this.instances);
    stats.serialMs = settings.timeStages ? performance.now() - start : 0;
    this.shade();
    this.report(scene);
    stats.frameMs = settings.timeStages ? performance.now() - start : 0;
  }

  /** Ends the worker threads. */
  dispose(): void {
    this.workers.stop();
  }

  private upload(level: Level): UploadedLevel {
    const uploaded = this.heap.refill(this.levelStart, "the level", () => uploadLevel(this.heap, level));
    uploaded.materials.setGamma(this.settings.gamma);
    return uploaded;
  }

  private replaceLight(level: Level): UploadedLevel {
    const { heap, uploaded } = this;
    heap.refill(uploaded.lightStart, "the level", () => uploadLight(heap, level));
    this.kernels.invalidateSurfaces();
    return { ...uploaded, level, end: heap.end };
  }

  private fitPicture(): MemoryViews {
    const { width, height } = this.wantedCapacity();
    const fits = width === this.capacity.width && height === this.capacity.height;
    return fits ? this.viewPicture() : this.allocatePicture();
  }

  private wantedCapacity(): Size {
    const { width, height } = this.reserved;
    return { width: Math.max(width, this.width), height: Math.max(height, this.height) };
  }

  private allocatePicture(): MemoryViews {
    const allocate = ({ width, height }: Size) => {
      const create = () => this.kernels.createPicture(width, height);
      this.heap.refill(this.uploaded.end, `a picture of ${width}x${height}`, create);
      this.capacity = { width, height };
    };
    try {
      allocate(this.wantedCapacity());
    } catch {
      // What was reserved is only a saving.
      allocate(this);
    }
    return this.viewPicture();
  }

  private viewPicture(): MemoryViews {
    this.kernels.setPictureSize(this.width, this.height);
    return new MemoryViews(this.heap, this.uploaded, this.width * this.height);
  }

  private describeFrame(scene: Scene): void {
    const { settings } = this;
    // A relit copy of the level will do, so that a game can go on while its light is baked again.
    if (!haveOneShape(scene.level, this.level)) throw new Error("the scene belongs to another level than the renderer");
    const hasNewColors = this.uploaded.materials.setGamma(settings.gamma);
    if (hasNewColors || settings.paint !== this.cachedPaint) this.kernels.invalidateSurfaces();
    this.cachedPaint = settings.paint;
    this.views.input.writeSettings(settings);
    this.views.input.writeScene(scene);
    this.views.effects.choose(settings, scene);
  }

  /**
   * Queues all that one view shows: its opaque faces, then each of its subviews, then what is tested against both.
   * `passage` leads from the camera to the view's eye, and is null once a mirror or a monitor has come between.
   */
  private drawView(view: number, purpose: Purpose, scene: Scene, passage: Passage | null): void {
    const { kernels, views, linkedViews, settings } = this;
    const isEye = purpose === Purpose.Eye;
    const portal = kernels.linkedPortalOf(view);
    kernels.walkView(view);
    const { cells } = isEye ? views.visibility : views.subview;
    const cellCount = kernels.visitedCount(VisitedList.Cells, purpose);
    this.instances.offer(view, isEye, isEye || portal !== NONE, scene, views.input, cells, cellCount);
    const ownPassage = portal === NONE ? passage : linkedViews.add(scene.linkedPortals[portal], passage, views.subview);

    for (let subview = kernels.firstSubviewOf(view); subview !== 0; subview = kernels.nextSubviewAfter(subview)) {
      const isLinked = kernels.linkedPortalOf(subview) !== NONE;
      const isTimed = isLinked && settings.timeStages;
      if (isTimed) linkedViews.startTimer();
      this.drawView(subview, Purpose.Subview, scene, isLinked ? ownPassage : null);
      kernels.queueOpenings(subview);
      if (isTimed) linkedViews.stopTimer();
    }
    kernels.finishView(view);
    kernels.unsealOpenings(view);
  }

  private shade(): void {
    this.workers.afterShading(Boolean(this.kernels.shadePicture()));
  }

  private makePortalTextures(scene: Scene): void {
    const { kernels } = this;
    for (let view = kernels.beginPortalTexture(); view !== 0; view = kernels.beginPortalTexture()) {
      this.drawView(view, Purpose.Subview, scene, null);
      this.views.effects.placeMarks(scene, this.instances);
      this.shade();
      kernels.endPortalTexture(view);
    }
  }

  /** Starts the picture again from another camera, with only the faces and instances that the first one kept. */
  private replayFrom(camera: Camera, scene: Scene): void {
    this.views.input.writeCamera(camera, this.width);
    const view = this.kernels.beginCameraView(Purpose.Replay);
    this.kernels.walkView(view);
    this.instances.offerSeen(view, scene, this.views.input);
    this.kernels.finishView(view);
  }

  private report(scene: Scene): void {
    const { kernels, stats, instances } = this;
    const { visibility, counters } = this.views;
    readCounters(stats, counters, this.level, this.width * this.height);
    stats.threads = 1 + this.workers.count;
    stats.entitiesLinked = scene.links.instanceCount;
    stats.entitiesDrawn = instances.seenCount;
    stats.entitiesCulled = stats.entitiesLinked - stats.entitiesDrawn;
    visibility.cellCount = kernels.visitedCount(VisitedList.Cells, Purpose.Eye);
    visibility.portalCount = kernels.visitedCount(VisitedList.Portals, Purpose.Eye);
    visibility.linkedViewCount = stats.linkedViews = this.linkedViews.count;
    visibility.linkedViews = this.linkedViews.all;
    visibility.instanceCount = instances.seenCount;
    visibility.instances = instances.seen;
  }
}
