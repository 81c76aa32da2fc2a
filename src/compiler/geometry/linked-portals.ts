// Pairs the func_portal entities, and gives each func_monitor its camera. Their brushes have joined the world as walls,
// so they seal the map, and one that has a fault is reported and simply stays a wall.
import type { Reporter } from "../../formats/diagnostics.ts";
import { type MapEntity, type MapSource, nameLine } from "../../formats/map/source.ts";
import { quote } from "../../formats/text.ts";
import { boundsOf, expand } from "../../geometry/bounds.ts";
import { ON_EPSILON } from "../../geometry/epsilons.ts";
import { minBy } from "../../geometry/min-by.ts";
import { areaOf, cornersOf } from "../../geometry/winding.ts";
import { MAX_CORNERS, MAX_LINKED_PORTALS } from "../../level/constants.ts";
import { makeTable, NONE, type Tables } from "../../level/tables.ts";
import type { Brush } from "./brushes.ts";
import type { SortedEntities } from "./entities.ts";
import type { GeometryKernel, Side } from "./kernel.ts";
import { classOf, formatNumbers, parseOrigin } from "./keys.ts";

/** Units by which the outlines of a pair may differ, which allows for openings that are turned and then put on a grid. */
const MAX_MISFIT = 0.5;
/** The largest upward part of an upright opening's normal. */
const UPRIGHT = 1e-6;
/** Units behind an opening in which brushes make way for a box that is passing through it. */
const PASSING_ROOM = 256;
/** The bit of `spawnflags`. */
const STARTS_CLOSED = 1;
const USUAL_FIELD_OF_VIEW = 90;

/** The finished geometry, in which the openings are sought. */
interface Walls {
  readonly source: MapSource;
  readonly linked: SortedEntities["linked"];
  /** The world's rows of `brushes`. */
  readonly colliders: readonly Brush[];
  readonly kernel: GeometryKernel;
  readonly tables: Pick<Tables, "faces" | "planes" | "corners" | "vertices">;
  /** For each surface, its place in the source's entities. */
  readonly surfaceEntities: Int32Array;
}

interface Opening {
  readonly entity: MapEntity;
  /** Its row in `Level.entities`. */
  readonly row: number;
  readonly side: Side;
  readonly surfaces: readonly number[];
  partner?: Opening;
  misfit?: number;
  camera?: readonly number[];
}

export function linkPortals(walls: Walls, report: Reporter) {
  const { source, linked } = walls;
  const reported = new Set<MapEntity>();
  const refuse = (entity: MapEntity, fault: string): undefined => {
    if (reported.has(entity)) return;
    reported.add(entity);
    report.warn({ file: source.file, line: entity.line }, `this ${classOf(entity)} stays a wall, since ${fault}`);
  };

  const openings = linked.flatMap(({ index, row, brushes }, count): Opening[] => {
    const entity = source.entities[index];
    const found =
      count < MAX_LINKED_PORTALS
        ? findOpening(entity, brushes, facesOf(index, walls), walls)
        : `a level may have only ${MAX_LINKED_PORTALS} portals and monitors`;
    if (typeof found !== "string") return [{ entity, row, ...found }];
    refuse(entity, found);
    return [];
  });

  const portals = openings.filter(({ entity }) => classOf(entity) === "func_portal");
  for (const opening of openings) {
    const fault = portals.includes(opening) ? pair(opening, portals, source) : aim(opening, source);
    if (fault) refuse(opening.entity, fault);
  }
  for (const { entity, partner } of portals) {
    if (partner || source.entities.some((other) => classOf(other) === "func_portal" && names(other, entity))) continue;
    refuse(entity, "it has no partner; give another func_portal a targetname, and this one that target");
  }
  return writeOpenings(
    openings.filter(({ partner, camera }) => partner ?? camera),
    walls,
  );
}

function names(entity: MapEntity, other: MapEntity): boolean {
  const target = entity.keys.get("target");
  return entity !== other && Boolean(target) && target === other.keys.get("targetname");
}

/** The faces that are left of an entity's brushes. */
function facesOf(entity: number, { tables: { faces, planes, corners, vertices }, surfaceEntities }: Walls) {
  const surfaces: number[] = [];
  for (let at = surfaceEntities.indexOf(entity); at >= 0; at = surfaceEntities.indexOf(entity, at + 1))
    surfaces.push(at);
  return surfaces.map((surface) => {
    const [first, count] = faces.corners.subarray(2 * surface);
    const winding = Array.from(corners.vertex.subarray(first, first + count)).flatMap((vertex) => {
      return [...vertices.position.subarray(3 * vertex, 3 * vertex + 3)];
    });
    const [x, y, z] = planes.equation.subarray(4 * faces.plane[surface]);
    return { surface, x, y, z, area: areaOf(winding) };
  });
}

/** The opening is the side of which most can be seen. Returns the fault if there is no such side. */
function findOpening(
  entity: MapEntity,
  brushes: readonly Brush[],
  faces: ReturnType<typeof facesOf>,
  { kernel }: Walls,
) {
  if (brushes.length !== 1) return `it has ${brushes.length} brushes; make it of just one`;
  const [{ kind, address }] = brushes;
  if (kind !== "solid") return "its brush is not opaque; give it the texture of a wall";
  const seen = kernel.sidesOf(address).map((side) => {
    const { x, y, z } = side.plane;
    const own = faces.filter((face) => face.x * x + face.y * y + face.z * z > 1 - UPRIGHT);
    return { side, surfaces: own.map(({ surface }) => surface), area: own.reduce((sum, { area }) => sum + area, 0) };
  });
  const best = minBy(seen, ({ area }) => -area);
  if (best.area === 0)
    return "none of its sides is seen; put a textured side in the face of a wall, in a room that has a point entity";
  if (seen.some((other) => other !== best && other.area > 0.99 * best.area)) {
    return "two of its sides could be the opening; give all but one the texture skip";
  }
  if (best.side.winding.length > 3 * MAX_CORNERS) return `its opening has over ${MAX_CORNERS} corners`;
  if (classOf(entity) === "func_portal" && Math.abs(best.side.plane.z) > UPRIGHT) {
    const degrees = (Math.asin(Math.abs(best.side.plane.z)) * 180) / Math.PI;
    return `its opening is tilted by ${Number(degrees.toPrecision(3))} degrees; stand it upright`;
  }
  return best;
}

/** Returns the fault, if any. */
function pair(opening: Opening, portals: readonly Opening[], source: MapSource): string | undefined {
  const target = opening.entity.keys.get("target");
  if (!target) return undefined;
  const named = source.entities.filter((other) => classOf(other) === "func_portal" && names(opening.entity, other));
  if (named.length === 0) return `no other func_portal has the targetname ${quote(target)}`;
  if (named.length > 1) return `${named.length} others have the targetname ${quote(target)}; give each its own`;
  const other = portals.find(({ entity }) => entity === named[0]);
  const where = nameLine(source, named[0].line);
  if (!other) return `its partner on ${where} does`;
  if (other.partner === opening) return undefined;
  const namesThird = source.entities.some((third) => third !== opening.entity && names(other.entity, third));
  if (other.partner || opening.partner || namesThird) {
    return `its partner on ${where} is linked to another; portals go in pairs`;
  }

  const [near, far] = [outlineOf(opening.side, 1), outlineOf(other.side, -1)];
  const misfit = Math.max(overhangOf(near, far), overhangOf(far, near));
  if (misfit > MAX_MISFIT) {
    const [mine, theirs] = [near, far].map(sizeOf);
    return mine === theirs
      ? `its opening and its partner's on ${where} differ in shape; make each the mirror image of the other`
      : `its opening is ${mine} and its partner's on ${where} is ${theirs}; make them the same size`;
  }
  Object.assign(opening, { partner: other, misfit });
  Object.assign(other, { partner: opening, misfit });
  return undefined;
}

type Outline = readonly (readonly [across: number, up: number])[];

/** An upright opening's corners, anticlockwise, from the middle of its foot. `facing` is -1 to see it from behind. */
function outlineOf({ plane, winding }: Side, facing: number): Outline {
  const corners = cornersOf(winding).map(([x, y, z]) => [facing * (y * plane.x - x * plane.y), z]);
  if (facing < 0) corners.reverse();
  const [acrosses, heights] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
  const middle = (Math.min(...acrosses) + Math.max(...acrosses)) / 2;
  return corners.map(([across, up]) => [across - middle, up - Math.min(...heights)]);
}

function sizeOf(outline: Outline): string {
  const [halfWidth, height] = [0, 1].map((axis) => Math.max(...outline.map((corner) => corner[axis])));
  return [2 * halfWidth, height].map((side) => formatNumbers([Number(side.toFixed(1))])).join(" by ");
}

/** How far a corner of `outline` lies outside an edge of `frame`, at most. */
function overhangOf(outline: Outline, frame: Outline): number {
  const byEdge = frame.map(([x, y], at) => {
    const [nextX, nextY] = frame[(at + 1) % frame.length];
    const length = Math.hypot(nextX - x, nextY - y);
    if (length < ON_EPSILON) return 0;
    return Math.max(...outline.map(([across, up]) => ((across - x) * (nextY - y) - (up - y) * (nextX - x)) / length));
  });
  return Math.max(0, ...byEdge);
}

/** Returns the fault, if any. */
function aim(monitor: Opening, source: MapSource): string | undefined {
  const camera = source.entities.find((other) => classOf(other) === "info_camera" && names(monitor.entity, other));
  const origin = parseOrigin(camera?.keys.get("origin"));
  if (!camera || !origin) return "it has no camera; give an info_camera a targetname, and this one that target";
  const number = (key: string) => Number.parseFloat(camera.keys.get(key) ?? "") || 0;
  const angles = parseOrigin(camera.keys.get("angles")) ?? [0, number("angle"), 0];
  const fieldOfView = number("fov") || USUAL_FIELD_OF_VIEW;
  if (!(fieldOfView >= 1 && fieldOfView <= 170)) {
    return `its camera on ${nameLine(source, camera.line)} has a fov of ${fieldOfView}; give it one from 1 to 170`;
  }
  monitor.camera = [...origin, ...angles.map((angle) => angle % 360 || 0), fieldOfView];
  return undefined;
}

function writeOpenings(openings: readonly Opening[], walls: Walls) {
  const position: number[] = [];
  const surface: number[] = [];
  const brush: number[] = [];
  const append = (column: number[], values: readonly number[], width = 1) => {
    const first = column.length / width;
    for (const value of values) column.push(value + 0);
    return [first, values.length / width];
  };
  const startsClosed = (opening?: Opening) => Number(opening?.entity.keys.get("spawnflags")) & STARTS_CLOSED;
  const linkedPortals = makeTable("linkedPortals", {
    entity: openings.map(({ row }) => row),
    partner: openings.map(({ partner }) => (partner ? openings.indexOf(partner) : NONE)),
    plane: openings.flatMap(({ side: { plane } }) => [plane.x + 0, plane.y + 0, plane.z + 0, plane.distance + 0]),
    corners: openings.flatMap(({ side }) => append(position, side.winding, 3)),
    misfit: openings.map(({ misfit = 0 }) => misfit),
    surfaces: openings.flatMap(({ surfaces }) => append(surface, surfaces)),
    brushesBehind: openings.flatMap(({ side, partner }) => append(brush, partner ? brushesBehind(side, walls) : [])),
    camera: openings.flatMap(({ camera }) => camera ?? new Array<number>(7).fill(0)),
    startsClosed: openings.map((opening) => startsClosed(opening) | startsClosed(opening.partner)),
  });
  return {
    linkedPortals,
    linkedCorners: makeTable("linkedCorners", { position }),
    linkedSurfaces: makeTable("linkedSurfaces", { surface }),
    linkedBrushes: makeTable("linkedBrushes", { brush }),
  };
}

function brushesBehind({ plane, winding }: Side, { colliders, kernel }: Walls): number[] {
  const near = kernel.storeNumbers(expand(boundsOf(winding), PASSING_ROOM));
  const rows: number[] = [];
  colliders.forEach(({ address }, row) => {
    if (kernel.exports.isBehind(address, plane.address, MAX_MISFIT, near)) rows.push(row);
  });
  return rows;
}
