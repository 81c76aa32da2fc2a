// All the parts of a game by name: the engine's entity types, those of its definition, and whatever those use.
import { BUILT_IN_SOUNDS } from "./built-in-sounds.ts";
import type { Action, GameRules, Item, Weapon } from "./contract/definition.ts";
import type { Assets, KeyTexts, Part } from "./contract/entity.ts";
import type { Texts } from "./contract/world.ts";
import { ENGINE_TYPES } from "./entities/index.ts";
import { funcIllusionary } from "./entities/scenery.ts";
import type { EntityType } from "./entity-type.ts";
import { weaponActions } from "./player/arms.ts";

const USUAL_TEXTS: Texts = {
  needItem: "You need the {item}",
  gotItem: "You have the {item}",
  foundSecret: "You found a secret!",
  moreToGo: "{count} more to go",
  sequenceComplete: "Sequence complete",
  checkpoint: "Checkpoint",
  died: "Game over",
  won: "Level complete",
};

const ASSET_KINDS = ["meshes", "sprites", "sounds"] as const;

export class Catalogue {
  /** In the order in which an editor lists them. */
  readonly types = new Map<string, EntityType>();
  /** The weapons too. */
  readonly items = new Map<string, Item>();
  readonly weapons: readonly Weapon[];
  readonly actions: readonly Action[];
  readonly texts: Texts;
  readonly builtInSounds = BUILT_IN_SOUNDS;

  /** `extraTypes` replace any of the same classname. */
  constructor(
    readonly definition: GameRules,
    extraTypes: readonly EntityType[] = [],
  ) {
    const { entityTypes = [], items = [], weapons = [], actions = [], texts } = definition;
    const listed = [...ENGINE_TYPES, ...weapons, ...items, ...actions, ...entityTypes, ...extraTypes];
    const parts = [...withWhatTheyUse(listed)];
    // What is listed goes in last, so that it replaces a type that another only uses.
    for (const part of [...parts, ...listed]) {
      if (part.kind === "entity") this.types.set((part as EntityType).classname, part as EntityType);
      else if (part.kind !== "action") this.items.set((part as Item).name, part as Item);
    }
    this.weapons = [...this.items.values()].filter((item): item is Weapon => item.kind === "weapon");
    this.actions = [...parts.filter((part): part is Action => part.kind === "action"), ...weaponActions(this.weapons)];
    const ownTexts = Object.entries(texts ?? {}).filter(([, text]) => text !== undefined);
    this.texts = { ...USUAL_TEXTS, ...Object.fromEntries(ownTexts) };
  }

  /** As for the compiler, any class that starts with "light" is a light. */
  typeOf(classname = ""): EntityType | undefined {
    return this.types.get(classname) ?? (classname.startsWith("light") ? this.types.get("light") : undefined);
  }

  /** For a map's entity. One of an unknown class gets the game's stand-in, or else shows its brushes if it has any. */
  typeFor(keys: KeyTexts, hasBrushes: boolean): EntityType | undefined {
    const type = this.typeOf(keys.classname) ?? (this.definition.standIn?.(keys) as EntityType | undefined);
    return type ?? (hasBrushes && !keys.classname?.startsWith("trigger_") ? funcIllusionary : undefined);
  }

  /** The classes among these entities that have no type, in order and each once. */
  unknownClasses(entities: readonly { readonly keys: KeyTexts }[]): string[] {
    const classes = new Set(entities.map(({ keys }) => keys.classname ?? ""));
    return [...classes].filter((name) => name && !this.typeOf(name)).sort();
  }

  isOptional(asset: string): boolean {
    return this.definition.isOptionalAsset?.(asset) ?? false;
  }

  isAmmo({ name }: Item): boolean {
    for (let index = 0; index < this.weapons.length; index++) if (this.weapons[index].ammo?.name === name) return true;
    return false;
  }

  item(name: string): Item {
    const item = this.items.get(name);
    if (!item) throw new TypeError(`the game has no item "${name}"; add it to the game's items, or to a type's uses`);
    return item;
  }

  /** The meshes, sprites and sounds that a level with these entities wants, each named once, and the clips of each. */
  assetsFor(entities: readonly { readonly keys: KeyTexts }[]) {
    const names = { meshes: new Set<string>(), sprites: new Set<string>(), sounds: new Set<string>() };
    const clips = new Map<string, [asset: string, clip: string]>();
    for (const listed of this.listedFor(entities)) {
      for (const kind of ASSET_KINDS)
        for (const name of listed[kind] ?? []) if (name) names[kind].add(name.toLowerCase());
      for (const asset in listed.clips) {
        for (const clip of listed.clips[asset]) if (clip) clips.set(`${asset}\n${clip}`, [asset.toLowerCase(), clip]);
      }
    }
    return {
      meshes: [...names.meshes],
      sprites: [...names.sprites],
      sounds: [...names.sounds],
      clips: [...clips.values()],
    };
  }

  private listedFor(entities: readonly { readonly keys: KeyTexts }[]): Assets[] {
    const { player, assets = {} } = this.definition;
    const all: Assets[] = [{ meshes: [player?.mesh ?? ""] }, assets];
    // The player may bring any weapon from another level.
    const used: Part[] = [...this.weapons, ...this.actions];
    for (const { keys } of entities) {
      const type = this.typeFor(keys, false);
      if (!type) continue;
      all.push(type.assets(keys));
      used.push(...type.uses);
    }
    for (const part of withWhatTheyUse(used)) all.push(assetsOfPart(part));
    return all;
  }
}

function withWhatTheyUse(parts: readonly Part[]): Set<Part> {
  const all = new Set(parts);
  for (const part of all) for (const used of part.uses) all.add(used);
  return all;
}

function assetsOfPart(part: Part): Assets {
  if (part.kind === "entity") return (part as EntityType).assets({});
  if (part.kind !== "weapon") return (part as Action).assets ?? {};
  const { mesh = "", sprite = "", sound = "", clip = "" } = part as Weapon;
  return { meshes: [mesh], sprites: [sprite], sounds: [sound], clips: { [mesh]: [clip], [sprite]: [clip] } };
}
