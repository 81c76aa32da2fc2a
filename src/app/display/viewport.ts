// The place on the page where the picture goes: how many pixels it should have, and the display that shows them.
import { make } from "../dom.ts";
import { watchScreenSize } from "../screen-size.ts";
import type { Settings } from "../settings.ts";
import { type Blit, chooseBlit, Display, type Picture } from "./display.ts";
import { AutomaticResolution, type FrameCost } from "./resolution.ts";

const MAX_COLUMNS = 3840;
const MAX_ROWS = 2160;
/** The display's spare room is copied in every frame, which on a large screen a slow machine could not afford. */
const MAX_ROOM_ROWS = 1080;
const MIN_SIDE = 16;
/** A driver that has taken the context away this often is not asked again. */
const MAX_LOSSES = 2;

/** The setting is across a 16:9 picture. Other shapes show as much from top to bottom, within reason. */
export function fieldOfViewAcross(setting: number, width: number, height: number): number {
  const stretch = Math.max(0.6, Math.min(1.5, width / height / (16 / 9)));
  return (360 / Math.PI) * Math.atan(Math.tan((setting * Math.PI) / 360) * stretch);
}

const scaled = (side: number, scale: number) => Math.max(MIN_SIDE, Math.round(side * scale));

export class Viewport {
  readonly element = make("div", "viewport");
  /** What `choose` settled on: 0 by 0 while there is no room for a picture, or it is scrolled out of sight. */
  width = 0;
  height = 0;
  /** The largest that the picture may become with no change of window or settings. */
  maxWidth = 0;
  maxHeight = 0;
  private display: Display | undefined;
  private readonly automatic = new AutomaticResolution();
  private readonly room = { width: 0, height: 0 };
  private screenWidth = 0;
  private screenHeight = 0;
  private isInSight = true;
  private losses = 0;

  /** `onChange` asks for a new frame. */
  constructor(
    private readonly onChange: () => void,
    private readonly onFailure: (error: unknown) => void,
    private readonly signal: AbortSignal,
  ) {
    const onSize = (width: number, height: number) => {
      this.screenWidth = width;
      this.screenHeight = height;
      onChange();
    };
    watchScreenSize(this.element, onSize, signal);
    const sight = new IntersectionObserver((entries) => {
      this.isInSight = entries[entries.length - 1].isIntersecting;
    });
    sight.observe(this.element);
    signal.addEventListener("abort", () => {
      sight.disconnect();
      this.closeDisplay();
    });
  }

  get blit(): string {
    return this.display?.blit ?? "";
  }

  async open(blit: Blit = chooseBlit()): Promise<void> {
    const display = await Display.create(blit, () => this.replaceDisplay(blit));
    if (this.signal.aborted) return display.dispose();
    this.display = display;
    this.element.replaceChildren(display.canvas);
    this.onChange();
  }

  choose(resolution: Settings["resolution"]): void {
    const { screenWidth, screenHeight } = this;
    if (!this.display || !this.isInSight || Math.min(screenWidth, screenHeight) < MIN_SIDE) {
      this.width = this.height = 0;
      return;
    }
    const isAutomatic = resolution === "auto";
    const rows = isAutomatic ? this.automatic.rows : resolution === "native" ? MAX_ROWS : resolution;
    const maxScale = Math.min(1, MAX_ROWS / screenHeight, MAX_COLUMNS / screenWidth);
    const scale = Math.min(maxScale, rows / screenHeight);
    this.width = scaled(screenWidth, scale);
    this.height = scaled(screenHeight, scale);
    this.maxWidth = scaled(screenWidth, isAutomatic ? maxScale : scale);
    this.maxHeight = scaled(screenHeight, isAutomatic ? maxScale : scale);
    const roomScale = isAutomatic ? Math.min(maxScale, MAX_ROOM_ROWS / screenHeight) : scale;
    this.room.width = scaled(screenWidth, roomScale);
    this.room.height = scaled(screenHeight, roomScale);
    // Whole multiples keep their square pixels; any other stretch would make them uneven.
    this.element.classList.toggle("crisp", screenHeight % this.height === 0);
  }

  show(picture: Picture): void {
    this.display?.show(picture, this.room);
  }

  showBlank(): void {
    this.display?.showBlank(this.room);
  }

  recordFrame(cost: FrameCost): void {
    this.automatic.record(cost, this.screenHeight);
  }

  private closeDisplay(): void {
    this.display?.dispose();
    this.display = undefined;
  }

  /** A browser may never restore a lost context, and there is nothing in it worth waiting for. */
  private replaceDisplay(blit: Blit): void {
    this.closeDisplay();
    this.open(++this.losses < MAX_LOSSES ? blit : "canvas").catch(this.onFailure);
  }
}
