// The browser's shell: its parts, and the states that it moves between. The parts do the work.
import { Game } from "../game/game.ts";
import type { Level } from "../level/level.ts";
import type { Renderer } from "../render/renderer.ts";
import { Audio } from "./audio/audio.ts";
import type { Blit } from "./display/display.ts";
import { createRenderer } from "./display/renderer.ts";
import { Viewport } from "./display/viewport.ts";
import { errorMessage } from "./error-message.ts";
import { type FrameListener, FrameLoop } from "./frame-loop.ts";
import { type DescribeError, GameProblems } from "./game-problems.ts";
import { dress, type GameSetup, Shell } from "./game-setup.ts";
import type { Command } from "./input/bindings.ts";
import type { GamepadPress } from "./input/gamepad.ts";
import { Input } from "./input/input.ts";
import { acceptDrops } from "./levels/drop.ts";
import type { LevelReady } from "./levels/events.ts";
import { type Keep, Loader, type LoadListener } from "./levels/loader.ts";
import type { Link } from "./link.ts";
import { endPage, type MenuContext, pausePage, titlePage } from "./menus/game-pages.ts";
import { failurePage } from "./menus/level-pages.ts";
import { Menu, type Page } from "./menus/menu.ts";
import { Notices } from "./notices.ts";
import { PageEvents } from "./page-events.ts";
import { Playthrough, type PlaythroughHost, type StartOptions } from "./playthrough.ts";
import { Session } from "./session.ts";
import { SettingsStore } from "./settings.ts";
import type { AppState } from "./state.ts";
import { StatusDisplay } from "./status-display.ts";
import { Study } from "./study.ts";

export interface AppOptions {
  /** Gives the words that are shown for an exception in the game's code. */
  readonly describeError?: DescribeError;
  /** By default one for each core. A page that is not cross-origin isolated always has one. */
  readonly threads?: number;
  /** Which of Pixi's renderers shows the picture. By default WebGL, unless it is missing or emulated. */
  readonly blit?: Blit;
  /** Takes level, camera and HUD state from the page's address, and writes them there on request. */
  readonly useAddress?: boolean;
}

const GOAL_MS = 7000;

export class App implements FrameListener, LoadListener, PlaythroughHost {
  state: AppState = "loading";
  session: Session | undefined;
  readonly loader: Loader;
  readonly playthrough: Playthrough;
  readonly events: PageEvents;
  readonly notices: Notices;
  private readonly study: Study;
  private readonly settings = new SettingsStore(() => this.applySettings());
  private readonly problems: GameProblems;
  private readonly audio: Audio;
  private readonly menu: Menu;
  private readonly input: Input;
  private readonly status: StatusDisplay;
  private readonly loop: FrameLoop;
  private readonly lifetime = new AbortController();
  /** The path of the music that was last chosen. */
  private music: string | undefined;

  constructor(
    readonly root: HTMLElement,
    public shell: Shell,
    private readonly options: AppOptions,
    /** Where the first level is to open. */
    private link: Link | undefined,
  ) {
    const { signal } = this.lifetime;
    const viewport = new Viewport(
      () => this.loop.redraw(),
      (error) => this.crash(error),
      signal,
    );
    this.events = new PageEvents(signal);
    this.notices = new Notices(signal);
    this.problems = new GameProblems(this.notices, this.events, options.describeError);
    this.playthrough = new Playthrough(this, this.notices, this.problems);
    this.audio = new Audio(root, (text) => this.problems.warn(text), signal);
    this.menu = new Menu(root, (name) => this.audio.playFlat(name), signal);
    const listener = {
      command: (command: Command) => this.command(command),
      pause: () => this.showMenu(),
      navigate: (press: GamepadPress) => (this.study.guideHost.guide ?? this.menu).navigate(press),
    };
    this.input = new Input(root, this.settings, listener, signal);
    this.status = new StatusDisplay((text) => this.events.emit("message", { text }));
    const { settings, audio, menu, input, status, notices } = this;
    const study = new Study(this, { root, settings, notices, link, usesAddress: options.useAddress ?? false }, signal);
    const { debug, hud, lab, guideHost } = study;
    this.study = study;
    this.loop = new FrameLoop({ input, viewport, settings, study, status, audio }, this, signal);
    this.loader = new Loader({ notices, menu, debug, loop: this.loop }, this, signal);
    const layers = [viewport, status, hud, input.touch, guideHost, menu, notices, lab];
    root.append(...layers.map((layer) => layer.element));
    acceptDrops(root, this.loader, () => this.shell.hasTool("open"), signal);

    if (link?.hud) this.settings.changeForNow({ hud: link.hud });
    this.applyShell();
    viewport.open(options.blit).catch((error) => this.crash(error));
  }

  enter(state: AppState, page?: Page): void {
    if (this.state === "playing" && (state === "paused" || state === "failed")) this.events.emit("pause");
    this.study.close();
    this.notices.clearToast();
    this.state = state;
    this.root.dataset.state = state;
    this.menu.show(page);
    this.input.setPlaying(state === "playing" || state === "benchmarking");
    this.audio.follow(state);
    this.followMusic();
    if (state !== "benchmarking") this.study.tour = undefined;
    this.loop.redraw();
  }

  private showTitle(): void {
    const { session, playthrough } = this;
    if (!session) return;
    playthrough.isUnderWay = false;
    this.input.setGame(session.game, this.shell, false);
    if (this.shell.hasMenu("title")) this.enter("title", titlePage(this.menuContext(session)));
    else playthrough.begin(false);
  }

  showMenu(): void {
    const { session } = this;
    if (!session) return;
    session.followPlayer();
    const { dead, won } = session.game.status;
    if (!this.playthrough.isUnderWay) this.showTitle();
    else if (dead || won) this.enter("ended", endPage(this.menuContext(session)));
    else this.enter("paused", pausePage(this.menuContext(session)));
  }

  /** Does what the first button of the pause page or the end page does. */
  resume(): void {
    if (this.state === "ended" && this.session) void this.playthrough.goOn(this.session);
    else if (this.state === "paused") {
      this.enter("playing");
      this.events.emit("resume");
    }
  }

  endLevel(session: Session): void {
    const { won, skipsIntermission } = session.game.status;
    const canGoOn = !won || this.playthrough.nextLevel(session) !== undefined;
    if (canGoOn && ((won && skipsIntermission) || !this.shell.hasMenu("end"))) void this.playthrough.goOn(session);
    else this.showMenu();
  }

  newGame(level: Level, options: StartOptions): Game {
    const { game: shellGame, rulesFor, types } = this.shell.setup;
    const definition = rulesFor?.(level) ?? shellGame;
    const onError = (error: unknown) => this.problems.report(error);
    const game = new Game(level, { definition, types, skill: this.settings.values.skill, onError, ...options });
    game.sounds.onPlay = (voice) => this.state === "playing" && this.audio.play(voice);
    game.onEvent = ({ name, detail }) => {
      if (this.state !== "playing" || !this.session) return;
      // As in Quake, whose first level is a choice among three ways in.
      if (name === "exit" && game.status.nextSkill !== game.skill)
        this.settings.changeForNow({ skill: game.status.nextSkill });
      this.playthrough.onEvent(name, this.session);
      this.events.emit(name, detail);
    };
    return game;
  }

  play(game: Game, { place, save }: StartOptions): void {
    const { session, shell } = this;
    if (!session) return;
    this.setGame(session, game);
    // A page's own button may have begun the game. A link to a view stays silent until the first gesture.
    if (!game.explore && navigator.userActivation?.isActive) this.audio.start();
    this.enter("playing");
    this.events.emit("start", { level: session.name, restored: save !== undefined });
    const goal = game.explore ? "Nothing here hurts, and nothing is locked." : session.goal;
    if (!place && !save && goal && shell.status.messages !== false) this.notices.toast(session.title, goal, GOAL_MS);
  }

  /** Swaps in new code, levels or files, with the player in place. */
  update(changes: Partial<GameSetup>): void {
    const { session, shell: before } = this;
    const given = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
    const rulesFor = changes.game ? undefined : before.setup.rulesFor;
    this.shell = new Shell({ ...before.setup, ...given, rulesFor });
    this.applyShell();
    const name = session?.name ?? this.shell.firstLevel ?? "";
    const source = this.shell.sourceOf(name);
    if (!session) {
      if (source && this.state === "failed") void this.loader.open(source);
      return;
    }
    this.playthrough.slots = this.playthrough.slotsFor(session.level, name);
    if (source && this.shell.setup.levels?.[name] !== before.setup.levels?.[name]) this.loader.replace(source);
    else if (changes.game) this.setGame(session, this.playthrough.rebuilt(session.level, session.game));
    this.refreshMenu();
  }

  followMusic(): void {
    const { state, shell } = this;
    const game = this.session?.game;
    if (!game || (state !== "title" && state !== "playing")) return;
    const { music = "" } = shell.setup.game;
    const path = state === "title" ? music || game.rules.music : (game.status.music ?? (game.rules.music || music));
    if (path !== this.music) this.audio.music.choose(path, path && shell.addressOf(path));
    this.music = path;
  }

  private command(command: Command): void {
    if (!this.session || this.state === "benchmarking") return;
    if (command === "quickSave") this.playthrough.save("quick");
    else if (command === "quickLoad") this.playthrough.quickLoad();
    else this.study.run(command, this.session);
    this.loop.redraw();
  }

  async setLevel({ level, name }: LevelReady, keep: Keep, wanted: AbortSignal): Promise<boolean> {
    const slots = this.playthrough.slotsFor(level, name);
    await Promise.all([slots?.loaded, this.loadHud(level.leakTrail.count > 0)]);
    if (wanted.aborted) return false;
    const earlier = keep === "nothing" ? undefined : this.session;
    const kept = keep === "game" ? earlier?.game : earlier && this.playthrough.rebuilt(level, earlier.game);
    const game = kept ?? this.newGame(level, {});
    const unknown = this.session ? [] : game.catalogue.unknownClasses(level.entities);
    if (unknown.length > 0) console.info(`Ignored classes: ${unknown.join(", ")}`);
    const renderer = this.session ? this.reuseRenderer(this.session, level) : await this.startRenderer(level, wanted);
    if (!renderer) return false;
    if (keep === "nothing" && this.session) this.study.debug.frozen = null;
    this.session = new Session(level, name, game, renderer);
    this.playthrough.slots = slots;
    if (earlier) this.session.continueFrom(earlier);
    if (game !== earlier?.game) {
      this.audio.setLevel(game);
      this.setGame(this.session, game);
    }
    this.study.hud.hud?.map.forgetLevel();
    this.loop.warmUp();
    this.loop.redraw();
    if (this.state === "benchmarking") this.showMenu();
    else if (this.state === "guided") this.study.guideHost.reopen();
    else if (keep === "place") this.refreshMenu();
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
    this.study.levelAddress = link?.level;
    if (this.study.guideHost.followAddress()) return;
    if (link?.camera) {
      const { origin, angles } = link.camera;
      const place = { origin: [...origin], pitch: angles[0], yaw: angles[1], flying: link.flying };
      this.playthrough.begin(this.shell.hasTool("explore"), place);
    } else this.showTitle();
    if (link?.lab === undefined || !this.shell.hasTool("lab") || !this.session) return;
    if (link.camera) this.session.followPlayer();
    else this.session.watch(0);
    // With a camera, the link is to that view of the level and not to the introduction.
    void this.study.lab.open(link.lab || (link.camera ? "compare" : ""));
  }

  dispose(): void {
    this.lifetime.abort();
    this.study.close();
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

  private setGame(session: Session, game: Game): void {
    session.game = game;
    this.input.setGame(game, this.shell, game.explore && this.playthrough.isUnderWay);
    this.status.setGame(game, this.shell.status);
    this.audio.stopAll();
    this.loop.warmUp();
  }

  /** The title, pause and end pages show the game that they were made for. */
  private refreshMenu(): void {
    const isOnTop = this.menu.depth === 1 || this.state === "ended";
    if (isOnTop && ["title", "paused", "ended"].includes(this.state)) this.showMenu();
  }

  private menuContext(session: Session): MenuContext {
    const { root, shell, menu, settings, loader, playthrough, loop } = this;
    const { debug, lab, guideHost, hasLinks } = this.study;
    const { controls } = this.input;
    return {
      ...{ root, shell, session, menu, settings, controls, loader, playthrough },
      inspector: { debug, controls, hasLinks, run: (command) => this.command(command), redraw: () => loop.redraw() },
      resume: () => this.resume(),
      quit: () => this.showTitle(),
      openLab: () => lab.open(),
      openGuide: () => guideHost.open(),
    };
  }

  private async loadHud(hasLeak = false): Promise<void> {
    if (!hasLeak && !this.shell.needsHud) return;
    if (!(await this.study.hud.load()))
      this.problems.warn("The HUD could not be downloaded. Reload the page to try again.");
  }

  private closeSession(): void {
    this.session?.renderer.dispose();
    this.session = undefined;
    this.status.setGame(undefined);
    this.study.hud.hud?.map.forgetLevel();
  }

  private applyShell(): void {
    for (const problem of dress(this.root, this.shell)) this.problems.warn(problem);
    this.music = undefined;
    this.applySettings();
    void this.loadHud();
  }

  private applySettings(): void {
    const { volume, music, hud } = this.settings.values;
    this.audio.setVolume(volume, music);
    this.input.controls.refresh();
    this.study.hud.setMode(this.shell.hasTool("hud") ? hud : "off");
    this.loop.redraw();
  }
}
