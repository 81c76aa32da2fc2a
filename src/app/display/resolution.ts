// The automatic resolution: as many rows as the machine can draw at 60 frames a second. It steps down when frames
// come late and drawing is the cause, and up when the next step would still leave room. A step that has failed is
// tried again only after a wait that doubles each time, so the picture does not flicker between two sizes.
//
// Other work also makes frames late, and says nothing about the machine: start-up, loading sounds, baking light. While
// the app knows of such work, only the quickest frames are believed, since those are the ones that it did not disturb.
// Against work that it does not know of, frames must be late in two reviews in a row.
import { percentile } from "../hud/frame-times.ts";

const STEPS = [240, 300, 360, 432, 540, 630, 720, 900, 1080, 1260, 1440, 1800, 2160];
const FIRST_STEP = STEPS.indexOf(720);
const REVIEW_MS = 500;
const MIN_REVIEW_FRAMES = 5;
const MAX_REVIEW_FRAMES = 128;
const LATE_MS = 21;
const BEARABLE_LATE_SHARE = 1 / 8;
/** The browser needs the rest of a sixtieth of a second to put the frame on the screen. */
const ROOMY_WORK_MS = 10;
/** With less work than this, late frames come from a slow screen or a throttled tab, and fewer rows would not help. */
const BLAMELESS_WORK_MS = 5;
/** If even the quickest frames take this long, the machine is slow whatever else it is doing. */
const HOPELESS_WORK_MS = 33;
const QUICKEST_SHARE = 0.1;
const FIRST_WAIT_MS = 4000;
const MAX_DOUBLINGS = 5;

export interface FrameCost {
  intervalMs: number;
  workMs: number;
  /** The part of the work that is the same at any size. */
  fixedMs: number;
  /** Whether other work that will pass was competing for the processor. */
  isDisturbed: boolean;
}

export class AutomaticResolution {
  private step = FIRST_STEP;
  private frames = 0;
  private lateFrames = 0;
  private elapsedMs = 0;
  private isDisturbed = false;
  private readonly workMs = new Float32Array(MAX_REVIEW_FRAMES);
  private readonly fixedMs = new Float32Array(MAX_REVIEW_FRAMES);
  private wasLate = false;
  private waitMs = 0;
  private readonly failures = new Uint8Array(STEPS.length);

  get rows(): number {
    return STEPS[this.step];
  }

  /** `maxRows` is all that the screen can show. */
  record({ intervalMs, workMs, fixedMs, isDisturbed }: FrameCost, maxRows: number): void {
    this.workMs[this.frames] = workMs;
    this.fixedMs[this.frames++] = Math.min(fixedMs, workMs);
    if (intervalMs > LATE_MS) this.lateFrames++;
    this.elapsedMs += intervalMs;
    this.isDisturbed ||= isDisturbed;
    const isDue = this.elapsedMs >= REVIEW_MS && this.frames >= MIN_REVIEW_FRAMES;
    if (!isDue && this.frames < MAX_REVIEW_FRAMES) return;
    this.review(maxRows);
    this.frames = this.lateFrames = this.elapsedMs = 0;
    this.isDisturbed = false;
  }

  private review(maxRows: number): void {
    while (this.step > 0 && STEPS[this.step - 1] >= maxRows) this.step--;
    const rows = Math.min(this.rows, maxRows);
    const share = this.isDisturbed ? QUICKEST_SHARE : 0.5;
    const work = percentile(this.workMs.subarray(0, this.frames).sort(), share);
    const fixed = percentile(this.fixedMs.subarray(0, this.frames).sort(), share);
    const workAt = (step: number) => fixed + (work - fixed) * (Math.min(STEPS[step], maxRows) / rows) ** 2;
    const isLate = !this.isDisturbed && this.lateFrames > BEARABLE_LATE_SHARE * this.frames && work > BLAMELESS_WORK_MS;
    const hasFailed = isLate && this.wasLate;
    this.wasLate = isLate && !hasFailed;
    this.waitMs -= this.elapsedMs;

    if ((hasFailed || work > HOPELESS_WORK_MS) && this.step > 0) {
      if (!this.isDisturbed) {
        this.waitMs = FIRST_WAIT_MS * 2 ** this.failures[this.step];
        this.failures[this.step] = Math.min(this.failures[this.step] + 1, MAX_DOUBLINGS);
      }
      do this.step--;
      while (this.step > 0 && workAt(this.step) > LATE_MS);
      this.wasLate = false;
    } else if (this.waitMs <= 0 && rows < maxRows && this.step + 1 < STEPS.length) {
      const room = this.lateFrames === 0 || this.isDisturbed ? ROOMY_WORK_MS : BLAMELESS_WORK_MS;
      if (workAt(this.step + 1) < room) this.step++;
    }
  }
}
