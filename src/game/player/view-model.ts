// The weapon as the player sees it, held before the camera and drawn over the world.
import { vec3 } from "gl-matrix";
import { NONE } from "../../level/tables.ts";
import { clipOf, showClip } from "../../world/animation.ts";
import { indexOfName } from "../../world/assets.ts";
import { anglesToAxes, type Camera } from "../../world/camera.ts";
import { type Instance, type Scene, Shape } from "../../world/scene.ts";
import type { Vector } from "../../world/vector.ts";
import type { Weapon } from "../contract/definition.ts";

const USUAL_GRIP = [11, 8, -8.5];
/** A sprite is laid on the picture, so this only says how far it sways. It is low enough that its cut edge never shows. */
const SPRITE_GRIP = [14, 0, -0.4];
/** Degrees by which the muzzle jumps. */
const KICK = 6;
const ONCE = { loop: false, seconds: 1 };

export class ViewModel {
  private weapon: Weapon | undefined;
  private instance: Instance | undefined;
  private readonly axes = new Float64Array(9);

  constructor(private readonly scene: Scene) {}

  /** `sway` is added to the weapon's grip. `reload` goes from 0 at a shot to 1 when the next is ready. */
  present(weapon: Weapon | undefined, camera: Camera, sway: Vector, reload: number): void {
    if (weapon !== this.weapon) this.change(weapon);
    const { instance, axes, scene } = this;
    if (!weapon || !instance) return;
    const isMesh = instance.shape === Shape.Mesh;
    const grip = isMesh ? (weapon.grip ?? USUAL_GRIP) : SPRITE_GRIP;
    anglesToAxes(axes, camera.angles);
    for (let i = 0; i < 3; i++) {
      instance.origin[i] = camera.origin[i];
      for (let j = 0; j < 3; j++) instance.origin[i] += axes[i + 3 * j] * (grip[j] + sway[j]);
    }
    vec3.copy(instance.angles, camera.angles);

    const asset = (isMesh ? scene.level.meshes : scene.level.sprites)[instance.asset];
    const clip = clipOf(asset, weapon.clip ?? "fire");
    const movesItself = clip !== null && (!isMesh || clip.poses.length > 1 || clip.tracks !== undefined);
    if (asset.poses) showClip(instance, movesItself && reload < 1 ? clip : null, ONCE, reload);
    if (isMesh && !movesItself) {
      const recoil = (1 - reload) ** 2;
      instance.angles[0] -= KICK * recoil;
      instance.nextPose = clip?.poses[0] ?? 0;
      instance.blend = recoil;
    }
    scene.links.link(instance);
  }

  private change(weapon: Weapon | undefined): void {
    const { scene } = this;
    if (this.instance) scene.remove(this.instance);
    this.weapon = weapon;
    const mesh = weapon?.mesh ? indexOfName(scene.level.meshes, weapon.mesh) : NONE;
    const sprite = weapon?.sprite ? indexOfName(scene.level.sprites, weapon.sprite) : NONE;
    if (mesh !== NONE) this.instance = scene.add(Shape.Mesh, mesh);
    else this.instance = sprite === NONE ? undefined : scene.add(Shape.Sprite, sprite);
    if (!this.instance) return;
    this.instance.scale = weapon?.scale ?? 1;
    this.instance.seenIn = "hand";
  }
}
