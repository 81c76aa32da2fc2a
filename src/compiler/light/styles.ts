// A light with a `targetname` can be switched, and so can the shadow of a brush entity. Each name has a style, whose
// brightness the game sets. The light that a switchable shadow blocks goes in its style, so the shadow shows when the
// style is dark.

import type { Reporter } from "../../formats/diagnostics.ts";
import type { MapEntity, MapSource } from "../../formats/map/source.ts";
import { quote } from "../../formats/text.ts";
import { FIRST_SWITCHED_STYLE, NO_STYLE } from "../../level/constants.ts";
import type { Level, LevelEntity } from "../../level/level.ts";

/** The bit of a switchable light's `spawnflags`. */
const START_OFF = 1;

export interface SwitchedStyles {
  /** The style of each name of a light. Past the last style, a name has none and its lights stay on. */
  readonly byName: ReadonlyMap<string, number>;
  /** The style of each brush entity whose shadow is switched, by its own key or by a light. */
  readonly ofShadows: ReadonlyMap<MapEntity, number>;
}

export function isLight(classname: string | undefined): boolean {
  return classname?.startsWith("light") ?? false;
}

function keyOf({ keys }: MapEntity, name: string): string | undefined {
  return (keys.get(`_${name}`) ?? keys.get(name))?.trim() || undefined;
}

function hasSwitchableShadow(entity: MapEntity): boolean {
  return entity.brushes.length > 0 && Number(keyOf(entity, "switchableshadow")) > 0;
}

/** Styles are numbered in the order of the map, lights first. */
export function switchedStyles({ entities }: MapSource): SwitchedStyles {
  let next = FIRST_SWITCHED_STYLE;
  const byName = new Map<string, number>();
  const byShadowTarget = new Map<string | undefined, number>();
  for (const light of entities.filter(({ keys }) => isLight(keys.get("classname")))) {
    const name = light.keys.get("targetname");
    if (name && !byName.has(name) && next < NO_STYLE) byName.set(name, next++);
    const target = keyOf(light, "switchableshadow_target");
    const style = byName.get(name ?? "") ?? Math.trunc(Number(keyOf(light, "style")));
    if (target && style > 0 && style < NO_STYLE) byShadowTarget.set(target, style);
  }
  // Each entity moves on its own, so each has a style of its own even if it shares its name.
  const ofShadows = new Map<MapEntity, number>();
  for (const entity of entities) {
    const ofLight = byShadowTarget.get(entity.keys.get("targetname"));
    if (ofLight && entity.brushes.length > 0) ofShadows.set(entity, ofLight);
    else if (hasSwitchableShadow(entity) && next < NO_STYLE) ofShadows.set(entity, next++);
  }
  return { byName, ofShadows };
}

/** Tells the game the styles: a light's as its `style`, and a shadow's as `switchshadstyle`. */
export function assignStyles(level: Level, source: MapSource, report: Reporter): Level {
  const { byName, ofShadows } = switchedStyles(source);
  const shadows = new Map(source.entities.filter(hasSwitchableShadow).map((entity) => [entity.line, entity]));
  const limit = NO_STYLE - FIRST_SWITCHED_STYLE;
  const assign = (entity: LevelEntity, key: string, style: number | undefined, failure: string) => {
    if (style !== undefined) return { ...entity, keys: { ...entity.keys, [key]: String(style) } };
    report.warn({ file: source.file, line: entity.line }, failure);
    return entity;
  };
  const entities = level.entities.map((entity) => {
    const { classname, targetname } = entity.keys;
    const shadow = entity.model > 0 && shadows.get(entity.line);
    if (shadow) {
      const failure = `only ${limit} lights and shadows can be switched, so this shadow is left out`;
      return assign(entity, "switchshadstyle", ofShadows.get(shadow), failure);
    }
    if (!targetname || !isLight(classname)) return entity;
    const failure = `only ${limit} names of lights can be switched, so ${quote(targetname)} stays on; share a name`;
    return assign(entity, "style", byName.get(targetname), failure);
  });
  return { ...level, entities };
}

/** Only a switched style can be off. A light that got none keeps its own, which other lights may share. */
export function stylesThatStartOff(level: Level): Set<number> {
  const styles = level.entities.map(({ keys }) => {
    const isOff = isLight(keys.classname) && keys.targetname && Number(keys.spawnflags) & START_OFF;
    return Number(isOff ? keys.style : keys.switchshadstyle);
  });
  return new Set(styles.filter((style) => style >= FIRST_SWITCHED_STYLE));
}
