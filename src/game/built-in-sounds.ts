/** The sounds that the player has for every level: the files of assets/sounds. */
export const BUILT_IN_SOUNDS: readonly string[] = `
  burn button clockwork death door_move door_start door_stop drip drone exit fire flame hum hurt impact jump key land
  lava lift_move lift_start lift_stop locked menu-move menu-select message pickup push scatter secret sentinel_alert
  sentinel_attack sentinel_death sentinel_pain sentinel_step splash step_metal1 step_metal2 step_metal3 step_metal4
  step_stone1 step_stone2 step_stone3 step_stone4 step_water1 step_water2 step_water3 step_water4 step_wood1
  step_wood2 step_wood3 step_wood4 stone_move stone_start stone_stop swim teleport underwater water wind wisp_alert
  wisp_attack wisp_death wisp_pain
`
  .trim()
  .split(/\s+/);
