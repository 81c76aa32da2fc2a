// Shows the renderer's framebuffer through Pixi. WebGL uploads it straight from the renderer's memory; the canvas
// renderer is used where WebGL is missing, or emulated and so slower than drawing the frame.
// Despite its name, this module replaces the code that Pixi would generate, which a Content-Security-Policy refuses.
import "pixi.js/unsafe-eval";
import {
  autoDetectRenderer,
  BufferImageSource,
  type CanvasRenderer,
  type Container,
  RenderContainer,
  type Renderer,
  Sprite,
  Texture,
} from "pixi.js";
import { make } from "../dom.ts";

export const BLITS = ["webgl", "canvas"] as const;
export type Blit = (typeof BLITS)[number];

/** As many as Chromium has buffers for one canvas. */
const BLANK_FRAMES = 4;

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Picture extends Size {
  readonly pixels: Uint8Array;
}

/** What Pixi draws, and the way to copy a picture into its top left corner. */
interface Upload extends Size {
  readonly stage: Container;
  update(picture: Picture): void;
}

/** `failIfMajorPerformanceCaveat` does not reveal emulation everywhere; the driver's name does. */
export function chooseBlit(): Blit {
  const gl = make("canvas").getContext("webgl2", { failIfMajorPerformanceCaveat: true });
  if (!gl) return "canvas";
  const driver = gl.getParameter(gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  gl.getExtension("WEBGL_lose_context")?.loseContext();
  return /swiftshader|llvmpipe|softpipe|software|basic render/i.test(String(driver)) ? "canvas" : "webgl";
}

function bufferUpload({ pixels, width, height }: Picture): Upload {
  const source = new BufferImageSource({
    resource: pixels,
    width,
    height,
    format: "rgba8unorm",
    alphaMode: "premultiplied-alpha",
    scaleMode: "nearest",
  });
  const update = (picture: Picture) => {
    source.resource = picture.pixels;
    source.update();
  };
  return { width, height, stage: new Sprite(new Texture({ source })), update };
}

/**
 * A sprite would need a canvas of its own, and with no GPU every copy of the picture costs the frame over half a
 * millisecond. So this writes straight to Pixi's canvas. One copy remains, since ImageData cannot view shared memory.
 */
function canvasUpload({ width, height }: Size): Upload {
  // Writing to all of it now keeps page faults out of the frame in which the picture grows.
  const bytes = new Uint8ClampedArray(4 * width * height).fill(0);
  let image = new ImageData(bytes, width);
  const update = (picture: Picture) => {
    if (image.width !== picture.width || image.height !== picture.height)
      image = new ImageData(bytes.subarray(0, picture.pixels.length), picture.width);
    image.data.set(picture.pixels);
  };
  const render = (pixi: Renderer) => (pixi as CanvasRenderer).canvasContext.activeContext.putImageData(image, 0, 0);
  return { width, height, stage: new RenderContainer(render), update };
}

export class Display {
  readonly blit: Blit;
  readonly canvas: HTMLCanvasElement;
  private upload: Upload | undefined;
  /** A picture has new pixels whenever its size changes. */
  private shown: Uint8Array | undefined;
  private blankFrames = 0;
  private readonly listeners = new AbortController();

  /** `onLost` is called if the browser takes the WebGL context away, after which this display shows nothing. */
  static async create(blit: Blit, onLost: () => void): Promise<Display> {
    const options = { skipExtensionImports: true, clearBeforeRender: false, gcActive: false, width: 1, height: 1 };
    return new Display(await autoDetectRenderer({ ...options, preference: [blit, "canvas"] }), onLost);
  }

  private constructor(
    private readonly pixi: Renderer,
    onLost: () => void,
  ) {
    this.blit = pixi.name === "webgl" ? "webgl" : "canvas";
    this.canvas = pixi.canvas;
    this.canvas.className = "picture";
    this.canvas.dataset.blit = this.blit;
    this.canvas.addEventListener("webglcontextlost", onLost, { signal: this.listeners.signal });
  }

  /**
   * `room` is a size that the picture may soon grow to. With no GPU, a canvas that changes size has several buffers
   * allocated anew, which takes frames. So that canvas is made as large as `room`, and the page crops it to the picture.
   */
  show(picture: Picture, room: Size): void {
    const { width, height } = this.blit === "canvas" && room.height > picture.height ? room : picture;
    const upload = this.uploadFor(width, height, picture);
    if (this.shown !== picture.pixels) {
      this.shown = picture.pixels;
      this.canvas.style.width = `${(100 * width) / picture.width}%`;
      this.canvas.style.height = `${(100 * height) / picture.height}%`;
      this.canvas.dataset.rows = String(picture.height);
    }
    upload.update(picture);
    this.pixi.render(upload.stage);
  }

  /**
   * Call in each frame before the first picture. With no GPU, the browser keeps several buffers for a canvas, and the
   * first write to each takes longer than a frame. Showing them blank gets that done while the level is downloading.
   */
  showBlank({ width, height }: Size): void {
    if (this.blit === "webgl" || this.blankFrames++ >= BLANK_FRAMES) return;
    this.pixi.render(this.uploadFor(width, height).stage);
  }

  dispose(): void {
    this.listeners.abort();
    this.release();
    this.pixi.destroy({ removeView: true });
  }

  /** Only WebGL needs the picture, whose pixels it uses in place. */
  private uploadFor(width: number, height: number, picture?: Picture): Upload {
    if (this.upload?.width === width && this.upload.height === height) return this.upload;
    this.release();
    this.upload = picture && this.blit === "webgl" ? bufferUpload(picture) : canvasUpload({ width, height });
    this.pixi.resize(width, height);
    this.shown = undefined;
    return this.upload;
  }

  private release(): void {
    this.upload?.stage.destroy({ texture: true, textureSource: true });
  }
}

export function encodePng({ pixels, width, height }: Picture): Promise<Blob> {
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(pixels), width), 0, 0);
  return canvas.convertToBlob();
}
