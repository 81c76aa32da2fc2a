// Early shading. The pixels of an opaque face are final as soon as the walk has found them, so the workers need not wait
// for the walk to end. The main thread offers such faces as it goes, and each worker shades their spans in a share of the
// bands. That hides the walk, the set-up of meshes and the shadow maps, which only the main thread can do.
//
// It is only a head start: whatever has not been shaded when the main thread is ready is left to band.ts.

import { exists, none } from "../../../geometry/kernels/references";
import { frame, startTimer, stopTimer } from "../core/frame";
import { Filter, input, Paint } from "../core/input";
import { Draw, Shader } from "../draws/draw";
import { Counter } from "../layout";
import { cachedImageOf } from "../surfaces/cache";
import { paintSpans } from "./band";
import { Scratch } from "./scratch";

// Each of these has a cache line of its own.
const STATE = memory.data(256, 16) + 64;
/** The number of the pass whose offers may be taken, or 0. */
const OPEN_PASS: usize = STATE;
const OFFER_COUNT: usize = STATE + 64;
/** The offers are a list, linked by `Draw.next`. */
const FIRST_OFFER: usize = STATE + 68;

/** Telling the workers of an offer waits for the processor's stores, so after the first few it is done in batches. */
const BATCH = 8;

// The main thread's side.
let offerCount = 0;
/** Where the next offer is to be linked, or 0 while none is wanted. */
let nextLink: usize = 0;

export function openOffers(): void {
  // The debug views and trilinear filtering take the general path, which reads what the main thread is still changing.
  if (input.paint > Paint.Light || input.filter === Filter.Trilinear) return;
  offerCount = 0;
  nextLink = FIRST_OFFER;
  atomic.store<i32>(OFFER_COUNT, 0);
  atomic.store<i32>(OPEN_PASS, frame.number);
}

export function closeOffers(): void {
  nextLink = 0;
  atomic.store<i32>(OPEN_PASS, 0);
}

export function offerEarly(draw: Draw): void {
  if (nextLink === 0 || !(draw.isCacheOnly || draw.shader === Shader.Sky)) return;
  store<Draw>(nextLink, draw);
  nextLink = changetype<usize>(draw) + offsetof<Draw>("next");
  if (++offerCount < 2 * BATCH || offerCount % BATCH === 0) atomic.store<i32>(OFFER_COUNT, offerCount);
}

// A worker's side.
let pass = 0;
let takenCount = 0;
let lastTaken = none<Draw>();

export function hasOffers(): bool {
  const open = atomic.load<i32>(OPEN_PASS);
  if (open !== pass) takenCount = 0;
  pass = open;
  return pass !== 0 && atomic.load<i32>(OFFER_COUNT) > takenCount;
}

function isStillOpen(): bool {
  return atomic.load<i32>(OPEN_PASS) === pass;
}

/** Shadows and decals are placed after the walk, so a face that had some in the last frame is left until then. */
function hadMarks(draw: Draw): bool {
  for (let mip = draw.firstMip; mip <= draw.lastMip; mip++) if (cachedImageOf(draw.surface, mip).hasMarks) return true;
  return false;
}

/** Follows `hasOffers`. The worker is one of `workers`, counted from 0. */
export function takeOffers(scratch: Scratch, worker: i32, workers: i32): void {
  if (!isStillOpen()) return;
  const timer = startTimer();
  const first = (worker * frame.bandCount) / workers;
  const end = ((worker + 1) * frame.bandCount) / workers;
  for (const count = atomic.load<i32>(OFFER_COUNT); takenCount < count && isStillOpen(); takenCount++) {
    const draw = takenCount === 0 ? load<Draw>(FIRST_OFFER) : lastTaken.next;
    lastTaken = draw;
    if (draw.isCacheOnly && hadMarks(draw)) continue;
    for (let spans = draw.spans; exists(spans) && isStillOpen(); spans = spans.nextOfDraw) {
      if (spans.band < first || spans.band >= end) continue;
      paintSpans(scratch, draw, spans);
      spans.isShaded = true;
    }
  }
  stopTimer(timer, Counter.SpansTime);
}
