// Writes what changes from frame to frame where the kernels read it.
import { anglesToAxes, type Camera } from "../world/camera.ts";
import { figureBounds } from "../world/figure-bounds.ts";
import { type Figure, MAX_MOVING_LIGHTS, type Scene } from "../world/scene.ts";
import { FigureField, INPUT_ADDRESS, Input, LIGHTS_ADDRESS, LightField, STYLES_ADDRESS } from "./kernels/layout.ts";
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
  private readonly figure: Float32Array;

  constructor(
    buffer: ArrayBufferLike,
    figureAddress: number,
    private readonly closedPortals: Uint8Array,
  ) {
    this.input = new Float32Array(buffer, INPUT_ADDRESS, Input.Size);
    this.styles = new Float32Array(buffer, STYLES_ADDRESS, 256);
    this.lights = new Float32Array(buffer, LIGHTS_ADDRESS, MAX_MOVING_LIGHTS * LightField.Size);
    this.figure = new Float32Array(buffer, figureAddress, FigureField.Size);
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

  writeFigure(scene: Scene, figure: Figure): void {
    const fields = this.figure;
    anglesToAxes(axes, figure.angles);
    figureBounds(box, scene.level, figure);
    writeVectors(fields, FigureField.Origin, figure.origin, 1);
    writeVectors(fields, FigureField.Forward, axes, 3);
    writeVectors(fields, FigureField.Least, box, 2);
    fields[FigureField.Shape] = figure.shape;
    fields[FigureField.Asset] = figure.asset;
    fields[FigureField.Scale] = figure.scale;
    fields[FigureField.Opacity] = figure.opacity;
    fields[FigureField.Glow] = figure.glow;
    fields[FigureField.Pose] = figure.pose;
    fields[FigureField.NextPose] = figure.nextPose;
    fields[FigureField.Blend] = figure.blend;
    fields[FigureField.Switched] = Number(figure.switched);
    fields[FigureField.InHand] = Number(figure.seenIn === "hand");
  }
}
