// A compiled level: flat tables for what is large, plain objects for what is small. Nothing changes it once made.
import type { Material } from "./material.ts";
import type { Tables } from "./tables.ts";

/** What fills a leaf or a brush. Clip stops movement but not sight, and fills brushes only. */
export const Contents = { Empty: 0, Solid: 1, Sky: 2, Water: 3, Slime: 4, Lava: 5, Clip: 6 } as const;
export type Contents = (typeof Contents)[keyof typeof Contents];

export interface LevelEntity {
  /** As in the map. A switchable light has its `style` filled in, and an origin brush has become `origin`. */
  readonly keys: Readonly<Record<string, string>>;
  /** Its row in `models`, or NONE for a point entity. */
  readonly model: number;
  /** In the map, or 0 where there was none. */
  readonly line: number;
}

/** Where each part of a joint's transform starts among its ten numbers. The rotation is a quaternion. */
export const Channel = { translation: 0, rotation: 3, scale: 7 } as const;

export interface Clip {
  /** In lower case. The clip "" is looped by what has been told to play none. */
  readonly name: string;
  /** The length of one round of it. */
  readonly seconds: number;
  /** The poses that it passes through, at least one, and the time of each. */
  readonly poses: readonly number[];
  readonly times: readonly number[];
  /** For a mesh with a skeleton: its first row of `tracks`, and their number. */
  readonly tracks?: readonly [number, number];
}

export interface Animated {
  readonly clips?: readonly Clip[];
  /** The clips that its file has, for messages. Only those that the level uses are among `clips`. */
  readonly clipNames?: readonly string[];
}

/** Bones, tracks and parents number the joints from `firstJoint`. */
export interface Skeleton {
  /** The name of each joint. */
  readonly joints: readonly string[];
  readonly firstJoint: number;
  /** A mesh that no clip bends has no bones, and keeps its joints only for things to be attached to. */
  readonly firstBone: number;
  readonly boneCount: number;
  /** `vertexCount` rows of `meshWeights`, if it has bones. */
  readonly firstWeight: number;
}

export interface MeshPart {
  /** By which it can be hidden, in lower case. */
  readonly name?: string;
  /** Texels to a unit on its surface, on average. With it, a dense mesh may be drawn at one mip level throughout. */
  readonly texelDensity?: number;
  readonly material: number;
  readonly firstTriangle: number;
  readonly triangleCount: number;
}

export interface Mesh extends Animated {
  readonly name: string;
  /** Pose p is the `vertexCount` rows of `meshVertices` from `firstVertex + p * vertexCount`. */
  readonly firstVertex: number;
  readonly vertexCount: number;
  /** The name of each pose. The first is the mesh at rest. */
  readonly poses: readonly string[];
  /**
   * With this, `meshVertices` has only the first pose, and `withAllPoses` gives the others. All are runs of `vertexCount`
   * rows of `packedPoints`, in which a coordinate is `offset + scale * byte`. Such a mesh has one part.
   */
  readonly packedPoses?: {
    readonly firstPoint: number;
    /** `vertexCount` rows of `packedWelds`. */
    readonly firstWeld: number;
    readonly scale: readonly number[];
    readonly offset: readonly number[];
  };
  /** `vertexCount` rows of `meshCoordinates`, shared by the poses. */
  readonly firstCoordinate: number;
  readonly parts: readonly MeshPart[];
  /** Of a bounding sphere round the origin that holds every pose. */
  readonly radius: number;
  /** In skin n, each part has the material n places after its own. */
  readonly skinCount?: number;
  /** `vertexCount` rows of `meshColors`. */
  readonly firstColor?: number;
  readonly skeleton?: Skeleton;
  /** Coarser and coarser levels of detail. Each has the same parts with fewer triangles, and is off by `error` units. */
  readonly details?: readonly { readonly error: number; readonly parts: readonly MeshPart[] }[];
}

export interface SpritePicture {
  readonly material: number;
  /** The whole texture's edges, in units right of and above the entity's origin. A mirrored one has `left > right`. */
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

/** It stands upright and turns to the eye, or lies flat in the view, or faces the way that its entity does. */
export const ORIENTATIONS = ["upright", "view", "fixed"] as const;

/** A billboard: a picture that turns to face the eye. */
export interface Sprite extends SpritePicture, Animated {
  readonly name: string;
  /** Each is one picture, or SPRITE_SIDES of them. The first is shown at rest, in place of the sprite's own picture. */
  readonly poses?: readonly (readonly SpritePicture[])[];
  readonly orientation?: (typeof ORIENTATIONS)[number];
}

export interface LevelObjects {
  /** The worldspawn comes first. */
  readonly entities: readonly LevelEntity[];
  readonly materials: readonly Material[];
  readonly meshes: readonly Mesh[];
  readonly sprites: readonly Sprite[];
}

export type Level = Tables & LevelObjects;
