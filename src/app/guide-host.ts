// Downloads the guided tour when it is first asked for, so that a level with none never pays for it.
import { STOP_CLASS } from "../level/guide.ts";
import type { Level } from "../level/level.ts";
import { make } from "./dom.ts";
import type { Shell } from "./game-setup.ts";
import type { Guide } from "./guide/guide.ts";
import { withParameters } from "./link.ts";
import { downloadFailurePage } from "./menus/level-pages.ts";
import type { Notices } from "./notices.ts";
import type { PlaythroughHost } from "./playthrough.ts";
import type { SettingsStore } from "./settings.ts";

interface GuideParts {
  readonly root: HTMLElement;
  readonly settings: SettingsStore;
  readonly notices: Notices;
  /** Whether the page's address is the app's to read and write. */
  readonly usesAddress: boolean;
}

export const hasGuide = ({ entities }: Level) => entities.some(({ keys }) => keys.classname === STOP_CLASS);

/** The page's `?stop=NAME`, or in a later level of a game `?stop=LEVEL/NAME`. */
export function linkedStop(shell: Shell): { level: string | undefined; name: string } | undefined {
  const text = new URLSearchParams(location.search).get("stop");
  if (text === null) return undefined;
  const [first, ...rest] = text.split("/");
  const level = rest.length > 0 ? shell.findLevel(first) : undefined;
  return { level, name: level ? rest.join("/") : text };
}

export class GuideHost {
  readonly element = make("div", "guide-host");
  /** Undefined unless the tour is on the screen. */
  guide: Guide | undefined;
  private stopName = "";

  constructor(
    private readonly app: PlaythroughHost,
    private readonly parts: GuideParts,
  ) {}

  /** Opens the stop that the page's address names. False if it names none. */
  followAddress(): boolean {
    const stop = this.parts.usesAddress && linkedStop(this.app.shell);
    if (stop) void this.open(stop.name);
    return Boolean(stop);
  }

  /** After a new build of the level, so that an author sees an edit at the stop where they are. */
  reopen(): void {
    void this.open(this.stopName);
  }

  /** With no name, at the first stop. */
  async open(stopName = ""): Promise<void> {
    const { app, parts } = this;
    const onClose = () => app.showMenu();
    if (!app.session || !hasGuide(app.session.level)) {
      this.writeAddress(undefined);
      onClose();
      return parts.notices.toast("This level has no guided tour");
    }
    this.stopName = stopName;
    app.enter("guided");
    const chunk = await import("./guide/guide.ts").catch(() => undefined);
    const { session } = app;
    if (app.state !== "guided" || !session || this.guide) return;
    if (!chunk) return app.enter("failed", downloadFailurePage("The guided tour cannot be opened", onClose));
    const game = app.newGame(session.level, { explore: true });
    const onStop = (name: string) => this.onStop(name, session.name);
    this.guide = new chunk.Guide(this.element, { ...parts, session, game, stopName: this.stopName, onStop, onClose });
  }

  close(): void {
    if (!this.guide) return;
    if (this.element.matches(":focus-within")) this.parts.root.focus({ preventScroll: true });
    this.guide.dispose();
    this.guide = undefined;
    this.writeAddress(undefined);
  }

  private onStop(name: string, levelName: string): void {
    const { shell } = this.app;
    const level = shell.findLevel(levelName);
    this.stopName = name;
    this.writeAddress(level && level !== shell.firstLevel ? `${level}/${name}` : name);
  }

  private writeAddress(stop: string | undefined): void {
    if (this.parts.usesAddress) history.replaceState(history.state, "", withParameters(location.href, { stop }));
  }
}
