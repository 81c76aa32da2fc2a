import { Lattice } from "./records";
import { dot, greatest, least, splat, wOf, xOf, yOf } from "./vector";

/** A point's column and row, with their fractions. */
export function coordinatesIn(lattice: Lattice, point: v128): v128 {
  return f32x4(dot(lattice.u, point) + wOf(lattice.u), dot(lattice.v, point) + wOf(lattice.v), 0, 0);
}

/** The column and row of the nearest square between four points. */
export function cellOf(lattice: Lattice, coordinates: v128): v128 {
  return greatest(
    splat(0),
    least(f32x4(<f32>(lattice.width - 2), <f32>(lattice.height - 2), 0, 0), f32x4.floor(coordinates)),
  );
}

/** Bounced light leaves from patches: the squares between a chart's probes. */
export function patchCountOf(probes: Lattice): i32 {
  return (probes.width - 1) * (probes.height - 1);
}

export function patchOf(probes: Lattice, point: v128): i32 {
  const cell = cellOf(probes, coordinatesIn(probes, point));
  return <i32>(yOf(cell) * <f32>(probes.width - 1) + xOf(cell));
}
