// Plays the game's voices through Howler. The game has already followed each sound through the portals; what is left
// is volume, pan and a low-pass filter. Where there is no audio device every call does nothing.
import { type Howl, Howler } from "howler";
import type { Game } from "../../game/game.ts";
import type { Voice } from "../../game/sounds.ts";
import type { AppState } from "../state.ts";
import { Music } from "./music.ts";
import { SoundBank } from "./sound-bank.ts";

const OPEN_HERTZ = 20_000;
const MUFFLED_HERTZ = 500;
/** A sound behind the listener is a little dull, which tells it from one ahead. */
const BEHIND_MUFFLING = 0.3;
/** A sound wholly in one ear is tiring. */
const MAX_PAN = 0.8;
const SILENT = 0.004;
const MAX_LOOPS = 8;
/** How late a sound that was still loading may be played. A game's own may be speech, which is better late than never. */
const LATE_MS = { builtIn: 400, own: 5000 };
const LOOP_UPDATE_SECONDS = 0.05;

/** Howler has no filters, and no public way to a sound's last node. */
interface HowlInternals {
  _soundById(id: number): { _node: GainNode | HTMLAudioElement } | null;
}

interface Playing {
  readonly howl: Howl;
  readonly id: number;
  readonly loudness: number;
}

const started = new Set<Audio>();

/** Howler would queue a sound that it cannot play yet, and play it long after its cause. */
const isReady = (howl: Howl) => howl.state() === "loaded" && Howler.ctx?.state === "running";

export class Audio {
  readonly music: Music;
  private volume = 1;
  private readonly bank: SoundBank;
  private readonly filters = new WeakMap<GainNode, BiquadFilterNode>();
  private readonly loops = new Map<Voice, Playing>();
  /** The sounds that play once, and have not ended. */
  private readonly shots = new Set<Playing>();
  /** Those that were asked for before they had loaded. */
  private readonly awaited = new Map<Howl, { readonly voice: Voice; readonly until: number }>();
  private readonly loudest = new Float64Array(MAX_LOOPS + 1);
  private sinceLoopUpdate = 0;
  private isPaused = false;

  /** Browsers allow sound only after a gesture, so nothing is made or downloaded before one. */
  constructor(root: HTMLElement, warn: (text: string) => void, signal: AbortSignal) {
    this.bank = new SoundBank(warn);
    this.music = new Music(warn);
    for (const gesture of ["pointerdown", "pointerup", "touchend", "keydown"]) {
      root.addEventListener(gesture, () => this.start(), { signal, capture: true });
    }
    const onVisibility = () => {
      this.music.hold(this.isPaused || document.hidden);
      // An iPhone's screen lock or a call interrupts the context, and may let it resume with no gesture.
      if (!document.hidden) this.resume();
    };
    document.addEventListener("visibilitychange", onVisibility, { signal });
    signal.addEventListener("abort", () => {
      this.bank.stop();
      this.music.choose("", undefined);
      // All players share Howler's context, which keeps the audio device awake for as long as it runs.
      if (started.delete(this) && started.size === 0) Howler.ctx?.suspend().catch(() => {});
    });
  }

  get isLoading(): boolean {
    return this.bank.isLoading && !Howler.noAudio;
  }

  /** Call at a gesture, or after one anywhere in the page. */
  start(): void {
    if (typeof AudioContext === "undefined") return;
    started.add(this);
    Howler.autoSuspend = false;
    this.bank.start();
    this.music.start();
    this.resume();
  }

  setVolume(volume: number, music: number): void {
    this.volume = volume;
    this.music.setVolume(volume * music);
    for (const { howl, id, loudness } of this.shots) howl.volume(Math.min(1, loudness * volume), id);
  }

  setLevel(game: Game): void {
    this.stopAll();
    this.bank.setLevel(game);
  }

  /** A pause holds every sound where it is. The last sounds of a level ring on behind its end page. */
  follow(state: AppState): void {
    if (state === "title") this.stopAll();
    if (state === "ended" || state === "loading") this.stopLoops();
    const isPaused = state === "loading" ? this.isPaused : !["playing", "title", "ended"].includes(state);
    if (isPaused === this.isPaused) return;
    this.isPaused = isPaused;
    this.music.hold(isPaused || document.hidden);
    this.awaited.clear();
    for (const { howl, id } of [...this.shots, ...this.loops.values()]) {
      if (isPaused) howl.pause(id);
      else howl.play(id);
    }
  }

  play(voice: Voice): void {
    const howl = this.bank.get(voice.name);
    if (!howl || voice.loudness * this.volume <= SILENT) return;
    if (isReady(howl)) this.playOnce(howl, voice);
    else {
      const until = performance.now() + LATE_MS[this.bank.isOwn(voice.name) ? "own" : "builtIn"];
      this.awaited.set(howl, { voice: { ...voice, direction: voice.direction.slice() }, until });
    }
  }

  /** For the menus, which are nowhere in the level. */
  playFlat(name: string): void {
    const howl = this.bank.get(name);
    if (howl && isReady(howl)) howl.volume(this.volume / 2, howl.play());
  }

  /** Call in each frame of play. */
  update(loops: readonly Voice[], seconds: number): void {
    if (this.awaited.size > 0) this.playAwaited();
    this.sinceLoopUpdate += seconds;
    if (this.sinceLoopUpdate < LOOP_UPDATE_SECONDS) return;
    this.sinceLoopUpdate = 0;
    const threshold = this.loudestLeftOut(loops);
    for (let index = 0; index < loops.length; index++) {
      const voice = loops[index];
      const isHeard = voice.loudness > threshold && voice.loudness * this.volume > SILENT;
      const howl = isHeard ? this.bank.get(voice.name) : undefined;
      let loop = this.loops.get(voice);
      if (!howl || !isReady(howl)) {
        if (loop) this.stopLoop(voice, loop);
        continue;
      }
      if (!loop) {
        loop = { howl, id: howl.play(), loudness: voice.loudness };
        howl.loop(true, loop.id);
        this.loops.set(voice, loop);
      }
      this.place(howl, loop.id, voice);
    }
  }

  stopAll(): void {
    this.stopLoops();
    for (const { howl, id } of this.shots) howl.off("end", undefined, id).stop(id);
    this.shots.clear();
    this.awaited.clear();
  }

  private resume(): void {
    const state = Howler.ctx?.state;
    if (started.has(this) && (state === "suspended" || state === "interrupted")) Howler.ctx.resume().catch(() => {});
  }

  private playOnce(howl: Howl, voice: Voice): void {
    const shot = { howl, id: howl.play(), loudness: voice.loudness };
    this.shots.add(shot);
    howl.once("end", () => this.shots.delete(shot), shot.id);
    this.place(howl, shot.id, voice);
  }

  private playAwaited(): void {
    for (const [howl, { voice, until }] of this.awaited) {
      const isTooLate = performance.now() > until;
      if (isTooLate || isReady(howl)) this.awaited.delete(howl);
      if (!isTooLate && isReady(howl)) this.playOnce(howl, voice);
    }
  }

  private stopLoops(): void {
    for (const [voice, loop] of this.loops) this.stopLoop(voice, loop);
  }

  /** The loudness of the first loop for which there is no room. */
  private loudestLeftOut(voices: readonly Voice[]): number {
    const loudest = this.loudest.fill(0);
    for (let index = 0; index < voices.length; index++) {
      const { loudness } = voices[index];
      let at = MAX_LOOPS;
      if (loudness <= loudest[at]) continue;
      for (; at > 0 && loudness > loudest[at - 1]; at--) loudest[at] = loudest[at - 1];
      loudest[at] = loudness;
    }
    return loudest[MAX_LOOPS];
  }

  private stopLoop(voice: Voice, { howl, id }: Playing): void {
    howl.stop(id);
    this.loops.delete(voice);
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
