// Frames of the lesson as images.
import { type Image, paintImage } from "../../../src/formats/image/image.ts";
import type { RenderSettings } from "../../../src/render/settings.ts";
import { anglesToAxes, Camera, RADIANS } from "../../../src/world/camera.ts";
import type { Scene } from "../../../src/world/scene.ts";
import { HEIGHT, type Lesson, WIDTH } from "./lesson.ts";
import { INK } from "./svg.ts";

/** From outside, the ceiling and the nearer walls face away, so the rooms lie open. */
export const ABOVE = Object.assign(Camera.at(400, -560, 1500, 60.9, 86.8), { fieldOfView: 38 });

export const rgbOf = (color: string) => [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));

/** Where nothing is drawn, the picture's ground shows. */
export function shot(
  { renderer }: Lesson,
  camera: Camera,
  scene: Scene,
  settings: Partial<RenderSettings> = {},
): Image {
  const usual = { ...renderer.settings };
  Object.assign(renderer.settings, settings);
  renderer.render(camera, scene);
  Object.assign(renderer.settings, usual);
  const { width, height, pixels, inverseDepth } = renderer;
  const ground = rgbOf(INK.ground);
  return paintImage(width, height, (x, y) => {
    const at = y * width + x;
    return inverseDepth[at] > 0 ? pixels.subarray(4 * at, 4 * at + 3) : ground;
  });
}

/** The direction of a point of the picture, scaled to one unit of depth. */
export function raysOf(camera: Camera): (x: number, y: number) => [number, number, number] {
  const axes = new Float64Array(9);
  anglesToAxes(axes, camera.angles);
  const focal = WIDTH / 2 / Math.tan((camera.fieldOfView * RADIANS) / 2);
  return (x, y) => {
    const along = (axis: number) =>
      axes[axis] + ((x - WIDTH / 2) * axes[3 + axis] + (HEIGHT / 2 - y) * axes[6 + axis]) / focal;
    return [along(0), along(1), along(2)];
  };
}
