import { combine, dot, minus, plus } from "../../../geometry/kernels/vector";
import { Transform } from "./records";

export function directionToWorld(transform: Transform, direction: v128): v128 {
  return combine(direction, transform.forward, transform.left, transform.up);
}

export function pointToWorld(transform: Transform, point: v128): v128 {
  return plus(transform.origin, directionToWorld(transform, point));
}

export function directionToModel(transform: Transform, direction: v128): v128 {
  return f32x4(dot(direction, transform.forward), dot(direction, transform.left), dot(direction, transform.up), 0);
}

export function pointToModel(transform: Transform, point: v128): v128 {
  return directionToModel(transform, minus(point, transform.origin));
}
