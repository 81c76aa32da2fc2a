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

export interface MeshPart {
  readonly material: number;
  readonly firstTriangle: number;
  readonly triangleCount: number;
}

export interface Mesh {
  readonly name: string;
  /** Pose p is the `vertexCount` rows of `meshVertices` from `firstVertex + p * vertexCount`. */
  readonly firstVertex: number;
  readonly vertexCount: number;
  /** The name of each pose. The first is the mesh at rest. */
  readonly poses: readonly string[];
  /** `vertexCount` rows of `meshCoordinates`, shared by the poses. */
  readonly firstCoordinate: number;
  readonly parts: readonly MeshPart[];
  /** Of a bounding sphere round the origin that holds every pose. */
  readonly radius: number;
}

/** A billboard: an upright picture that turns to face the eye. */
export interface Sprite {
  readonly name: string;
  readonly material: number;
  /** The whole texture's edges, in units right of and above the entity's origin. */
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

export interface LevelObjects {
  /** The worldspawn comes first. */
  readonly entities: readonly LevelEntity[];
  readonly materials: readonly Material[];
  readonly meshes: readonly Mesh[];
  readonly sprites: readonly Sprite[];
}

export type Level = Tables & LevelObjects;
