// Turns the brushes of a map into convex volumes, each of one kind. A bad brush is reported and left out.
import { InputError, type Reporter } from "../../formats/diagnostics.ts";
import type { MapBrush, MapSide, MapSource } from "../../formats/map/source.ts";
import { standardAxes } from "../../formats/map/texture-axes.ts";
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
  contentsOf,
  isDetail,
  isOriginBrush,
  isTrigger,
  joinsWorld,
  kindOf,
  toolOf,
} from "./contents.ts";
import type { PlaneSet, SharedPlane } from "./planes.ts";
import { axesSpan, type MaterialSource, mappingOf, settingsOf, type Texinfo } from "./texinfo.ts";

export interface Side {
  readonly plane: SharedPlane;
  readonly winding: Winding;
  /** Null where nothing is drawn. */
  readonly texinfo: Texinfo | null;
}

export interface Brush {
  /** Counts up in the order of the map. */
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
}

export interface EntityBrushes {
  /** Relative to `origin`. */
  readonly brushes: Brush[];
  /** The middle of a brush entity's origin brush. */
  readonly origin: Vector | null;
}

const ZERO: Vector = [0, 0, 0];

export class BrushBuilder {
  private count = 0;
  private readonly total: number;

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
    let origin: Vector | null = null;
    for (const marker of entity.brushes.filter(isOriginBrush)) {
      if (joinsWorld(entity) || origin) {
        this.warn(marker, "this origin brush is ignored; only a brush entity has an origin, and only one");
        continue;
      }
      const shape = this.shapeOf(marker, ZERO);
      origin = shape && centerOfBounds(shape.bounds);
    }
    const settings = settingsOf(entity);
    const brushes = entity.brushes
      .filter((brush) => !isOriginBrush(brush))
      .map((brush) => this.buildBrush(brush, index, settings, origin ?? ZERO));
    return { brushes: brushes.filter((brush) => brush !== null), origin };
  }

  private buildBrush(brush: MapBrush, index: number, settings: string, origin: Vector): Brush | null {
    const entity = this.source.entities[index];
    if (this.count % PROGRESS_STRIDE === 0) this.advance(this.count / this.total);
    const shape = this.shapeOf(brush, origin);
    if (!shape) return null;

    const liquid = contentsOf(brush);
    const twoSided = liquid !== Contents.Solid || entity.keys.get("_mirrorinside") === "1";
    const drawn = !isTrigger(entity);
    let seeThrough = false;
    const all: Side[] = [];
    const hints: Side[] = [];
    shape.written.forEach((side, at) => {
      const winding = shape.windings[at];
      if (!winding) return;
      const plane = shape.planes[at];
      const tool = toolOf(side.texture);
      let texinfo: Texinfo | null = null;
      if (drawn && !tool) {
        const image = this.materials.resolve(side, entity);
        const mapping = mappingOf(this.withUsableAxes(side, plane), origin, image);
        const isSky = image.material.kind === "sky";
        texinfo = { material: image.index, mapping, entity: index, settings, twoSided, value: side.value ?? 0, isSky };
        seeThrough ||= !isOpaque(image.material);
      }
      all.push({ plane, winding, texinfo });
      if (tool === "hint") hints.push({ plane, winding, texinfo });
    });

    const kind = kindOf(brush, entity, liquid, seeThrough);
    const sides = kind === "hint" && joinsWorld(entity) ? hints : all;
    const isSky = kind === "solid" && sides.some(({ texinfo }) => texinfo?.isSky);
    const contents = isSky ? Contents.Sky : kind === "clip" ? Contents.Clip : liquid;
    const structural = kind === "hint" || ((kind === "solid" || kind === "liquid") && !isDetail(entity));
    const opaque = !seeThrough && sides.every((side) => side.texinfo);
    return { number: this.count++, line: brush.line, sides, bounds: shape.bounds, kind, contents, structural, opaque };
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

    const shape = makeBrushWindings(planes, this.planes);
    // Very far out, a sound brush looks open or empty.
    const isFar = (side: MapSide) => side.points.flat().some((value) => Math.abs(value) > MAX_COORDINATE);
    if (shape === "too far" || (typeof shape === "string" && written.some(isFar))) {
      this.refuse(brush, `this brush reaches beyond the limit of ±${MAX_COORDINATE} units; move it nearer the origin`);
    }
    if (shape === "open" || shape === "empty") {
      const fault = shape === "open" ? "is open: its sides do not close it all round" : "has no volume";
      this.warn(brush, `this brush ${fault}, so it is skipped; delete it and draw it again`);
      return null;
    }
    shape.planes.forEach((plane, at) => {
      const first = shape.planes.indexOf(plane);
      if (first === at) return;
      const message = `this side repeats the plane of line ${written[first].line} and is ignored; it can be deleted`;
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
