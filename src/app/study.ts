// The study tools as the app sees them: the HUD, the guided tour, the lab, the debug keys, the benchmark tour and
// links to views.
import { tourCameras } from "../game/tour.ts";
import { type CommandContext, runCommand } from "./commands.ts";
import { errorMessage } from "./error-message.ts";
import { GuideHost } from "./guide-host.ts";
import { DebugOptions } from "./hud/debug-options.ts";
import { Tour } from "./hud/tour.ts";
import { HudHost } from "./hud-host.ts";
import type { DebugCommand } from "./input/bindings.ts";
import { LabHost } from "./lab-host.ts";
import type { Link } from "./link.ts";
import { tourPage } from "./menus/inspector-pages.ts";
import type { Notices } from "./notices.ts";
import type { PlaythroughHost } from "./playthrough.ts";
import type { Session } from "./session.ts";
import type { SettingsStore } from "./settings.ts";

interface StudyParts {
  readonly root: HTMLElement;
  readonly settings: SettingsStore;
  readonly notices: Notices;
  /** Whether the page's address is the app's to read and write. */
  readonly usesAddress: boolean;
  /** Undefined unless the address can carry a view. */
  readonly link: Link | undefined;
}

export class Study {
  readonly debug: DebugOptions;
  readonly hud: HudHost;
  readonly lab: LabHost;
  readonly guideHost: GuideHost;
  readonly hasLinks: boolean;
  tour: Tour | undefined;
  /** The level's address, where the page's own address named it. */
  levelAddress: string | undefined;

  constructor(
    private readonly app: PlaythroughHost,
    private readonly parts: StudyParts,
    signal: AbortSignal,
  ) {
    this.debug = parts.link?.debug ?? new DebugOptions();
    this.hud = new HudHost(parts.root, signal);
    this.hasLinks = parts.link !== undefined;
    this.lab = new LabHost(app, parts.root, this.hasLinks);
    this.guideHost = new GuideHost(app, parts);
  }

  /** Closes whichever tool has the screen. */
  close(): void {
    this.lab.close();
    this.guideHost.close();
  }

  run(command: DebugCommand, session: Session): void {
    const { settings, notices } = this.parts;
    const context: CommandContext = {
      debug: this.debug,
      settings,
      notices,
      map: this.hud.hud?.map,
      address: this.hasLinks ? { level: this.levelAddress } : undefined,
      startTour: () => this.startTour(session),
    };
    runCommand(command, context, session).catch((error) => notices.toast(errorMessage(error)));
  }

  advanceTour({ name, renderer }: Session): void {
    const { tour, app } = this;
    const onBack = () => app.showMenu();
    tour?.record(renderer.stats);
    if (tour && !tour.camera) app.enter("paused", tourPage(tour.report(name, renderer), onBack));
  }

  private startTour({ level }: Session): void {
    this.app.enter("benchmarking");
    this.tour = new Tour(tourCameras(level));
    this.parts.notices.toast("Timing the benchmark tour", "Escape stops it");
  }
}
