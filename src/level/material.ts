import { bySetting, MATERIAL_SETTINGS, STORED_NAMES, type StoredSettings } from "./material-settings.ts";

export { type Color, MATERIAL_KINDS, SHADINGS, SOLID_PATTERNS } from "./material-settings.ts";

/**
 * material-settings.ts declares the fields. It has a frame at least, and all its textures but a cube's are one size.
 */
export interface Material extends StoredSettings {
  readonly name: string;
}

/** Each side of a cube map is a 90 degree view along `forward`, with `right` and `down` as the image has them. */
export const CUBE_SIDES = [
  { forward: [1, 0, 0], right: [0, -1, 0], down: [0, 0, -1] },
  { forward: [-1, 0, 0], right: [0, 1, 0], down: [0, 0, -1] },
  { forward: [0, 1, 0], right: [1, 0, 0], down: [0, 0, -1] },
  { forward: [0, -1, 0], right: [-1, 0, 0], down: [0, 0, -1] },
  { forward: [0, 0, 1], right: [0, -1, 0], down: [1, 0, 0] },
  { forward: [0, 0, -1], right: [0, -1, 0], down: [-1, 0, 0] },
] as const;

const DEFAULTS = bySetting(STORED_NAMES, (name) => MATERIAL_SETTINGS[name].default) as StoredSettings;

export function plainMaterial(name: string, texture: number): Material {
  return { name, ...DEFAULTS, frames: [texture] };
}

/** Whether a face of this material hides everything behind it. */
export function isOpaque(material: Material): boolean {
  return material.kind !== "fence" && material.opacity >= 1 && !material.additive;
}
