// From the app's handle to the public one, with the checks of what a page passes in.
import * as v from "valibot";
import { checkArgument, optionsOf, TEXT, THREADS, VIEWPOINT } from "../api/arguments.ts";
import { GAME } from "../api/definition-shapes.ts";
import { engineLevel } from "../api/level-handles.ts";
import type { GameContent, LevelInput, Player } from "../api/player-types.ts";
import type { CompiledLevel } from "../app/levels/download.ts";
import type { AppHandle } from "../app/mount.ts";

const FUNCTION = v.function("must be a function");
// By its kind of node, since an element of another frame is not of this frame's class.
export const ELEMENT = v.custom(
  (value) => Object(value).nodeType === Node.ELEMENT_NODE,
  "must be an element of the page",
);
export const COMMON_OPTIONS = { threads: THREADS, describeError: v.optional(FUNCTION) };
export const GAME_CONTENT = {
  game: GAME,
  levels: v.pipe(
    v.custom<object>((value) => !Array.isArray(value), "must be an object, with each level under its name"),
    v.record(TEXT, v.unknown(), "must be an object"),
    v.check((levels) => Object.keys(levels).length > 0, "must have at least one level"),
  ),
  files: v.optional(v.record(TEXT, TEXT, "must be an object")),
};
const CHANGES = optionsOf({ ...GAME_CONTENT, game: v.optional(GAME), levels: v.optional(GAME_CONTENT.levels) });

export function compiledLevel(level: LevelInput): CompiledLevel {
  if (level instanceof ArrayBuffer) return new Uint8Array(level);
  if (level instanceof URL) return level.href;
  return typeof level === "string" || level instanceof Uint8Array ? level : engineLevel(level);
}

export function compiledLevels(levels: GameContent["levels"]): Record<string, CompiledLevel> {
  return Object.fromEntries(Object.entries(levels).map(([name, level]) => [name, compiledLevel(level)]));
}

export function publicPlayer(app: AppHandle): Player {
  return {
    ready: app.ready,
    get state() {
      return app.state;
    },
    get view() {
      if (!app.camera) return undefined;
      const { origin, angles, fieldOfView } = app.camera;
      return { eye: [...origin], pitch: angles[0], yaw: angles[1], fieldOfView };
    },
    get stats() {
      return app.stats && { ...app.stats };
    },
    get level() {
      return app.level;
    },
    get world() {
      return app.world;
    },
    get player() {
      return app.world?.player;
    },
    on(event: string, listener: (detail: never) => void) {
      checkArgument("event", TEXT, event);
      checkArgument("listener", FUNCTION, listener);
      return app.on(event, listener);
    },
    load: async (level) => app.load(compiledLevel(level)),
    play(viewpoint) {
      checkArgument("viewpoint", v.optional(VIEWPOINT), viewpoint);
      if (!app.camera) throw new Error("the player has no level: `ready` or `load` must have resolved to true");
      app.play(viewpoint && { origin: [...viewpoint.eye], pitch: viewpoint.pitch ?? 0, yaw: viewpoint.yaw ?? 0 });
    },
    pause: app.pause,
    resume: app.resume,
    save: app.save,
    async restore(save) {
      checkArgument("save", v.optional(v.string("must be the text that save() gave")), save);
      return app.restore(save);
    },
    update(changes) {
      checkArgument("changes", CHANGES, changes);
      app.update({ ...changes, levels: changes.levels && compiledLevels(changes.levels) });
    },
    focus: app.focus,
    dispose: app.dispose,
  };
}
