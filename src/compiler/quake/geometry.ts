// Takes over a Quake level's tree as it is, with its faces, and finds again what the file leaves out: cells and portals.
import type { Reporter } from "../../formats/diagnostics.ts";
import type { Bsp, BspModel } from "../../formats/quake/bsp.ts";
import type { BspFace } from "../../formats/quake/faces.ts";
import type { Hull, LeafContents } from "../../formats/quake/hulls.ts";
import { addPoints, type Bounds, boundsOf, expand } from "../../geometry/bounds.ts";
import { alignment, axialPlane } from "../../geometry/plane.ts";
import { Contents, type LevelEntity } from "../../level/level.ts";
import { isOpaque } from "../../level/material.ts";
import { makeTable } from "../../level/tables.ts";
import type { GeometryTables, ResolvedMaterial, TreeStats } from "../geometry/build.ts";
import { type Address, GeometryKernel, type SharedPlane, type Side, withinMemory } from "../geometry/kernel.ts";
import { measureTree } from "../geometry/stats.ts";
import { drawBackClip, storeBrush, type Volume, volumesOf } from "./collision.ts";
import { addDoors } from "./doors.ts";

const CONTENTS: Record<LeafContents, Contents> = {
  empty: Contents.Empty,
  solid: Contents.Solid,
  water: Contents.Water,
  slime: Contents.Slime,
  lava: Contents.Lava,
  sky: Contents.Sky,
};
/** Units round a model that hold its hull for the player, and round a world that is open to the void. */
const HULL_MARGIN = 64;
const VOID_MARGIN = 1024;

/** The material for a face of a model, or undefined if it is not drawn. */
export type MaterialOf = (face: BspFace, model: number) => ResolvedMaterial | undefined;

export interface BspGeometry {
  readonly tables: GeometryTables;
  readonly stats: TreeStats;
  /** For each surface. */
  readonly faces: readonly BspFace[];
}

export function adoptGeometry(
  bsp: Bsp,
  entities: readonly LevelEntity[],
  materialOf: MaterialOf,
  file: string,
  report: Reporter,
): BspGeometry {
  const kernel = new GeometryKernel();
  const collector = new FaceCollector(kernel, materialOf);
  withinMemory(file, () => writeModels(kernel, bsp, entities, collector, report));
  const { tables: written, surfaceValues } = kernel.takeTables();
  kernel.close();
  const tables = { ...written, ...drawBackClip(written), leakTrail: makeTable("leakTrail") };
  const stats = { brushes: tables.brushes.count, ...measureTree(tables), splits: 0, leaked: false };
  return { tables, stats, faces: Array.from(surfaceValues, (value) => collector.faces[value]) };
}

function writeModels(
  kernel: GeometryKernel,
  { models: [world, ...models] }: Bsp,
  entities: readonly LevelEntity[],
  collector: FaceCollector,
  report: Reporter,
): void {
  adoptTree(kernel, world.tree, collector);
  const extent = collector.faces.reduce((bounds, { winding }) => addPoints(bounds, winding), boundsOf(world.bounds));

  report.progress("collision", 0);
  const collisionOf = ({ tree, playerHull }: BspModel, bounds: Bounds) =>
    volumesOf(tree, playerHull, expand(bounds, HULL_MARGIN), kernel);
  const volumes = collisionOf(world, extent);
  const bodies = models.map((model, index) => {
    const bounds = boundsOf(model.bounds);
    const faces = model.faces.flatMap((face) => collector.polygonOf(face, index + 1, kernel.share(face.plane)) ?? []);
    return { bounds, faces, opaqueFaces: faces.filter((face) => face.isOpaque), volumes: collisionOf(model, bounds) };
  });

  report.progress("portals", 0);
  const store = (some: readonly Volume[]) => some.map((volume) => storeBrush(kernel, volume));
  const brushes = store(volumes);
  const solids = brushes.filter((_, at) => volumes[at].contents === Contents.Solid);
  addDoors(kernel, entities, bodies);
  const space = kernel.storeNumbers(expand(extent, VOID_MARGIN));
  kernel.exports.writeAdoptedWorld(kernel.storeList(brushes), kernel.storeList(solids), space);

  report.progress("tables", 0);
  for (const body of bodies) {
    const faces = kernel.storeList(body.faces.map(({ address }) => address));
    kernel.exports.writeModel(faces, kernel.storeList(store(body.volumes)), kernel.storeNumbers(body.bounds));
  }
}

interface Polygon extends Side {
  readonly address: Address;
  readonly isOpaque: boolean;
}

/** Makes polygons of the faces that are drawn. The `value` of each one's texinfo is its face's place in `faces`. */
class FaceCollector {
  readonly faces: BspFace[] = [];

  constructor(
    private readonly kernel: GeometryKernel,
    private readonly materialOf: MaterialOf,
  ) {}

  polygonOf(face: BspFace, model: number, plane: SharedPlane): Polygon | undefined {
    const { kernel } = this;
    const resolved = this.materialOf(face, model);
    if (!resolved) return undefined;
    const texinfo = kernel.exports.newTexinfo(resolved.index, this.faces.push(face) - 1);
    kernel.numbersAt(texinfo, face.mapping.length).set(face.mapping);
    const address = kernel.exports.newPolygon(plane.address, kernel.storeWinding(face.winding), texinfo, false);
    return { address, plane, winding: face.winding, isOpaque: isOpaque(resolved.material) };
  }
}

/** A cell is the greatest subtree whose open leaves are all of one cluster, or failing that, a leaf. */
function adoptTree(kernel: GeometryKernel, root: Hull, collector: FaceCollector): void {
  const { exports } = kernel;
  /** Returns the cluster of all that is open below: undefined for none, and NaN for several. */
  const copy = (hull: Hull, node: Address): number | undefined => {
    if ("contents" in hull) {
      exports.adoptLeaf(node, CONTENTS[hull.contents]);
      if (hull.contents === "solid" || hull.contents === "sky") return undefined;
      return hull.cluster < 0 ? -node : hull.cluster;
    }
    const plane = kernel.share(hull.plane);
    const faces = hull.faces.flatMap((face) => {
      return (
        collector.polygonOf(face, 0, alignment(face.plane, plane) > 0 ? plane : kernel.reverse(plane))?.address ?? []
      );
    });
    exports.adoptNode(node, plane.address, kernel.storeList(faces));
    const front = copy(hull.front, exports.childOf(node, false));
    const back = copy(hull.back, exports.childOf(node, true));
    const cluster = front === undefined ? back : back === undefined || back === front ? front : Number.NaN;
    // Only a node with open space on both sides starts a cell, so that the walls round a lone leaf stay above it.
    if (Number.isNaN(cluster) || front === undefined || back === undefined) exports.keepAboveCells(node);
    return cluster;
  };
  copy(
    "plane" in root ? root : { plane: axialPlane(2, 1, 0), front: root, back: root, faces: [] },
    exports.adoptedRoot(),
  );
}
