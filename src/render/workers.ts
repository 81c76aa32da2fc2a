// The renderer's other threads. Each has a workspace in the shared memory, which passes to a replacement if it dies.
// A death shows in one of three ways: the platform reports it, a band is left unfinished, or the thread's heartbeat
// stops, since a browser reports nothing of a worker that the system has ended. Frames go on meanwhile.
import type { Kernels } from "#kernels/render";
import type { RenderThread, RenderThreadStart, SpawnRenderThread } from "./threads.ts";

/** A thread that dies this often in a row, without lasting from one check to the next, is not replaced again. */
const MAX_REPLACEMENTS = 3;
/** Heartbeats are checked no sooner than both of these, so neither a pause nor a busy machine looks like a death. */
const CHECK_FRAMES = 60;
const CHECK_MS = 5000;

interface Slot {
  readonly workspace: number;
  readonly spawn: (ticket: number, onFailure: () => void) => RenderThread;
  thread?: RenderThread;
  replacements: number;
  /** At the last check. It is 0 until the thread has started, which a slow download may put off for long. */
  heartbeat: number;
}

export class Workers {
  private slots: Slot[] = [];
  private frames = 0;
  private checkedAt = performance.now();
  /** How many are running, or about to. */
  count = 0;

  constructor(private readonly kernels: Kernels) {
    // The first workspace is the main thread's.
    kernels.createWorkspace();
  }

  add(spawn: SpawnRenderThread, shared: Pick<RenderThreadStart, "module" | "memory">): void {
    const workspace = this.kernels.createWorkspace();
    const slot: Slot = {
      workspace,
      spawn: (ticket, onFailure) => spawn({ ...shared, workspace, ticket }, onFailure),
      replacements: 0,
      heartbeat: 0,
    };
    this.slots.push(slot);
    this.start(slot);
  }

  /** Call after each pass. An unfinished band does not say whose it was, so then all are replaced. */
  afterShading(allFinished: boolean): void {
    if (!allFinished) for (const slot of this.slots) this.replace(slot);
    else if (this.count > 0 && ++this.frames % CHECK_FRAMES === 0) this.checkHeartbeats();
  }

  stop(): void {
    this.kernels.stopWorkers();
    for (const slot of this.slots) this.end(slot);
    this.slots = [];
  }

  private checkHeartbeats(): void {
    const now = performance.now();
    if (now - this.checkedAt < CHECK_MS) return;
    this.checkedAt = now;
    for (const slot of this.slots) {
      const before = slot.heartbeat;
      slot.heartbeat = this.kernels.heartbeatOf(slot.workspace);
      if (before === 0) continue;
      if (slot.heartbeat === before) this.replace(slot);
      else slot.replacements = 0;
    }
  }

  private start(slot: Slot): void {
    slot.heartbeat = 0;
    try {
      const ticket = this.kernels.dismissWorker(slot.workspace);
      const thread = slot.spawn(ticket, () => slot.thread === thread && this.replace(slot));
      slot.thread = thread;
      this.count++;
    } catch {
      // A platform that refuses a thread leaves the work to the others.
    }
  }

  private replace(slot: Slot): void {
    if (!slot.thread) return;
    this.end(slot);
    if (slot.replacements++ < MAX_REPLACEMENTS) this.start(slot);
  }

  private end(slot: Slot): void {
    const { thread } = slot;
    if (!thread) return;
    slot.thread = undefined;
    this.count--;
    // Chromium lets a worker that is busy run on for seconds after `terminate`.
    this.kernels.dismissWorker(slot.workspace);
    thread.terminate();
  }
}
