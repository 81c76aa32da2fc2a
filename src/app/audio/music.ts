// One piece of music at a time, round and round. It is decoded whole: an audio element would leave a gap at each
// round, and takes no volume on an iPhone.
import { Howl } from "howler";
import { quote } from "../../formats/text.ts";

export class Music {
  private path = "";
  private address: string | undefined;
  private howl: Howl | undefined;
  private id: number | undefined;
  private volume = 1;
  private isStarted = false;
  private isHeld = false;
  private isPlaying = false;

  constructor(private readonly warn: (text: string) => void) {}

  /** Nothing is made or downloaded before this. */
  start(): void {
    this.isStarted = true;
    this.update();
  }

  /** The piece that is playing goes on, and "" is silence. */
  choose(path: string, address: string | undefined): void {
    if (path === this.path && address === this.address) return;
    this.howl?.unload();
    this.howl = this.id = undefined;
    this.isPlaying = false;
    this.path = path;
    this.address = address;
    if (path && !address) this.warn(`The music ${quote(path)} is not on this site.`);
    this.update();
  }

  hold(isHeld: boolean): void {
    this.isHeld = isHeld;
    this.update();
  }

  setVolume(volume: number): void {
    this.volume = volume;
    this.update();
  }

  private update(): void {
    const { path, address } = this;
    if (!this.isStarted || !path || !address) return;
    this.howl ??= new Howl({
      src: address,
      format: [path.replace(/^.*\./, "").toLowerCase()],
      loop: true,
      onload: () => this.update(),
      onloaderror: () => this.warn(`The music ${quote(path)} is missing, or this browser cannot play it.`),
    });
    const { howl } = this;
    if (howl.state() !== "loaded") return;
    howl.volume(this.volume);
    if (this.isPlaying === !this.isHeld) return;
    this.isPlaying = !this.isHeld;
    if (this.isPlaying) this.id = howl.play(this.id);
    else howl.pause(this.id);
  }
}
