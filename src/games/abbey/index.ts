// The demo's game.

import { defineGame } from "../../api/game.ts";
import { arcCaster } from "./arc-caster.ts";
import { sentinel, wisp } from "./enemies.ts";
import { PICKUPS } from "./pickups.ts";
import { damage, POWERS, step } from "./powers.ts";
import { SCATTER_LAMP_PICKUPS, scatterLamp } from "./scatter-lamp.ts";

export const abbey = defineGame({
  name: "halfspace",
  title: "Halfspace",
  logo: "logo.svg",
  tools: ["explore", "hud", "lab", "inspect", "open"],
  debugKeys: ["fly", "overlays", "culling", "screenshot", "link", "benchmark"],
  player: { mesh: "player" },
  weapons: [arcCaster, scatterLamp],
  items: POWERS,
  entityTypes: [...PICKUPS, ...SCATTER_LAMP_PICKUPS, sentinel, wisp],
  texts: { died: "You have fallen" },
  damage,
  step,
});
