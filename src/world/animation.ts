// Which clip a mesh or a sprite is playing, as plain data. Its pose is a function of that and the time, so playing costs
// a game's step nothing, is smooth at any frame rate, and can be saved.
import { posesNamed } from "../formats/clip-names.ts";
import type { Clip, Mesh, Sprite } from "../level/level.ts";
import { type Instance, Shape } from "./instance.ts";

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

/** For what has been told to play nothing, such as a Quake torch, whose one frame is a group. */
export const UNTOLD: Animation = {
  present: { clip: "", loop: true, seconds: 0, played: 0, since: 0, speed: 1 },
  previous: null,
  began: 0,
  fade: 0,
};

export function playedAt({ played, since, speed }: Playback, time: number): number {
  return played + (time - since) * speed;
}

const knownClips = new WeakMap<Mesh | Sprite, Map<string, Clip | null>>();

/** One that was compiled in, or else a mesh's pose of that name, or its poses that add a number to it: walk1, walk2. */
export function clipOf(asset: Mesh | Sprite, name: string): Clip | null {
  const clips = knownClips.get(asset) ?? new Map<string, Clip | null>();
  let clip = clips.get(name);
  if (clip === undefined) {
    clip = findClip(asset, name.toLowerCase());
    knownClips.set(asset, clips.set(name, clip));
  }
  return clip;
}

function findClip(asset: Mesh | Sprite, name: string): Clip | null {
  const compiled = asset.clips?.find((clip) => clip.name === name);
  const poses = "parts" in asset ? posesNamed(asset.poses, name) : [];
  if (compiled || poses.length === 0) return compiled ?? null;
  return { name, poses, times: poses.map((_, at) => at * POSE_SECONDS), seconds: poses.length * POSE_SECONDS };
}

/** A clip that the asset lacks shows it at rest. */
export function poseInstance(instance: Instance, asset: Mesh | Sprite, animation: Animation, time: number): void {
  const { present, previous, began, fade } = animation;
  const clip = clipOf(asset, present.clip);
  const isFading = previous !== null && time < began + fade && instance.shape === Shape.Mesh;
  const share = isFading ? Math.max(time - began, 0) / fade : 1;
  const hasBones = "skeleton" in asset && (asset.skeleton?.boneCount ?? 0) > 0;
  if (hasBones || instance.shape === Shape.Sprite) {
    // Joints blend, so both clips run on through the fade.
    showClip(instance, clip, present, playedAt(present, time));
    if (!isFading) return;
    instance.fadingClip = clipOf(asset, previous.clip);
    instance.fadingTime = timeIn(instance.fadingClip, previous, playedAt(previous, time), true);
    instance.fadingShare = 1 - share;
  } else if (isFading) {
    // An instance blends only two poses, so a clip waits at its first while the last one fades.
    showClip(instance, clipOf(asset, previous.clip), previous, playedAt(previous, began));
    if (instance.blend > 0.5) instance.pose = instance.nextPose;
    instance.nextPose = clip?.poses[0] ?? 0;
    instance.blend = share;
  } else {
    const played = playedAt(present, time);
    showClip(instance, clip, present, previous && played > 0 ? Math.max(played - fade, 0) : played);
  }
}

type Timing = Pick<Playback, "loop" | "seconds">;

/** Poses that blend are over on reaching the last. A sprite's last frame lasts as long as its others. */
function timeIn(clip: Clip | null, { loop, seconds }: Timing, played: number, blends: boolean): number {
  if (!clip) return 0;
  const length = loop || clip.tracks || !blends ? clip.seconds : clip.times[clip.times.length - 1];
  const rounds = length > 0 ? played / (seconds || length) : 0;
  return length * (loop ? rounds - Math.floor(rounds) : Math.min(Math.max(rounds, 0), 1));
}

/** Shows a clip after so many seconds of it. */
export function showClip(instance: Instance, clip: Clip | null, timing: Timing, played: number): void {
  const time = timeIn(clip, timing, played, instance.shape === Shape.Mesh);
  instance.clip = clip;
  instance.clipTime = time;
  instance.fadingShare = instance.pose = instance.nextPose = instance.blend = 0;
  if (!clip) return;
  const { poses, times } = clip;
  let index = 0;
  while (index + 1 < times.length && times[index + 1] <= time) index++;
  const isLast = index + 1 === times.length;
  const span = (isLast ? clip.seconds : times[index + 1]) - times[index];
  instance.pose = poses[index];
  instance.nextPose = poses[isLast ? (timing.loop ? 0 : index) : index + 1];
  instance.blend = span > 0 ? Math.max(time - times[index], 0) / span : 0;
}
