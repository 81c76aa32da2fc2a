// Writes what changes from frame to frame where the kernels read it.
import { anglesToAxes, type Camera } from "../world/camera.ts";
import { instanceBounds } from "../world/instance-bounds.ts";
import { type Instance, MAX_MOVING_LIGHTS, type Scene } from "../world/scene.ts";
import { INPUT_ADDRESS, Input, InstanceField, LIGHTS_ADDRESS, LightField, STYLES_ADDRESS } from "./kernels/layout.ts";
import { FILTERS, PAINTS, type RenderSettings } from "./settings.ts";

const axes = new Float64Array(9);
const box = new Float64Array(6);

/** Copies `count` vectors of three numbers into vectors of four. */
function writeVectors(dst: Float32Array, at: number, vectors: Float64Array, count: number): void {
  for (let i = 0; i < count; i++) {
    for (let axis = 0; axis < 3; axis++) dst[at + 4 * i + axis] = vectors[3 * i + axis];
  }
}

export class FrameInput {
  private readonly input: Float32Array;
  private readonly styles: Float32Array;
  private readonly lights: Float32Array;
  private readonly instance: Float32Array;

  constructor(
    buffer: ArrayBufferLike,
    instanceAddress: number,
    private readonly closedPortals: Uint8Array,
  ) {
    this.input = new Float32Array(buffer, INPUT_ADDRESS, Input.Size);
    this.styles = new Float32Array(buffer, STYLES_ADDRESS, 256);
    this.lights = new Float32Array(buffer, LIGHTS_ADDRESS, MAX_MOVING_LIGHTS * LightField.Size);
    this.instance = new Float32Array(buffer, instanceAddress, InstanceField.Size);
  }

  writeSettings(settings: RenderSettings): void {
    const { input } = this;
    const { culling } = settings;
    input[Input.Filter] = FILTERS.indexOf(settings.filter);
    input[Input.Paint] = PAINTS.indexOf(settings.paint);
    input[Input.Gamma] = settings.gamma;
    input[Input.FogDensity] = settings.fogDensity;
    writeVectors(input, Input.FogColor, settings.fogColor, 1);
    for (let i = 0; i < 4; i++) input[Input.Tint + i] = settings.tint[i];
    input[Input.Underwater] = Number(settings.underwater);
    input[Input.MirrorDepth] = settings.mirrorDepth;
    input[Input.CullBackFaces] = Number(culling.backFace);
    input[Input.CullFrustum] = Number(culling.frustum);
    input[Input.CullPortals] = Number(culling.portal);
    input[Input.CullCovered] = Number(culling.coverage);
    input[Input.KeepDepth] = Number(settings.keepDepth);
    input[Input.TimeStages] = Number(settings.timeStages);
    input[Input.PortalTextureDistance] = settings.portalTextureDistance;
  }

  writeCamera(camera: Camera, width: number): void {
    const { input } = this;
    anglesToAxes(axes, camera.angles);
    writeVectors(input, Input.Eye, camera.origin, 1);
    writeVectors(input, Input.Forward, axes, 3);
    input[Input.Focal] = width / 2 / Math.tan((camera.fieldOfView * Math.PI) / 360);
  }

  writeScene(scene: Scene): void {
    const lightCount = Math.min(scene.lightCount, MAX_MOVING_LIGHTS);
    this.input[Input.Time] = scene.time;
    this.input[Input.LightCount] = lightCount;
    this.styles.set(scene.styles);
    this.closedPortals.set(scene.closedPortals);
    for (let i = 0; i < lightCount; i++) {
      const light = scene.lights[i];
      writeVectors(this.lights, LightField.Size * i + LightField.Origin, light.origin, 1);
      writeVectors(this.lights, LightField.Size * i + LightField.Color, light.color, 1);
      this.lights[LightField.Size * i + LightField.Radius] = Math.max(light.radius, 1e-3);
    }
  }

  writeInstance(scene: Scene, instance: Instance): void {
    const fields = this.instance;
    anglesToAxes(axes, instance.angles);
    instanceBounds(box, scene.level, instance);
    writeVectors(fields, InstanceField.Origin, instance.origin, 1);
    writeVectors(fields, InstanceField.Forward, axes, 3);
    writeVectors(fields, InstanceField.Least, box, 2);
    fields[InstanceField.Shape] = instance.shape;
    fields[InstanceField.Asset] = instance.asset;
    fields[InstanceField.Scale] = instance.scale;
    fields[InstanceField.Opacity] = instance.opacity;
    fields[InstanceField.Glow] = instance.glow;
    fields[InstanceField.Pose] = instance.pose;
    fields[InstanceField.NextPose] = instance.nextPose;
    fields[InstanceField.Blend] = instance.blend;
    fields[InstanceField.Switched] = Number(instance.switched);
    fields[InstanceField.InHand] = Number(instance.seenIn === "hand");
  }
}
