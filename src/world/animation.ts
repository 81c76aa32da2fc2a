// Which clip a mesh is playing, as plain data. Its pose is a function of that and the time, so playing costs a game's
// step nothing, is smooth at any frame rate, and can be saved.
import type { Mesh } from "../level/level.ts";
import type { Instance } from "./instance.ts";

/** As in Quake, whose models are drawn for ten poses a second. */
const POSE_SECONDS = 0.1;

export interface Playback {
  clip: string;
  loop: boolean;
  /** The length of a round, or 0 for the clip's own. */
  seconds: number;
  /** It had played for `played` seconds at the time `since`, and has gone on at `speed`. */
  played: number;
  since: number;
  speed: number;
}

export interface Animation {
  present: Playback;
  /** What fades out, for `fade` seconds from the time `began`. */
  previous: Playback | null;
  began: number;
  fade: number;
}

export function playedAt({ played, since, speed }: Playback, time: number): number {
  return played + (time - since) * speed;
}

const clipsOfMesh = new WeakMap<Mesh, Map<string, number[]>>();

/** A clip is the pose of that name, or else those whose names add a number to it: walk1, walk2. It may have none. */
export function posesOf(mesh: Mesh, clip: string): readonly number[] {
  const clips = clipsOfMesh.get(mesh) ?? new Map<string, number[]>();
  let poses = clips.get(clip);
  if (!poses) {
    const stemmed = mesh.poses.flatMap((name, pose) => (name.replace(/\d+$/, "") === clip ? [pose] : []));
    poses = mesh.poses.includes(clip) ? [mesh.poses.indexOf(clip)] : stemmed;
    clipsOfMesh.set(mesh, clips.set(clip, poses));
  }
  return poses;
}

/** A clip that the mesh lacks shows it at rest. */
export function poseInstance(instance: Instance, mesh: Mesh, animation: Animation, time: number): void {
  const { present, previous, began, fade } = animation;
  // An instance blends only two poses, so a clip waits at its first while the last one fades.
  const delay = previous ? fade : 0;
  if (previous && time < began + fade) {
    setPoses(instance, mesh, previous, playedAt(previous, began));
    if (instance.blend > 0.5) instance.pose = instance.nextPose;
    instance.nextPose = posesOf(mesh, present.clip)[0] ?? 0;
    instance.blend = Math.max(time - began, 0) / fade;
  } else setPoses(instance, mesh, present, Math.max(playedAt(present, time) - delay, 0));
}

/** Shows a clip after so many seconds of it. */
export function setPoses(
  instance: Instance,
  mesh: Mesh,
  { clip, loop, seconds }: Pick<Playback, "clip" | "loop" | "seconds">,
  played: number,
): void {
  const poses = posesOf(mesh, clip);
  const gaps = loop ? poses.length : poses.length - 1;
  const rounds = gaps > 0 ? played / (seconds || gaps * POSE_SECONDS) : 0;
  const position = gaps * (loop ? rounds - Math.floor(rounds) : Math.min(Math.max(rounds, 0), 1));
  const index = Math.max(Math.floor(position), 0);
  instance.pose = poses[index] ?? 0;
  instance.nextPose = poses[index < poses.length - 1 ? index + 1 : loop ? 0 : index] ?? 0;
  instance.blend = Math.max(position - index, 0);
}
