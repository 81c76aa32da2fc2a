// The weapon in the player's hand: choosing it, aiming it and firing it.
import { vec3 } from "gl-matrix";
import { type Vector, vector } from "../../world/vector.ts";
import { cosine, directionOf, sine } from "../angles.ts";
import type { Command } from "../command.ts";
import type { Action, Aim, Weapon } from "../contract/definition.ts";
import type { Point } from "../contract/entity.ts";
import type { World } from "../contract/world.ts";
import type { Game } from "../game.ts";

const USUAL_MUZZLE = [24, 6, -6];
const AIM_RANGE = 4096;
/** The right shoulder button. */
const NEXT_WEAPON_BUTTON = 5;

/** The controls that choose among weapons, where there is a choice. */
export function weaponActions(weapons: readonly Weapon[]): Action[] {
  if (weapons.length < 2) return [];
  const next = { name: "nextWeapon", label: "Next weapon", keys: ["KeyR"], button: NEXT_WEAPON_BUTTON };
  const numbered = weapons.slice(0, 9).map(({ name }, index) => ({
    name: `weapon${index + 1}`,
    label: `Weapon ${index + 1}`,
    keys: [`Digit${index + 1}`],
    touch: false,
    press: ({ player }: World) => {
      player.weapon = name;
    },
  }));
  const all = [{ ...next, press: (game: World) => (game as Game).player.arms.chooseNext() }, ...numbered];
  return all.map((action) => ({ ...action, kind: "action", uses: [] }));
}

export class Arms {
  /** The weapon that was last chosen. */
  chosen = "";
  firedTime = Number.NEGATIVE_INFINITY;
  readyTime = 0;

  constructor(private readonly game: Game) {}

  /** The chosen weapon if the player still has it, or else the first that they have. */
  get inHand(): Weapon | undefined {
    const { catalogue, player, explore } = this.game;
    let found: Weapon | undefined;
    for (let index = 0; index < catalogue.weapons.length && !explore; index++) {
      const weapon = catalogue.weapons[index];
      if ((!found || weapon.name === this.chosen) && player.count(weapon.name) > 0) found = weapon;
    }
    return found;
  }

  /** Passes over those that are empty. */
  chooseNext(): void {
    const { weapons } = this.game.catalogue;
    const at = weapons.indexOf(this.inHand as Weapon);
    const next = [...weapons.slice(at + 1), ...weapons.slice(0, at + 1)].find((weapon) => this.isLoaded(weapon));
    if (next) this.chosen = next.name;
  }

  step(command: Command): void {
    const { player, sounds, time } = this.game;
    const weapon = command.fire && time >= this.readyTime ? this.inHand : undefined;
    if (!weapon) return;
    this.readyTime = time + weapon.reloadSeconds;
    if (!this.isLoaded(weapon)) {
      this.chooseNext();
      return;
    }
    this.firedTime = time;
    if (weapon.ammo) player.take(weapon.ammo.name, weapon.ammoPerShot ?? 1);
    weapon.attack.perform(player.entity, this.aim(command, weapon.muzzle ?? USUAL_MUZZLE));
    if (weapon.sound) sounds.play(weapon.sound, null, 0.8);
  }

  private isLoaded({ name, ammo, ammoPerShot = 1 }: Weapon): boolean {
    const { player } = this.game;
    return player.count(name) > 0 && (!ammo || player.count(ammo.name) >= ammoPerShot);
  }

  /** A shot goes from the muzzle to what is under the crosshair, or from the eye if the muzzle has no clear line. */
  private aim({ pitch, yaw }: Command, [ahead, right, up]: Point): Aim {
    const { collision, player } = this.game;
    const eye = player.eye();
    const direction = directionOf(vector(), pitch, yaw);
    const along = (distance: number): Vector => vec3.scaleAndAdd(vector(), eye, direction, distance);
    const mark = collision.shoot(player.entity, eye, along(AIM_RANGE)).end.slice();
    const { crossings } = collision;
    const muzzle = along(ahead);
    muzzle[0] += sine(yaw) * right;
    muzzle[1] -= cosine(yaw) * right;
    muzzle[2] += up;
    const isClear =
      vec3.distance(eye, mark) > 2 * ahead &&
      collision.shoot(player.entity, eye, muzzle).fraction === 1 &&
      collision.canSee(muzzle, mark, crossings);
    if (isClear) vec3.normalize(direction, vec3.subtract(direction, mark, muzzle));
    return { origin: isClear ? muzzle : eye, direction, victim: null };
  }
}
