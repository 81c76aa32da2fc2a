import { type PAINTS, RenderSettings } from "../../render/settings.ts";
import type { Camera } from "../../world/camera.ts";

interface OverlayKind {
  readonly label: string;
  /** How to read it. */
  readonly legend: string;
  readonly paint: (typeof PAINTS)[number];
}

export const OVERLAYS = {
  none: { label: "None", legend: "", paint: "shaded" },
  windows: { label: "Portal windows", legend: "Each portal passed, and the window left after it", paint: "shaded" },
  cells: { label: "Cell colours", legend: "One colour for each cell", paint: "cells" },
  splits: {
    label: "BSP splits",
    legend: "Edges of faces: red near the root of the tree, blue deep in it",
    paint: "shaded",
  },
  order: { label: "Draw order", legend: "Faces in the order of the walk: red first, blue last", paint: "order" },
  overdraw: {
    label: "Overdraw",
    legend: "Writes to each pixel: dark blue is one, green three or four, red six or more",
    paint: "overdraw",
  },
  depth: { label: "Depth", legend: "White is near, black is far", paint: "depth" },
  mip: { label: "Mip level", legend: "From blue, the full texture, to red, the smallest", paint: "mip" },
  light: { label: "Lightmaps", legend: "The light without the textures", paint: "light" },
  unlit: { label: "Unlit", legend: "The textures without the light", paint: "unlit" },
  leak: { label: "Leak trail", legend: "The shortest way from an entity to the void", paint: "shaded" },
} as const satisfies Record<string, OverlayKind>;
export type Overlay = keyof typeof OVERLAYS;
export const OVERLAY_NAMES = Object.keys(OVERLAYS) as Overlay[];

export const CULLING_STAGES = ["backFace", "frustum", "portal", "coverage"] as const;
const PORTAL_TEXTURE_DISTANCE = 768;

export const onOrOff = (isOn: boolean) => (isOn ? "on" : "off");

/** What the HUD has been asked to show or switch off. It outlives any one level, and a link can carry it. */
export class DebugOptions {
  overlay: Overlay = "none";
  readonly culling = new RenderSettings().culling;
  portalTextures = false;
  /** Where the culling camera was left. */
  frozen: Camera | null = null;

  applyTo(settings: RenderSettings): void {
    settings.paint = OVERLAYS[this.overlay].paint;
    settings.keepDepth = this.frozen !== null || (this.overlay !== "none" && settings.paint === "shaded");
    Object.assign(settings.culling, this.culling);
    settings.portalTextureDistance = this.portalTextures ? PORTAL_TEXTURE_DISTANCE : 0;
    settings.cullingCamera = this.frozen;
  }
}
