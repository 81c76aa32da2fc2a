// Turns the brushes of a map into convex volumes, each of one kind. A bad brush is reported and left out.
import { InputError, type Reporter } from "../../formats/diagnostics.ts";
import { MAX_BRUSHES } from "../../formats/map/parse.ts";
import {
  type MapBrush,
  type MapEntity,
  type MapSide,
  type MapSource,
  nameLine,
  type TextureAxis,
} from "../../formats/map/source.ts";
import { standardAxes } from "../../formats/map/texture-axes.ts";
import { quote } from "../../formats/text.ts";
import { centerOfBounds } from "../../geometry/bounds.ts";
import type { Vector } from "../../geometry/vector.ts";
import { Contents } from "../../level/level.ts";
import { isOpaque } from "../../level/material.ts";
import { type Advance, PROGRESS_STRIDE } from "../progress.ts";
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
import type { Address, GeometryKernel } from "./kernel.ts";
import { Fault, Kind, MAX_COORDINATE, NONE } from "./kernels/constants.ts";
import { classOf, integerKey, isDetail, isLinked, isTrigger, joinsWorld, parseOrigin } from "./keys.ts";
import type { MaterialSource, ResolvedMaterial } from "./material-source.ts";

/** Finding a brush's corners takes time in the square of its sides. */
export const MAX_BRUSH_SIDES = 1024;

/** What the host remembers of a brush. Its shape and its texinfos are in the kernels. */
export interface Brush {
  readonly address: Address;
  /** Counts up in the order of the map. */
  readonly number: number;
  readonly line: number;
  /** Into `MapSource.entities`. */
  readonly entity: number;
  readonly kind: BrushKind;
  readonly contents: Contents;
  readonly isFacet: boolean;
}

export interface EntityBrushes {
  /** Relative to `origin`. */
  readonly brushes: Brush[];
  /** The middle of a brush entity's origin brush, or the pivot of a `rotate_*`. */
  readonly origin: Vector | null;
}

const ZERO: Vector = [0, 0, 0];
const KINDS: Record<BrushKind, Kind> = {
  solid: Kind.Solid,
  liquid: Kind.Liquid,
  fence: Kind.Fence,
  illusionary: Kind.Illusionary,
  clip: Kind.Clip,
  hint: Kind.Hint,
};
const LIQUIDS = { water: Contents.Water, slime: Contents.Slime, lava: Contents.Lava };

/** The bits of `_hulls`. Quake draws hull 0 and traces shots through it, and moves the player in hull 1. */
const POINT_HULL = 1;
const PLAYER_HULL = 2;

/** What `_hulls` leaves of a brush entity. */
export function hullsOf(entity: MapEntity): { isDrawn: boolean; stopsPlayer: boolean } {
  const hulls = (!joinsWorld(entity) && integerKey(entity, "_hulls")) || POINT_HULL | PLAYER_HULL;
  return { isDrawn: (hulls & POINT_HULL) !== 0, stopsPlayer: (hulls & PLAYER_HULL) !== 0 };
}

/** An entity's compiler keys, such as `_phong`. Faces that differ in them must stay apart. */
function settingsOf(entity: MapEntity, index: number): string {
  // An opening must not merge with the wall round it, nor with another opening.
  if (isLinked(entity)) return `opening ${index}`;
  const settings = [...entity.keys].filter(([key]) => key.startsWith("_") && !key.startsWith("_tb_"));
  return classOf(entity) === "worldspawn" ? "" : settings.sort().join("\n");
}

/** What an entity says about all its brushes. `index` is its place in the source. */
function ownerOf(entity: MapEntity, index: number, settings: number, origin: Vector) {
  return {
    entity,
    index,
    origin,
    settings,
    isWorld: joinsWorld(entity),
    isDetail: isDetail(entity),
    isTrigger: isTrigger(entity),
    /** A trigger is unseen too, but the game looks for solid brushes in it. */
    isAllClip: !hullsOf(entity).isDrawn && !isTrigger(entity),
    chopOrder: integerKey(entity, "_chop_order") ?? Number(integerKey(entity, "_chop") === 0),
    keepsInnerFaces: Boolean(integerKey(entity, "_noclipfaces")),
  };
}

type Owner = Readonly<ReturnType<typeof ownerOf>>;

function contentsOfKind(kind: BrushKind, stated: SideContents, hasSky: boolean, owner: Owner): Contents {
  // A `trigger` brush is clip only in the world, since a class of the author's may be a trigger by any name.
  if (owner.isAllClip || (kind === "clip" && (owner.isWorld || stated === "clip"))) return Contents.Clip;
  if (isLiquid(stated)) return LIQUIDS[stated];
  return kind === "solid" && hasSky ? Contents.Sky : Contents.Solid;
}

export class BrushBuilder {
  /** Every brush so far, by its number. */
  readonly made: Brush[] = [];
  /** Each entity's `settingsOf` by a number, and each material by its record in the kernels. */
  private readonly settings = new Map<string, number>();
  private readonly images = new Map<ResolvedMaterial, Address>();
  private readonly total: number;
  /** Each is reported once, where it first appears. */
  private readonly unsupported = new Set<string>();

  constructor(
    private readonly source: MapSource,
    private readonly materials: MaterialSource,
    private readonly kernel: GeometryKernel,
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
      if (this.draft(brush, ZERO)) origin = centerOfBounds(this.kernel.boundsAt(this.kernel.exports.draftBounds()));
    }
    if (!origin && classOf(entity).startsWith("rotate_")) origin = this.pivotOf(entity);

    const settings = settingsOf(entity, index);
    if (!this.settings.has(settings)) this.settings.set(settings, this.settings.size);
    const owner = ownerOf(entity, index, this.settings.get(settings) as number, origin ?? ZERO);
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
    const { exports } = this.kernel;
    const { entity } = owner;
    const number = this.made.length;
    if (number % PROGRESS_STRIDE === 0) this.advance(number / this.total);
    const sides = this.draft(brush, owner.origin);
    if (!sides) return null;

    const isVisible = stated !== "clip" && stated !== "hint" && !owner.isTrigger && !owner.isAllClip;
    const isStructure = !owner.isDetail && !isDetailBrush(brush);
    // A side of water would leave a hole in a wall that seals the map, were it not made opaque.
    const mustSeal = owner.isWorld && isStructure && stated === "solid";
    const looks = { hasFaces: false, isSeeThrough: false, isSky: false };
    let hasSky = false;
    let isAllDrawn = true;
    for (let at = 0; at < sides.length; at++) {
      const side = sides[at];
      if (!exports.hasWinding(at) || (stated === "hint" && contentsOfSide(side) !== "hint")) continue;
      if (isVisible && isDrawn(side)) {
        const image = this.materials.resolve(side, entity, mustSeal && side.texture.includes("*"));
        this.paint(at, side, image);
        hasSky ||= image.material.kind === "sky";
        looks.isSky ||= hasSky && !looks.hasFaces;
        looks.isSeeThrough ||= !isOpaque(image.material);
        looks.hasFaces = true;
      } else {
        exports.keepSide(at);
        isAllDrawn = false;
      }
    }

    const isFacet = brush.isFacet ?? false;
    // The light of a curve is smoothed across its facets' edges, so those must not merge with a flat face.
    exports.setTexinfos(number, 2 * owner.settings + Number(isFacet), isMirroredInside(brush, entity, stated));
    const kind = kindOf(brush, entity, stated, looks);
    const contents = contentsOfKind(kind, stated, hasSky, owner);
    const structural = kind === "hint" || ((kind === "solid" || kind === "liquid") && (isStructure || looks.isSky));
    // The map's own brushes, and its facets, are each limited to MAX_BRUSHES.
    const rank = owner.chopOrder * 2 * MAX_BRUSHES + number;
    const isOpaqueBrush = isAllDrawn && !looks.isSeeThrough;
    const address = exports.finishBrush(rank, KINDS[kind], contents, structural, isOpaqueBrush, owner.keepsInnerFaces);
    this.made.push({ address, number, line: brush.line, entity: owner.index, kind, contents, isFacet });
    return this.made[number];
  }

  private paint(at: number, side: MapSide, image: ResolvedMaterial): void {
    const { exports } = this.kernel;
    let record = this.images.get(image);
    if (record === undefined) {
      const { index, material, width, height, scaleS, scaleT } = image;
      record = exports.newImage(index, material.kind === "sky", width, height, scaleS, scaleT);
      this.images.set(image, record);
    }
    let s = this.storeAxis(side.s);
    let t = this.storeAxis(side.t);
    const isUsable = exports.spansSide(s, t, at) !== 0;
    if (!isUsable) {
      const fault = "the texture axes do not span this side, so the default ones are used";
      this.warn(side, `${fault}; reset the side's texture alignment`);
      const usual = standardAxes(side.points);
      s = this.storeAxis(usual.s);
      t = this.storeAxis(usual.t);
    }
    exports.paintSide(at, record, s, t, isUsable && side.normalized === true, side.value ?? 0);
  }

  private storeAxis({ axis, offset, scale }: TextureAxis): Address {
    return this.kernel.exports.textureAxis(axis[0], axis[1], axis[2], offset, scale);
  }

  /** Has the kernels shape the brush. Returns the sides that gave them a plane, or null if it has no usable shape. */
  private draft(brush: MapBrush, origin: Vector): MapSide[] | null {
    if (brush.sides.length > MAX_BRUSH_SIDES) {
      this.refuse(brush, `this brush has ${brush.sides.length} sides and the limit is ${MAX_BRUSH_SIDES}; cut it up`);
    }
    const { exports } = this.kernel;
    const written = draftPlanes(this.kernel, brush, origin);
    for (const side of written.length < brush.sides.length ? brush.sides : []) {
      if (written.includes(side)) continue;
      this.warn(side, "the three points of this side lie on one line, so it is ignored; rebuild the brush");
    }

    const fault = exports.shapeBrush(brush.isFacet ? 1 : written.length);
    if (fault !== Fault.None) return this.reportFault(brush, written, fault);
    for (let at = exports.findRepeatedSide(0); at !== NONE && !brush.isFacet; at = exports.findRepeatedSide(at + 1)) {
      const first = written[exports.firstSideOn(exports.draftPlane(at))];
      const message = `this side repeats the plane of ${nameLine(this.source, first.line)} and is ignored; it can be deleted`;
      this.report.note({ file: this.source.file, line: written[at].line }, message);
    }
    return written;
  }

  private reportFault(brush: MapBrush, written: readonly MapSide[], fault: Fault): null {
    // Very far out, a sound brush looks open or empty.
    const isFar = (side: MapSide) => side.points.flat().some((value) => Math.abs(value) > MAX_COORDINATE);
    if (fault === Fault.TooFar || written.some(isFar)) {
      this.refuse(brush, `this brush reaches beyond the limit of ±${MAX_COORDINATE} units; move it nearer the origin`);
    }
    const cause = fault === Fault.Open ? "is open: its sides do not close it all round" : "has no volume";
    // Welding closes the gap that a sliver of a curve leaves.
    if (!brush.isFacet) this.warn(brush, `this brush ${cause}, so it is skipped; delete it and draw it again`);
    return null;
  }

  private warn({ line }: { line: number }, message: string): void {
    this.report.warn({ file: this.source.file, line }, message);
  }

  private refuse({ line }: { line: number }, message: string): never {
    throw new InputError({ file: this.source.file, line }, message);
  }
}

/** Begins a brush in the kernels, counted from `origin`. Returns the sides whose three points make a plane. */
export function draftPlanes({ exports }: GeometryKernel, { sides }: MapBrush, origin = ZERO): MapSide[] {
  exports.beginBrush(origin[0], origin[1], origin[2]);
  const written: MapSide[] = [];
  for (let at = 0; at < sides.length; at++) {
    const { points } = sides[at];
    const a = points[0];
    const b = points[1];
    const c = points[2];
    if (exports.addWrittenSide(a[0], a[1], a[2], b[0], b[1], b[2], c[0], c[1], c[2])) written.push(sides[at]);
  }
  return written;
}
