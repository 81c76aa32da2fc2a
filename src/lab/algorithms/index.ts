import type { Algorithm } from "../algorithm.ts";
import { backface } from "./backface.ts";
import { bspBackToFront } from "./bsp-back-to-front.ts";
import { bspFrontToBack } from "./bsp-front-to-back.ts";
import { bvh } from "./bvh.ts";
import { depthSort } from "./depth-sort.ts";
import { painter } from "./painter.ts";
import { portal } from "./portal.ts";
import { raycast } from "./raycast.ts";
import { scanline } from "./scanline.ts";
import { warnock } from "./warnock.ts";
import { zbuffer } from "./zbuffer.ts";

const BY_NAME = {
  portal,
  raycast,
  zbuffer,
  painter,
  "depth-sort": depthSort,
  "bsp-back-to-front": bspBackToFront,
  "bsp-front-to-back": bspFrontToBack,
  scanline,
  warnock,
  bvh,
  backface,
};

export type AlgorithmName = keyof typeof BY_NAME;
export const ALGORITHMS: Readonly<Record<AlgorithmName, Algorithm>> = BY_NAME;
export const ALGORITHM_NAMES = Object.keys(ALGORITHMS) as AlgorithmName[];
