// Questions to a level, for any renderer. docs/api.md describes them. Cells and entities go by their numbers.
import * as v from "valibot";
import { readVector } from "../game/keys.ts";
import { type Bounds, touches } from "../geometry/bounds.ts";
import { cornersOf } from "../geometry/winding.ts";
import type { Level as EngineLevel } from "../level/level.ts";
import { listAt, windingAt } from "../level/rows.ts";
import { NONE } from "../level/tables.ts";
import { BoxCells } from "../world/box-cells.ts";
import { Camera } from "../world/camera.ts";
import { closePortals } from "../world/doors.ts";
import { LightGrid } from "../world/light-grid.ts";
import { type LinkedPortal, readLinkedPortals } from "../world/linked-portal.ts";
import { Paths } from "../world/paths.ts";
import { cellAt as engineCellAt } from "../world/point.ts";
import { Route } from "../world/route.ts";
import { VisibleCells } from "../world/visible-cells.ts";
import {
  BOX,
  checkArgument,
  FIELD_OF_VIEW,
  FLAG,
  NUMBER,
  numberThat,
  optionsOf,
  POINT,
  recordOf,
  VIEWPOINT,
} from "./arguments.ts";
import { engineLevel } from "./level-handles.ts";
import type { Box, Level, Point, Viewpoint } from "./types.ts";

type Triple = [x: number, y: number, z: number];

export interface Frustum extends Viewpoint {
  /** Degrees, with the right side going down. */
  readonly roll?: number;
  /** Degrees across the picture; 90 by default. */
  readonly fieldOfView?: number;
  /** The picture's width over its height. The default, 1, covers every picture that is wider than high. */
  readonly aspect?: number;
}

export interface DoorOptions {
  /** The brush entities that stand where the map has them, by their numbers in `level.entities`. None by default. */
  readonly shutDoors?: "all" | readonly number[];
}

export interface PathOptions extends DoorOptions {
  /** Portals narrower than this are not passed. */
  readonly width?: number;
  /** Whether the way may go through the linked portals that the map has open. True by default. */
  readonly linkedPortals?: boolean;
}

export interface Path {
  /** The start, each bend, and the end. */
  readonly points: Triple[];
  /** Each i for which `points[i]` is in a linked portal, and `points[i + 1]` is where that leads. */
  readonly jumps: number[];
  readonly length: number;
}

export interface LightOptions {
  /** The strength of light styles, by their numbers. Each is 1 by default, which is as it was baked. */
  readonly styles?: Readonly<Record<number, number>>;
}

/** A normal n receives `ambient + directed * max(0, dot(n, direction))`, which multiplies a texture's sRGB values. */
export interface BakedLight {
  readonly ambient: [red: number, green: number, blue: number];
  readonly directed: [red: number, green: number, blue: number];
  /** A unit vector towards the light. */
  readonly direction: Triple;
}

export interface CellGraph {
  readonly cells: { readonly bounds: Box; readonly portals: number[] }[];
  readonly portals: {
    /** The cell in front, then the one behind. */
    readonly cells: [front: number, back: number];
    /** Anticlockwise from the front. */
    readonly corners: Triple[];
    /** The entities that close it while all of them are shut. */
    readonly doors: number[];
  }[];
  /** `partner` is a place in this list, and `cells` are those in front of the opening. */
  readonly linkedPortals: {
    readonly entity: number;
    readonly partner: number;
    readonly cells: number[];
    readonly corners: Triple[];
  }[];
}

/** Units from the eye within which a renderer's near plane may cut a door away. */
const NEAR_PLANE_REACH = 8;

const NOT_NEGATIVE = numberThat("a number of 0 or more", (value) => value >= 0);
const FRUSTUM = recordOf({
  ...VIEWPOINT.entries,
  roll: v.optional(NUMBER),
  fieldOfView: FIELD_OF_VIEW,
  aspect: v.optional(numberThat("a number above 0", (aspect) => aspect > 0)),
});
const isDoorList = (doors: unknown) => doors === "all" || (Array.isArray(doors) && doors.every(Number.isInteger));
const DOOR_OPTIONS = optionsOf({
  shutDoors: v.optional(v.custom(isDoorList, `must be "all", or an array of entities' numbers`)),
});
const PATH_OPTIONS = optionsOf({
  ...DOOR_OPTIONS.entries,
  width: v.optional(NOT_NEGATIVE),
  linkedPortals: v.optional(FLAG),
});
const LIGHT_OPTIONS = optionsOf({ styles: v.optional(v.record(v.string(), NOT_NEGATIVE, "must be an object")) });

/** Makes a level's helper when it is first asked for, and keeps it as long as the level. */
function perLevel<Helper>(make: (level: EngineLevel) => Helper): (level: Level) => Helper {
  const helpers = new WeakMap<Level, Helper>();
  return (level) => {
    const helper = helpers.get(level) ?? make(engineLevel(level));
    helpers.set(level, helper);
    return helper;
  };
}

const boxCellsOf = perLevel((level) => new BoxCells(level));
const visibleCellsOf = perLevel((level) => new VisibleCells(level));
const lightGridOf = perLevel((level) => new LightGrid(level));
const linkedPortalsOf = perLevel(readLinkedPortals);
const doorsOf = perLevel(({ entities, models, portalDoors }) => {
  const fillers = new Set(portalDoors.model);
  return entities.flatMap(({ keys, model }, entity) => {
    if (!fillers.has(model)) return [];
    const origin = readVector(keys.origin) ?? [0, 0, 0];
    const bounds = Array.from(models.bounds.subarray(6 * model, 6 * model + 6), (part, i) => part + origin[i % 3]);
    return { entity, model, bounds: bounds as Bounds };
  });
});

// Adding 0 turns -0 into 0.
const triple = (point: ArrayLike<number>): Triple => [point[0] + 0, point[1] + 0, point[2] + 0];

/** A door that `eye` is in, or all but touches, counts as open. */
function closedPortalsOf(handle: Level, { shutDoors = [] }: DoorOptions, eye?: Point): Uint8Array {
  const level = engineLevel(handle);
  const listed = shutDoors === "all" ? undefined : new Set(shutDoors);
  const shut = new Uint8Array(level.models.count);
  for (const { entity, model, bounds } of doorsOf(handle)) {
    const isAtEye = eye !== undefined && touches(bounds, [...triple(eye), ...triple(eye)], NEAR_PLANE_REACH);
    if ((listed?.has(entity) ?? true) && !isAtEye) shut[model] = 1;
  }
  const closed = new Uint8Array(level.portals.count);
  closePortals(closed, level, shut);
  return closed;
}

/** The cell that a point is in, or null in a structural wall, in the sky and outside the map. */
export function cellAt(level: Level, point: Point): number | null {
  const tables = engineLevel(level);
  checkArgument("point", POINT, point);
  const cell = engineCellAt(tables, point);
  return cell === NONE ? null : cell;
}

/** The cells that a box touches, in no order. */
export function cellsInBox(level: Level, box: Box): number[] {
  const found = boxCellsOf(level);
  checkArgument("box", BOX, box);
  found.push(Float64Array.of(...box.min, ...box.max));
  return Array.from(found.cells.subarray(0, found.count));
}

/** The cells that a camera may see, from near to far. It may list a hidden cell, and never leaves out one that shows. */
export function visibleCells(level: Level, view: Frustum, options: DoorOptions = {}): number[] {
  const walk = visibleCellsOf(level);
  checkArgument("view", FRUSTUM, view);
  checkArgument("options", DOOR_OPTIONS, options);
  const { eye, pitch = 0, yaw = 0, roll = 0, fieldOfView = 90, aspect = 1 } = view;
  const camera = Camera.at(eye[0], eye[1], eye[2], pitch, yaw);
  camera.angles[2] = roll;
  camera.fieldOfView = fieldOfView;
  return walk.from(camera, aspect, closedPortalsOf(level, options, eye));
}

/** The baked light that a model would get at a point. */
export function lightAt(level: Level, point: Point, options: LightOptions = {}): BakedLight {
  const grid = lightGridOf(level);
  checkArgument("point", POINT, point);
  checkArgument("options", LIGHT_OPTIONS, options);
  const { ambient, directed, direction } = grid.at(point, options.styles ?? {});
  return { ambient: triple(ambient), directed: triple(directed), direction: triple(direction) };
}

/** A short way through the air from one point to another, round structural walls. Null if there is none. */
export function findPath(level: Level, from: Point, to: Point, options: PathOptions = {}): Path | null {
  const tables = engineLevel(level);
  checkArgument("from", POINT, from);
  checkArgument("to", POINT, to);
  checkArgument("options", PATH_OPTIONS, options);
  const { width = 0, linkedPortals = true } = options;
  const links = linkedPortals ? linkedPortalsOf(level) : [];
  const rules = { range: Infinity, doorCost: Infinity, narrowest: width };
  const paths = new Paths(tables, closedPortalsOf(level, options), rules, links);
  const route = new Route(tables, links);
  // A route runs back to the source of its paths.
  if (!paths.spreadFrom(Float64Array.from(to)) || !paths.routeTo(route, Float64Array.from(from))) return null;
  const points: Triple[] = [];
  const jumps: number[] = [];
  for (const leg of route.legs()) {
    if (points.length > 0) jumps.push(points.length - 1);
    points.push(...leg.map(triple));
  }
  return { points: points.with(-1, triple(to)), jumps, length: route.length };
}

/** The cells and the portals between them, as plain data of the caller's own. */
export function cellGraph(level: Level): CellGraph {
  const tables = engineLevel(level);
  const { cells, portals, cellPortals, portalDoors } = tables;
  const entityOfModel = new Map(doorsOf(level).map(({ model, entity }) => [model, entity]));
  const pairs = linkedPortalsOf(level).filter(({ partner }) => partner !== null);
  return {
    cells: Array.from({ length: cells.count }, (_, cell) => ({
      bounds: { min: triple(cells.bounds.subarray(6 * cell)), max: triple(cells.bounds.subarray(6 * cell + 3)) },
      portals: listAt(cells.portals, cell, cellPortals.portal),
    })),
    portals: Array.from({ length: portals.count }, (_, portal) => ({
      cells: [portals.cells[2 * portal], portals.cells[2 * portal + 1]],
      corners: cornersOf(windingAt(tables, portals.corners, portal)).map(triple),
      doors: listAt(portals.doors, portal, portalDoors.model).flatMap((model) => entityOfModel.get(model) ?? []),
    })),
    linkedPortals: pairs.map(({ entity, partner, cells, corners }) => ({
      entity,
      partner: pairs.indexOf(partner as LinkedPortal),
      cells: [...cells],
      corners: corners.map(triple),
    })),
  };
}
