// Plays the game's voices through Howler. The game has already followed each sound through the portals; what is left
// is volume, pan and a low-pass filter. Where there is no audio device every call does nothing.
import { Howl, Howler } from "howler";
import type { Voice } from "../game/sounds.ts";

const FILES = import.meta.glob<string>("../../assets/sounds/*.wav", {
  eager: true,
  query: "?url&no-inline",
  import: "default",
});
const OPEN_HERTZ = 20_000;
const MUFFLED_HERTZ = 500;
/** A sound behind the listener is a little dull, which tells it from one ahead. */
const BEHIND_MUFFLING = 0.3;
/** A sound wholly in one ear is tiring. */
const MAX_PAN = 0.8;
const SILENT = 0.004;
const MAX_LOOPS = 8;
/** Downloading and decoding all the sounds at once would cost a dozen late frames. */
const MS_BETWEEN_LOADS = 12;
const LOOP_UPDATE_SECONDS = 0.05;

/** Howler has no filters, and no public way to a sound's last node. */
interface HowlInternals {
  _soundById(id: number): { _node: GainNode | HTMLAudioElement } | null;
}

const started = new Set<Audio>();

export class Audio {
  volume = 1;
  private readonly howls = new Map<string, Howl>();
  private readonly filters = new WeakMap<GainNode, BiquadFilterNode>();
  private readonly loops = new Map<Voice, number>();
  private readonly loudest = new Float64Array(MAX_LOOPS + 1);
  private sinceLoopUpdate = 0;
  private unloaded = 0;

  /** Browsers allow sound only after a gesture, so nothing is made or downloaded before one. */
  constructor(root: HTMLElement, signal: AbortSignal) {
    for (const gesture of ["pointerdown", "pointerup", "touchend", "keydown"]) {
      root.addEventListener(gesture, () => this.start(), { signal, capture: true });
    }
    // An iPhone's screen lock or a call interrupts the context, and may let it resume with no gesture.
    document.addEventListener("visibilitychange", () => !document.hidden && this.resume(), { signal });
    signal.addEventListener("abort", () => {
      for (const howl of this.howls.values()) howl.unload();
      // All players share Howler's context, which keeps the audio device awake for as long as it runs.
      if (started.delete(this) && started.size === 0) Howler.ctx?.suspend().catch(() => {});
    });
  }

  get isLoading(): boolean {
    return this.unloaded > 0;
  }

  private start(): void {
    if (typeof AudioContext === "undefined") return;
    if (this.howls.size === 0) {
      started.add(this);
      Howler.autoSuspend = false;
      for (const [path, url] of Object.entries(FILES)) {
        this.howls.set(path.replace(/^.*\/|\.wav$/g, ""), new Howl({ src: url, format: ["wav"], preload: false }));
      }
      this.unloaded = Howler.noAudio ? 0 : this.howls.size;
      this.loadInTurn([...this.howls.values()]);
    }
    this.resume();
  }

  private resume(): void {
    const state = Howler.ctx?.state;
    if (started.has(this) && (state === "suspended" || state === "interrupted")) Howler.ctx.resume().catch(() => {});
  }

  play(voice: Voice): void {
    const howl = this.ready(voice.name);
    if (howl && voice.loudness * this.volume > SILENT) this.place(howl, howl.play(), voice);
  }

  /** For the menus, which are nowhere in the level. */
  playFlat(name: string): void {
    const howl = this.ready(name);
    howl?.volume(this.volume / 2, howl.play());
  }

  updateLoops(voices: readonly Voice[], seconds: number): void {
    this.sinceLoopUpdate += seconds;
    if (this.sinceLoopUpdate < LOOP_UPDATE_SECONDS) return;
    this.sinceLoopUpdate = 0;
    const threshold = this.loudestLeftOut(voices);
    for (const voice of voices) {
      const howl = this.ready(voice.name);
      let id = this.loops.get(voice);
      if (!howl || voice.loudness <= threshold || voice.loudness * this.volume <= SILENT) {
        if (id !== undefined) this.stopLoop(voice, id);
        continue;
      }
      if (id === undefined) {
        id = howl.play();
        howl.loop(true, id);
        this.loops.set(voice, id);
      }
      this.place(howl, id, voice);
    }
  }

  stopLoops(): void {
    for (const [voice, id] of this.loops) this.stopLoop(voice, id);
  }

  private loadInTurn([howl, ...others]: Howl[]): void {
    if (!howl || !started.has(this)) return;
    const onDone = () => howl.off("load").off("loaderror") && this.unloaded--;
    howl.once("load", onDone).once("loaderror", onDone).load();
    setTimeout(() => this.loadInTurn(others), MS_BETWEEN_LOADS);
  }

  /** The loudness of the first loop for which there is no room. */
  private loudestLeftOut(voices: readonly Voice[]): number {
    const loudest = this.loudest.fill(0);
    for (const { loudness } of voices) {
      let at = MAX_LOOPS;
      if (loudness <= loudest[at]) continue;
      for (; at > 0 && loudness > loudest[at - 1]; at--) loudest[at] = loudest[at - 1];
      loudest[at] = loudness;
    }
    return loudest[MAX_LOOPS];
  }

  private stopLoop(voice: Voice, id: number): void {
    this.howls.get(voice.name)?.stop(id);
    this.loops.delete(voice);
  }

  /** Howler would queue a sound that it cannot play yet, and play it long after its cause. */
  private ready(name: string): Howl | undefined {
    const howl = this.howls.get(name);
    return howl?.state() === "loaded" && Howler.ctx?.state === "running" ? howl : undefined;
  }

  private place(howl: Howl, id: number, { loudness, muffling, direction }: Voice): void {
    howl.volume(Math.min(1, loudness * this.volume), id);
    howl.stereo(direction[0] * MAX_PAN, id);
    const node = (howl as unknown as HowlInternals)._soundById(id)?._node;
    // After a failed download Howler tries again with an audio element, which can have no filter.
    if (!(node instanceof GainNode)) return;
    const dullness = Math.max(muffling, -direction[2] * BEHIND_MUFFLING);
    const hertz = OPEN_HERTZ * (MUFFLED_HERTZ / OPEN_HERTZ) ** dullness;
    this.filterAfter(node).frequency.value = Math.min(hertz, Howler.ctx.sampleRate / 2);
  }

  private filterAfter(node: GainNode): BiquadFilterNode {
    let filter = this.filters.get(node);
    if (!filter) {
      filter = new BiquadFilterNode(Howler.ctx, { type: "lowpass", Q: 0 });
      node.disconnect();
      node.connect(filter).connect(Howler.masterGain);
      this.filters.set(node, filter);
    }
    return filter;
  }
}
