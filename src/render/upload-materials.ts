// Describes a level's materials to the kernels, and keeps their colours in step with the gamma setting.
import type { Level } from "../level/level.ts";
import {
  type Color,
  CUBE_SIDES,
  isOpaque,
  MATERIAL_KINDS,
  type Material,
  SHADINGS,
  SOLID_PATTERNS,
} from "../level/material.ts";
import { NONE } from "../level/tables.ts";
import type { Heap } from "./heap.ts";
import { TextureRole } from "./kernels/layout.ts";

/** All of a texture, half of a sky's, or all of it as that side of a cube. */
type Part = "whole" | "left" | "right" | number;

interface UploadedTexture {
  readonly address: number;
  readonly row: number;
  readonly role: TextureRole;
  readonly part: Part;
}

export class MaterialUpload {
  private readonly textures = new Map<string, UploadedTexture>();
  private readonly gammaTable: number;
  /** Holds one texture at a time on its way in. */
  private readonly staging: number;
  private gamma = Number.NaN;

  constructor(
    private readonly heap: Heap,
    private readonly level: Level,
  ) {
    this.gammaTable = heap.allocate(256);
    const mostTexels = level.textures.texels.reduce((most, value, i) => (i & 1 ? Math.max(most, value) : most), 0);
    this.staging = heap.allocate(4 * mostTexels);
    const spriteMaterials = new Set(level.sprites.map((sprite) => sprite.material));
    level.materials.forEach((material, index) => {
      this.define(index, material, spriteMaterials.has(index));
    });
  }

  /** Returns whether the colours changed. The first call loads them. */
  setGamma(gamma: number): boolean {
    if (gamma === this.gamma) return false;
    this.gamma = gamma;
    this.loadColors(Uint8Array.from({ length: 256 }, (_, value) => Math.round(255 * (value / 255) ** (1 / gamma))));
    return true;
  }

  private loadColors(table: Uint8Array): void {
    const { heap, level } = this;
    heap.write(this.gammaTable, table);
    for (const { address, row, role, part } of this.textures.values()) {
      const [first, count] = level.textures.texels.subarray(2 * row);
      const pitch = 4 * level.textures.size[2 * row];
      heap.write(this.staging, level.texels.color.subarray(4 * first, 4 * (first + count)));
      heap.kernels.loadTexture(
        address,
        this.staging + (part === "right" ? pitch / 2 : 0),
        pitch,
        role,
        this.gammaTable,
      );
    }
    const pack = (color: Color) => color.reduce((sum, value, i) => sum | (table[Math.round(value)] << (8 * i)), 0);
    level.materials.forEach(({ solid }, index) => {
      if (!solid) return;
      const [ground, vein] = solid.colors.map(pack);
      const pattern = SOLID_PATTERNS.indexOf(solid.pattern);
      heap.kernels.defineMaterialSolid(index, pattern, ground, vein, solid.period, solid.turbulence);
    });
  }

  private define(index: number, material: Material, isSprite: boolean): void {
    const { kernels } = this.heap;
    const { frames, switchedFrames, environment } = material;
    const kind = MATERIAL_KINDS.indexOf(material.kind);
    kernels.defineMaterial(index, kind, material.opacity, material.additive, isOpaque(material), material.lit);
    kernels.defineMaterialShading(
      index,
      SHADINGS.indexOf(material.shading),
      material.ambient,
      material.diffuse,
      material.specular,
      material.shininess,
      material.reflectivity,
    );

    const [width, height] = this.level.textures.size.subarray(2 * frames[0]);
    const hasClouds = material.kind === "sky" && width === 2 * height;
    const role = isOpaque(material) && !isSprite ? TextureRole.Solid : TextureRole.Holed;
    const allFrames = [...frames, ...switchedFrames].map((row) =>
      this.texture(row, role, hasClouds ? "right" : "whole"),
    );
    kernels.defineMaterialTextures(
      index,
      this.heap.copy(Int32Array.from(allFrames)),
      frames.length,
      switchedFrames.length,
      material.frameSeconds,
      this.texture(material.normalMap, TextureRole.Data),
      this.texture(material.illuminationMap, TextureRole.Data),
      hasClouds ? this.texture(frames[0], TextureRole.Holed, "left") : 0,
      this.cube(environment),
    );
  }

  /** The kernels find the other sides from the first, so a cube shares none of its textures. */
  private cube(first: number): number {
    return first === NONE ? 0 : CUBE_SIDES.map((_, side) => this.texture(first + side, TextureRole.Solid, side))[0];
  }

  /** Returns the address of a texture, or 0 for NONE. */
  private texture(row: number, role: TextureRole, part: Part = "whole"): number {
    if (row === NONE) return 0;
    const key = `${row} ${role} ${part}`;
    let texture = this.textures.get(key);
    if (!texture) {
      const [width, height] = this.level.textures.size.subarray(2 * row);
      const address = this.heap.kernels.createTexture(part === "left" || part === "right" ? width / 2 : width, height);
      texture = { address, row, role, part };
      this.textures.set(key, texture);
    }
    return texture.address;
  }
}
