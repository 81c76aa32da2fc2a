import { combine, dot, minus, plus } from "../../../geometry/kernels/vector";
import { Transform } from "./records";

export function directionToWorld(transform: Transform, direction: v128): v128 {
  return combine(direction, transform.forward, transform.left, transform.up);
}

export function pointToWorld(transform: Transform, point: v128): v128 {
  return plus(transform.origin, directionToWorld(transform, point));
}

export function pointToModel(transform: Transform, point: v128): v128 {
  const offset = minus(point, transform.origin);
  return f32x4(dot(offset, transform.forward), dot(offset, transform.left), dot(offset, transform.up), 0);
}
