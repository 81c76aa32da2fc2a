// Sky takes its colour from the direction of the ray alone. See `MATERIAL_KINDS` for its three forms.
import { dot } from "../../geometry/vector.ts";
import { CUBE_SIDES, type Material } from "../../level/material.ts";
import { NONE } from "../../level/tables.ts";
import { DOME_FLATNESS, DOME_RADIUS, SKY_DRIFT } from "../../render/kernels/look.ts";
import { texelAt } from "./mipmap.ts";
import type { Sample, Shader } from "./shader.ts";
import type { Textures } from "./textures.ts";

export function skyShader(material: Material, textures: Textures, time: number): Shader {
  return material.environment === NONE ? domeShader(material, textures, time) : boxShader(material, textures);
}

function copyTexel(dst: Sample, rgba: Uint8Array, at: number): void {
  for (let channel = 0; channel < 3; channel++) dst[channel] = rgba[at + channel];
}

function boxShader({ environment }: Material, textures: Textures): Shader {
  const images = CUBE_SIDES.map((_, side) => textures.image(environment + side));
  const size = images[0].width;
  const onSide = (offset: number) => Math.min(size - 1, Math.max(0, ((1 + offset) * size) / 2));
  return {
    blend: "opaque",
    shade(dst, { ray }) {
      const reach = Math.max(Math.abs(ray[0]), Math.abs(ray[1]), Math.abs(ray[2]));
      const side = CUBE_SIDES.findIndex(({ forward }) => dot(forward, ray) === reach);
      const { right, down } = CUBE_SIDES[side];
      const at = texelAt(images[side], onSide(dot(right, ray) / reach), onSide(dot(down, ray) / reach));
      copyTexel(dst, images[side].rgba, at);
    },
  };
}

function domeShader(material: Material, textures: Textures, time: number): Shader {
  const image = textures.image(textures.rowOf(material));
  const hasClouds = image.width === 2 * image.height;
  const width = hasClouds ? image.height : image.width;
  return {
    blend: "opaque",
    shade(dst, { ray }) {
      const scale = (DOME_RADIUS * width) / Math.hypot(ray[0], ray[1], DOME_FLATNESS * ray[2]);
      const layerAt = (left: number, drift: number) => {
        const s = ray[0] * scale + drift * width;
        return texelAt(image, left + s - width * Math.floor(s / width), ray[1] * scale + drift * image.height);
      };
      const cloud = layerAt(0, 2 * SKY_DRIFT * time);
      const isCloud = hasClouds && image.rgba[cloud + 3] > 0;
      copyTexel(dst, image.rgba, isCloud ? cloud : layerAt(image.width - width, SKY_DRIFT * time));
    },
  };
}
