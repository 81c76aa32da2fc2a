// What each `switch` of a stop turns off.
import type { StopSwitch } from "../../level/guide.ts";
import type { RenderSettings } from "../../render/settings.ts";
import type { Scene } from "../../world/scene.ts";
import { CULLING_STAGES, type DebugOptions } from "../hud/debug-options.ts";
import { COMMANDS } from "../input/bindings.ts";

interface Switchable {
  readonly debug: DebugOptions;
  readonly settings: RenderSettings;
  readonly scene: Scene;
}

interface Switch {
  readonly label: string;
  turnOff(parts: Switchable): void;
}

function culling(...stages: (typeof CULLING_STAGES)[number][]): Switch {
  return {
    label: COMMANDS[stages[0]].label,
    turnOff({ debug }) {
      for (const stage of stages) debug.culling[stage] = false;
    },
  };
}

export const SWITCHES: Record<StopSwitch, Switch> = {
  none: { label: "", turnOff() {} },
  culling: { ...culling("frustum", "portal", "coverage"), label: "Culling by the tree" },
  "back-face": culling("backFace"),
  frustum: culling("frustum"),
  portal: culling("portal"),
  coverage: culling("coverage"),
  doors: { label: "Doors close portals", turnOff: ({ scene }) => scene.closedPortals.fill(0) },
  freeze: { label: "Frozen culling", turnOff: ({ debug }) => Object.assign(debug, { frozen: null }) },
  mirrors: { label: "Reflections", turnOff: ({ settings }) => Object.assign(settings, { mirrorDepth: 0 }) },
  linked: { label: "Linked portals", turnOff: ({ settings }) => Object.assign(settings, { portalDepth: 0 }) },
};

/** Runs `draw` with a stage off. The renderer is the app's, so nothing stays changed in it. */
export function drawWithout(name: StopSwitch, parts: Switchable, draw: () => void): void {
  const { debug, settings, scene } = parts;
  const { mirrorDepth, portalDepth } = settings;
  const closedPortals = scene.closedPortals.slice();
  SWITCHES[name].turnOff(parts);
  draw();
  for (const stage of CULLING_STAGES) debug.culling[stage] = true;
  Object.assign(settings, { mirrorDepth, portalDepth });
  scene.closedPortals.set(closedPortals);
}
