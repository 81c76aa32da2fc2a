// Describes a level's materials to the kernels, and keeps their colours in step with the gamma setting.
import { type MaterialFields, MaterialRecord } from "#kernels/render";
import type { Level } from "../level/level.ts";
import { CUBE_SIDES, isOpaque, type Material } from "../level/material.ts";
import { bySetting, type Color, MAP_NAMES } from "../level/material-settings.ts";
import { NONE } from "../level/tables.ts";
import type { Heap } from "./heap.ts";
import { TextureRole } from "./kernels/layout.ts";

/** All of a texture, half of a sky's, or all of it as that side of a cube. */
type Part = "whole" | "left" | "right" | number;

const UNTIL_GAMMA_IS_SET = new Float64Array(3);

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
    const pictures = level.sprites.flatMap((sprite) => [sprite, ...(sprite.poses?.flat() ?? [])]);
    const spriteMaterials = new Set(pictures.map((picture) => picture.material));
    level.materials.forEach((material, index) => {
      const fields = this.fieldsOf(material, spriteMaterials.has(index));
      this.recordOf(index).setAll(fields);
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
    const corrected = (color: Color) => Float64Array.from(color, (value) => table[Math.round(value)]);
    level.materials.forEach(({ solid }, index) => {
      if (!solid) return;
      const record = this.recordOf(index);
      [record.groundColor, record.veinColor] = solid.colors.map(corrected);
    });
  }

  private recordOf(index: number): MaterialRecord {
    return new MaterialRecord(this.heap.memory.buffer, this.heap.kernels.materialAddress(index));
  }

  /** The material's settings pass through by name, and the kernels' record takes those that it declares. */
  private fieldsOf(material: Material, isSprite: boolean): MaterialFields {
    const { frames, switchedFrames, solid } = material;
    const [width, height] = this.level.textures.size.subarray(2 * frames[0]);
    const hasClouds = material.kind === "sky" && width === 2 * height;
    const role = isOpaque(material) && !isSprite ? TextureRole.Solid : TextureRole.Holed;
    const allFrames = [...frames, ...switchedFrames].map((row) =>
      this.texture(row, role, hasClouds ? "right" : "whole"),
    );
    return {
      ...material,
      isOpaque: isOpaque(material),
      pattern: solid?.pattern ?? "none",
      groundColor: UNTIL_GAMMA_IS_SET,
      veinColor: UNTIL_GAMMA_IS_SET,
      period: solid?.period ?? 0,
      turbulence: solid?.turbulence ?? 0,
      frames: this.heap.copy(Int32Array.from(allFrames)),
      frameCount: frames.length,
      switchedCount: switchedFrames.length,
      ...bySetting(MAP_NAMES, (name) => this.texture(material[name], TextureRole.Data)),
      clouds: hasClouds ? this.texture(frames[0], TextureRole.Holed, "left") : 0,
      environment: this.cube(material.environment),
    };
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
