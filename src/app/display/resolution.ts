// The automatic resolution: as many rows as the machine can draw at 60 frames a second. It steps down when frames
// come late and drawing is the cause, and up when the next step would still leave room. A step that has failed is
// tried again only after a wait that doubles each time, so the picture does not flicker between two sizes.

const STEPS = [240, 300, 360, 432, 540, 630, 720, 900, 1080, 1260, 1440, 1800, 2160];
const FIRST_STEP = STEPS.indexOf(720);
const REVIEW_MS = 500;
const MIN_REVIEW_FRAMES = 5;
const LATE_MS = 21;
const BEARABLE_LATE_SHARE = 1 / 8;
/** The browser needs the rest of a sixtieth of a second to put the frame on the screen. */
const ROOMY_WORK_MS = 10;
/** With less work than this, late frames come from a slow screen or a throttled tab, and fewer rows would not help. */
const BLAMELESS_WORK_MS = 5;
const FIRST_WAIT_MS = 4000;
const MAX_DOUBLINGS = 5;

export class AutomaticResolution {
  private step = FIRST_STEP;
  private frames = 0;
  private lateFrames = 0;
  private elapsedMs = 0;
  private workMs = 0;
  private fixedMs = 0;
  private waitMs = 0;
  private readonly failures = new Uint8Array(STEPS.length);

  get rows(): number {
    return STEPS[this.step];
  }

  /** `fixedMs` is the part of the work that is the same at any size. `maxRows` is all that the screen can show. */
  record(intervalMs: number, workMs: number, fixedMs: number, maxRows: number): void {
    this.frames++;
    if (intervalMs > LATE_MS) this.lateFrames++;
    this.elapsedMs += intervalMs;
    this.workMs += workMs;
    this.fixedMs += Math.min(fixedMs, workMs);
    if (this.elapsedMs < REVIEW_MS || this.frames < MIN_REVIEW_FRAMES) return;
    this.review(maxRows);
    this.frames = this.lateFrames = this.elapsedMs = this.workMs = this.fixedMs = 0;
  }

  private review(maxRows: number): void {
    while (this.step > 0 && STEPS[this.step - 1] >= maxRows) this.step--;
    const rows = Math.min(this.rows, maxRows);
    const growthAt = (step: number) => (Math.min(STEPS[step], maxRows) / rows) ** 2;
    const workAt = (step: number) => (this.fixedMs + (this.workMs - this.fixedMs) * growthAt(step)) / this.frames;
    this.waitMs -= this.elapsedMs;

    if (this.lateFrames > BEARABLE_LATE_SHARE * this.frames && workAt(this.step) > BLAMELESS_WORK_MS && this.step > 0) {
      this.waitMs = FIRST_WAIT_MS * 2 ** this.failures[this.step];
      this.failures[this.step] = Math.min(this.failures[this.step] + 1, MAX_DOUBLINGS);
      do this.step--;
      while (this.step > 0 && workAt(this.step) > LATE_MS);
    } else if (this.waitMs <= 0 && rows < maxRows && this.step + 1 < STEPS.length) {
      const room = this.lateFrames === 0 ? ROOMY_WORK_MS : BLAMELESS_WORK_MS;
      if (workAt(this.step + 1) < room) this.step++;
    }
  }
}
