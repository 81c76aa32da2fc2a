// Faces as a glTF mesh, with one primitive, and so one draw call, for each material.
import type { Material as GltfMaterial, Mesh } from "@gltf-transform/core";
import { normalOf } from "../geometry/plane.ts";
import { add, addScaled, cross, dot, type Vector } from "../geometry/vector.ts";
import { cornersOf } from "../geometry/winding.ts";
import type { Level } from "../level/level.ts";
import { listAt, planeAt, windingAt } from "../level/rows.ts";
import type { Atlases, Dress, Look, Materials } from "./materials.ts";
import type { Output } from "./output.ts";
import { directionInGltf, pointInGltf } from "./space.ts";
import { frameOfSurface, texelAt } from "./surface.ts";
import { hasLightmap } from "./surface-light.ts";
import { triangulate } from "./triangulate.ts";

interface Vertex {
  readonly surface: number;
  readonly position: Vector;
  /** The sum of the normals of the faces that share it, which rounds off a displaced surface. */
  normal: Vector;
}

export class FaceMeshes {
  constructor(
    private readonly output: Output,
    private readonly level: Level,
    private readonly materials: Materials,
    private readonly atlases: Atlases,
  ) {}

  /** Null for no faces, since glTF has no empty mesh. */
  create(name: string, faces: readonly number[], dress: Dress): Mesh | null {
    const groups = new Map<GltfMaterial, number[]>();
    for (const face of faces) {
      const material = this.materials.get(this.lookOf(this.level.faces.surface[face], dress));
      if (!groups.has(material)) groups.set(material, []);
      groups.get(material)?.push(face);
    }
    if (groups.size === 0) return null;
    const mesh = this.output.document.createMesh(name);
    for (const [material, group] of groups) mesh.addPrimitive(this.primitiveOf(material, group));
    return mesh;
  }

  private lookOf(surface: number, { switched, opacity }: Dress): Look {
    const { level, atlases } = this;
    const material = level.surfaces.material[surface];
    const { kind, lit, switchedFrames } = level.materials[material];
    const lightmapPage = atlases.lightmaps.pageOf(surface);
    // A level that was compiled with no light is left for its viewer to light.
    const takesLight = level.lightmaps.count === 0 ? lit && kind !== "sky" : lightmapPage !== undefined;
    return {
      material,
      switched: switched && switchedFrames.length > 0,
      opacity,
      glow: 0,
      isUnlit: !takesLight,
      lightmapPage,
      surfacePage: atlases.surfaces.pageOf(surface),
    };
  }

  private primitiveOf(material: GltfMaterial, faces: readonly number[]) {
    const { output, level, atlases } = this;
    const { vertices, indices } = weld(level, faces);
    const primitive = output.document.createPrimitive().setMaterial(material);
    const setAttribute = (name: string, type: "VEC2" | "VEC3" | "VEC4", read: (vertex: Vertex) => readonly number[]) =>
      primitive.setAttribute(name, output.floats(type, vertices.flatMap(read)));
    const inAtlas = (atlas: Atlases[keyof Atlases]) => (vertex: Vertex) =>
      atlas.coordinatesOf(vertex.surface, ...texelAt(level, vertex.surface, vertex.position));
    const [{ surface }] = vertices;

    primitive.setIndices(output.indices(indices, vertices.length));
    setAttribute("POSITION", "VEC3", ({ position }) => pointInGltf(position));
    setAttribute("NORMAL", "VEC3", ({ normal }) => directionInGltf(normal));
    if (material.getNormalTexture()) setAttribute("TANGENT", "VEC4", (vertex) => tangentOf(level, vertex));
    const isPainted = atlases.surfaces.pageOf(surface) !== undefined;
    setAttribute("TEXCOORD_0", "VEC2", isPainted ? inAtlas(atlases.surfaces) : inTexture(level, surface));
    if (atlases.lightmaps.pageOf(surface) !== undefined) setAttribute("TEXCOORD_1", "VEC2", inAtlas(atlases.lightmaps));
    return primitive;
  }
}

/** Whether light falls on a surface. */
export function isLit(level: Level, surface: number): boolean {
  return hasLightmap(level, surface) && level.materials[level.surfaces.material[surface]].kind !== "sky";
}

/** Faces share a vertex only within a surface, since each surface has coordinates of its own. */
function weld(level: Level, faces: readonly number[]): { vertices: Vertex[]; indices: number[] } {
  const vertices: Vertex[] = [];
  const indices: number[] = [];
  const known = new Map<number, number>();
  for (const face of faces) {
    const surface = level.faces.surface[face];
    const normal = normalOf(planeAt(level, level.faces.plane[face]));
    const corners = cornersOf(windingAt(level, level.faces.corners, face));
    const places = listAt(level.faces.corners, face, level.corners.vertex).map((row, corner) => {
      const key = surface * level.vertices.count + row;
      const place = known.get(key) ?? vertices.push({ surface, position: corners[corner], normal: [0, 0, 0] }) - 1;
      known.set(key, place);
      vertices[place].normal = add(vertices[place].normal, normal);
      return place;
    });
    for (const corner of triangulate(corners)) indices.push(places[corner]);
  }
  return { vertices, indices };
}

/** For surfaces with the material of `example`. Each is moved by whole textures to near 0, where floats are finest. */
function inTexture(level: Level, example: number): (vertex: Vertex) => number[] {
  const { frames, kind } = level.materials[level.surfaces.material[example]];
  const [width, height] = level.textures.size.subarray(2 * frames[0]);
  const period = kind === "sky" && width === 2 * height ? height : width;
  const starts = new Map<number, number[]>();
  return ({ surface, position }) => {
    const [s, t] = texelAt(level, surface, position);
    const start = starts.get(surface) ?? [Math.floor(s / period), Math.floor(t / height)];
    starts.set(surface, start);
    return [s / period - start[0], t / height - start[1]];
  };
}

function tangentOf(level: Level, { surface, normal }: Vertex): number[] {
  const { tangent, bitangent } = frameOfSurface(level, surface);
  const alongFace = addScaled(tangent, normal, -dot(tangent, normal) / (dot(normal, normal) || 1));
  return [...directionInGltf(alongFace), dot(cross(normal, tangent), bitangent) < 0 ? -1 : 1];
}
