// The browser's shell: its parts, and the states that it moves between. The parts do the work.
import { Game, type Place } from "../game/game.ts";
import { tourCameras } from "../game/tour.ts";
import type { Level } from "../level/level.ts";
import type { Renderer } from "../render/renderer.ts";
import { Audio } from "./audio.ts";
import { runCommand } from "./commands.ts";
import { createRenderer } from "./display/renderer.ts";
import { Viewport } from "./display/viewport.ts";
import { errorMessage } from "./error-message.ts";
import { FrameLoop } from "./frame-loop.ts";
import { DebugOptions } from "./hud/debug-options.ts";
import { Hud } from "./hud/hud.ts";
import { Tour } from "./hud/tour.ts";
import type { Command } from "./input/bindings.ts";
import { Input } from "./input/input.ts";
import { LabHost } from "./lab-host.ts";
import { acceptDrops } from "./levels/drop.ts";
import type { LevelReady } from "./levels/events.ts";
import { Loader } from "./levels/loader.ts";
import type { Link } from "./link.ts";
import { endPage, pausePage, titlePage } from "./menus/game-pages.ts";
import { tourPage } from "./menus/inspector-pages.ts";
import { failurePage } from "./menus/level-pages.ts";
import { Menu, type Page } from "./menus/menu.ts";
import type { AppOptions } from "./mount.ts";
import { Notices } from "./notices.ts";
import { Session } from "./session.ts";
import { SettingsStore } from "./settings.ts";
import { StatusDisplay } from "./status-display.ts";

export type AppState = "loading" | "title" | "playing" | "paused" | "ended" | "touring" | "lab" | "failed";

const GOAL_MS = 7000;

export class App {
  state: AppState = "loading";
  session: Session | undefined;
  tour: Tour | undefined;
  /** The level's address, where the page's own address named it. */
  levelAddress: string | undefined;
  readonly debug: DebugOptions;
  readonly settings = new SettingsStore(() => this.applySettings());
  readonly status = new StatusDisplay();
  readonly lab = new LabHost(this);
  readonly viewport: Viewport;
  readonly audio: Audio;
  readonly menu: Menu;
  readonly input: Input;
  readonly hud: Hud;
  readonly notices: Notices;
  readonly loader: Loader;
  readonly loop: FrameLoop;
  private readonly lifetime = new AbortController();
  private hasStarted = false;

  constructor(
    readonly root: HTMLElement,
    private readonly options: Omit<AppOptions, "level">,
    /** Where the first level is to open. */
    private link: Link | undefined,
  ) {
    const { signal } = this.lifetime;
    this.debug = link?.debug ?? new DebugOptions();
    this.viewport = new Viewport(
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
    this.loader = new Loader(this, signal);
    this.loop = new FrameLoop(this, signal);
    const layers = [this.viewport, this.status, this.hud, this.input.touch, this.menu, this.notices, this.lab];
    root.append(...layers.map((layer) => layer.element));
    acceptDrops(root, this.loader, signal);

    if (link?.hud) this.settings.changeForNow({ hud: link.hud });
    this.applySettings();
    this.viewport.open(options.blit).catch((error) => this.crash(error));
  }

  get usesAddress(): boolean {
    return this.options.useAddress ?? false;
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

  showTitle(): void {
    this.hasStarted = false;
    this.enter("title", titlePage(this));
  }

  /** Leaves whatever is going on for the page that suits the game: its title, its pause or its end. */
  showMenu(): void {
    const { session } = this;
    if (!session) return;
    session.followPlayer();
    const { dead, won, nextSkill } = session.game.status;
    // As in Quake, whose first level is a choice among three ways in.
    if (won && nextSkill !== session.game.skill) this.settings.changeForNow({ skill: nextSkill });
    if (!this.hasStarted) this.showTitle();
    else if (dead || won) this.enter("ended", endPage(this, session));
    else this.enter("paused", pausePage(this, session));
  }

  start(place?: Place): void {
    const { session } = this;
    if (!session) return;
    session.game = this.newGame(session.level, place);
    this.audio.stopLoops();
    this.hasStarted = true;
    this.enter("playing");
    if (!place && session.goal) this.notices.toast(session.title, session.goal, GOAL_MS);
  }

  command(command: Command): void {
    if (!this.session || this.state === "touring") return;
    runCommand(command, this, this.session).catch((error) => this.notices.toast(errorMessage(error)));
    this.loop.redraw();
  }

  startTour({ level }: Session): void {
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

  /** Puts a level on the screen, keeping what it is told to of the one before. False if it did not get there. */
  async setLevel(
    { level, name }: LevelReady,
    keep: "nothing" | "place" | "game",
    wanted: AbortSignal,
  ): Promise<boolean> {
    const earlier = keep === "nothing" ? undefined : this.session;
    const game = earlier && keep === "game" ? earlier.game : this.newGame(level, earlier?.game.place());
    const renderer = this.session ? this.reuseRenderer(this.session, level) : await this.startRenderer(level, wanted);
    if (!renderer) return false;
    if (keep !== "game") this.audio.stopLoops();
    if (keep === "nothing" && this.session) this.debug.frozen = null;
    this.session = new Session(level, name, game, renderer);
    if (earlier) this.session.continueFrom(earlier);
    this.hud.map.forgetLevel();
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

  /** Opens a level that has just been put on the screen: at its title, or in play where a link says. */
  begin(): void {
    const { link } = this;
    this.link = undefined;
    this.levelAddress = link?.level;
    if (link?.camera) {
      const { origin, angles } = link.camera;
      this.start({ origin: [...origin], pitch: angles[0], yaw: angles[1], flying: link.flying });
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
    const game = new Game(level, { skill: this.settings.values.skill, types: this.options.entityTypes, place });
    if (game.unknownClasses.length > 0 && !this.session)
      console.info(`Ignored classes: ${game.unknownClasses.join(", ")}`);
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
