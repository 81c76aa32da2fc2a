// Baked lights. The compiler reads most of their keys; the game switches them and shows their flames.

import { vec3 } from "gl-matrix";
import { FIRST_SWITCHED_STYLE } from "../../level/constants.ts";
import { USUAL_STYLES } from "../effects/light-styles.ts";
import type { Entity } from "../entity.ts";
import { type Assets, defineEntity } from "../entity-type.ts";
import { choiceKey, colorKey, NAME_KEYS, numberKey, textKey, vectorKey } from "../keys.ts";

const FALLOFFS = ["linear", "inverse", "inverse square", "none", "a minimum", "soft inverse square"];

const LIGHT_KEYS = {
  ...NAME_KEYS,
  light: numberKey(300, "Brightness; negative takes light away"),
  _color: colorKey("255 255 255", "Colour"),
  wait: numberKey(1, "Multiplies distance: above 1 it fades sooner"),
  delay: choiceKey(0, "Falloff", { ...FALLOFFS }),
  style: choiceKey(0, "Animation", { ...USUAL_STYLES.map(({ name }) => name) }),
  pattern: textKey("", "Its style's own animation: letters from a (dark) by m (normal) to z, ten a second"),
  target: textKey("", "Makes it a spotlight aimed at that entity", "target"),
  mangle: vectorKey("Makes it a spotlight: yaw, pitch (-90 is down) and roll"),
  angle: numberKey(40, "A spotlight's whole cone; or the way a torch faces, away from its wall"),
  _softangle: numberKey(0, "A spotlight's inner cone"),
  _anglescale: numberKey(0.5, "How much it matters that a surface faces the light"),
  _surface: textKey("", "A texture to copy this light over"),
};

function light(classname: string, description: string, assets: Assets = {}, dress?: (entity: Entity) => void) {
  return defineEntity({
    classname,
    description,
    color: [255, 255, 160],
    keys: LIGHT_KEYS,
    flags: { startsOff: { bit: 1, description: "Starts off" } },
    assets,
    spawn(entity, { targetname, style, pattern }, { startsOff }) {
      const { styles } = entity.game;
      if (pattern) styles.set(style, pattern);
      if (targetname && style >= FIRST_SWITCHED_STYLE) {
        let isOn = !startsOff;
        styles.set(style, isOn ? pattern : "a");
        entity.onUse = () => {
          isOn = !isOn;
          styles.set(style, isOn ? pattern : "a");
        };
      } else if (!dress) entity.remove();
      entity.box.fill(0);
      dress?.(entity);
    },
  });
}

function shine(entity: Entity, sprite: string, scale: number): void {
  const instance = entity.showSprite(sprite);
  if (!instance) return;
  instance.scale = scale;
  instance.glow = 1;
}

function burn(entity: Entity, scale: number): void {
  shine(entity, "flame", scale);
  entity.game.sounds.addLoop("flame", entity, 0.45 * scale, 400);
}

function flame(classname: string, description: string, scale: number) {
  return light(classname, description, { sprites: ["flame"] }, (entity) => burn(entity, scale));
}

function holdTorch(entity: Entity): void {
  const bracket = entity.game.addEntity();
  vec3.copy(bracket.angles, entity.angles);
  bracket.placeAt(entity.origin);
  bracket.showMesh("torch");
  burn(entity, 1);
}

export const lights = [
  light("light", "A light. One with a name is switched by triggering it."),
  light("light_globe", "A light with a glowing ball.", { sprites: ["glow"] }, (entity) => shine(entity, "glow", 1)),
  light("light_torch_small_walltorch", "A torch on a wall.", { meshes: ["torch"], sprites: ["flame"] }, holdTorch),
  flame("light_flame_small_yellow", "A light with a small flame.", 1),
  flame("light_flame_large_yellow", "A light with a large flame.", 2),
  flame("light_flame_small_white", "The same as light_flame_small_yellow.", 1),
];
