// A project that is being worked on, as `play` and the Vite plugin serve it. Its code is bundled again at every save.
// A level is compiled once a page asks for it, and from then on follows its own files.
import type { ServerResponse } from "node:http";
import { extname } from "node:path";
import { GAME_TOPIC, type GameEvent, type GameSite } from "../../src/app/project/events.ts";
import type { CompileSettings } from "../../src/compiler/options.ts";
import { formatDiagnostic, InputError } from "../../src/formats/diagnostics.ts";
import type { LevelEntity } from "../../src/level/level.ts";
import { readLevel } from "../../src/level/read.ts";
import { diskFiles } from "../node/disk.ts";
import { stampOf } from "../node/inputs.ts";
import { showPath } from "../node/paths.ts";
import type { LevelWatch, Watch } from "../node/watch.ts";
import { Audience, Feed, type LiveSite } from "../serve/feed.ts";
import { feedLevel } from "../serve/feed-level.ts";
import { FILE_TYPES, filesOf, filesOfLevel, levelsOf } from "./contents.ts";
import type { Project } from "./open.ts";
import { type GameScript, placeInScript } from "./script.ts";
import { watchProject } from "./watch.ts";

/** How often the folder is looked at for new maps, and for a changed logo or piece of music. */
const SURVEY_MILLISECONDS = 400;
/** A page may be running an earlier script than the newest, when it meets an error. */
const SCRIPTS_KEPT = 4;

interface LiveLevel {
  readonly feed: Feed;
  /** Undefined until the code and the map are both there. */
  build?: { readonly path: string; readonly watch: LevelWatch };
  /** Of the last level that was delivered. */
  entities?: readonly LevelEntity[];
}

const describe = ({ place, reason }: InputError, severity: "error" | "warning") =>
  formatDiagnostic({ ...place, file: showPath(place.file) }, severity, reason);

export class LiveProject implements LiveSite, Watch {
  private readonly audience = new Audience<GameEvent>(GAME_TOPIC);
  /** By topic. */
  private readonly levels = new Map<string, LiveLevel>();
  private readonly timer = setInterval(() => this.survey(), SURVEY_MILLISECONDS);
  private readonly code: Watch;
  /** The last whose code was good. */
  private project: Project | undefined;
  private codeError: InputError | undefined;
  private scripts: readonly GameScript[] = [];
  private files = new Map<string, string>();
  private told: GameEvent = { problems: [] };

  /** `first` is a map to begin at. */
  constructor(
    folder: string,
    private readonly first: string | undefined,
    private readonly settings: CompileSettings,
  ) {
    this.code = watchProject(folder, (outcome) => {
      this.codeError = outcome instanceof InputError ? outcome : undefined;
      if (!(outcome instanceof InputError)) this.takeCode(outcome);
      this.survey();
    });
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    await Promise.all([this.code.close(), ...[...this.levels.values()].map(({ build }) => build?.watch.close())]);
  }

  follow(topic: string, page: ServerResponse): void {
    if (topic === GAME_TOPIC) this.audience.add(page, [this.told]);
    else {
      this.levelAt(topic).feed.follow(topic, page);
      this.survey();
    }
  }

  find(name: string, query: URLSearchParams) {
    if (name === "level") return this.levels.get(query.get("topic") ?? "")?.feed.find(name);
    if (name === "place") return { type: "text/plain; charset=utf-8", body: this.placeOf(query.get("stack")) };
    if (name === "file") {
      const path = this.files.get(query.get("path") ?? "") ?? "";
      const body = diskFiles.read(path);
      return body && { type: FILE_TYPES[extname(path).toLowerCase()], body };
    }
    const script = this.scripts.find((each) => name === each.name || name === `${each.name}.map`);
    if (!script) return undefined;
    if (name !== script.name) return { type: "application/json", body: script.sourceMap };
    return { type: "text/javascript; charset=utf-8", body: `${script.code}\n//# sourceMappingURL=${name}.map` };
  }

  /** As `file:line`, or "" if none of the stack is in the author's code. */
  private placeOf(stack: string | null): string {
    const [place] = this.scripts.flatMap((script) => placeInScript(script, stack) ?? []);
    return place ? `${showPath(place.file)}:${place.line}` : "";
  }

  private levelAt(topic: string): LiveLevel {
    const level = this.levels.get(topic) ?? { feed: new Feed(topic) };
    this.levels.set(topic, level);
    return level;
  }

  /** Most changes of code are nothing to the compiler, and a level then keeps its light. */
  private takeCode(project: Project): void {
    const earlier = this.project;
    const { script } = project;
    this.project = project;
    this.scripts = [script, ...this.scripts].slice(0, SCRIPTS_KEPT);
    for (const { build, entities } of this.levels.values()) {
      const isSame = earlier && entities && compilerView(earlier, entities) === compilerView(project, entities);
      build?.watch.change({ ...this.settings, script }, !isSame);
    }
  }

  /** Starts the builds that are wanted, and tells the pages of anything new. */
  private survey(): void {
    const problems = this.codeError ? [describe(this.codeError, "error")] : [];
    let { site } = this.told;
    try {
      if (this.project) site = this.siteOf(this.project, (warning) => problems.push(describe(warning, "warning")));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(describe(error, "error"));
    }
    if (JSON.stringify({ site, problems }) === JSON.stringify(this.told)) return;
    for (const line of problems) if (!this.told.problems.includes(line)) console.error(line);
    this.told = { site, problems };
    this.audience.emit(this.told);
  }

  private siteOf(project: Project, warn: (warning: InputError) => void): GameSite {
    const { paths, wanted } = levelsOf(project, this.first);
    const topicOf = (name: string) => `level ${name}`;
    const files = filesOf(project);
    this.levelAt(topicOf(wanted[0]));
    for (const [name, path] of paths) {
      const level = this.levels.get(topicOf(name));
      if (level && level.build?.path !== path) this.startBuilding(level, path, project);
      if (level?.entities) for (const entry of filesOfLevel(project, path, level.entities, warn)) files.set(...entry);
    }
    this.files = files;
    const addressOf = (path: string, file: string) =>
      `live/file?${new URLSearchParams({ stamp: stampOf(file, ""), path })}`;
    return {
      script: `live/${project.script.name}`,
      first: wanted[0],
      levels: Object.fromEntries([...paths.keys()].map((name) => [name, topicOf(name)])),
      files: Object.fromEntries([...files].map(([path, file]) => [path, addressOf(path, file)])),
    };
  }

  private startBuilding(level: LiveLevel, path: string, { script }: Project): void {
    const { feed } = level;
    void level.build?.watch.close();
    const watch = feedLevel(
      path,
      { ...this.settings, script },
      {
        progress: (...report) => feed.progress(...report),
        fail(diagnostics) {
          level.entities = undefined;
          feed.fail(diagnostics);
        },
        deliver: (ready, entities) => {
          level.entities = entities ?? readLevel(ready.level, path).entities;
          // The page must have the address of the level's music before the level. A cached level is delivered
          // during a survey, which has to finish first.
          queueMicrotask(() => {
            this.survey();
            feed.deliver(ready);
          });
        },
      },
    );
    level.build = { path, watch };
  }
}

/** All that the compiler takes from a game: its classes with their keys, and the assets and clips that these entities need. */
export function compilerView(
  { fgd, catalogue }: Pick<Project, "fgd" | "catalogue">,
  entities: readonly LevelEntity[],
): string | symbol {
  try {
    return fgd + JSON.stringify(catalogue.assetsFor(entities));
  } catch {
    // This equals nothing, so the level is built, and the build reports the error.
    return Symbol();
  }
}
