// Shows the renderer's framebuffer through Pixi. WebGL uploads it straight from the renderer's memory; the canvas
// renderer is used where WebGL is missing, or emulated and so slower than drawing the frame.
// Despite its name, this module replaces the code that Pixi would generate, which a Content-Security-Policy refuses.
import "pixi.js/unsafe-eval";
import { autoDetectRenderer, BufferImageSource, CanvasSource, type Renderer, Sprite, Texture } from "pixi.js";
import { context2d, make } from "../dom.ts";

export const BLITS = ["webgl", "canvas"] as const;
export type Blit = (typeof BLITS)[number];

export interface Picture {
  readonly pixels: Uint8Array;
  readonly width: number;
  readonly height: number;
}

interface Upload {
  readonly pixels: Uint8Array;
  readonly texture: Texture;
  update(): void;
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
  return { pixels, texture: new Texture({ source }), update: () => source.update() };
}

/** Pixi's canvas renderer ignores updates to a buffer, and ImageData cannot view shared memory. */
function canvasUpload({ pixels, width, height }: Picture): Upload {
  const source = new CanvasSource({ resource: make("canvas"), width, height, scaleMode: "nearest" });
  const context = context2d(source.resource as HTMLCanvasElement, { alpha: false });
  const image = new ImageData(width, height);
  const update = () => {
    image.data.set(pixels);
    context.putImageData(image, 0, 0);
  };
  return { pixels, texture: new Texture({ source }), update };
}

export class Display {
  readonly blit: Blit;
  readonly canvas: HTMLCanvasElement;
  private readonly sprite = new Sprite();
  private upload: Upload | undefined;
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

  show(picture: Picture): void {
    if (this.upload?.pixels !== picture.pixels) {
      this.release();
      this.upload = this.blit === "webgl" ? bufferUpload(picture) : canvasUpload(picture);
      this.sprite.texture = this.upload.texture;
      this.pixi.resize(picture.width, picture.height);
    }
    this.upload.update();
    this.pixi.render(this.sprite);
  }

  dispose(): void {
    this.listeners.abort();
    this.release();
    this.sprite.destroy();
    this.pixi.destroy({ removeView: true });
  }

  private release(): void {
    this.sprite.texture = Texture.EMPTY;
    this.upload?.texture.destroy(true);
  }
}

export function encodePng({ pixels, width, height }: Picture): Promise<Blob> {
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(pixels), width), 0, 0);
  return canvas.convertToBlob();
}
