import { defineEnemy, defineProjectile, melee, shoots } from "../../api/game.ts";

export const EMBER_COLOR = [1.6, 0.75, 0.25];
export const ember = defineProjectile({
  name: "ember",
  sprite: "ember",
  damage: 9,
  light: { color: EMBER_COLOR, radius: 180 },
});

const CLIPS = { pain: "pain", death: "die1", dead: "die2" };
const ATTACK_CLIPS = ["attack1", "attack2"] as const;

export const sentinel = defineEnemy({
  classname: "monster_sentinel",
  description: "A walking automaton that strikes at close quarters.",
  health: 80,
  speed: 170,
  patrolSpeed: 55,
  attacks: [
    {
      attack: melee({ damage: 14, reach: 40 }),
      range: 62,
      restSeconds: 0.2,
      clip: ATTACK_CLIPS,
      sound: "sentinel_attack",
    },
  ],
  mesh: "sentinel",
  clips: { ...CLIPS, idle: "rest", walk: "walk" },
  sounds: { alert: "sentinel_alert", step: "sentinel_step", pain: "sentinel_pain", death: "sentinel_death" },
});

export const wisp = defineEnemy({
  classname: "monster_wisp",
  description: "A flying lantern that keeps its distance and spits embers.",
  box: { min: [-16, -16, -16], max: [16, 16, 16] },
  health: 40,
  moves: "fly",
  speed: 140,
  patrolSpeed: 60,
  circlingDistance: 240,
  attacks: [
    {
      attack: shoots(ember, { speed: 480 }),
      range: 640,
      windUpSeconds: 0.5,
      restSeconds: 1.3,
      clip: ATTACK_CLIPS,
      sound: "wisp_attack",
    },
  ],
  mesh: "wisp",
  clips: { ...CLIPS, walk: "fly" },
  idleSeconds: 0.5,
  sounds: { alert: "wisp_alert", pain: "wisp_pain", death: "wisp_death" },
});
