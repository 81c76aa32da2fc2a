// `createGame`: a game with no window, stepped by its caller.
import * as v from "valibot";
import type { Entity } from "../game/entity.ts";
import { Game as EngineGame, type GameEvent } from "../game/game.ts";
import { readVector } from "../game/keys.ts";
import { NONE } from "../level/tables.ts";
import { checkArgument, FLAG, listOf, NUMBER, optionsOf, TEXT } from "./arguments.ts";
import { chooseGame, GAME_CHOICE, type UsualGame } from "./game-choice.ts";
import { engineLevel } from "./level-handles.ts";
import type { EntityView, Game, GameCommand, GameOptions, Level } from "./types.ts";

const engineGames = new WeakMap<object, EngineGame>();

const OPTIONS = optionsOf({
  ...GAME_CHOICE,
  save: v.optional(v.string("must be the text that save() gave")),
  skill: v.optional(v.picklist([0, 1, 2], "must be 0, 1 or 2")),
  explore: v.optional(FLAG),
  after: v.optional(v.custom((game) => engineGames.has(Object(game)), "must be a game that createGame gave")),
});
const [AMOUNT, BUTTON] = [v.optional(NUMBER), v.optional(FLAG)];
const COMMAND = optionsOf({
  forward: AMOUNT,
  right: AMOUNT,
  up: AMOUNT,
  pitch: AMOUNT,
  yaw: AMOUNT,
  jump: BUTTON,
  fire: BUTTON,
  actions: v.optional(listOf(TEXT)),
});
const NOTHING: readonly never[] = Object.freeze([]);

export function createHeadlessGame(handle: Level, options: GameOptions, usualGame: UsualGame): Game {
  const level = engineLevel(handle);
  checkArgument("options", OPTIONS, options);
  const { save, skill, explore, after } = options;
  const carry = after && engineGames.get(after)?.carry();
  const game = new EngineGame(level, {
    ...chooseGame(options, level.entities, usualGame),
    save,
    skill,
    explore,
    carry,
  });
  const events: GameEvent[] = [];
  game.onEvent = (event) => events.push(event);

  const result: Game = {
    step(command) {
      if (command !== undefined) checkArgument("command", COMMAND, command);
      obey(game, command ?? {});
      game.step();
      return events.length > 0 ? events.splice(0) : NOTHING;
    },
    get entities() {
      return game.entities.filter(({ isPlayer }) => !isPlayer).map(viewOf);
    },
    player: game.player,
    world: game,
    get view() {
      game.present(game.camera, 1);
      const { origin, angles } = game.camera;
      return { eye: [...origin], pitch: angles[0], yaw: angles[1], time: game.time };
    },
    get message() {
      return game.status.message;
    },
    get exit() {
      return game.status.won ? game.status.nextMap : null;
    },
    save: () => game.save(),
  };
  engineGames.set(result, game);
  return result;
}

function obey({ command, catalogue }: EngineGame, given: GameCommand): void {
  const effort = (value = 0) => Math.min(Math.max(value, -1), 1);
  const unknown = given.actions?.find((action) => !catalogue.actions.some(({ name }) => name === action));
  if (unknown !== undefined)
    throw new TypeError(`command.actions has "${unknown}", which is not an action of this game`);
  command.forward = effort(given.forward);
  command.right = effort(given.right);
  command.up = effort(given.up);
  command.pitch = Math.min(Math.max(given.pitch ?? command.pitch, -90), 90);
  command.yaw = given.yaw ?? command.yaw;
  command.jump = given.jump ?? false;
  command.fire = given.fire ?? false;
  command.actions = given.actions ?? NOTHING;
}

const views = new WeakMap<Entity, EntityView>();

/** A view stays true from step to step, so a caller may keep it. */
function viewOf(entity: Entity): EntityView {
  const { id, keys, angles, state, model } = entity;
  const view = views.get(entity) ?? {
    id,
    keys: Object.freeze({ ...keys }),
    get origin() {
      const home = model === NONE ? null : readVector(keys.origin);
      return entity.origin.map((part, axis) => part - (home?.[axis] ?? 0));
    },
    angles,
    state,
  };
  views.set(entity, view);
  return view;
}
