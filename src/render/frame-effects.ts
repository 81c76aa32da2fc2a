// The host's part of the effects: which of them a frame has, and the offering of its decals and shadow casters.
import { AabbRecord, DecalInputRecord, InputRecord, type Kernels } from "#kernels/render";
import { type Effects, effectsOf } from "../level/effects.ts";
import type { Level } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
import type { Decal } from "../world/decal.ts";
import { instanceBounds } from "../world/instance-bounds.ts";
import type { Instance, Scene } from "../world/scene.ts";
import type { FrameInput } from "./frame-input.ts";
import type { InstanceFinder } from "./instance-finder.ts";
import { Counter, SHADOW_REACH } from "./kernels/layout.ts";
import type { RenderSettings } from "./settings.ts";

// These are reused so that a frame allocates nothing.
const edges = new Float64Array(4);
const bounds = new Float64Array(6);

function isCaster({ links }: Scene, instance: Instance): boolean {
  const isSolid = instance.glow < 1 && instance.opacity > 0 && instance.seenIn !== "hand";
  return instance.castsShadow && isSolid && links.isLinked(instance);
}

export class FrameEffects {
  private readonly asked: Effects;
  private readonly input: InputRecord;
  private readonly decal: DecalInputRecord;
  /** The box round all that is drawn: its mins, and from the fifth number its maxs. */
  private readonly drawnBounds: Float32Array;
  private castsShadows = false;
  private showsDecals = false;
  private isTimed = false;

  constructor(
    private readonly kernels: Kernels,
    buffer: ArrayBufferLike,
    level: Level,
    private readonly frameInput: FrameInput,
    private readonly counters: Int32Array,
  ) {
    this.asked = effectsOf(level);
    this.input = new InputRecord(buffer, kernels.inputAddress());
    this.decal = new DecalInputRecord(buffer, kernels.decalAddress());
    this.drawnBounds = new Float32Array(buffer, kernels.receiverBoundsAddress(), AabbRecord.SIZE / 4);
  }

  choose(settings: RenderSettings, scene: Scene): void {
    const { asked, input } = this;
    const { effects } = settings;
    const isLit = settings.paint === "shaded" || settings.paint === "light";
    const toneMapping = (effects.tone ?? asked.tone) > 0 && settings.paint === "shaded";
    input.shadows = Math.min(effects.shadows ?? asked.shadows, 1);
    input.bloom = effects.bloom ?? asked.bloom;
    this.castsShadows = isLit && input.shadows > 0;
    this.showsDecals = settings.decals && scene.decals.length > 0;
    this.isTimed = settings.timeStages;
    const hasMarks = this.castsShadows || this.showsDecals;
    // Once no marks are placed, nothing looks for the old ones either.
    if (toneMapping !== input.toneMapping || (input.hasMarks && !hasMarks)) this.kernels.invalidateSurfaces();
    input.toneMapping = toneMapping;
    input.hasMarks = hasMarks;
  }

  /** Between the walks of a pass and its shading. */
  placeMarks(scene: Scene, finder: InstanceFinder): void {
    if (!this.castsShadows && !this.showsDecals) return;
    let start = this.isTimed ? performance.now() : 0;
    if (this.showsDecals) {
      for (let index = scene.decals.length - 1; index >= 0; index--) this.placeDecal(scene, scene.decals[index]);
      if (this.isTimed) start = this.countSince(start, Counter.DecalsTime);
    }
    for (let id = 0; this.castsShadows && id < scene.instances.length; id++) {
      const instance = scene.instances[id];
      if (!instance || !isCaster(scene, instance)) continue;
      if (this.mayShade(scene, instance)) this.castShadow(scene, instance, NONE);
      const portal = finder.portalCrossedBy(id);
      if (portal !== NONE) this.castShadow(scene, instance, portal);
    }
    this.kernels.refreshMarkedTiles();
    if (this.isTimed) this.countSince(start, this.castsShadows ? Counter.ShadowsTime : Counter.DecalsTime);
  }

  /** `portal` is NONE, or a linked portal that the instance is partly through, to cast its shadow on the far side. */
  private castShadow(scene: Scene, instance: Instance, portal: number): void {
    this.frameInput.writeInstance(scene, instance);
    if (portal !== NONE) this.kernels.carryOfferedInstance(portal);
    const view = this.kernels.offerCaster();
    if (view === 0) return;
    this.frameInput.writePose(view, scene, instance);
    this.kernels.castShadow(portal === NONE ? instance.id : scene.instances.length + instance.id);
  }

  private countSince(start: number, stage: Counter): number {
    const now = performance.now();
    this.counters[stage] += Math.round(1000 * (now - start));
    return now;
  }

  private placeDecal({ level }: Scene, decal: Decal): void {
    const record = this.decal;
    const sprite = level.sprites[decal.sprite].poses?.[0][0] ?? level.sprites[decal.sprite];
    edges[0] = sprite.left * decal.scale;
    edges[1] = sprite.top * decal.scale;
    edges[2] = sprite.right * decal.scale;
    edges[3] = sprite.bottom * decal.scale;
    record.origin = decal.origin;
    record.normal = decal.normal;
    record.up = decal.up;
    record.edges = edges;
    record.material = sprite.material;
    record.model = decal.model;
    record.opacity = decal.opacity * level.materials[sprite.material].opacity;
    this.kernels.placeDecal();
  }

  private mayShade(scene: Scene, instance: Instance): boolean {
    instanceBounds(bounds, scene.level, instance);
    const drawn = this.drawnBounds;
    for (let axis = 0; axis < 3; axis++) {
      if (bounds[axis] - SHADOW_REACH > drawn[4 + axis] || bounds[3 + axis] + SHADOW_REACH < drawn[axis]) return false;
    }
    return true;
  }
}
