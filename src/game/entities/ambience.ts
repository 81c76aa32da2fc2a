import { defineEntity } from "../entity-type.ts";
import { NAME_KEYS, numberKey, positiveKey, textKey } from "../keys.ts";

function ambient(classname: string, usualSound: string, usualVolume: number) {
  return defineEntity({
    classname,
    description: "A looping sound. Triggering it stops or starts it.",
    color: [80, 200, 120],
    keys: {
      ...NAME_KEYS,
      sound: textKey(usualSound, "Its name", "sound"),
      volume: numberKey(usualVolume, "From 0 to 1"),
      radius: positiveKey(600, "Units of path over which it fades away"),
    },
    spawn(self) {
      self.box.fill(0);
      self.use();
    },
    use: (self) => self.loop(self.loopingSound ? null : self.values.sound, self.values),
  });
}

export const ambience = [
  ambient("ambient_sound", "wind", 1),
  ambient("ambient_suck_wind", "wind", 0.8),
  ambient("ambient_drip", "drip", 0.5),
  ambient("ambient_drone", "drone", 0.5),
  ambient("ambient_thunder", "drone", 0.5),
  ambient("ambient_comp_hum", "hum", 0.6),
  ambient("ambient_flouro_buzz", "hum", 0.3),
  ambient("ambient_light_buzz", "hum", 0.3),
  ambient("ambient_swamp1", "water", 0.5),
  ambient("ambient_swamp2", "water", 0.5),
];
