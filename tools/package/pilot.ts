// Plays a game in a page through a pretended gamepad, so that all goes by the same way as a player's own input.
import type { Page } from "playwright-core";
import type { World } from "../../src/api/game.ts";
import type { AppHandle } from "../../src/app/mount.ts";

export interface Plan {
  /** The pilot walks to the nearest entity of the first of these classes that has any. */
  readonly seek?: readonly string[];
  /** Or else to this x and y. */
  readonly goal?: readonly [number, number];
  /** While it is armed and sees one of this class alive, it stands, turns to that and fires. */
  readonly shoot?: string;
}

/** Before the page is opened. */
export function installPilot(page: Page): Promise<unknown> {
  return page.addInitScript(() => {
    const DEAD_ZONE = 0.18;
    const RIGHT_TRIGGER = 7;
    const tilt = (effort: number) => Math.sign(effort) * (DEAD_ZONE + (1 - DEAD_ZONE) * Math.min(1, Math.abs(effort)));

    const controls = ({ player, entities }: World, { seek = [], goal, shoot }: Plan) => {
      const { entity: body, origin, yaw } = player;
      const nearest = (classname?: string) =>
        entities
          .filter(({ keys }) => keys.classname === classname)
          .sort((a, b) => body.distanceTo(a) - body.distanceTo(b));
      const turnTo = (point: ArrayLike<number>) => {
        const degrees = (Math.atan2(point[1] - origin[1], point[0] - origin[0]) * 180) / Math.PI - yaw;
        return degrees - 360 * Math.round(degrees / 360);
      };
      const foe = player.weapon && nearest(shoot).find((one) => one.solid !== "none" && body.distanceTo(one) < 300);
      if (foe) {
        const turn = turnTo(foe.origin);
        return { axes: [0, 0, tilt(-Math.sign(turn) * Math.sqrt(Math.abs(turn) / 40)), 0], fire: Math.abs(turn) < 6 };
      }
      const point = seek.flatMap(nearest)[0]?.origin ?? goal;
      if (!point) return undefined;
      const angle = (turnTo(point) * Math.PI) / 180;
      return { axes: [tilt(-0.8 * Math.sin(angle)), tilt(-0.8 * Math.cos(angle)), 0, 0], fire: false };
    };

    navigator.getGamepads = () => {
      const app: AppHandle | undefined = Reflect.get(document.getElementById("player") ?? {}, "player");
      const plan: Plan | undefined = Reflect.get(globalThis, "plan");
      const now = plan && app?.state === "playing" && app.world ? controls(app.world, plan) : undefined;
      const buttons = Array.from({ length: 16 }, (_, button) => ({ pressed: button === RIGHT_TRIGGER && now?.fire }));
      const pad = { id: "pilot", index: 0, mapping: "standard", axes: now?.axes ?? [0, 0, 0, 0], buttons };
      return [pad as unknown as Gamepad];
    };
  });
}

export function fly(page: Page, plan: Plan): Promise<unknown> {
  return page.evaluate((given) => Reflect.set(globalThis, "plan", given), plan);
}
