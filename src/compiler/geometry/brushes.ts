// Turns the brushes of a map into convex volumes, each of one kind. A bad brush is reported and left out.
import { InputError, type Reporter } from "../../formats/diagnostics.ts";
import { MAX_BRUSHES } from "../../formats/map/parse.ts";
import { type MapBrush, type MapEntity, type MapSide, type MapSource, nameLine } from "../../formats/map/source.ts";
import { standardAxes } from "../../formats/map/texture-axes.ts";
import { quote } from "../../formats/text.ts";
import { type Bounds, boundsOf, centerOfBounds } from "../../geometry/bounds.ts";
import { movePlane, type Plane, planeThrough } from "../../geometry/plane.ts";
import { scale, type Vector } from "../../geometry/vector.ts";
import { moveWinding, type Winding } from "../../geometry/winding.ts";
import { Contents } from "../../level/level.ts";
import { isOpaque } from "../../level/material.ts";
import { type Advance, PROGRESS_STRIDE } from "../progress.ts";
import { MAX_BRUSH_SIDES, MAX_COORDINATE, makeBrushWindings } from "./brush-windings.ts";
import {
  type BrushKind,
  contentsOfBrush,
  contentsOfSide,
  isDetailBrush,
  isDrawn,
  isLiquid,
  isMirroredInside,
  isPlain,
  kindOf,
  type SideContents,
  unsupportedIn,
} from "./contents.ts";
import { classOf, integerKey, isDetail, isTrigger, joinsWorld, parseOrigin } from "./keys.ts";
import type { PlaneSet, SharedPlane } from "./planes.ts";
import { axesSpan, type MaterialSource, mappingOf, settingsOf, type Texinfo } from "./texinfo.ts";

export interface Side {
  readonly plane: SharedPlane;
  readonly winding: Winding;
  /** Null where nothing is drawn. */
  readonly texinfo: Texinfo | null;
}

export interface Brush {
  /** Counts up by `_chop_order`, and then in the order of the map. */
  readonly number: number;
  readonly line: number;
  /** All its sides, but for a hint brush, which has only those that are hints. */
  readonly sides: readonly Side[];
  readonly bounds: Bounds;
  readonly kind: BrushKind;
  readonly contents: Contents;
  /** Whether it shapes cells. */
  readonly structural: boolean;
  /** Whether every side is drawn and hides what is behind it. */
  readonly opaque: boolean;
  /** Set where it neither hides brushes of its own kind nor is hidden by them. */
  readonly keepsInnerFaces?: boolean;
}

export interface EntityBrushes {
  /** Relative to `origin`. */
  readonly brushes: Brush[];
  /** The middle of a brush entity's origin brush, or the pivot of a `rotate_*`. */
  readonly origin: Vector | null;
}

const ZERO: Vector = [0, 0, 0];
const LIQUIDS = { water: Contents.Water, slime: Contents.Slime, lava: Contents.Lava };

/** The bits of `_hulls`. Quake draws hull 0 and traces shots through it, and moves the player in hull 1. */
const POINT_HULL = 1;
const PLAYER_HULL = 2;

/** What `_hulls` leaves of a brush entity. */
export function hullsOf(entity: MapEntity): { isDrawn: boolean; stopsPlayer: boolean } {
  const hulls = (!joinsWorld(entity) && integerKey(entity, "_hulls")) || POINT_HULL | PLAYER_HULL;
  return { isDrawn: (hulls & POINT_HULL) !== 0, stopsPlayer: (hulls & PLAYER_HULL) !== 0 };
}

/** What an entity says about all its brushes. `index` is its place in the source. */
function ownerOf(entity: MapEntity, index: number, firstBrush: number, origin: Vector) {
  return {
    entity,
    index,
    origin,
    settings: settingsOf(entity, firstBrush),
    isWorld: joinsWorld(entity),
    isDetail: isDetail(entity),
    /** A trigger is unseen too, but the game looks for solid brushes in it. */
    isAllClip: !hullsOf(entity).isDrawn && !isTrigger(entity),
    chopOrder: integerKey(entity, "_chop_order") ?? Number(integerKey(entity, "_chop") === 0),
    keepsInnerFaces: Boolean(integerKey(entity, "_noclipfaces")),
  };
}

type Owner = Readonly<ReturnType<typeof ownerOf>>;

function contentsOfKind(kind: BrushKind, stated: SideContents, sides: readonly Side[], owner: Owner): Contents {
  // A `trigger` brush is clip only in the world, since a class of the author's may be a trigger by any name.
  if (owner.isAllClip || (kind === "clip" && (owner.isWorld || stated === "clip"))) return Contents.Clip;
  if (isLiquid(stated)) return LIQUIDS[stated];
  return kind === "solid" && sides.some(({ texinfo }) => texinfo?.isSky) ? Contents.Sky : Contents.Solid;
}

export class BrushBuilder {
  private count = 0;
  private readonly total: number;
  /** Each is reported once, where it first appears. */
  private readonly unsupported = new Set<string>();

  constructor(
    private readonly source: MapSource,
    private readonly materials: MaterialSource,
    private readonly planes: PlaneSet,
    private readonly report: Reporter,
    private readonly advance: Advance,
  ) {
    this.total = source.entities.reduce((sum, entity) => sum + entity.brushes.length, 0);
  }

  /** The brushes of `source.entities[index]`. */
  build(index: number): EntityBrushes {
    const entity = this.source.entities[index];
    if (entity.brushes.length === 0) return { brushes: [], origin: null };
    const written = entity.brushes.map((brush) => ({ brush, contents: this.checkContents(brush, entity) }));
    let origin: Vector | null = null;
    for (const { brush } of written.filter(({ contents }) => contents === "origin")) {
      if (joinsWorld(entity) || origin) {
        this.warn(brush, "this origin brush is ignored; only a brush entity has an origin, and only one");
        continue;
      }
      const shape = this.shapeOf(brush, ZERO);
      origin = shape && centerOfBounds(shape.bounds);
    }
    if (!origin && classOf(entity).startsWith("rotate_")) origin = this.pivotOf(entity);

    const owner = ownerOf(entity, index, this.count, origin ?? ZERO);
    const brushes: Brush[] = [];
    for (const { brush, contents } of written) {
      if (contents === "origin" || contents === "empty" || (contents === "hint" && !owner.isWorld)) continue;
      const built = this.buildBrush(brush, contents, owner);
      if (built) brushes.push(built);
    }
    return { brushes, origin };
  }

  /** In Quake's first mission pack and many mods since, a `rotate_*` turns round the entity that it targets. */
  private pivotOf(entity: MapEntity): Vector {
    const target = entity.keys.get("target");
    const pivot = target ? this.source.entities.find(({ keys }) => keys.get("targetname") === target) : undefined;
    if (!target) this.warn(entity, `this ${classOf(entity)} has no pivot; give it an origin brush or a target`);
    return parseOrigin(pivot?.keys.get("origin")) ?? ZERO;
  }

  private checkContents(brush: MapBrush, entity: MapEntity): SideContents {
    if (brush.sides.every(isPlain)) return isTrigger(entity) ? "trigger" : "solid";
    for (const side of brush.sides) {
      for (const feature of unsupportedIn(side)) {
        if (this.unsupported.has(feature)) continue;
        this.unsupported.add(feature);
        this.warn(side, `${feature} is not supported, so here and elsewhere the map goes without it`);
      }
    }
    const { contents, conflict } = contentsOfBrush(brush);
    if (isTrigger(entity) && contents !== "origin") return "trigger";
    // A brush entity is solid whatever liquids its sides name.
    const isHarmless = (said?: SideContents) => !joinsWorld(entity) && said && (said === "solid" || isLiquid(said));
    if (conflict && !(isHarmless(contents) && isHarmless(contentsOfSide(conflict)))) {
      const fault = `this side's ${quote(conflict.texture)} is for ${contentsOfSide(conflict)} brushes`;
      this.warn(conflict, `${fault}, but another side makes the brush ${contents}; give its sides one kind of texture`);
    }
    return contents;
  }

  private buildBrush(brush: MapBrush, stated: SideContents, owner: Owner): Brush | null {
    const { entity, index, origin, settings } = owner;
    if (this.count % PROGRESS_STRIDE === 0) this.advance(this.count / this.total);
    const shape = this.shapeOf(brush, origin);
    if (!shape) return null;

    const isVisible = stated !== "clip" && stated !== "hint" && !isTrigger(entity) && !owner.isAllClip;
    const twoSided = isMirroredInside(brush, entity, stated);
    const isStructure = !owner.isDetail && !isDetailBrush(brush);
    // A side of water would leave a hole in a wall that seals the map, were it not made opaque.
    const mustSeal = owner.isWorld && isStructure && stated === "solid";
    const isCurved = brush.isFacet ?? false;
    const looks = { hasFaces: false, isSeeThrough: false, isSky: false };
    const sides: Side[] = [];
    shape.written.forEach((side, at) => {
      const winding = shape.windings[at];
      if (!winding || (stated === "hint" && contentsOfSide(side) !== "hint")) return;
      const plane = shape.planes[at];
      let texinfo: Texinfo | null = null;
      if (isVisible && isDrawn(side)) {
        const image = this.materials.resolve(side, entity, mustSeal && side.texture.includes("*"));
        const mapping = mappingOf(this.withUsableAxes(side, plane), origin, image);
        const isSky = image.material.kind === "sky";
        const value = side.value ?? 0;
        texinfo = { material: image.index, mapping, entity: index, settings, twoSided, value, isSky, isCurved };
        looks.isSky ||= isSky && !looks.hasFaces;
        looks.isSeeThrough ||= !isOpaque(image.material);
        looks.hasFaces = true;
      }
      sides.push({ plane, winding, texinfo });
    });

    const kind = kindOf(brush, entity, stated, looks);
    return {
      // The map's own brushes, and its facets, are each limited to MAX_BRUSHES.
      number: owner.chopOrder * 2 * MAX_BRUSHES + this.count++,
      line: brush.line,
      sides,
      bounds: shape.bounds,
      kind,
      contents: contentsOfKind(kind, stated, sides, owner),
      structural: kind === "hint" || ((kind === "solid" || kind === "liquid") && (isStructure || looks.isSky)),
      opaque: !looks.isSeeThrough && sides.every((side) => side.texinfo),
      keepsInnerFaces: owner.keepsInnerFaces,
    };
  }

  private withUsableAxes(side: MapSide, plane: Plane): MapSide {
    if (axesSpan(side, plane)) return side;
    const fault = "the texture axes do not span this side, so the default ones are used";
    this.warn(side, `${fault}; reset the side's texture alignment`);
    return { ...side, ...standardAxes(side.points), normalized: false };
  }

  private shapeOf(brush: MapBrush, origin: Vector) {
    if (brush.sides.length > MAX_BRUSH_SIDES) {
      this.refuse(brush, `this brush has ${brush.sides.length} sides and the limit is ${MAX_BRUSH_SIDES}; cut it up`);
    }
    const written: MapSide[] = [];
    const planes: Plane[] = [];
    for (const side of brush.sides) {
      const plane = planeThrough(side.points[0], side.points[1], side.points[2]);
      if (!plane) {
        this.warn(side, "the three points of this side lie on one line, so it is ignored; rebuild the brush");
        continue;
      }
      written.push(side);
      planes.push(origin === ZERO ? plane : movePlane(plane, scale(origin, -1)));
    }

    const shape = makeBrushWindings(planes, this.planes, brush.isFacet ? 1 : planes.length);
    // Very far out, a sound brush looks open or empty.
    const isFar = (side: MapSide) => side.points.flat().some((value) => Math.abs(value) > MAX_COORDINATE);
    if (shape === "too far" || (typeof shape === "string" && written.some(isFar))) {
      this.refuse(brush, `this brush reaches beyond the limit of ±${MAX_COORDINATE} units; move it nearer the origin`);
    }
    if (shape === "open" || shape === "empty") {
      // Welding closes the gap that a sliver of a curve leaves.
      if (brush.isFacet) return null;
      const fault = shape === "open" ? "is open: its sides do not close it all round" : "has no volume";
      this.warn(brush, `this brush ${fault}, so it is skipped; delete it and draw it again`);
      return null;
    }
    shape.planes.forEach((plane, at) => {
      const first = shape.planes.indexOf(plane);
      if (first === at || brush.isFacet) return;
      const message = `this side repeats the plane of ${nameLine(this.source, written[first].line)} and is ignored; it can be deleted`;
      this.report.note({ file: this.source.file, line: written[at].line }, message);
    });
    return { written, planes: shape.planes, windings: shape.windings, bounds: shape.bounds };
  }

  private warn({ line }: { line: number }, message: string): void {
    this.report.warn({ file: this.source.file, line }, message);
  }

  private refuse({ line }: { line: number }, message: string): never {
    throw new InputError({ file: this.source.file, line }, message);
  }
}

/** The texinfo stays as it was, so the result serves only as a volume. */
export function moveBrush(brush: Brush, offset: Vector, planes: PlaneSet): Brush {
  const sides = brush.sides.map(({ plane, winding, texinfo }) => {
    return { plane: planes.exactly(movePlane(plane, offset)), winding: moveWinding(winding, offset), texinfo };
  });
  return { ...brush, sides, bounds: boundsOf(moveWinding(brush.bounds, offset)) };
}
