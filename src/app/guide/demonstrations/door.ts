import { counted } from "../../../formats/text.ts";
import type { Demonstration, Setting } from "../demonstration.ts";
import { focusOf } from "./focus.ts";

export function door(setting: Setting): Demonstration {
  const { doors, renderer } = setting;
  const panels = doors.nearestTo(focusOf(setting));
  return {
    mapUnits: 3072,
    stepSeconds: 3.5,
    pose: (step) => doors.open(Math.floor(step) % 2 === 0 ? panels : []),
    caption() {
      const state = doors.areShut(panels) ? "shut" : "open";
      return `The door is ${state}: ${counted(renderer.stats.facesDrawn, "face is", "faces are")} drawn`;
    },
  };
}
