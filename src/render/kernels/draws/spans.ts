// Spans, and the queue in which they wait for each band of the picture.

import { exists, none } from "../../../geometry/kernels/references";
import { frame } from "../core/frame";
import { allocateForFrame, hasRoom, nth } from "../core/memory";
import { Draw } from "./draw";

/** One span of one draw in each of a band's eight rows. A row whose left is not less than its right has none. */
@unmanaged
export class Spans {
  lefts: v128;
  rights: v128;
  draw: Draw;
  nextInBand: Spans;
  nextOfDraw: Spans;
  band: i16;
  /** Whether a worker has shaded it during the walk. */
  isShaded: bool;
}

/** Returns the list with more spans at its head, or as it was if the frame's memory is full. */
export function prependSpans(list: Spans, band: i32, lefts: v128, rights: v128): Spans {
  if (!hasRoom()) return list;
  const spans = allocateForFrame<Spans>();
  spans.lefts = lefts;
  spans.rights = rights;
  spans.band = <i16>band;
  spans.isShaded = false;
  spans.nextOfDraw = list;
  return spans;
}

@unmanaged
export class Band {
  /** For each row, the columns in which a depth test will read the 1/z buffer. */
  testedLefts: v128;
  testedRights: v128;
  /** The address of the link that ends the queue, and of the one at which the present view's spans begin. */
  end: usize;
  viewStart: usize;
  first: Spans;
}

export function bandAt(index: i32): Band {
  return nth(changetype<Band>(frame.bands), index);
}

export function clearBands(): void {
  for (let i = 0; i < frame.bandCount; i++) {
    const band = bandAt(i);
    band.testedLefts = i16x8.splat(i16.MAX_VALUE);
    band.testedRights = i16x8.splat(0);
    band.first = none<Spans>();
    band.end = changetype<usize>(band) + offsetof<Band>("first");
  }
}

export function beginViewSpans(): void {
  for (let i = 0; i < frame.bandCount; i++) bandAt(i).viewStart = bandAt(i).end;
}

function insertAt(link: usize, spans: Spans, band: Band): void {
  spans.nextInBand = load<Spans>(link);
  store<Spans>(link, spans);
  if (band.end === link) band.end = changetype<usize>(spans) + offsetof<Spans>("nextInBand");
}

function append(spans: Spans, draw: Draw): void {
  const band = bandAt(spans.band);
  spans.draw = draw;
  insertAt(band.end, spans, band);
  if (!draw.testsDepth) return;
  const isSpan = i16x8.lt_s(spans.lefts, spans.rights);
  band.testedLefts = i16x8.min_s(band.testedLefts, v128.bitselect(spans.lefts, band.testedLefts, isSpan));
  band.testedRights = i16x8.max_s(band.testedRights, v128.and(spans.rights, isSpan));
}

/** To be shaded after all that is queued. */
export function queueSpans(draw: Draw): void {
  for (let spans = draw.spans; exists(spans); spans = spans.nextOfDraw) append(spans, draw);
}

/**
 * The walk has already clipped the face to the opaque world, so it needs a depth test only in bands where it meets a
 * fence or an instance. Elsewhere, leaving the test out also spares the walls behind it from writing depth.
 */
export function queueTranslucentSpans(draw: Draw): void {
  const untested = draw.isClipped && hasRoom() ? draw.withoutDepthTest() : draw;
  for (let spans = draw.spans; exists(spans); spans = spans.nextOfDraw) {
    const band = bandAt(spans.band);
    const shared = i16x8.lt_s(i16x8.max_s(spans.lefts, band.testedLefts), i16x8.min_s(spans.rights, band.testedRights));
    append(spans, v128.any_true(shared) ? draw : untested);
  }
}

/** To be shaded before all that the present view has queued. */
export function queueSpansBeneath(draw: Draw): void {
  for (let spans = draw.spans; exists(spans); spans = spans.nextOfDraw) {
    const band = bandAt(spans.band);
    spans.draw = draw;
    insertAt(band.viewStart, spans, band);
  }
}
