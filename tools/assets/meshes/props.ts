// Meshes with one pose: pickups, lamps and ornaments.
import { steps } from "../numbers.ts";
import type { Sculpt } from "./sculpt.ts";
import type { SubstanceName } from "./substances.ts";

type Build = (sculpt: Sculpt) => void;

function key(metal: SubstanceName, gem: SubstanceName): Build {
  return (sculpt) => {
    const bow = sculpt.at(0, 0, 7).turned(90).ring(metal, 4.6, 1.2, 10).ball(gem, 2.6, 6);
    for (const turn of steps(0, 300, 60)) bow.turned(0, turn).at(6.2, 0, 0).block(metal, 1.1, 1.1, -0.7, 0.7);
    sculpt.lathe(metal, 6, 0, -14, 1.1, -13, 1.1, -2, 2.1, -1, 1.1, 1);
    for (const z of [-12.5, -8.5]) sculpt.at(0, 3, z).block(metal, 0.6, 2.6, 0, 2.4);
  };
}

function lantern(flame: SubstanceName): Build {
  return (sculpt) => {
    sculpt.lathe(flame, 6, 4.4, -8, 5.6, 0, 6.2, 7).lathe("iron", 6, 0, -14, 2, -10, 5.6, -9, 5, -7.5);
    sculpt.lathe("copper", 6, 0, 6.5, 8.4, 6.5, 3, 12, 1, 17);
    for (const turn of steps(30, 330, 60))
      sculpt.turned(0, turn).at(4.8, 0, -8).turned(6).lathe("iron", 3, 0.7, 0, 0.7, 15);
  };
}

function chandelier(sculpt: Sculpt): void {
  sculpt.lathe("gold", 6, 0, -14, 4.5, -7, 1.5, -2, 3, 6, 1, 12, 1, 30).ring("gold", 24, 1.3, 16, 3);
  for (const turn of steps(0, 315, 45)) {
    const arm = sculpt
      .turned(0, turn)
      .tube("gold", 0.8, 3, 3, (along) => [24 * along, 0, -7 * Math.sin(Math.PI * along)]);
    arm.at(24, 0, 0).lathe("silver", 4, 1.2, 0, 1.2, 8).lathe("ember", 4, 0, 8, 1.5, 10, 0, 14.5);
  }
}

/** Stands on its origin, 72 high. */
function angel(sculpt: Sculpt): void {
  sculpt.scaled(0.8, 1, 1).lathe("marble", 10, 13, 0, 10, 12, 8, 30, 6.2, 40, 8.4, 50, 7.5, 55, 2.6, 58);
  sculpt
    .at(0.6, 0, 62)
    .turned(14)
    .lathe("marble", 8, 3, -5, 5, -1, 4.4, 3.6, 0, 7)
    .at(2.6, 0, -0.8)
    .ball("silver", 3, 6);
  sculpt.at(-4, 0, 65).turned(90).ring("gold", 8, 0.7, 14, 3);
  for (const out of [-1, 1]) {
    const shoulder = sculpt
      .at(0, 8 * out, 53)
      .turned(-14, 0, 8 * out)
      .lathe("marble", 6, 3, -13, 2.8, 0, 0, 2.4);
    shoulder
      .at(0, 0, -11.5)
      .turned(-80, -52 * out)
      .lathe("marble", 6, 0, -12.5, 3.4, -8, 2.8, 1.5);
    for (const feather of steps(0, 4)) {
      const root = sculpt
        .at(-6 - feather * 0.4, (7 + 3 * feather) * out, 57 + 3.4 * feather)
        .turned(184, 0, (2 + 3 * feather) * out);
      root.scaled(0.35, 1, 1).lathe("marble", 4, 0, -5, 5, 2, 4.4, 24 + 2 * feather, 0, 34 + 3 * feather);
    }
  }
  const sword = sculpt
    .at(11, 0, 0)
    .block("gold", 0.8, 6, 36, 37.6)
    .lathe("gold", 5, 0.9, 37, 0.9, 44, 1.8, 45.5, 0, 47);
  sword.scaled(0.3, 1, 1).lathe("gold", 4, 0, 0, 2.4, 6, 2.6, 36);
}

function armillary(sculpt: Sculpt): void {
  sculpt.ball("ember", 5.5).turned(90).ring("gold", 24, 1.2, 20, 3);
  const tilted = sculpt
    .turned(0, 0, 24)
    .ring("gold", 21.5, 1.4, 20, 3)
    .lathe("gold", 4, 0, -30, 0.9, -24, 0.9, 24, 0, 32);
  tilted.turned(0, 0, 90).ring("copper", 19, 1, 18, 3);
  tilted.turned(40).ring("silver", 14, 0.8, 16, 3).at(14, 0, 0).ball("spark", 2.4, 6);
}

/** One wheel of the orrery, with a planet on its rim. */
function orbit(radius: number, tilt: number, planet: SubstanceName): Build {
  return (sculpt) => {
    const plane = sculpt.turned(tilt).ring("gold", radius, 2.6, 36);
    plane
      .at(0, radius, 0)
      .ball(planet, 8 + radius / 20, 10)
      .turned(20)
      .ring("silver", 14 + radius / 16, 1, 14, 3);
  };
}

function knot(shading: SubstanceName): Build {
  return (sculpt) =>
    sculpt.turned(90).tube(shading, 4.6, 7, 42, (along) => {
      const angle = 2 * Math.PI * along;
      const radius = 13 + 6 * Math.cos(3 * angle);
      return [-radius * Math.cos(2 * angle), radius * Math.sin(2 * angle), 7 * Math.sin(3 * angle)];
    });
}

export const PROPS: Readonly<Record<string, Build>> = {
  key_silver: key("silver", "spark"),
  key_gold: key("gold", "ember"),
  health: (sculpt) => {
    sculpt.lathe("balm", 8, 0, -9, 5, -8, 7, -3, 5, 2, 2, 4.5).lathe("gold", 8, 2.4, 3.6, 2, 7, 3.2, 8, 0, 11);
    sculpt.at(0, 0, -3).ring("gold", 7, 0.8, 8).turned(90).ring("gold", 6.8, 0.6, 10, 3);
  },
  armor: (sculpt) => {
    sculpt.scaled(0.65, 1, 1).lathe("silver", 8, 0, -10, 8, -11, 6.4, -6, 9.6, 3, 8.6, 8, 4, 10, 0, 8);
    sculpt.at(5.6, 0, 2).turned(90).lathe("gold", 8, 3.4, 0, 2.4, 1, 0, 1.6);
    for (const out of [-1, 1])
      sculpt
        .at(0, 9 * out, 6)
        .turned(0, 0, -35 * out)
        .lathe("brass", 6, 0, 0, 4.6, 0, 3.4, 3, 0, 4);
  },
  powerup: (sculpt) => {
    sculpt.lathe("spark", 4, 0, -10, 6.5, 0, 0, 10);
    for (const tilt of [-35, 35]) sculpt.turned(tilt).ring("gold", 11, 0.8, 14, 3);
  },
  torch: (sculpt) => {
    sculpt.lathe("brass", 6, 0, -20, 1.4, -17, 1.8, -7, 4.6, -2, 5, 1).lathe("ember", 6, 5, 1, 0, 1.6);
    sculpt.at(-11.4, 0, 0).block("iron", 0.8, 3, -22, -6, 1.2);
    sculpt.tube("iron", 0.9, 4, 3, (along) => [11 * along - 11, 0, 8 * along ** 2 - 18]);
  },
  lantern: lantern("ember"),
  lantern_cold: lantern("spark"),
  chandelier,
  angel,
  armillary,
  urn: (sculpt) => {
    sculpt.lathe("brass", 10, 7, 0, 3, 4, 9, 11, 11.5, 20, 8, 27, 4.4, 30, 7, 35, 0, 32);
    for (const out of [-1, 1])
      sculpt
        .at(0, 9 * out, 26)
        .turned(90)
        .ring("gold", 4.4, 0.8, 8, 3);
  },
  sun: (sculpt) => sculpt.ball("ember", 30, 14),
  orbit_inner: orbit(72, 24, "copper"),
  orbit_middle: orbit(116, -16, "spark"),
  orbit_outer: orbit(164, 9, "crimson"),
  gazing_ball: (sculpt) => sculpt.ball("chrome", 30, 28),
  knot_flat: knot("flat"),
  knot_gouraud: knot("gouraud"),
  knot_phong: knot("phong"),
  knot_banded: knot("banded"),
  knot_gooch: knot("gooch"),
};
