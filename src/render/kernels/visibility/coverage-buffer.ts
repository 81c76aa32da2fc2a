// The coverage buffer (a c-buffer, or span buffer) holds the pixels that no face has taken yet. Faces come front to
// back, so each gets just those pixels, and none is shaded twice.
//
// Open pixels are kept as spans. A gap is one open span in each of a band's eight rows, so that every test and update
// handles eight rows at once. A band has a few gaps, in no order. Here a pillar (#) has left two gaps, A and B:
//
//   AAAAAA####BBBBBBBB
//   AAAAA####BBBBBBBBB
//   AAAA####BBBBBBBBBB

import { none } from "../../../geometry/kernels/references";
import { BAND_ROWS, BAND_SHIFT, frame } from "../core/frame";
import { maxOfEight, minOfEight } from "../core/math";
import { allocate, allocateRecords, allocateUncleared, nth } from "../core/memory";
import { bottomOf, leftOf, noWindow, rightOf, topOf } from "../core/window";
import { prependSpans, Spans } from "../draws/spans";
import { Extents, rowsBetween } from "./rasterize";

@unmanaged
class Gap {
  lefts: v128;
  rights: v128;
}

/** The least left and the greatest right of the spans that are not empty, as a window with no rows. */
function columnsOfSpans(lefts: v128, rights: v128): v128 {
  const isSpan = i16x8.lt_s(lefts, rights);
  const left = minOfEight(v128.bitselect(lefts, i16x8.splat(i16.MAX_VALUE), isSpan));
  return i32x4(left, 0, maxOfEight(v128.and(rights, isSpan)), 0);
}

@unmanaged
export class CoverageBuffer {
  gaps: Gap;
  gapsPerBand: i32;
  gapCounts: usize;
  /** In all bands. At 0 the picture is full. */
  gapsLeft: i32;

  static create(width: i32, height: i32): CoverageBuffer {
    const coverage = allocateRecords<CoverageBuffer>(1);
    const bands = height / BAND_ROWS + 1;
    coverage.gapsPerBand = (width + 2) | 1;
    coverage.gaps = changetype<Gap>(allocateUncleared(offsetof<Gap>() * bands * coverage.gapsPerBand));
    coverage.gapCounts = allocate(4 * bands);
    return coverage;
  }

  private firstGap(band: i32): Gap {
    return nth(this.gaps, band * this.gapsPerBand);
  }

  private gapCount(band: i32): i32 {
    return load<i32>(this.gapCounts + 4 * band);
  }

  private changeGapCount(band: i32, change: i32): void {
    store<i32>(this.gapCounts + 4 * band, this.gapCount(band) + change);
    this.gapsLeft += change;
  }

  closeAll(): void {
    memory.fill(this.gapCounts, 0, 4 * frame.bandCount);
    this.gapsLeft = 0;
  }

  openAll(): void {
    const rights = i16x8.splat(<i16>frame.width);
    for (let band = 0; band < frame.bandCount; band++) {
      const gap = this.firstGap(band);
      gap.lefts = i16x8.splat(0);
      gap.rights = v128.and(rights, rowsBetween(band, 0, frame.height));
      store<i32>(this.gapCounts + 4 * band, 1);
    }
    this.gapsLeft = frame.bandCount;
  }

  /** Opens spans that are closed, each in the first gap that has nothing in its row. */
  open(band: i32, lefts: v128, rights: v128): void {
    let waiting = i16x8.lt_s(lefts, rights);
    for (let i = 0; v128.any_true(waiting); i++) {
      const gap = nth(this.firstGap(band), i);
      if (i === this.gapCount(band)) {
        gap.lefts = gap.rights = i16x8.splat(0);
        this.changeGapCount(band, 1);
      }
      const fits = v128.and(waiting, i16x8.eq(gap.lefts, gap.rights));
      gap.lefts = v128.bitselect(lefts, gap.lefts, fits);
      gap.rights = v128.bitselect(rights, gap.rights, fits);
      waiting = v128.xor(waiting, fits);
    }
  }

  isOpenIn(window: v128): bool {
    const lefts = i16x8.splat(<i16>leftOf(window));
    const allRights = i16x8.splat(<i16>rightOf(window));
    const top = topOf(window);
    const bottom = bottomOf(window);
    for (let band = top >> BAND_SHIFT; band << BAND_SHIFT < bottom; band++) {
      const count = this.gapCount(band);
      if (count === 0) continue;
      const rights = v128.and(allRights, rowsBetween(band, top, bottom));
      for (let i = 0, gap = this.firstGap(band); i < count; i++, gap = nth(gap, 1)) {
        if (v128.any_true(i16x8.lt_s(i16x8.max_s(gap.lefts, lefts), i16x8.min_s(gap.rights, rights)))) return true;
      }
    }
    return false;
  }

  /** The smallest window that holds the open pixels of the given one. */
  narrowed(window: v128): v128 {
    const lefts = i16x8.splat(<i16>leftOf(window));
    const allRights = i16x8.splat(<i16>rightOf(window));
    let minLefts = i16x8.splat(i16.MAX_VALUE);
    let maxRights = i16x8.splat(0);
    let top = i32.MAX_VALUE;
    let bottom = 0;
    for (let band = topOf(window) >> BAND_SHIFT; band << BAND_SHIFT < bottomOf(window); band++) {
      const rights = v128.and(allRights, rowsBetween(band, topOf(window), bottomOf(window)));
      let openRows = 0;
      for (let i = this.gapCount(band), gap = this.firstGap(band); i > 0; i--, gap = nth(gap, 1)) {
        const from = i16x8.max_s(gap.lefts, lefts);
        const to = i16x8.min_s(gap.rights, rights);
        const isOpen = i16x8.lt_s(from, to);
        minLefts = i16x8.min_s(minLefts, v128.bitselect(from, minLefts, isOpen));
        maxRights = i16x8.max_s(maxRights, v128.and(to, isOpen));
        openRows |= i16x8.bitmask(isOpen);
      }
      if (openRows === 0) continue;
      top = min(top, (band << BAND_SHIFT) + ctz(openRows));
      bottom = (band << BAND_SHIFT) + 32 - clz(openRows);
    }
    if (bottom === 0) return noWindow();
    return v128.or(columnsOfSpans(minLefts, maxRights), i32x4(0, top, 0, bottom));
  }

  /** A polygon's pixels that are still open. They stay so. */
  visibleSpans(extents: Extents): Spans {
    return this.clip(extents, false);
  }

  /** A polygon's pixels that were still open. They are now closed. */
  takeSpans(extents: Extents): Spans {
    return this.clip(extents, true);
  }

  private clip(extents: Extents, takes: bool): Spans {
    let spans = none<Spans>();
    for (let band = extents.top >> BAND_SHIFT, bottom = extents.bottom; band << BAND_SHIFT < bottom; band++) {
      const lefts = extents.leftsIn(band);
      const rights = extents.rightsIn(band);
      // Backwards, since a gap that closes is replaced by the last one.
      for (let i = this.gapCount(band) - 1; i >= 0; i--) {
        const gap = nth(this.firstGap(band), i);
        const from = i16x8.max_s(gap.lefts, lefts);
        const to = i16x8.min_s(gap.rights, rights);
        if (!v128.any_true(i16x8.lt_s(from, to))) continue;
        spans = prependSpans(spans, band, from, to);
        if (takes) this.close(band, gap, from, to);
      }
    }
    return spans;
  }

  /** Every open pixel. */
  openSpans(): Spans {
    let spans = none<Spans>();
    for (let band = 0; band < frame.bandCount; band++) {
      for (let i = this.gapCount(band), gap = this.firstGap(band); i > 0; i--, gap = nth(gap, 1)) {
        spans = prependSpans(spans, band, gap.lefts, gap.rights);
      }
    }
    return spans;
  }

  /**
   * Takes a span out of a gap. The gap keeps the part to the left of the span, or if there is none, the part to its
   * right. In rows that have both, the right part moves to another gap.
   */
  private close(band: i32, gap: Gap, from: v128, to: v128): void {
    const isHit = i16x8.lt_s(from, to);
    const oldRights = gap.rights;
    const keepsLeft = v128.and(isHit, i16x8.lt_s(gap.lefts, from));
    const lefts = v128.bitselect(to, gap.lefts, v128.xor(isHit, keepsLeft));
    const rights = v128.bitselect(from, oldRights, keepsLeft);
    gap.lefts = lefts;
    gap.rights = rights;
    if (v128.any_true(v128.and(keepsLeft, i16x8.lt_s(to, oldRights)))) {
      this.open(band, v128.bitselect(to, oldRights, keepsLeft), oldRights);
    } else if (!v128.any_true(v128.xor(lefts, rights))) {
      this.changeGapCount(band, -1);
      const last = nth(this.firstGap(band), this.gapCount(band));
      gap.lefts = last.lefts;
      gap.rights = last.rights;
    }
  }
}
