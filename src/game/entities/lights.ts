// Baked lights. The compiler reads most of their keys; the game switches them and shows their flames.
import { FIRST_SWITCHED_STYLE } from "../../level/constants.ts";
import type { Part } from "../contract/entity.ts";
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

type Light = Entity<
  { readonly targetname: string; readonly style: number; readonly pattern: string },
  object,
  { isOn: boolean }
>;

const isSwitched = ({ values }: Light) => values.targetname !== "" && values.style >= FIRST_SWITCHED_STYLE;

function showStyle({ game, values, state }: Light): void {
  game.styles.set(values.style, state.isOn ? values.pattern : "a");
}

function light(
  classname: string,
  description: string,
  assets: Assets = {},
  dress?: (self: Entity) => void,
  uses: readonly Part[] = [],
) {
  return defineEntity({
    classname,
    description,
    color: [255, 255, 160],
    keys: LIGHT_KEYS,
    flags: { startsOff: { bit: 1, description: "Starts off" } },
    assets,
    uses,
    state: ({ flags }) => ({ isOn: !flags.startsOff }),
    spawn(self) {
      const { style, pattern } = self.values;
      if (pattern) self.game.styles.set(style, pattern);
      if (isSwitched(self)) showStyle(self);
      else if (!dress) self.remove();
      self.box.fill(0);
      dress?.(self);
    },
    use(self) {
      if (!isSwitched(self)) return;
      self.state.isOn = !self.state.isOn;
      showStyle(self);
    },
  });
}

function shine(self: Entity, sprite: string, scale: number): void {
  self.showSprite(sprite);
  self.scale = scale;
  self.glow = 1;
}

function burn(self: Entity, scale: number): void {
  shine(self, "flame", scale);
  self.loop("flame", { volume: 0.45 * scale, radius: 400 });
}

function flame(classname: string, description: string, scale: number) {
  return light(classname, description, { sprites: ["flame"] }, (self) => burn(self, scale));
}

const torchBracket = defineEntity({
  classname: "torch_bracket",
  internal: true,
  spawn: (self) => void self.showMesh("torch"),
});

function holdTorch(self: Entity): void {
  self.game.spawn(torchBracket, { origin: self.origin, angles: self.angles });
  burn(self, 1);
}

export const lights = [
  light("light", "A light. One with a name is switched by triggering it."),
  light("light_globe", "A light with a glowing ball.", { sprites: ["glow"] }, (self) => shine(self, "glow", 1)),
  light("light_torch_small_walltorch", "A torch on a wall.", { meshes: ["torch"], sprites: ["flame"] }, holdTorch, [
    torchBracket,
  ]),
  flame("light_flame_small_yellow", "A light with a small flame.", 1),
  flame("light_flame_large_yellow", "A light with a large flame.", 2),
  flame("light_flame_small_white", "The same as light_flame_small_yellow.", 1),
];
