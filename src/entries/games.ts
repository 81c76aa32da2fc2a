// The package's "halfspace/games": the demo's game and its parts, for a game that asks for them.
export { arcCaster } from "../games/abbey/arc-caster.ts";
export { sentinel, wisp } from "../games/abbey/enemies.ts";
export { abbey } from "../games/abbey/index.ts";
export { PICKUPS as pickups } from "../games/abbey/pickups.ts";
export { SCATTER_LAMP_PICKUPS as scatterLampPickups, scatterLamp } from "../games/abbey/scatter-lamp.ts";
