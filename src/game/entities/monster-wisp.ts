import { vec3 } from "gl-matrix";
import { vector } from "../../world/vector.ts";
import { EMBER } from "../effects/shots.ts";
import { defineEnemy } from "../enemies/enemy.ts";

const EMBER_SPEED = 480;
const aim = vector();

export const monsterWisp = defineEnemy({
  name: "wisp",
  description: "A flying lantern that keeps its distance and spits embers.",
  size: [-16, -16, -16, 16, 16, 16],
  flies: true,
  health: 40,
  patrolSpeed: 60,
  chaseSpeed: 140,
  attackRange: 640,
  keptDistance: 240,
  windUpSeconds: 0.5,
  restSeconds: 1.3,
  sprites: [EMBER.sprite],
  attack(entity) {
    const { player, shots } = entity.game;
    vec3.normalize(aim, vec3.subtract(aim, player.entity.center(aim), entity.origin));
    shots.launch(EMBER, entity, entity.origin, vec3.scale(aim, aim, EMBER_SPEED));
  },
});
