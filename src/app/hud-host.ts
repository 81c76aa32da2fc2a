// Downloads the HUD and the overlays that are lines, for a game that has them.
import { adoptStyles } from "./adopt-styles.ts";
import { make } from "./dom.ts";
import type { Overlay } from "./hud/debug-options.ts";
import type { Hud } from "./hud/hud.ts";
import type { LineOverlays } from "./hud/line-overlays.ts";
import type { Session } from "./session.ts";
import type { Settings } from "./settings.ts";

export class HudHost {
  /** It keeps the HUD's place among the layers. */
  readonly element = make("div");
  hud: Hud | undefined;
  private chunk: typeof import("./hud/index.ts") | undefined;
  private readonly lines = new WeakMap<Session, LineOverlays>();
  private mode: Settings["hud"] = "off";

  constructor(
    private readonly root: HTMLElement,
    private readonly signal: AbortSignal,
  ) {}

  /** False if the download failed. */
  async load(): Promise<boolean> {
    if (this.hud) return true;
    const chunk = await import("./hud/index.ts").catch(() => undefined);
    if (!chunk || this.hud || this.signal.aborted) return chunk !== undefined;
    this.chunk = chunk;
    adoptStyles(this.root, chunk.styles);
    this.hud = new chunk.Hud(this.signal);
    this.hud.setMode(this.mode);
    this.element.replaceWith(this.hud.element);
    return true;
  }

  setMode(mode: Settings["hud"]): void {
    this.mode = mode;
    this.hud?.setMode(mode);
  }

  drawLines(session: Session, overlay: Overlay): void {
    if (!this.chunk) return;
    if (!this.lines.has(session)) this.lines.set(session, new this.chunk.LineOverlays(session.level, session.renderer));
    this.lines.get(session)?.draw(overlay, session.camera);
  }
}
