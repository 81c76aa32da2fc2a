// The weapon as the player sees it, held before the camera and drawn over the world.
import { vec3 } from "gl-matrix";
import { NONE } from "../../level/tables.ts";
import { posesOf, setPoses } from "../../world/animation.ts";
import { indexOfName } from "../../world/assets.ts";
import { anglesToAxes, type Camera } from "../../world/camera.ts";
import { type Instance, type Scene, Shape } from "../../world/scene.ts";
import type { Vector } from "../../world/vector.ts";
import type { Weapon } from "../contract/definition.ts";

const USUAL_GRIP = [11, 8, -8.5];
/** Degrees by which the muzzle jumps. */
const KICK = 6;

export class ViewModel {
  private weapon: Weapon | undefined;
  private instance: Instance | undefined;
  private readonly axes = new Float64Array(9);
  private readonly firing = { clip: "", loop: false, seconds: 1 };

  constructor(private readonly scene: Scene) {}

  /** `sway` is added to the weapon's grip. `reload` goes from 0 at a shot to 1 when the next is ready. */
  present(weapon: Weapon | undefined, camera: Camera, sway: Vector, reload: number): void {
    if (weapon !== this.weapon) this.change(weapon);
    const { instance, axes, scene } = this;
    if (!weapon || !instance) return;
    const grip = weapon.grip ?? USUAL_GRIP;
    const recoil = (1 - reload) ** 2;
    anglesToAxes(axes, camera.angles);
    for (let i = 0; i < 3; i++) {
      instance.origin[i] = camera.origin[i];
      for (let j = 0; j < 3; j++) instance.origin[i] += axes[i + 3 * j] * (grip[j] + sway[j]);
    }
    vec3.copy(instance.angles, camera.angles)[0] -= KICK * recoil;

    const mesh = scene.level.meshes[instance.asset];
    const poses = posesOf(mesh, this.firing.clip);
    if (poses.length > 1 && reload < 1) setPoses(instance, mesh, this.firing, reload);
    else {
      instance.pose = 0;
      instance.nextPose = poses[0] ?? 0;
      instance.blend = recoil;
    }
    scene.links.link(instance);
  }

  private change(weapon: Weapon | undefined): void {
    const { scene } = this;
    if (this.instance) scene.remove(this.instance);
    this.weapon = weapon;
    this.firing.clip = weapon?.clip ?? "fire";
    const mesh = weapon?.mesh ? indexOfName(scene.level.meshes, weapon.mesh) : NONE;
    this.instance = mesh === NONE ? undefined : scene.add(Shape.Mesh, mesh);
    if (!this.instance) return;
    this.instance.scale = weapon?.scale ?? 1;
    this.instance.seenIn = "hand";
  }
}
