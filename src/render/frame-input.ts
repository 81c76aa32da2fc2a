// Writes what changes from frame to frame where the kernels read it.
import {
  DynamicLightRecord,
  InputRecord,
  InstanceInputRecord,
  type Kernels,
  LinkedPortalRecord,
} from "#kernels/render";
import { NO_STYLE } from "../level/constants.ts";
import { anglesToAxes, type Camera } from "../world/camera.ts";
import { instanceBounds } from "../world/instance-bounds.ts";
import { type Instance, type Scene, Shape } from "../world/scene.ts";
import { poseBones } from "../world/skeleton.ts";
import { MAX_DYNAMIC_LIGHTS } from "./kernels/layout.ts";
import type { RenderSettings } from "./settings.ts";
import { updateLinkedPortal } from "./upload-linked-portals.ts";

const SHAPE_NAMES = { [Shape.Model]: "model", [Shape.Mesh]: "mesh", [Shape.Sprite]: "sprite" } as const;

// These are reused so that a frame allocates nothing.
const axes = new Float64Array(9);
const [forward, right, up] = [0, 3, 6].map((at) => axes.subarray(at, at + 3));
const left = new Float64Array(3);
const bounds = new Float64Array(6);
const [mins, maxs] = [0, 3].map((at) => bounds.subarray(at, at + 3));

export class FrameInput {
  private readonly input: InputRecord;
  private readonly styles: Float32Array;
  private readonly light: DynamicLightRecord;
  private readonly linkedPortal: LinkedPortalRecord;
  private readonly instance: InstanceInputRecord;
  private readonly bytes: Uint8Array;
  private readonly floats: Float32Array;

  constructor(
    private readonly kernels: Kernels,
    buffer: ArrayBufferLike,
    private readonly closedPortals: Uint8Array,
  ) {
    this.input = new InputRecord(buffer, kernels.inputAddress());
    this.styles = new Float32Array(buffer, kernels.styleAddress(0), NO_STYLE + 1);
    this.light = new DynamicLightRecord(buffer, kernels.lightAddress(0));
    this.linkedPortal = new LinkedPortalRecord(buffer);
    this.instance = new InstanceInputRecord(buffer, kernels.offeredInstanceAddress());
    this.bytes = new Uint8Array(buffer);
    this.floats = new Float32Array(buffer);
  }

  writeSettings(settings: RenderSettings): void {
    const { input } = this;
    const { culling } = settings;
    input.filter = settings.filter;
    input.paint = settings.paint;
    input.gamma = settings.gamma;
    input.fogDensity = settings.fogDensity;
    input.fogColor = settings.fogColor;
    input.tint = settings.tint;
    input.underwater = settings.underwater;
    input.mirrorDepth = settings.mirrorDepth;
    input.portalDepth = settings.portalDepth;
    input.keepDepth = settings.keepDepth;
    input.timeStages = settings.timeStages;
    input.scalarSpans = settings.scalarSpans;
    input.portalTextureDistance = settings.portalTextureDistance;
    input.cullBackFaces = culling.backFace;
    input.cullFrustum = culling.frustum;
    input.cullPortals = culling.portal;
    input.cullCovered = culling.coverage;
  }

  writeCamera(camera: Camera, width: number): void {
    const { input } = this;
    anglesToAxes(axes, camera.angles);
    input.eye = camera.origin;
    input.forward = forward;
    input.right = right;
    input.up = up;
    input.focal = width / 2 / Math.tan((camera.fieldOfView * Math.PI) / 360);
  }

  writeScene(scene: Scene): void {
    const lightCount = Math.min(scene.lightCount, scene.lights.length, MAX_DYNAMIC_LIGHTS);
    this.input.time = scene.time;
    this.input.lightCount = lightCount;
    this.styles.set(scene.styles);
    this.closedPortals.set(scene.closedPortals);
    for (let i = 0; i < scene.linkedPortals.length; i++) {
      updateLinkedPortal(this.linkedPortal.moveTo(this.kernels.linkedPortalAddress(i)), scene.linkedPortals[i]);
    }
    for (let i = 0; i < lightCount; i++) {
      const light = scene.lights[i];
      const record = this.light.moveTo(this.kernels.lightAddress(i));
      record.origin = light.origin;
      record.color = light.color;
      record.radius = Math.max(light.radius, 1e-3);
    }
  }

  writeInstance(scene: Scene, instance: Instance): void {
    const record = this.instance;
    anglesToAxes(axes, instance.angles);
    for (let axis = 0; axis < 3; axis++) left[axis] = -right[axis];
    instanceBounds(bounds, scene.level, instance);
    record.origin = instance.origin;
    record.forward = forward;
    record.left = left;
    record.up = up;
    record.mins = mins;
    record.maxs = maxs;
    record.shape = SHAPE_NAMES[instance.shape];
    record.asset = instance.asset;
    record.scale = instance.scale;
    record.opacity = instance.opacity;
    record.glow = instance.glow;
    record.pose = instance.pose;
    record.nextPose = instance.nextPose;
    record.blend = instance.blend;
    record.skin = instance.skin;
    record.isSwitched = instance.switched;
    record.isViewModel = instance.seenIn === "hand";
  }

  /** For the instance that the view has just kept. One that is culled costs no joints. */
  writePose(view: number, { level }: Scene, instance: Instance): void {
    if (instance.shape !== Shape.Mesh) return;
    const { skeleton, parts } = level.meshes[instance.asset];
    const bones = skeleton?.boneCount ? this.kernels.reserveBones(view) : 0;
    if (skeleton && bones !== 0) poseBones(this.floats, bones >> 2, level, skeleton, instance);
    const { hiddenParts } = instance;
    const flags = hiddenParts ? this.kernels.reserveHiddenParts(view) : 0;
    for (let i = 0; hiddenParts && flags !== 0 && i < parts.length; i++) {
      this.bytes[flags + i] = Number(hiddenParts.includes(parts[i].name ?? ""));
    }
  }
}
