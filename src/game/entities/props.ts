import type { Level, Mesh } from "../../level/level.ts";
import { anglesToAxes } from "../../world/camera.ts";
import { wrapAngle } from "../angles.ts";
import { STEP } from "../command.ts";
import type { Entity } from "../entity.ts";
import { defineEntity } from "../entity-type.ts";
import { choiceKey, FACING_KEYS, NAME_KEYS, numberKey, positiveKey, textKey, vectorKey } from "../keys.ts";

export const miscMesh = defineEntity({
  classname: "misc_mesh",
  description: "A triangle mesh.",
  keys: {
    ...NAME_KEYS,
    ...FACING_KEYS,
    mesh: textKey("", "Its name", "mesh"),
    animation: textKey("", "A clip of the mesh to loop"),
    angles: vectorKey("Pitch, yaw and roll"),
    scale: positiveKey(1, "Multiplies its size"),
    spin: numberKey(0, "Degrees a second"),
    glow: numberKey(0, "From 0, lit by the room, to 1, at its own colours"),
    solid: choiceKey(0, "Collision", { 0: "none", 1: "the box round it" }),
  },
  spawn(self) {
    const { mesh, animation, scale, glow, solid } = self.values;
    const { level } = self.game;
    self.showMesh(mesh);
    self.scale = scale;
    self.glow = Math.min(Math.max(glow, 0), 1);
    if (animation) self.play(animation);
    if (solid && self.instance) enclose(self, level, level.meshes[self.instance.asset], scale);
  },
  step({ angles, values }) {
    if (values.spin !== 0) angles[1] = wrapAngle(angles[1] + values.spin * STEP);
  },
});

/** Whole units, so that rounding in the turn cannot reach the simulation. */
function enclose(entity: Entity, { meshVertices }: Level, mesh: Mesh, scale: number): void {
  const axes = new Float64Array(9);
  anglesToAxes(axes, entity.angles);
  entity.solid = "box";
  entity.box.fill(0);
  for (let vertex = mesh.firstVertex; vertex < mesh.firstVertex + mesh.vertexCount; vertex++) {
    const [x, y, z] = meshVertices.position.subarray(3 * vertex, 3 * vertex + 3);
    for (let axis = 0; axis < 3; axis++) {
      const value = Math.round(scale * (x * axes[axis] - y * axes[axis + 3] + z * axes[axis + 6]));
      entity.box[axis] = Math.min(entity.box[axis], value);
      entity.box[axis + 3] = Math.max(entity.box[axis + 3], value);
    }
  }
}

export const miscSprite = defineEntity({
  classname: "misc_sprite",
  description: "A picture that turns to face the eye.",
  keys: {
    ...NAME_KEYS,
    sprite: textKey("", "Its name", "sprite"),
    scale: positiveKey(1, "Multiplies its size"),
    glow: numberKey(0, "From 0, lit by the room, to 1, at its own colours"),
  },
  spawn(self) {
    self.showSprite(self.values.sprite);
    self.scale = self.values.scale;
    self.glow = Math.min(Math.max(self.values.glow, 0), 1);
  },
});
