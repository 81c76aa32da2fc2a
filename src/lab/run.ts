// Runs an algorithm on a stage, and gives back the picture: finished, or as it stood at any step.
import type { Camera } from "../world/camera.ts";
import type { Draw } from "./algorithm.ts";
import type { DepthFormat } from "./pipeline/depth-format.ts";
import { type Counters, Frame } from "./pipeline/frame.ts";
import type { Polygon } from "./pipeline/polygon.ts";
import { Projection } from "./pipeline/projection.ts";
import { addSeeThrough, type Picture, shadeOwners } from "./shading/picture.ts";
import type { Stage } from "./stage/stage.ts";
import { Recording, type Step } from "./steps/recording.ts";

export interface FrameOptions {
  readonly camera: Camera;
  readonly width: number;
  readonly height: number;
  readonly depthFormat?: DepthFormat;
}

export interface Result {
  readonly picture: Picture;
  readonly counters: Counters;
  /** For visibility alone, but for `portal`, which shades as it goes. */
  readonly milliseconds: number;
}

export function run(draw: Draw, stage: Stage, { camera, width, height, depthFormat }: FrameOptions): Result {
  const frame = new Frame(new Projection(camera, width, height), depthFormat);
  const start = performance.now();
  draw(frame);
  const milliseconds = performance.now() - start;
  const picture = frame.finished ?? shadeOwners(frame.owners, frame.view);
  if (!frame.finished) addSeeThrough(picture, stage.seeThrough(frame.view), frame.view);
  return { picture, counters: frame.counters, milliseconds };
}

/** One frame, drawn with every step recorded. */
export class Replay {
  private readonly recording = new Recording();
  private readonly frame: Frame;

  constructor(draw: Draw, { camera, width, height, depthFormat }: FrameOptions) {
    this.frame = new Frame(new Projection(camera, width, height), depthFormat, this.recording);
    draw(this.frame);
  }

  get steps(): readonly Step[] {
    return this.recording.steps;
  }

  /** Pixels that nothing has painted yet are transparent. */
  pictureAt(step: Step): Picture {
    const { view, finished } = this.frame;
    const owners = new Array<Polygon | null>(view.width * view.height).fill(null);
    const isPainted = new Uint8Array(owners.length);
    for (const { polygon, start, end } of this.recording.spansUpTo(step)) {
      owners.fill(polygon, start, end);
      isPainted.fill(1, start, end);
    }
    const picture = finished ? { ...finished, rgba: finished.rgba.slice() } : shadeOwners(owners, view);
    for (let pixel = 0; pixel < isPainted.length; pixel++) picture.rgba[4 * pixel + 3] = 255 * isPainted[pixel];
    return picture;
  }
}
