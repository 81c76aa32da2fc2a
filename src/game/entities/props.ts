import type { Level, Mesh } from "../../level/level.ts";
import { anglesToAxes } from "../../world/camera.ts";
import { Shape } from "../../world/scene.ts";
import { wrapAngle } from "../angles.ts";
import { STEP } from "../command.ts";
import type { KeyValues } from "../contract/entity.ts";
import type { Entity } from "../entity.ts";
import { defineEntity } from "../entity-type.ts";
import { choiceKey, FACING_KEYS, NAME_KEYS, numberKey, positiveKey, textKey, vectorKey } from "../keys.ts";

const SHOWN_KEYS = {
  animation: textKey("", "A clip to loop"),
  speed: numberKey(1, "Multiplies the clip's rate"),
  scale: positiveKey(1, "Multiplies its size"),
  glow: numberKey(0, "From 0, lit by the room, to 1, at its own colours"),
};
const MESH_KEYS = {
  ...SHOWN_KEYS,
  angles: vectorKey("Pitch, yaw and roll"),
  skin: numberKey(0, "Which of a Quake model's skins it wears"),
  hide: textKey("", "Parts of the mesh to hide, with commas between them"),
  spin: numberKey(0, "Degrees a second"),
  solid: choiceKey(0, "Collision", { 0: "none", 1: "the box round it" }),
};

function dress(self: Entity<KeyValues<typeof SHOWN_KEYS>>, clip = self.values.animation): void {
  const { scale, glow, speed } = self.values;
  self.scale = scale;
  self.glow = Math.min(Math.max(glow, 0), 1);
  if (clip) self.play(clip, { speed });
}

function dressMesh(self: Entity<KeyValues<typeof MESH_KEYS>>, clip?: string): void {
  const { skin, hide, solid, scale } = self.values;
  const { level } = self.game;
  dress(self, clip);
  self.skin = skin;
  self.sleeping = self.values.spin === 0;
  for (const part of hide.split(",")) if (part.trim()) self.showPart(part.trim(), false);
  if (solid && self.instance?.shape === Shape.Mesh) enclose(self, level, level.meshes[self.instance.asset], scale);
}

function spin({ angles, values }: Entity<{ readonly spin: number }>): void {
  angles[1] = wrapAngle(angles[1] + values.spin * STEP);
}

export const miscMesh = defineEntity({
  classname: "misc_mesh",
  description: "A triangle mesh.",
  keys: { ...NAME_KEYS, ...FACING_KEYS, mesh: textKey("", "Its name", "mesh"), ...MESH_KEYS },
  assets: ({ mesh, animation }) => ({ clips: { [mesh]: [animation] } }),
  spawn(self) {
    self.showMesh(self.values.mesh);
    dressMesh(self);
  },
  step: spin,
});

const MODEL_KEYS = {
  model: textKey("", "A path from the game's folder, such as progs/armor.mdl or progs/s_light.spr"),
  mdl: textKey("", "The same as model"),
  frame: numberKey(0, "The frame that it shows, from 0"),
  first_frame: numberKey(0, "With last_frame, the frames that it loops"),
  last_frame: numberKey(0, "See first_frame"),
  mangle: vectorKey("The same as angles"),
  ...MESH_KEYS,
};

function lookOf({ model, mdl, animation, frame, first_frame, last_frame }: KeyValues<typeof MODEL_KEYS>) {
  const name = model || mdl;
  const numbered = first_frame === last_frame ? frame && `#${frame}` : `#${first_frame}-${last_frame}`;
  return { name, isSprite: /\.spr$/i.test(name), clip: animation || numbered || "" };
}

export const miscModel = defineEntity({
  classname: "misc_model",
  description: "A Quake model or sprite, with the keys that Quake's mods give it.",
  keys: { ...NAME_KEYS, ...FACING_KEYS, ...MODEL_KEYS },
  assets(values) {
    const { name, isSprite, clip } = lookOf(values);
    return { [isSprite ? "sprites" : "meshes"]: [name], clips: { [name]: [clip] } };
  },
  spawn(self) {
    const { name, isSprite, clip } = lookOf(self.values);
    if (self.values.mangle) self.angles.set(self.values.mangle);
    // Quake pitches its models upwards, and all else downwards.
    if (/\.mdl$/i.test(name)) self.angles[0] = 0 - self.angles[0];
    self.placeAt(self.origin);
    if (isSprite) self.showSprite(name);
    else self.showMesh(name);
    dressMesh(self, clip);
  },
  step: spin,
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
  keys: { ...NAME_KEYS, ...FACING_KEYS, sprite: textKey("", "Its name", "sprite"), ...SHOWN_KEYS },
  assets: ({ sprite, animation }) => ({ clips: { [sprite]: [animation] } }),
  spawn(self) {
    self.showSprite(self.values.sprite);
    dress(self);
  },
});
