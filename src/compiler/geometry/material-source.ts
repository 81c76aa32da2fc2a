// What the geometry needs to know of materials.
import type { MapEntity, MapSide } from "../../formats/map/source.ts";
import type { Material } from "../../level/material.ts";

export interface ResolvedMaterial {
  /** Into `Level.materials`. */
  readonly index: number;
  readonly material: Material;
  /** Of the image as the author has it. */
  readonly width: number;
  readonly height: number;
  /** The mapping is multiplied by these, for an image that was resampled. */
  readonly scaleS: number;
  readonly scaleT: number;
}

export interface MaterialSource {
  /** Called for each side that is drawn. `isSolid` makes a liquid opaque, for a brush with nothing to see inside it. */
  resolve(side: MapSide, entity: MapEntity, isSolid?: boolean): ResolvedMaterial;
}
