// A level as a glTF binary, as a game finds it at its start. docs/gltf.md describes the file.
import type { Game } from "../game/game.ts";
import type { Level } from "../level/level.ts";
import { withAllPoses } from "../level/packed-poses.ts";
import { Scene, Shape } from "../world/scene.ts";
import { clusterFaces, facesOfModel } from "./clusters.ts";
import { createEntityNodes, listEntities, type PlacedEntity } from "./entities.ts";
import { FaceMeshes, isLit } from "./face-meshes.ts";
import { LightmapAtlas } from "./lightmap-atlas.ts";
import { type Atlases, dressOf, type Filter, Materials, UNDRESSED } from "./materials.ts";
import { omissionsOf } from "./omissions.ts";
import { DEFAULT_MEGAPIXELS } from "./options.ts";
import { Output } from "./output.ts";
import { PropLight } from "./prop-light.ts";
import { Props } from "./props.ts";
import { SurfaceAtlas } from "./surface-atlas.ts";
import { SurfaceLight } from "./surface-light.ts";
import { SurfacePainter } from "./surface-painter.ts";

export interface GltfOptions {
  /** Multiplies the light into the textures, in place of lightmaps. */
  readonly bake?: boolean;
  /** The most that the surfaces which need a texture of their own may take. */
  readonly megapixels?: number;
  readonly filter?: Filter;
}

export interface Converted {
  readonly glb: Uint8Array;
  /** What the file lacks, as sentences. */
  readonly notes: string[];
}

/** `game` must not have been stepped. Without one, entities show nothing and every light is on. */
export async function levelToGlb(level: Level, game: Game | undefined, options: GltfOptions = {}): Promise<Converted> {
  // A flickering light is to be as bright as it was baked, whichever letter its pattern begins with.
  if (game) game.reducedMotion = true;
  const start = game?.startingScene() ?? new Scene(level);
  const entities = listEntities(level, game);
  const clusters = clusterFaces(level);
  const atlases = packAtlases(
    level,
    start,
    clusters.flatMap(({ faces }) => faces),
    entities,
    options,
  );

  const output = new Output();
  const materials = new Materials(output, level, atlases, options.filter ?? "nearest");
  const faceMeshes = new FaceMeshes(output, level, materials, atlases);
  const posed = { ...level, ...withAllPoses(level) };
  const props = new Props(output, posed, materials, options.bake ? new PropLight(posed, start.styles) : undefined);
  const nodes = createEntityNodes(output, level, entities);
  clusters.forEach(({ faces, cells }, number) => {
    const node = output.document.createNode(`cluster_${number}`).setExtras(cells.length > 0 ? { cells } : {});
    nodes[0].addChild(node.setMesh(faceMeshes.create(node.getName(), faces, UNDRESSED)));
  });
  entities.forEach(({ instance }, number) => {
    const node = nodes[number];
    if (instance?.shape === Shape.Mesh) props.addMesh(node, instance);
    else if (instance?.shape === Shape.Sprite) props.addSprite(node, instance);
    else if (instance)
      node.setMesh(faceMeshes.create(node.getName(), facesOfModel(level, instance.asset), dressOf(instance)));
  });

  const styles = Object.fromEntries([...start.styles.entries()].filter(([, strength]) => strength !== 1));
  const scene = output.document.createScene(level.entities[0].keys.message || "level");
  for (const node of nodes) scene.addChild(node);
  output.document.getRoot().setDefaultScene(scene.setExtras({ cellCount: level.cells.count, styles }));
  const omissions = omissionsOf({ level, start, entities, materials: [...materials.used] });
  return { glb: await output.toGlb(), notes: notesOn(omissions, atlases) };
}

function packAtlases(
  level: Level,
  { styles }: Scene,
  worldFaces: readonly number[],
  entities: readonly PlacedEntity[],
  { bake = false, megapixels = DEFAULT_MEGAPIXELS }: GltfOptions,
): Atlases {
  const models = entities.flatMap(({ instance }) => (instance?.shape === Shape.Model ? instance : []));
  const facesOf = (instances: typeof models) => instances.flatMap(({ asset }) => facesOfModel(level, asset));
  const surfaceOf = (face: number) => level.faces.surface[face];
  const faces = [...worldFaces, ...facesOf(models)];
  const light = new SurfaceLight(level, styles);
  const lit = new Set(faces.map(surfaceOf).filter((surface) => isLit(level, surface)));
  const switched = new Set(facesOf(models.filter((instance) => instance.switched)).map(surfaceOf));
  const painted = faces.filter((face) => {
    const { solid, kind } = level.materials[level.surfaces.material[surfaceOf(face)]];
    return (solid && kind !== "sky") || (bake && lit.has(surfaceOf(face)));
  });
  const painter = new SurfacePainter(level, switched, bake ? light : undefined);
  return {
    lightmaps: new LightmapAtlas(level, light, bake ? [] : [...lit]),
    surfaces: new SurfaceAtlas(level, painter, painted, megapixels * 2 ** 20),
  };
}

function notesOn(omissions: readonly string[], { surfaces: { step } }: Atlases): string[] {
  return [
    ...(omissions.length > 0 ? [`glTF cannot hold these: ${omissions.join("; ")}`] : []),
    ...(step > 1
      ? [`baked textures have one pixel for ${step} by ${step} texels; more megapixels would sharpen them`]
      : []),
  ];
}
