// Finds and loads sounds by name: a level's own first, and then the built-in files. Those that a level is sure to want
// are loaded ahead, and any other when it is first played, so a game downloads only what it uses.
import { Howl } from "howler";
import { quote } from "../../formats/text.ts";
import type { Game } from "../../game/game.ts";
import { type LevelSound, soundsOf } from "../../level/sounds.ts";

const FILES = import.meta.glob<string>("../../../assets/sounds/*.wav", {
  eager: true,
  query: "?url&no-inline",
  import: "default",
});
const BUILT_IN = new Map(Object.entries(FILES).map(([path, url]) => [path.replace(/^.*\/|\.wav$/g, ""), url]));
/** Those of the player, the menus and the engine's movers, which no entity type declares. */
const ALWAYS_WANTED = /^(step_|menu-|door_|lift_|stone_|(jump|land|button|message|locked)$)/;
const MORTAL = ["hurt", "death"];
/** The longest that a sound which is loaded ahead waits for a frame with time to spare. */
const MAX_MS_BETWEEN_LOADS = 50;

/** Each sound takes a few milliseconds to download and decode, which would make a busy frame late. */
function whenIdle(work: () => void): void {
  if (typeof requestIdleCallback === "function") requestIdleCallback(work, { timeout: MAX_MS_BETWEEN_LOADS });
  // Safari cannot tell, and gets about one load a frame.
  else setTimeout(work, 1000 / 60);
}

/** Howler decodes such an address itself and fetches nothing, so a Content-Security-Policy has nothing to refuse. */
function dataAddress({ format, bytes }: LevelSound): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    binary += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192) as unknown as number[]);
  }
  return `data:audio/${format};base64,${btoa(binary)}`;
}

export class SoundBank {
  private readonly howls = new Map<string, Howl>();
  private own = new Map<string, LevelSound>();
  private wanted: readonly string[] = [];
  private isOptional: (name: string) => boolean = () => false;
  private standInFor: (name: string) => string | undefined = () => undefined;
  private isStarted = false;
  private readonly loading = new Set<Howl>();

  constructor(private readonly warn: (text: string) => void) {}

  get isLoading(): boolean {
    return this.loading.size > 0;
  }

  setLevel({ level, catalogue, player }: Game): void {
    const own = new Map(soundsOf(level).map((sound) => [sound.name, sound]));
    for (const name of [...this.own.keys(), ...own.keys()]) this.unload(name);
    this.own = own;
    this.isOptional = (name) => catalogue.isOptional(name);
    this.standInFor = (name) => (own.has(name) ? undefined : catalogue.definition.soundStandIn?.(name));
    this.wanted = [
      ...own.keys(),
      ...[...BUILT_IN.keys()].filter((name) => ALWAYS_WANTED.test(name)),
      ...(player.vitals.isMortal ? MORTAL : []),
      ...catalogue.assetsFor(level.entities).sounds.map((name) => this.standInFor(name) ?? name),
    ];
    if (this.isStarted) this.loadAhead();
  }

  /** Nothing is made or downloaded before this. */
  start(): void {
    if (this.isStarted) return;
    this.isStarted = true;
    this.loadAhead();
  }

  stop(): void {
    this.isStarted = false;
    for (const name of this.howls.keys()) this.unload(name);
  }

  isOwn(name: string): boolean {
    return this.own.has(name.toLowerCase());
  }

  /** It may still be loading. */
  get(asked: string): Howl | undefined {
    const name = this.standInFor(asked.toLowerCase()) ?? asked.toLowerCase();
    const howl = this.howls.get(name) ?? this.make(name);
    if (howl && this.loading.has(howl) && howl.state() === "unloaded") howl.load();
    if (!howl && name && !this.own.has(name) && !BUILT_IN.has(name) && !this.isOptional(name)) {
      this.warn(
        `There is no sound ${quote(name)}. Name it in the assets of what plays it, and compile the level again.`,
      );
    }
    return howl;
  }

  private make(name: string): Howl | undefined {
    const own = this.own.get(name);
    const src = this.isStarted && (own ? dataAddress(own) : BUILT_IN.get(name));
    if (!src) return undefined;
    const howl = new Howl({ src, format: [own?.format ?? "wav"], preload: false });
    howl.once("load", () => this.loading.delete(howl));
    howl.once("loaderror", () => {
      if (this.loading.delete(howl) && own) this.warn(`This browser cannot play the sound ${quote(name)}.`);
    });
    this.loading.add(howl);
    this.howls.set(name, howl);
    return howl;
  }

  private loadAhead(): void {
    const names = this.wanted.filter((name) => !this.howls.has(name) && this.make(name));
    const loadFrom = (at: number) => {
      if (at >= names.length || !this.isStarted) return;
      if (this.howls.has(names[at])) this.get(names[at]);
      whenIdle(() => loadFrom(at + 1));
    };
    loadFrom(0);
  }

  private unload(name: string): void {
    const howl = this.howls.get(name);
    if (!howl) return;
    this.howls.delete(name);
    this.loading.delete(howl);
    howl.unload();
  }
}
