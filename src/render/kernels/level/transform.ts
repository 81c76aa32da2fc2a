import { combine, dot, minus, plus } from "../../../geometry/kernels/vector";
import { Placement } from "./records";

export function directionToWorld(placement: Placement, direction: v128): v128 {
  return combine(direction, placement.forward, placement.left, placement.up);
}

export function pointToWorld(placement: Placement, point: v128): v128 {
  return plus(placement.origin, directionToWorld(placement, point));
}

export function pointToModel(placement: Placement, point: v128): v128 {
  const offset = minus(point, placement.origin);
  return f32x4(dot(offset, placement.forward), dot(offset, placement.left), dot(offset, placement.up), 0);
}
