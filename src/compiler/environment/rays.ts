// Traces the rays of a cube map, and records what each one meets. Nothing here depends on the light, so after an edit to
// that the same hits are only shaded again.
import { RulesRecord } from "#kernels/light";
import type { Vector } from "../../geometry/vector.ts";
import type { Level } from "../../level/level.ts";
import { CUBE_SIDES, type Material } from "../../level/material.ts";
import { compileKernels, Kernel } from "../light/kernel.ts";
import { NOWHERE } from "../light/kernels/constants.ts";
import { packMaterials } from "../light/pack/materials.ts";
import { UNLIT_RULES } from "../light/pack/rules.ts";
import { packFaces, type Scene } from "../light/pack/scene.ts";

/** Each side is traced at least this finely and averaged down, since a ray sees one texel and no mipmap. */
const MIN_RAYS_ACROSS = 128;
const MAX_RAYS_ACROSS_PIXEL = 4;
/** Faces that one ray may pass through. */
const MAX_PASSES = 16;
/** Units that a ray steps on from a face that it passes. */
const STEP = 0.05;

/** All of a level that the rays depend on. */
export interface Obstacles {
  readonly scene: Scene;
  readonly surfaces: Level["surfaces"];
  readonly planes: Level["planes"];
  readonly materials: readonly Pick<Material, "kind" | "opacity" | "additive">[];
  /** For each surface, its model and the number of its faces. With several it is displaced. */
  readonly models: Int32Array;
  readonly faceCounts: Int32Array;
}

/** The columns of a table. Pixels are counted on from one side of the cube to the next. */
export interface Hits {
  readonly pixels: Int32Array;
  readonly surfaces: Int32Array;
  /** Three for each hit. */
  readonly points: Float32Array;
  /** The share of its pixel's colour that it gives. */
  readonly weights: Float32Array;
}

export function obstaclesOf(level: Level): Obstacles {
  const { surfaces, faces, planes } = level;
  const [models, faceCounts] = [new Int32Array(surfaces.count), new Int32Array(surfaces.count)];
  let lastMaterial = -1;
  for (let model = 0; model < level.models.count; model++) {
    const first = level.models.faces[2 * model];
    for (let face = first; face < first + level.models.faces[2 * model + 1]; face++) {
      models[faces.surface[face]] = model;
      faceCounts[faces.surface[face]]++;
      lastMaterial = Math.max(lastMaterial, surfaces.material[faces.surface[face]]);
    }
  }
  // Triggers are not seen, so they take the second row of rules, which stops no ray.
  const isTrigger = new Uint8Array(level.models.count);
  for (const { keys, model } of level.entities)
    if (model > 0 && keys.classname?.startsWith("trigger")) isTrigger[model] = 1;
  const scene = {
    ...packFaces(level),
    ...packMaterials(level),
    rules: RulesRecord.pack([UNLIT_RULES, { ...UNLIT_RULES, shadows: 0 }]),
    surfaceRules: models.map((model) => isTrigger[model]),
  };
  const materials = level.materials
    .slice(0, lastMaterial + 1)
    .map(({ kind, opacity, additive }) => ({ kind, opacity, additive }));
  return { scene, surfaces, planes, materials, models, faceCounts };
}

export class CubeTracer {
  private readonly kernel: Kernel;

  constructor(private readonly obstacles: Obstacles) {
    this.kernel = new Kernel(compileKernels(), obstacles.scene);
  }

  /** `size` is the number of pixels along each side. */
  trace(origin: Vector, size: number): Hits {
    const across = Math.min(Math.ceil(MIN_RAYS_ACROSS / size), MAX_RAYS_ACROSS_PIXEL);
    const [pixels, surfaces, points, weights]: number[][] = [[], [], [], []];
    let pixel = 0;
    const record = (surface: number, x: number, y: number, z: number, share: number) => {
      pixels.push(pixel);
      surfaces.push(surface);
      points.push(x, y, z);
      weights.push(share / across ** 2);
    };
    for (const [side, { forward, right, down }] of CUBE_SIDES.entries()) {
      for (let row = 0; row < size * across; row++) {
        for (let column = 0; column < size * across; column++) {
          const u = (2 * column + 1) / (size * across) - 1;
          const v = (2 * row + 1) / (size * across) - 1;
          const perLength = 1 / Math.sqrt(1 + u * u + v * v);
          const along = (axis: number) => (forward[axis] + u * right[axis] + v * down[axis]) * perLength;
          pixel = (side * size + Math.floor(row / across)) * size + Math.floor(column / across);
          this.follow(origin, along(0), along(1), along(2), record);
        }
      }
    }
    return {
      pixels: new Int32Array(pixels),
      surfaces: new Int32Array(surfaces),
      points: new Float32Array(points),
      weights: new Float32Array(weights),
    };
  }

  /** Follows one ray through whatever is translucent. */
  private follow(
    origin: Vector,
    x: number,
    y: number,
    z: number,
    onHit: (surface: number, x: number, y: number, z: number, share: number) => void,
  ): void {
    const { surfaces, planes, materials, faceCounts } = this.obstacles;
    const { exports } = this.kernel;
    let clearness = 1;
    let distance = 0;
    for (let pass = 0; pass < MAX_PASSES && clearness > 0; pass++) {
      const surface = exports.trace(
        origin[0] + distance * x,
        origin[1] + distance * y,
        origin[2] + distance * z,
        x,
        y,
        z,
      );
      if (surface === NOWHERE) return;
      distance += exports.tracedDistance();
      const { kind, opacity, additive } = materials[surfaces.material[surface]];
      const plane = 4 * surfaces.plane[surface];
      const isFacing = planes.equation[plane] * x + planes.equation[plane + 1] * y + planes.equation[plane + 2] * z < 0;
      // The two faces of a liquid lie in one plane, and a ray meets only one of them.
      if (isFacing || kind === "liquid" || faceCounts[surface] > 1) {
        onHit(
          surface,
          origin[0] + distance * x,
          origin[1] + distance * y,
          origin[2] + distance * z,
          clearness * opacity,
        );
        if (!additive) clearness *= 1 - opacity;
      }
      distance += STEP;
    }
  }
}
