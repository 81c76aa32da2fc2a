import { counted } from "../../../formats/text.ts";
import type { StopShow } from "../../../level/guide.ts";
import { OVERLAYS, type Overlay } from "../../hud/debug-options.ts";
import type { Demonstration, Setting } from "../demonstration.ts";
import { cells } from "./cells.ts";
import { door } from "./door.ts";
import { entity } from "./entity.ts";
import { frozen } from "./frozen.ts";
import { order } from "./order.ts";
import { tree } from "./tree.ts";
import { windows } from "./windows.ts";

const DEEPEST_REFLECTION = 4;

const overlay = (name: Overlay) => (): Demonstration => ({ overlay: name, caption: () => OVERLAYS[name].legend });

function mirrors({ renderer: { settings, stats } }: Setting): Demonstration {
  const { mirrorDepth } = settings;
  return {
    stepSeconds: 2.5,
    pose(step) {
      settings.mirrorDepth = 1 + (Math.floor(step) % DEEPEST_REFLECTION);
    },
    caption(_, isOn) {
      const depth = isOn ? `${counted(settings.mirrorDepth, "reflection")} deep` : "Switched off";
      return `${depth}: ${counted(stats.views, "view")} in this frame`;
    },
    end() {
      settings.mirrorDepth = mirrorDepth;
    },
  };
}

const DEMONSTRATIONS: Record<StopShow, (setting: Setting) => Demonstration> = {
  plain: () => ({}),
  tree,
  order,
  cells,
  windows,
  door,
  entity,
  frozen,
  mirrors,
  linked: ({ renderer: { stats } }) => ({
    lines: "openings",
    mapUnits: 4864,
    caption: () => `${counted(stats.linkedViews, "view")} through linked portals and monitors`,
  }),
  splits: overlay("splits"),
  overdraw: overlay("overdraw"),
  depth: overlay("depth"),
  mip: overlay("mip"),
  light: overlay("light"),
  unlit: overlay("unlit"),
};

export const demonstrationAt = (setting: Setting) => DEMONSTRATIONS[setting.stop.show](setting);
