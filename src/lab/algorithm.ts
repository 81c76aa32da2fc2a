// The one interface of the lab. An algorithm decides which polygon owns each pixel, and says so with `frame.paint`.
// Texture and light are added afterwards, in the same way for all, so what differs between them is visibility alone.
//
//   stage/       turns a level into plain polygons
//   pipeline/    has what the algorithms share: the view, clipping, scan conversion, and the frame
//   algorithms/  give each pixel its owner
//   shading/     turns owners into colours
//   steps/       records a frame, and draws an algorithm's state over it
//
// `run.ts` puts them together.
import type { Frame } from "./pipeline/frame.ts";
import type { Stage } from "./stage/stage.ts";

export type Draw = (frame: Frame) => void;

export interface Algorithm {
  readonly title: string;
  /** How it works and what to look for, in a few sentences. */
  readonly notes: string;
  /** Whether it heeds `frame.depthFormat`. */
  readonly hasDepthBuffer?: boolean;
  /** Does the work that no camera affects, such as building a hierarchy. */
  prepare(stage: Stage): Draw | Promise<Draw>;
}
