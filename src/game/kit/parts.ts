// The parts of a game other than entity types. Each is a row of data, marked with its kind.
import type {
  Action,
  ActionDefinition,
  Item,
  ItemDefinition,
  Weapon,
  WeaponDefinition,
} from "../contract/definition.ts";
import type { World } from "../contract/world.ts";
import type { Game } from "../game.ts";

export function defineItem(definition: ItemDefinition): Item {
  return { ...definition, kind: "item", uses: [] };
}

export function defineWeapon(definition: WeaponDefinition): Weapon {
  const { ammo, attack, uses = [] } = definition;
  return {
    ...definition,
    kind: "weapon",
    max: 1,
    display: "none",
    uses: [...(ammo ? [ammo] : []), ...(attack.uses ?? []), ...uses],
  };
}

export function defineAction(definition: ActionDefinition): Action {
  return { ...definition, kind: "action", uses: definition.uses ?? [] };
}

/** State of the whole game, such as a score. It is saved, and goes on from level to level. */
export function defineState<State extends object>(name: string, initial: State): (game: World) => State {
  const checked = new WeakSet<object>();
  return (game) => {
    const { ownState } = game as Game;
    // A save from before a field was added lacks it.
    if (!checked.has(ownState[name])) {
      ownState[name] = { ...structuredClone(initial), ...ownState[name] };
      checked.add(ownState[name]);
    }
    return ownState[name] as State;
  };
}
