import type { Clip } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
import type { Animation } from "./animation.ts";

export const Shape = { Model: 0, Mesh: 1, Sprite: 2 } as const;
export type Shape = (typeof Shape)[keyof typeof Shape];

/** The visible body of an entity. */
export class Instance {
  readonly origin = new Float64Array(3);
  /** Pitch (positive downwards), yaw and roll, in degrees. A sprite shows the side that they turn to the eye. */
  readonly angles = new Float64Array(3);
  /** For meshes and sprites. */
  scale = 1;
  opacity = 1;
  /** From 0, lit by the room, to 1, at its own colours. */
  glow = 0;
  /** A mesh is `blend` of the way from `pose` to `nextPose`. A sprite shows frame `pose`, or animates if NONE. */
  pose = 0;
  nextPose = 0;
  blend = 0;
  /** Its joints are as `clip` has them at `clipTime`, and then `fadingShare` of the way to the clip that fades out. */
  clip: Clip | null = null;
  clipTime = 0;
  fadingClip: Clip | null = null;
  fadingTime = 0;
  fadingShare = 0;
  /** If it has one, `Scene.animate` sets its pose and its clips from it. */
  animation: Animation | null = null;
  /** If it has one, `Scene.animate` sets it on that joint of the carrier's mesh. */
  carrier: Instance | null = null;
  joint = "";
  skin = 0;
  /** The names of parts of its mesh, in lower case. */
  hiddenParts: readonly string[] | null = null;
  /** Shows its materials' `switchedFrames`. */
  switched = false;
  /** Where the level or a setting asks for shadows. */
  castsShadow = true;
  /** "mirrors" suits the player's body; "hand" is drawn over the world, so a held weapon never enters a wall. */
  seenIn: "all" | "mirrors" | "hand" = "all";

  constructor(
    /** Small, and reused once the instance is removed. */
    readonly id: number,
    public shape: Shape,
    /** A row of the level's `models`, `meshes` or `sprites`. */
    public asset: number,
  ) {
    if (shape === Shape.Sprite) this.pose = NONE;
  }
}
