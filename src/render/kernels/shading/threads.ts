// Bands go to whichever thread claims them first. Threads start far apart and work towards each other, so each keeps
// to one part of the picture, and its textures, from frame to frame. The main thread alone could finish any frame:
// a worker that is slow to wake costs nothing, and one that dies costs one late frame.

import { BAND_ROWS, count, countAt, frame, microsecondsSince, now, startTimer, stopTimer } from "../core/frame";
import { allocate } from "../core/memory";
import { forgetGlow, hasBloom, spreadGlow } from "../effects/bloom";
import { Counter, MAX_PICTURE_SIDE, MAX_THREADS } from "../layout";
import { finishBand, shadeBand } from "./band";
import { closeOffers, hasOffers, openOffers, takeOffers } from "./early";
import { SCRATCH_SIZE, Scratch } from "./scratch";

/** The threads meet at the end of each. Only a frame with bloom has the last two. */
enum Stage {
  Shade,
  SpreadGlow,
  Finish,
}

enum BandState {
  Done,
  Waiting,
  Claimed,
}

// What changes in a frame has a cache line of its own.
const THREADS_ADDRESS = memory.data(256 + 4 * MAX_THREADS, 16) + 64;
/** It is odd while a frame is being prepared and even once it can be shaded. */
const SIGNAL: usize = THREADS_ADDRESS;
const BANDS_LEFT: usize = THREADS_ADDRESS + 64;
const IS_STOPPED: usize = THREADS_ADDRESS + 128;
const THREAD_COUNT: usize = THREADS_ADDRESS + 132;
const STAGE: usize = THREADS_ADDRESS + 136;
const WORKSPACES: usize = THREADS_ADDRESS + 192;
const STATE_PITCH: usize = 32;
const BAND_STATES_ADDRESS = memory.data(<i32>STATE_PITCH * (MAX_PICTURE_SIDE / BAND_ROWS), 16);

/** A workspace holds the thread's number, ticket, heartbeat, flag for early shading, counters and scratch memory. */
const TICKET_OFFSET: usize = 4;
const HEARTBEAT_OFFSET: usize = 8;
const BUSY_OFFSET: usize = 12;
const COUNTERS_OFFSET: usize = 64;
const SCRATCH_OFFSET: usize = 256;

/** Microseconds that a worker stays awake for a frame being prepared, and for the next one to begin. */
const SPIN_FOR_FRAME = 3000;
const SPIN_WHEN_IDLE = 100;
/** Microseconds after which a worker that has not finished its band is taken for dead. */
const PATIENCE = 2000000;

let hasLostWorker = false;

/** The first is the main thread's. */
export function createWorkspace(): usize {
  const index = load<i32>(THREAD_COUNT);
  if (index === MAX_THREADS) unreachable();
  const workspace = allocate(SCRATCH_OFFSET + SCRATCH_SIZE);
  store<i32>(workspace, index);
  store<usize>(WORKSPACES + 4 * index, workspace);
  store<i32>(THREAD_COUNT, index + 1);
  return workspace;
}

function scratchOf(thread: i32): Scratch {
  return changetype<Scratch>(load<usize>(WORKSPACES + 4 * thread) + SCRATCH_OFFSET);
}

function stateOf(band: i32): usize {
  return STATE_PITCH * band + BAND_STATES_ADDRESS;
}

function workOnBand(thread: i32, band: i32): void {
  const stage = load<Stage>(STAGE);
  if (stage === Stage.Shade) shadeBand(scratchOf(thread), band);
  else if (stage === Stage.Finish) finishBand(scratchOf(thread), band);
  else spreadGlow(scratchOf(thread), band);
}

function shadeWhatIsWaiting(thread: i32): void {
  // Four pixels would run on into the next band.
  if (thread > 0 && frame.width < 4) return;
  const bands = frame.bandCount;
  const threads = load<i32>(THREAD_COUNT);
  const goesUp = (thread & 1) !== 0;
  const start = goesUp ? ((thread + 1) * bands) / threads - 1 : (thread * bands) / threads;
  for (let step = 0; step < bands; step++) {
    const band = (start + (goesUp ? bands - step : step)) % bands;
    if (atomic.load<i32>(stateOf(band)) !== BandState.Waiting) continue;
    if (atomic.cmpxchg<i32>(stateOf(band), BandState.Waiting, BandState.Claimed) !== BandState.Waiting) continue;
    const timer = startTimer();
    workOnBand(thread, band);
    stopTimer(timer, Counter.SpansTime);
    atomic.store<i32>(stateOf(band), BandState.Done);
    atomic.sub<i32>(BANDS_LEFT, 1);
  }
}

function signal(isReady: bool): void {
  atomic.store<i32>(SIGNAL, (atomic.load<i32>(SIGNAL) | 1) + (isReady ? 1 : 2));
  if (load<i32>(THREAD_COUNT) > 1) atomic.notify(SIGNAL, -1);
}

/** Called as a frame begins, so that the time a worker takes to wake passes during the walk. */
export function wakeWorkers(): void {
  signal(false);
}

export function beginEarlyShading(): void {
  // In a narrower picture, four pixels would run on into the next band.
  if (load<i32>(THREAD_COUNT) > 1 && frame.width >= 4) openOffers();
}

/** Returns once no worker reads what the main thread may now change. */
export function endEarlyShading(): void {
  closeOffers();
  for (let thread = 1; thread < load<i32>(THREAD_COUNT); thread++) {
    const busy = load<usize>(WORKSPACES + 4 * thread) + BUSY_OFFSET;
    if (awaitZero(busy)) continue;
    atomic.store<i32>(busy, 0);
    hasLostWorker = true;
  }
}

/** Shades every band, with the workers' help. Returns false if one of them failed to finish. */
export function shadePicture(): bool {
  endEarlyShading();
  forgetGlow();
  runStage(Stage.Shade);
  if (hasBloom()) {
    runStage(Stage.SpreadGlow);
    runStage(Stage.Finish);
  }
  collectCounters();
  const isWhole = !hasLostWorker;
  hasLostWorker = false;
  return isWhole;
}

function runStage(stage: Stage): void {
  store<Stage>(STAGE, stage);
  atomic.store<i32>(BANDS_LEFT, frame.bandCount);
  for (let band = 0; band < frame.bandCount; band++) atomic.store<i32>(stateOf(band), BandState.Waiting);
  signal(true);
  shadeWhatIsWaiting(0);
  if (awaitZero(BANDS_LEFT)) return;
  hasLostWorker = true;
  for (let band = 0; band < frame.bandCount; band++) {
    if (atomic.xchg<i32>(stateOf(band), BandState.Done) !== BandState.Done) workOnBand(0, band);
  }
}

/** A browser's main thread may not sleep, and the wait is shorter than a band anyway. Returns false if it gave up. */
function awaitZero(counter: usize): bool {
  let start = -1;
  for (let spins = 1; atomic.load<i32>(counter) > 0; spins++) {
    if ((spins & 0xfffff) !== 0) continue;
    if (start < 0) start = now();
    if (microsecondsSince(start) > PATIENCE) return false;
  }
  return true;
}

function collectCounters(): void {
  for (let thread = 1; thread < load<i32>(THREAD_COUNT); thread++) {
    const counters = load<usize>(WORKSPACES + 4 * thread) + COUNTERS_OFFSET;
    for (let which = Counter.Spans; which < Counter.Size; which++) count(which, load<i32>(counters + 4 * which));
    memory.fill(counters, 0, 4 * Counter.Size);
  }
}

function shadeEarly(workspace: usize): void {
  // The flag is raised before `takeOffers` looks whether it may go on, so the main thread cannot miss it.
  atomic.store<i32>(workspace, 1, BUSY_OFFSET);
  const thread = load<i32>(workspace);
  takeOffers(scratchOf(thread), thread - 1, load<i32>(THREAD_COUNT) - 1);
  atomic.store<i32>(workspace, 0, BUSY_OFFSET);
}

/** Returns the next signal. It shades early meanwhile, and sleeps once it has spun for long enough. */
function nextSignal(workspace: usize, seen: i32): i32 {
  // Counted and not timed, since reading the host's clock allocates. A spin takes about a nanosecond.
  for (let spins = 1000 * (seen & 1 ? SPIN_FOR_FRAME : SPIN_WHEN_IDLE); spins > 0; spins--) {
    if (atomic.load<i32>(SIGNAL) !== seen) return atomic.load<i32>(SIGNAL);
    if (seen & 1 && hasOffers()) shadeEarly(workspace);
  }
  atomic.wait<i32>(SIGNAL, seen, -1);
  return atomic.load<i32>(SIGNAL);
}

/** A worker's whole life. It lasts while `ticket` is that of the workspace. */
export function serve(workspace: usize, ticket: i32): void {
  countAt(workspace + COUNTERS_OFFSET);
  for (let seen = atomic.load<i32>(SIGNAL); atomic.load<i32>(IS_STOPPED) === 0; seen = nextSignal(workspace, seen)) {
    if (atomic.load<i32>(workspace, TICKET_OFFSET) !== ticket) return;
    atomic.add<i32>(workspace, 1, HEARTBEAT_OFFSET);
    if ((seen & 1) === 0) shadeWhatIsWaiting(load<i32>(workspace));
  }
}

/** Makes the workspace's thread leave when it next wakes. Returns the ticket for its replacement. */
export function dismissWorker(workspace: usize): i32 {
  atomic.store<i32>(workspace, 0, HEARTBEAT_OFFSET);
  return atomic.add<i32>(workspace, 1, TICKET_OFFSET) + 1;
}

/** How often the workspace's thread has woken. */
export function heartbeatOf(workspace: usize): i32 {
  return atomic.load<i32>(workspace, HEARTBEAT_OFFSET);
}

export function stopWorkers(): void {
  atomic.store<i32>(IS_STOPPED, 1);
  signal(true);
}
