import type { Renderer } from "../../../render/renderer.ts";
import type { Camera } from "../../../world/camera.ts";
import { rgb } from "../../hud/colors.ts";
import { LineRasterizer } from "../../hud/line-rasterizer.ts";

/** Outlines an AABB over the finished picture, faintly where walls hide it. */
export function drawBox(renderer: Renderer, camera: Camera, box: ArrayLike<number>, color: string): void {
  const lines = new LineRasterizer(renderer);
  lines.begin(camera);
  lines.stroke = { color: rgb(color), opacity: 1, hiddenOpacity: 0.15, weight: 2 };
  // Bit n of a corner's number says whether it has the min or the max of axis n.
  const corners = Array.from({ length: 24 }, (_, at) => box[(at % 3) + 3 * ((Math.floor(at / 3) >> (at % 3)) & 1)]);
  for (let corner = 0; corner < 8; corner++) {
    for (const bit of [1, 2, 4]) if (!(corner & bit)) lines.line(corners, 3 * corner, 3 * (corner | bit));
  }
}
