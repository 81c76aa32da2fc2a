// The browser's shell: its parts, and the states that it moves between. The parts do the work.
import { Game, type GameOptions, type Place } from "../game/game.ts";
import { tourCameras } from "../game/tour.ts";
import type { Level } from "../level/level.ts";
import type { Renderer } from "../render/renderer.ts";
import { Audio } from "./audio.ts";
import { type CommandContext, runCommand } from "./commands.ts";
import type { Blit } from "./display/display.ts";
import { createRenderer } from "./display/renderer.ts";
import { Viewport } from "./display/viewport.ts";
import { errorMessage } from "./error-message.ts";
import { type FrameListener, FrameLoop } from "./frame-loop.ts";
import { DebugOptions } from "./hud/debug-options.ts";
import { Hud } from "./hud/hud.ts";
import { Tour } from "./hud/tour.ts";
import type { Command } from "./input/bindings.ts";
import { Input } from "./input/input.ts";
import { LabHost } from "./lab-host.ts";
import { acceptDrops } from "./levels/drop.ts";
import type { LevelReady } from "./levels/events.ts";
import { type Keep, Loader, type LoadListener } from "./levels/loader.ts";
import type { Link } from "./link.ts";
import { endPage, type MenuContext, pausePage, titlePage } from "./menus/game-pages.ts";
import { tourPage } from "./menus/inspector-pages.ts";
import { failurePage } from "./menus/level-pages.ts";
import { Menu, type Page } from "./menus/menu.ts";
import { Notices } from "./notices.ts";
import { Session } from "./session.ts";
import { SettingsStore } from "./settings.ts";
import type { AppState } from "./state.ts";
import { StatusDisplay } from "./status-display.ts";

export interface AppOptions {
  /** The game in which a level is played. */
  readonly gameFor: (level: Level) => Pick<GameOptions, "definition" | "types">;
  /** By default one for each core. A page that is not cross-origin isolated always has one. */
  readonly threads?: number;
  /** Which of Pixi's renderers shows the picture. By default WebGL, unless it is missing or emulated. */
  readonly blit?: Blit;
  /** Takes level, camera and HUD state from the page's address, and writes them there on request. */
  readonly useAddress?: boolean;
}

const GOAL_MS = 7000;

export class App implements FrameListener, LoadListener {
  state: AppState = "loading";
  session: Session | undefined;
  tour: Tour | undefined;
  readonly loader: Loader;
  /** The level's address, where the page's own address named it. */
  private levelAddress: string | undefined;
  private readonly debug: DebugOptions;
  private readonly settings = new SettingsStore(() => this.applySettings());
  private readonly audio: Audio;
  private readonly menu: Menu;
  private readonly input: Input;
  private readonly hud: Hud;
  private readonly notices: Notices;
  private readonly lab: LabHost;
  private readonly loop: FrameLoop;
  private readonly pages: MenuContext;
  private readonly lifetime = new AbortController();
  private hasStarted = false;
  private isExploring = false;

  constructor(
    readonly root: HTMLElement,
    private readonly options: AppOptions,
    /** Where the first level is to open. */
    private link: Link | undefined,
  ) {
    const { signal } = this.lifetime;
    this.debug = link?.debug ?? new DebugOptions();
    const viewport = new Viewport(
      () => this.loop.redraw(),
      (error) => this.crash(error),
      signal,
    );
    this.audio = new Audio(root, signal);
    this.menu = new Menu(root, (name) => this.audio.playFlat(name), signal);
    const listener = {
      command: (command: Command) => this.command(command),
      pause: () => this.showMenu(),
      navigate: this.menu.navigate.bind(this.menu),
    };
    this.input = new Input(root, this.settings, listener, signal);
    this.hud = new Hud(signal);
    this.notices = new Notices(signal);
    this.lab = new LabHost(this, root, options.useAddress ?? false);
    const { debug, settings, audio, menu, input, hud, notices, lab } = this;
    const status = new StatusDisplay();
    const loop = new FrameLoop({ input, viewport, settings, debug, hud, status, audio }, this, signal);
    this.loop = loop;
    this.loader = new Loader({ notices, menu, debug, loop }, this, signal);
    this.pages = {
      root,
      menu,
      settings,
      loader: this.loader,
      inspector: { debug, hasLinks: options.useAddress ?? false, run: listener.command, redraw: () => loop.redraw() },
      title: () => this.session?.title ?? "",
      start: (explore) => this.start(explore),
      resume: () => this.enter("playing"),
      quit: () => this.showTitle(),
      openLab: () => lab.open(),
    };
    const layers = [viewport, status, hud, input.touch, menu, notices, lab];
    root.append(...layers.map((layer) => layer.element));
    acceptDrops(root, this.loader, signal);

    if (link?.hud) this.settings.changeForNow({ hud: link.hud });
    this.applySettings();
    viewport.open(options.blit).catch((error) => this.crash(error));
  }

  enter(state: AppState, page?: Page): void {
    this.lab.close();
    this.notices.clearToast();
    this.state = state;
    this.root.dataset.state = state;
    this.menu.show(page);
    this.input.setPlaying(state === "playing" || state === "touring");
    if (state !== "playing") this.audio.stopLoops();
    if (state !== "touring") this.tour = undefined;
    this.loop.redraw();
  }

  private showTitle(): void {
    this.hasStarted = false;
    this.enter("title", titlePage(this.pages));
  }

  showMenu(): void {
    const { session } = this;
    if (!session) return;
    session.followPlayer();
    const { dead, won, nextSkill } = session.game.status;
    // As in Quake, whose first level is a choice among three ways in.
    if (won && nextSkill !== session.game.skill) this.settings.changeForNow({ skill: nextSkill });
    if (!this.hasStarted) this.showTitle();
    else if (dead || won) this.enter("ended", endPage(this.pages, session));
    else this.enter("paused", pausePage(this.pages, session));
  }

  /** Begins a new game. To explore is to go unarmed, where nothing hurts and nothing is locked. */
  start(explore: boolean, place?: Place): void {
    const { session } = this;
    if (!session) return;
    this.isExploring = explore;
    this.root.classList.toggle("exploring", explore);
    session.game = this.newGame(session.level, place);
    this.audio.stopLoops();
    this.loop.warmUp();
    this.hasStarted = true;
    this.enter("playing");
    const goal = explore ? "Nothing here hurts, and nothing is locked." : session.goal;
    if (!place && goal) this.notices.toast(session.title, goal, GOAL_MS);
  }

  private command(command: Command): void {
    if (!this.session || this.state === "touring") return;
    const context: CommandContext = {
      debug: this.debug,
      settings: this.settings,
      notices: this.notices,
      map: this.hud.map,
      address: this.options.useAddress ? { level: this.levelAddress } : undefined,
      startTour: (session) => this.startTour(session),
    };
    runCommand(command, context, this.session).catch((error) => this.notices.toast(errorMessage(error)));
    this.loop.redraw();
  }

  private startTour({ level }: Session): void {
    this.enter("touring");
    this.tour = new Tour(tourCameras(level));
    this.notices.toast("Timing the tour", "Escape stops it");
  }

  advanceTour({ name, renderer }: Session): void {
    const { tour } = this;
    const onBack = () => this.showMenu();
    tour?.record(renderer.stats);
    if (tour && !tour.camera) this.enter("paused", tourPage(tour.report(name, renderer), onBack));
  }

  async setLevel({ level, name }: LevelReady, keep: Keep, wanted: AbortSignal): Promise<boolean> {
    const earlier = keep === "nothing" ? undefined : this.session;
    const game = earlier && keep === "game" ? earlier.game : this.newGame(level, earlier?.game.place());
    const renderer = this.session ? this.reuseRenderer(this.session, level) : await this.startRenderer(level, wanted);
    if (!renderer) return false;
    if (keep !== "game") this.audio.stopLoops();
    if (keep === "nothing" && this.session) this.debug.frozen = null;
    this.session = new Session(level, name, game, renderer);
    if (earlier) this.session.continueFrom(earlier);
    this.hud.map.forgetLevel();
    this.loop.warmUp();
    this.loop.redraw();
    if (this.state === "touring" || (keep === "place" && this.state === "ended")) this.showMenu();
    return true;
  }

  /** A fault of the engine or the browser, after which the level cannot go on. */
  crash(error: unknown): void {
    if (this.lifetime.signal.aborted) return;
    this.loader.stop();
    this.closeSession();
    const reload = () => location.reload();
    this.enter("failed", failurePage("Something went wrong", [errorMessage(error)], reload));
  }

  begin(): void {
    const { link } = this;
    this.link = undefined;
    this.levelAddress = link?.level;
    if (link?.camera) {
      const { origin, angles } = link.camera;
      this.start(true, { origin: [...origin], pitch: angles[0], yaw: angles[1], flying: link.flying });
    } else this.showTitle();
    if (link?.lab === undefined || !this.session) return;
    if (link.camera) this.session.followPlayer();
    else this.session.watch(0);
    void this.lab.open(link.lab);
  }

  dispose(): void {
    this.lifetime.abort();
    this.lab.close();
    this.closeSession();
    // Emptied too, since a browser or a page may keep the element, and its children have listeners.
    this.root.replaceChildren();
    this.root.remove();
  }

  private async startRenderer(level: Level, wanted: AbortSignal): Promise<Renderer | undefined> {
    const renderer = await createRenderer(level, this.options.threads);
    if (!wanted.aborted) return renderer;
    renderer.dispose();
    return undefined;
  }

  /** A second renderer would double the memory until the first was collected, and would have to start its threads. */
  private reuseRenderer({ renderer }: Session, level: Level): Renderer | undefined {
    try {
      renderer.replaceLevel(level);
      return renderer;
    } catch (error) {
      // The earlier level has gone with it, so there is nothing to go back to.
      this.crash(error);
      return undefined;
    }
  }

  private newGame(level: Level, place?: Place): Game {
    const game = new Game(level, {
      ...this.options.gameFor(level),
      skill: this.settings.values.skill,
      explore: this.isExploring,
      place,
    });
    const unknown = this.session ? [] : game.catalogue.unknownClasses(level.entities);
    if (unknown.length > 0) console.info(`Ignored classes: ${unknown.join(", ")}`);
    game.sounds.onPlay = (voice) => this.state === "playing" && this.audio.play(voice);
    return game;
  }

  private closeSession(): void {
    this.session?.renderer.dispose();
    this.session = undefined;
    this.hud.map.forgetLevel();
  }

  private applySettings(): void {
    this.audio.volume = this.settings.values.volume;
    this.hud.setMode(this.settings.values.hud);
    this.loop.redraw();
  }
}
