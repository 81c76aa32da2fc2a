// What an algorithm draws into: the owner of each pixel, and a count of the work that it took.
import type { Plane } from "../../geometry/plane.ts";
import { BACK, FRONT, partOf } from "../../geometry/winding.ts";
import type { Picture } from "../shading/picture.ts";
import type { Explain, Recording } from "../steps/recording.ts";
import { DEFAULT_DEPTH_FORMAT, type DepthFormat } from "./depth-format.ts";
import { IN_PLANE, type Polygon } from "./polygon.ts";
import type { Projection } from "./projection.ts";
import { facesEye, forEachSpan, outlineOf, project, type ScreenPolygon } from "./screen-polygon.ts";

export class Counters {
  /** How often a polygon was put to a test: against the frustum, or against a ray. */
  polygonsTested = 0;
  /** Those that painted a pixel, whether or not it was painted over later. */
  polygonsPainted = 0;
  /** Polygons cut in two while this frame was drawn. */
  splits = 0;
  pixelWrites = 0;
  /** Comparisons of two depths, at a pixel or between whole polygons. */
  depthTests = 0;
}

export class Frame {
  readonly counters = new Counters();
  /** Row by row. Null shows the background. */
  readonly owners: (Polygon | null)[];
  /** Set by the engine's renderer alone, which shades as it goes and so leaves no owners. */
  finished: Picture | undefined;
  private readonly painted = new Set<Polygon>();
  private lastPainted: Polygon | undefined;

  constructor(
    readonly view: Projection,
    readonly depthFormat: DepthFormat = DEFAULT_DEPTH_FORMAT,
    readonly recording?: Recording,
  ) {
    this.owners = new Array(view.width * view.height).fill(null);
  }

  /** Culls back faces, clips the others to the frustum (or to some of its planes) and projects what is left. */
  project(polygons: readonly Polygon[], planes?: readonly Plane[]): ScreenPolygon[] {
    this.counters.polygonsTested += polygons.length;
    const outlines: ScreenPolygon[] = [];
    for (const polygon of polygons) {
      const outline = facesEye(polygon, this.view) && project(polygon, this.view, planes);
      if (outline) outlines.push(outline);
    }
    return outlines;
  }

  /** The parts in front of and behind a plane that the outline crosses. A part too small to matter is null. */
  split({ polygon, winding }: ScreenPolygon, plane: Plane): (ScreenPolygon | null)[] {
    this.counters.splits++;
    return [FRONT, BACK].map((side) => outlineOf(polygon, partOf(winding, plane, side, IN_PLANE), this.view));
  }

  /** Gives the pixels of row y, from `left` up to but not including `right`, to a polygon. */
  paint(polygon: Polygon, y: number, left: number, right: number): void {
    const row = y * this.view.width;
    for (let x = left; x < right; x++) this.owners[row + x] = polygon;
    this.counters.pixelWrites += right - left;
    if (polygon !== this.lastPainted) this.counters.polygonsPainted = this.painted.add(polygon).size;
    this.lastPainted = polygon;
    this.recording?.addSpan(polygon, row + left, row + right);
  }

  /** Paints all of an outline, over whatever is there. */
  fill(outline: ScreenPolygon, within = this.view.screen): void {
    forEachSpan(outline, within, (y, left, right) => this.paint(outline.polygon, y, left, right));
  }

  /** Marks a place where the slider can stop. `explain` is called later, if at all, so what it reads must not change. */
  step(explain: Explain): void {
    this.recording?.addStep(explain, this.counters);
  }
}
