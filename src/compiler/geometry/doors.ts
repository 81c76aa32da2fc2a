// Lets a shut door close a portal. A door that plugs its doorway gets a structural polygon through its middle, so
// that cells part there; afterwards each portal is checked against the doors' brushes.
import { type Bounds, boundsOf, boundsOfAll, expand } from "../../geometry/bounds.ts";
import { BoxTree } from "../../geometry/box-tree.ts";
import { distanceTo, makePlane, normalOf, type Plane } from "../../geometry/plane.ts";
import { EXACT, ON_PLANE } from "../../geometry/tolerances.ts";
import { ACROSS, areaOf, classify, cornersOf, sectionOf, type Winding } from "../../geometry/winding.ts";
import type { Brush } from "./brushes.ts";
import type { Portal } from "./cells.ts";
import type { Model } from "./entities.ts";
import { subtractBrushes } from "./hidden.ts";
import type { PlaneSet } from "./planes.ts";
import { makePolygon, type Polygon } from "./polygon.ts";
import type { Volumes } from "./volumes.ts";

const DOOR_CLASSES = new Set(["func_door", "func_door_secret"]);

/** How far round a door there must be wall, for it to count as a plug. */
const FRAME = 1;

interface Door {
  readonly model: number;
  /** Those that hide what is behind them, where they stand in the world. */
  readonly brushes: readonly Brush[];
  readonly bounds: Bounds;
}

export class Doors {
  private readonly all: Door[] = [];
  private readonly tree: BoxTree<Door>;

  constructor(models: readonly Model[]) {
    for (const { entity, placed } of models) {
      if (!DOOR_CLASSES.has(entity.keys.classname) || Number(entity.keys.alpha || 1) < 1) continue;
      const brushes = placed.filter(({ role, opaque }) => role === "solid" && opaque);
      if (brushes.length > 0) this.all.push({ model: entity.model, brushes, bounds: boundsOfAll(brushes) });
    }
    this.tree = new BoxTree(this.all);
  }

  /** A polygon across each doorway that a door, or a set of touching ones, plugs. */
  findPlugs(volumes: Volumes, planes: PlaneSet): Polygon[] {
    return this.touchingSets().flatMap((set) => {
      const brushes = set.flatMap((door) => door.brushes);
      for (const plane of middlePlanes(brushes)) {
        const section = sectionOf(plane, expand(boundsOfAll(brushes), FRAME));
        const open = section ? subtractBrushes(section, volumes.solids.near(boundsOf(section), EXACT)) : [];
        if (open.length === 0 || !open.every((winding) => isCovered(winding, brushes))) continue;
        const shared = planes.exactly(plane);
        return open.map((winding) => makePolygon(shared, winding, null, true));
      }
      return [];
    });
  }

  /** The models that between them fill the portal, or none. Solid world brushes may fill part of it. */
  filling({ winding, plane }: Portal, volumes: Volumes): number[] {
    const bounds = boundsOf(winding);
    // The eye may stand against a door's side, so only a portal that goes through its inside is safe to close.
    const through = (door: Door) => door.brushes.filter((brush) => isCutBy(brush, plane));
    const doors = this.tree.near(bounds, EXACT).filter((door) => through(door).length > 0);
    if (doors.length === 0) return [];
    const open = subtractBrushes(winding, volumes.solids.near(bounds, EXACT));
    const isFilledBy = (some: Door[]) => open.every((piece) => isCovered(piece, some.flatMap(through)));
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
        for (const other of this.tree.near(door.bounds, ON_PLANE)) set.add(other);
      }
      sets.push([...set]);
    }
    return sets;
  }
}

function isCovered(winding: Winding, brushes: readonly Brush[]): boolean {
  return subtractBrushes(winding, brushes).length === 0;
}

function isCutBy(brush: Brush, plane: Plane): boolean {
  return (
    classify(
      brush.sides.flatMap(({ winding }) => winding),
      plane,
      ON_PLANE,
    ) === ACROSS
  );
}

/** Planes parallel to the largest side: through the middle of the whole, and then of that side's own brush. */
function middlePlanes(brushes: readonly Brush[]): Plane[] {
  const sides = brushes.flatMap((brush) =>
    brush.sides.map((side) => ({ brush, plane: side.plane, area: areaOf(side.winding) })),
  );
  const { brush, plane } = sides.reduce((largest, side) => (side.area > largest.area ? side : largest));
  return [brushes, [brush]].map((group) => {
    const corners = group.flatMap(({ sides }) => sides.flatMap(({ winding }) => cornersOf(winding)));
    const heights = corners.map((corner) => distanceTo(plane, corner)).sort((a, b) => a - b);
    return makePlane(normalOf(plane), plane.distance + (heights[0] + heights[heights.length - 1]) / 2);
  });
}
