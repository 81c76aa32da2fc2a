type Listener = (detail: never) => void;

/** What the page that holds the app may listen to. */
export class PageEvents {
  private readonly listeners = new Map<string, Set<Listener>>();

  constructor(signal: AbortSignal) {
    signal.addEventListener("abort", () => this.listeners.clear());
  }

  on(name: string, listener: Listener): () => void {
    const listeners = this.listeners.get(name) ?? new Set();
    this.listeners.set(name, listeners.add(listener));
    return () => void listeners.delete(listener);
  }

  /** Listeners are called once the frame's work is over, so they may pause, restart or dispose of the app. */
  emit(name: string, detail?: unknown): void {
    for (const listener of this.listeners.get(name) ?? []) queueMicrotask(() => listener(detail as never));
  }
}
