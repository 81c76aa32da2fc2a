// Reads and draws a .glb from the specification alone, with none of the code that wrote it.
import { mat4, vec3 } from "gl-matrix";
import { validateBytes } from "gltf-validator";
import { decodePng } from "../../src/formats/image/png.ts";

const ARRAYS = { 5121: Uint8Array, 5123: Uint16Array, 5125: Uint32Array, 5126: Float32Array };
const WIDTHS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };

export const toLinear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
export const toSrgb = (value) => (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055);

export function readGlb(file) {
  const bytes = Uint8Array.from(file);
  const jsonLength = new DataView(bytes.buffer).getUint32(12, true);
  const json = JSON.parse(new TextDecoder().decode(bytes.subarray(20, 20 + jsonLength)));
  const startOf = (view) => 28 + jsonLength + (json.bufferViews[view].byteOffset ?? 0);
  const images = [];
  return {
    json,
    /** As a list of rows. */
    rowsOf(index) {
      const { bufferView, byteOffset = 0, componentType, count, type, normalized } = json.accessors[index];
      const [Values, width] = [ARRAYS[componentType], WIDTHS[type]];
      const stride = json.bufferViews[bufferView].byteStride ?? width * Values.BYTES_PER_ELEMENT;
      return Array.from({ length: count }, (_, row) => {
        const values = new Values(bytes.buffer, startOf(bufferView) + byteOffset + row * stride, width);
        return Array.from(values, (value) => (normalized ? value / 255 : value));
      });
    },
    imageOf({ index }) {
      const { source } = json.textures[index];
      const { bufferView } = json.images[source];
      const start = startOf(bufferView);
      images[source] ??= decodePng(bytes.subarray(start, start + json.bufferViews[bufferView].byteLength), "image");
      return images[source];
    },
  };
}

/** Throws what Khronos's validator calls an error. */
export async function readValidGlb(bytes) {
  const { issues } = await validateBytes(Uint8Array.from(bytes), { maxIssues: 0 });
  const errors = issues.messages.filter(({ severity }) => severity === 0);
  if (errors.length > 0) throw new Error(JSON.stringify(errors.slice(0, 5), null, 1));
  const warnings = issues.messages.flatMap(({ severity, code }) => (severity === 1 ? code : []));
  return { ...readGlb(bytes), warnings: [...new Set(warnings)] };
}

/** The nodes as the animations have them at a time. */
function nodesAt({ json, rowsOf }, time) {
  const nodes = json.nodes.map((node) => ({ ...node }));
  for (const { channels, samplers } of time === undefined ? [] : (json.animations ?? [])) {
    for (const { sampler, target } of channels) {
      const [times, values] = [samplers[sampler].input, samplers[sampler].output].map((index) => rowsOf(index).flat());
      const from = Math.max(
        times.findLastIndex((other) => other <= time),
        0,
      );
      const to = Math.min(from + 1, times.length - 1);
      const share = Math.max((time - times[from]) / (times[to] - times[from] || Infinity), 0);
      const width = values.length / times.length;
      const mixed = Array.from(
        { length: width },
        (_, i) => values[from * width + i] * (1 - share) + values[to * width + i] * share,
      );
      nodes[target.node][target.path] =
        target.path === "rotation" ? mixed.map((part) => part / Math.hypot(...mixed)) : mixed;
    }
  }
  return nodes;
}

/** Every triangle of the scene, with its corners in the map's own units and axes. */
export function trianglesOf(glb, time?) {
  const { json, rowsOf } = glb;
  const nodes = nodesAt(glb, time);
  const place = (index, above) => {
    const { rotation = [0, 0, 0, 1], translation = [0, 0, 0], scale = [1, 1, 1], children = [] } = nodes[index];
    nodes[index].world = mat4.multiply([], above, mat4.fromRotationTranslationScale([], rotation, translation, scale));
    for (const child of children) place(child, nodes[index].world);
  };
  for (const index of json.scenes[json.scene].nodes) place(index, mat4.create());

  return nodes.flatMap((node) =>
    (json.meshes?.[node.mesh]?.primitives ?? []).flatMap(({ attributes, indices, material, targets = [] }) => {
      const rows = Object.fromEntries(Object.entries(attributes).map(([name, index]) => [name, rowsOf(index)]));
      const changes = targets.map(({ POSITION }) => rowsOf(POSITION));
      const skin = json.skins?.[node.skin];
      const bones =
        skin && rowsOf(skin.inverseBindMatrices).map((bind, i) => mat4.multiply([], nodes[skin.joints[i]].world, bind));
      const vertices = rows.POSITION.map((own, i) => {
        const posed = changes.reduce(
          (sum, change, at) => vec3.scaleAndAdd([], sum, change[i], node.weights?.[at] ?? 0),
          own,
        );
        const pulls = bones
          ? rows.JOINTS_0[i].map((bone, at) => [bones[bone], rows.WEIGHTS_0[i][at]])
          : [[node.world, 1]];
        const [x, y, z] = pulls.reduce(
          (sum, [matrix, weight]) => vec3.scaleAndAdd([], sum, vec3.transformMat4([], posed, matrix), weight),
          [0, 0, 0],
        );
        return {
          point: [32 * z, 32 * x, 32 * y],
          uv: rows.TEXCOORD_0[i],
          lightUv: rows.TEXCOORD_1?.[i],
          color: rows.COLOR_0?.[i],
        };
      });
      const list = rowsOf(indices).flat();
      return Array.from({ length: list.length / 3 }, (_, i) => ({
        node,
        material: json.materials[material],
        corners: list.slice(3 * i, 3 * i + 3).map((index) => vertices[index]),
      }));
    }),
  );
}

function texelAt({ width, height, rgba }, x, y) {
  const at = 4 * ((((y % height) + height) % height) * width + (((x % width) + width) % width));
  return rgba.subarray(at, at + 4);
}

export const nearest = (image, [u, v]) => texelAt(image, Math.floor(u * image.width), Math.floor(v * image.height));

function bilinear(image, [u, v]) {
  const [x, y] = [u * image.width - 0.5, v * image.height - 0.5];
  const sum = [0, 0, 0];
  for (const column of [Math.floor(x), Math.floor(x) + 1]) {
    for (const row of [Math.floor(y), Math.floor(y) + 1])
      vec3.scaleAndAdd(sum, sum, texelAt(image, column, row), (1 - Math.abs(x - column)) * (1 - Math.abs(y - row)));
  }
  return sum;
}

const blend = ({ corners }, weights, name) =>
  corners[0][name].map((_, i) => weights.reduce((sum, weight, at) => sum + weight * corners[at][name][i], 0));

/** For each pixel of a 90 degree view, the nearest triangle that faces the eye and has no hole there. */
export function drawGlb(glb, triangles, { origin, angles }, width, height) {
  const [pitch, yaw] = [angles[0], angles[1]].map((degrees) => (degrees * Math.PI) / 180);
  const forward = [Math.cos(pitch) * Math.cos(yaw), Math.cos(pitch) * Math.sin(yaw), -Math.sin(pitch)];
  const right = [Math.sin(yaw), -Math.cos(yaw), 0];
  const axes = [right, vec3.cross([], forward, right), forward];
  const hits = new Array(width * height);
  for (const triangle of triangles) {
    const points = triangle.corners.map(({ point }) =>
      axes.map((axis) => vec3.dot(axis, vec3.subtract([], point, origin))),
    );
    const edges = [0, 1, 2].map((i) => vec3.cross([], points[(i + 1) % 3], points[(i + 2) % 3]));
    const volume = vec3.dot(points[0], edges[0]);
    if ((volume >= 0 && !triangle.material.doubleSided) || points.every(([, , z]) => z <= 0)) continue;
    const [[left, end], [top, bottom]] = [width, height].map((size, axis) => {
      const places = points.map((point) => size / 2 + ((width / 2) * point[axis]) / point[2]);
      const isBehind = points.some(([, , z]) => z <= 0);
      return isBehind ? [0, size] : [Math.max(Math.floor(Math.min(...places)), 0), Math.min(Math.max(...places), size)];
    });
    const { alphaMode, pbrMetallicRoughness } = triangle.material;
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < end; x++) {
        const [u, v] = [(2 * x + 1.001 - width) / width, (2 * y + 1.0004 - height) / width];
        const share = (i) => (edges[i][0] * u + edges[i][1] * v + edges[i][2]) / volume;
        if (!(share(0) >= 0 && share(1) >= 0 && share(2) >= 0)) continue;
        const depth = 1 / (share(0) + share(1) + share(2));
        if (depth >= hits[y * width + x]?.depth) continue;
        const weights = [0, 1, 2].map((i) => share(i) * depth);
        const base = nearest(glb.imageOf(pbrMetallicRoughness.baseColorTexture), blend(triangle, weights, "uv"));
        if (alphaMode !== "MASK" || base[3] >= 128) hits[y * width + x] = { triangle, weights, depth, base };
      }
    }
  }
  return hits;
}

/** The light at a hit, as a factor for sRGB values. */
export function lightOf(glb, { triangle, weights }) {
  const lightmap = triangle.material.extensions?.MOZ_lightmap;
  if (!lightmap) return triangle.corners[0].color ? blend(triangle, weights, "color").map(toSrgb) : [1, 1, 1];
  const { grey } = lightmap.extras;
  return bilinear(glb.imageOf(lightmap), blend(triangle, weights, "lightUv")).map(
    (value) => toSrgb(toLinear(value / 255) * lightmap.intensity * toLinear(grey)) / grey,
  );
}

/** As docs/gltf.md says to get Halfspace's own picture. */
export function colorOf(glb, hit) {
  const { emissiveTexture } = hit.triangle.material;
  const emitted = emissiveTexture
    ? nearest(glb.imageOf(emissiveTexture), blend(hit.triangle, hit.weights, "uv"))
    : [0, 0, 0];
  return lightOf(glb, hit).map((light, i) => Math.min(Math.max(hit.base[i] * light, emitted[i]), 255));
}
