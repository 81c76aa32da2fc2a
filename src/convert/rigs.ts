// What moves a prop: its joints, and an animation of the clip that it loops. glTF's animations name the nodes that they
// move, so each prop has joints and an animation of its own, and only the keyframes are shared.
import type { Accessor, Animation, GLTF, Mesh as GltfMesh, Node } from "@gltf-transform/core";
import { Channel, type Clip, type Level, type Mesh, type Skeleton } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
import type { Instance } from "../world/instance.ts";
import { JOINT_FLOATS, sampleClip } from "../world/skeleton.ts";
import { Memo, type Output } from "./output.ts";
import { CHANNELS, matrixInGltf, pointInGltf, quaternionInGltf, scaleInGltf } from "./space.ts";

/** The clip that an instance loops, and the seconds that one of its own takes. */
function loopOf({ clip, animation }: Instance): { clip: Clip; stretch: number } | undefined {
  const { loop = true, seconds = 0, speed = 1 } = animation?.present ?? {};
  if (!clip || !loop || !(clip.seconds > 0) || speed === 0) return undefined;
  return { clip, stretch: (seconds || clip.seconds) / clip.seconds / speed };
}

/** The pose that an instance is in, and then the others of the clip that it loops. */
export function morphPosesOf({ poses }: Mesh, instance: Instance): number[] {
  const present = Math.min(Math.max(instance.pose, 0), poses.length - 1);
  return [...new Set([present, ...(loopOf(instance)?.clip.poses ?? [])])];
}

/** glTF allows a vertex each bone only once, and wants bone 0 wherever the weight is 0. */
export function influencesOf({ meshWeights }: Level, { firstWeight }: Skeleton, first: number, end: number) {
  const range = [4 * (firstWeight + first), 4 * (firstWeight + end)];
  const joints = Uint16Array.from(meshWeights.bones.subarray(...range));
  const weights = Uint8Array.from(meshWeights.weights.subarray(...range));
  for (let at = 0; at < joints.length; at++) {
    for (let earlier = at & ~3; earlier < at; earlier++) {
      if (joints[earlier] !== joints[at] || weights[earlier] === 0) continue;
      weights[earlier] += weights[at];
      weights[at] = 0;
    }
    if (weights[at] === 0) joints[at] = 0;
  }
  return { joints, weights };
}

interface Keyframe {
  readonly time: number;
  readonly value: readonly number[];
}

export class Rigs {
  private readonly inverseBinds = new Memo<Accessor>();
  private readonly keyframes = new Memo<{ times: Accessor; values: Accessor }>();

  constructor(
    private readonly output: Output,
    private readonly level: Level,
  ) {}

  /** Makes an entity's node show a mesh. */
  mount(dst: Node, shown: GltfMesh, mesh: Mesh, instance: Instance): void {
    const { document } = this.output;
    const skeleton = mesh.skeleton?.boneCount ? mesh.skeleton : undefined;
    const body = skeleton ? document.createNode(`${dst.getName()}_mesh`) : dst;
    body.setMesh(shown);
    const joints = skeleton ? this.addSkin(dst.addChild(body), body, skeleton, instance) : [];
    const loop = loopOf(instance);
    if (!loop) return;

    const { clip, stretch } = loop;
    let animation: Animation | undefined;
    const animate = (
      node: Node,
      path: GLTF.AnimationChannelTargetPath,
      isStepped: boolean,
      key: unknown,
      list: () => Keyframe[],
    ) => {
      const { times, values } = this.keyframes.get([instance.asset, clip.name, stretch, key], () =>
        this.writeKeyframes(path, retimed(list(), clip.seconds, stretch)),
      );
      const sampler = document.createAnimationSampler().setInput(times).setOutput(values);
      const channel = document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler);
      animation ??= document.createAnimation(dst.getName());
      animation.addSampler(sampler.setInterpolation(isStepped ? "STEP" : "LINEAR")).addChannel(channel);
    };

    const [present, ...targets] = morphPosesOf(mesh, instance);
    if (targets.length > 0) animate(body, "weights", false, ["poses", present], () => morphKeyframes(clip, targets));
    const { tracks } = this.level;
    const [first, count] = skeleton && clip.tracks ? clip.tracks : [0, 0];
    // glTF allows one track for each channel of a joint. Where a clip has two, the later one shows.
    const last = new Map(
      Array.from({ length: count }, (_, i) => [`${tracks.joint[first + i]} ${tracks.channel[first + i]}`, first + i]),
    );
    for (const track of last.values()) {
      const { path } = CHANNELS[tracks.channel[track] as keyof typeof CHANNELS];
      animate(joints[tracks.joint[track]], path, tracks.stepped[track] > 0, track, () =>
        trackKeyframes(this.level, track),
      );
    }
  }

  /** Returns the node of each joint. */
  private addSkin(dst: Node, body: Node, skeleton: Skeleton, { clip, clipTime, asset }: Instance): Node[] {
    const { output, level } = this;
    const root = output.document.createNode(`${dst.getName()}_rig`);
    dst.addChild(root);
    const locals = new Float32Array(JOINT_FLOATS * skeleton.joints.length);
    sampleClip(locals, level, skeleton, clip, clipTime);
    const joints = skeleton.joints.map((name) => output.document.createNode(name));
    joints.forEach((node, joint) => {
      const at = JOINT_FLOATS * joint;
      node.setTranslation(pointInGltf(locals, at + Channel.translation));
      node
        .setRotation(quaternionInGltf(locals, at + Channel.rotation))
        .setScale(scaleInGltf(locals, at + Channel.scale));
      const parent = level.joints.parent[skeleton.firstJoint + joint];
      (parent === NONE ? root : joints[parent]).addChild(node);
    });

    const rows = Array.from({ length: skeleton.boneCount }, (_, bone) => skeleton.firstBone + bone);
    const matrices = () =>
      output.floats(
        "MAT4",
        rows.flatMap((row) => matrixInGltf(level.bones.inverseBind, 16 * row)),
      );
    const skin = output.document
      .createSkin(dst.getName())
      .setInverseBindMatrices(this.inverseBinds.get(asset, matrices));
    const taken = new Set<Node>();
    for (const row of rows) {
      const joint = joints[level.bones.joint[row]];
      // A skin may list a node only once, so a second bone on one joint gets a node that moves with it.
      const bone = taken.has(joint) ? output.document.createNode(`${joint.getName()}_${row}`) : joint;
      if (bone !== joint) joint.addChild(bone);
      taken.add(joint);
      skin.addJoint(bone);
    }
    body.setSkin(skin);
    return joints;
  }

  private writeKeyframes(path: GLTF.AnimationChannelTargetPath, keyframes: readonly Keyframe[]) {
    const type = path === "weights" ? "SCALAR" : path === "rotation" ? "VEC4" : "VEC3";
    return {
      times: this.output.floats(
        "SCALAR",
        keyframes.map(({ time }) => time),
      ),
      values: this.output.floats(
        type,
        keyframes.flatMap(({ value }) => value),
      ),
    };
  }
}

function morphKeyframes({ poses, times, seconds }: Clip, targets: readonly number[]): Keyframe[] {
  return [...poses, poses[0]].map((pose, i) => ({
    time: times[i] ?? seconds,
    value: targets.map((target) => Number(target === pose)),
  }));
}

function trackKeyframes({ tracks, keyframes }: Level, track: number): Keyframe[] {
  const { inGltf } = CHANNELS[tracks.channel[track] as keyof typeof CHANNELS];
  const [first, count] = tracks.keyframes.subarray(2 * track);
  return Array.from({ length: count }, (_, i) => ({
    time: keyframes.time[first + i],
    value: inGltf(keyframes.value, 4 * (first + i)),
  }));
}

/** A negative `stretch` plays the clip backwards. glTF's times start from 0 and always rise. */
function retimed(keyframes: readonly Keyframe[], seconds: number, stretch: number): Keyframe[] {
  const moved = (stretch < 0 ? keyframes.toReversed() : keyframes).map(({ time, value }) => ({
    time: Math.fround(Math.max((stretch < 0 ? time - seconds : time) * stretch, 0)),
    value,
  }));
  return moved.filter(({ time }, i) => i + 1 === moved.length || time < moved[i + 1].time);
}
