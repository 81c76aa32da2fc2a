import { defineEnemy } from "../enemies/enemy.ts";

const REACH = 40;
const DAMAGE = 14;

export const monsterSentinel = defineEnemy({
  name: "sentinel",
  description: "A walking automaton that strikes at close quarters.",
  size: [-16, -16, -24, 16, 16, 40],
  flies: false,
  health: 80,
  patrolSpeed: 55,
  chaseSpeed: 170,
  attackRange: 62,
  windUpSeconds: 0.35,
  restSeconds: 0.2,
  attack(entity) {
    const player = entity.game.player.entity;
    if (entity.isNear(player, REACH)) player.hurt(DAMAGE);
  },
});
