// Lets a shut door close a portal, as an areaportal does in Quake 2 and a visportal in Doom 3, but with nothing for
// the author to place. A door that plugs its doorway gets a structural polygon through its middle, so that cells part
// there. Afterwards each portal is checked against the doors' brushes.

import { AabbTree } from "../../geometry/aabb-tree.ts";
import { type Bounds, boundsOf, boundsOfAll, expand } from "../../geometry/bounds.ts";
import { EXACT_EPSILON, ON_EPSILON } from "../../geometry/epsilons.ts";
import { minBy } from "../../geometry/min-by.ts";
import { alignment, distanceTo, makePlane, normalOf, type Plane, planesOfBox } from "../../geometry/plane.ts";
import { areaOf, cornersOf, sectionOf, type Winding } from "../../geometry/winding.ts";
import type { BrushQueries } from "./brush-queries.ts";
import type { Brush } from "./brushes.ts";
import type { Portal } from "./cells.ts";
import { subtractBrushes } from "./csg.ts";
import type { Model } from "./entities.ts";
import type { PlaneSet } from "./planes.ts";
import { makePolygon, type Polygon } from "./polygon.ts";

const DOOR_CLASSES = new Set(["func_door", "func_door_secret", "func_ceiling"]);

/** How far round a door there must be wall, for it to count as a plug. */
const FRAME = 1;

/** A side is an edge of its door if the cosine between its normal and the doorway's is less than this. */
const EDGE_ON = 0.1;

interface Door {
  readonly model: number;
  /** Those of opaque materials, where they stand in the world. */
  readonly brushes: readonly Brush[];
  readonly bounds: Bounds;
}

export class Doors {
  private readonly all: Door[] = [];
  private readonly tree: AabbTree<Door>;

  constructor(models: readonly Model[]) {
    for (const { entity, placed } of models) {
      if (!DOOR_CLASSES.has(entity.keys.classname)) continue;
      const brushes = placed.filter(({ kind }) => kind === "solid");
      if (brushes.length > 0) this.all.push({ model: entity.model, brushes, bounds: boundsOfAll(brushes) });
    }
    this.tree = new AabbTree(this.all);
  }

  /** Polygons across each doorway that a door, or a set of touching ones, plugs. */
  findPlugs(queries: BrushQueries, planes: PlaneSet): Polygon[] {
    return this.touchingSets().flatMap((set) => {
      const brushes = set.flatMap((door) => door.brushes);
      const plugs = middlePlanes(brushes).map((plane) => plugAt(plane, brushes, queries));
      const plug = plugs.find((pieces) => pieces.length > 0) ?? [];
      return plug.map(({ plane, winding }) => makePolygon(planes.exactly(plane), winding, null, true));
    });
  }

  /** The models that between them fill the portal, or none. Solid world brushes may fill part of it. */
  filling({ winding, plane }: Portal, queries: BrushQueries): number[] {
    const doors = this.tree.near(boundsOf(winding), EXACT_EPSILON);
    if (doors.length === 0) return [];
    const open = openPartOf(winding, queries);
    const isFilledBy = (some: Door[]) => {
      const brushes = some.flatMap((door) => door.brushes).filter((brush) => isBlind(brush, plane));
      return open.every((piece) => isCovered(piece, brushes));
    };
    if (!isFilledBy(doors)) return [];
    let needed = doors;
    for (const door of doors) {
      const others = needed.filter((other) => other !== door);
      if (isFilledBy(others)) needed = others;
    }
    return needed.map((door) => door.model).sort((a, b) => a - b);
  }

  private touchingSets(): Door[][] {
    const taken = new Set<Door>();
    const sets: Door[][] = [];
    for (const first of this.all) {
      if (taken.has(first)) continue;
      const set = new Set([first]);
      for (const door of set) {
        taken.add(door);
        for (const other of this.tree.near(door.bounds, ON_EPSILON)) set.add(other);
      }
      sets.push([...set]);
    }
    return sets;
  }
}

/** What the world leaves open of a door's section in this plane, provided that the door fills it and is framed. */
function plugAt(plane: Plane, all: readonly Brush[], queries: BrushQueries): { plane: Plane; winding: Winding }[] {
  const brushes = all.filter((brush) => isBlind(brush, plane));
  if (brushes.length === 0) return [];
  const bounds = boundsOfAll(brushes);
  const openPart = (across: Plane, box: Bounds) => {
    const section = sectionOf(across, box);
    return section ? openPartOf(section, queries).map((winding) => ({ plane: across, winding })) : [];
  };
  const isFilled = (across: Plane, box: Bounds) =>
    openPart(across, box).every(({ winding }) => isCovered(winding, brushes));
  const framed = expand(bounds, FRAME);
  if (isFilled(plane, framed)) return openPart(plane, bounds);
  if (!isFilled(plane, bounds)) return [];

  // The section may run on into slots that the door slides into. The door must then plug their mouths too.
  const mouths = planesOfBox(bounds).filter((_, side) => !isFilled(plane, bounds.with(side, framed[side]) as Bounds));
  if (!mouths.every((mouth) => isFilled(mouth, framed))) return [];
  return [plane, ...mouths].flatMap((across) => openPart(across, bounds));
}

function openPartOf(winding: Winding, queries: BrushQueries): Winding[] {
  return subtractBrushes(winding, queries.solids.near(boundsOf(winding), EXACT_EPSILON));
}

function isCovered(winding: Winding, brushes: readonly Brush[]): boolean {
  return subtractBrushes(winding, brushes).length === 0;
}

/** Whether the sides that face along the plane's normal are all drawn. A door's edges may be skip. */
function isBlind(brush: Brush, plane: Plane): boolean {
  return brush.sides.every((side) => side.texinfo || Math.abs(alignment(side.plane, plane)) < EDGE_ON);
}

/** Planes parallel to the largest side: through the middle of the whole, and then of that side's own brush. */
function middlePlanes(brushes: readonly Brush[]): Plane[] {
  const sides = brushes.flatMap((brush) =>
    brush.sides.map((side) => ({ brush, plane: side.plane, area: areaOf(side.winding) })),
  );
  const { brush, plane } = minBy(sides, ({ area }) => -area);
  return [brushes, [brush]].map((group) => {
    const corners = group.flatMap(({ sides }) => sides.flatMap(({ winding }) => cornersOf(winding)));
    const heights = corners.map((corner) => distanceTo(plane, corner)).sort((a, b) => a - b);
    return makePlane(normalOf(plane), plane.distance + (heights[0] + heights[heights.length - 1]) / 2);
  });
}
