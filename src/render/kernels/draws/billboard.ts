import { exists } from "../../../geometry/kernels/references";
import { getX, getY, getZ, minus, normalized, plus, scaled, splat } from "../../../geometry/kernels/vector";
import { SPRITE_SIDES } from "../../../level/constants";
import { frame } from "../core/frame";
import { clampInteger } from "../core/math";
import { nth } from "../core/memory";
import { tonedLighting } from "../effects/tone";
import { textureOf } from "../level/materials";
import { Image, Orientation, Picture, Sprite, world } from "../level/records";
import { pointToModel } from "../level/transform";
import { clipQuad } from "../visibility/clip";
import { project, projectStep } from "../visibility/projection";
import { RenderView } from "../visibility/view";
import { createMaterialDraw, Shader } from "./draw";
import { Instance, Layer } from "./instance";
import { findLighting } from "./light-grid";
import {
  isClockwise,
  layerOf,
  queueInstanceDraw,
  setCoordinates,
  setUpTriangle,
  setVarying,
  spansOf,
} from "./polygons";

/** A sprite in the hand is laid on the picture, whose height counts as this many of its units, as in Doom. */
const HAND_HEIGHT: f32 = 200;

/** The side that the instance turns to the eye. */
function sideSeen(eye: v128, instance: Instance): i32 {
  const toEye = pointToModel(instance, eye);
  const turns = Mathf.atan2(getY(toEye), getX(toEye)) / (2 * Mathf.PI);
  return <i32>Mathf.round(turns * <f32>SPRITE_SIDES) & (SPRITE_SIDES - 1);
}

/** What a unit to the sprite's right adds to a projected point. */
function stepRight(view: RenderView, instance: Instance, sprite: Sprite): v128 {
  if (sprite.orientation === Orientation.Fixed) return projectStep(view, f32x4.neg(instance.left));
  // The picture's rows run the way in which the ray moves from one pixel to the next.
  const rise = sprite.orientation === Orientation.View ? getX(view.rayZ) : 0;
  const along = normalized(f32x4(getX(view.rayX), getX(view.rayY), rise, 0));
  // In a mirror, a sprite with sides must be turned over to face the way that it goes.
  return projectStep(view, view.isFlipped && sprite.sideCount > 1 ? f32x4.neg(along) : along);
}

function stepUp(view: RenderView, instance: Instance, sprite: Sprite): v128 {
  if (sprite.orientation === Orientation.Upright) return view.perZ;
  if (sprite.orientation === Orientation.Fixed) return projectStep(view, instance.up);
  return projectStep(view, normalized(f32x4(-getY(view.rayX), -getY(view.rayY), -getY(view.rayZ), 0)));
}

export function pictureSeen(eye: v128, instance: Instance): Picture {
  const sprite = nth(world.sprites, instance.asset);
  const pose = clampInteger(instance.pose, 0, sprite.poseCount - 1);
  const side = sprite.sideCount > 1 ? sideSeen(eye, instance) : 0;
  return nth(sprite.pictures, pose * sprite.sideCount + side);
}

export function textureOfPicture(picture: Picture, instance: Instance): Image {
  const hasPoses = nth(world.sprites, instance.asset).poseCount > 0;
  return textureOf(picture.material, instance.isSwitched, hasPoses ? -1 : instance.pose);
}

export function drawBillboard(view: RenderView, instance: Instance, layer: Layer): bool {
  const sprite = nth(world.sprites, instance.asset);
  const picture = pictureSeen(view.eye, instance);
  const material = picture.material;
  if (layerOf(instance, material) !== layer) return true;

  let right = scaled(stepRight(view, instance, sprite), instance.scale);
  let up = scaled(stepUp(view, instance, sprite), instance.scale);
  let origin = project(view, instance.origin);
  if (instance.isViewModel) {
    const height = <f32>frame.height * getZ(origin);
    right = f32x4((instance.scale * height) / HAND_HEIGHT, 0, 0, 0);
    up = f32x4(0, -getX(right), 0, 0);
    origin = plus(origin, f32x4(0, height / 2, 0, 0));
  }
  const topLeft = plus(origin, plus(scaled(right, picture.left), scaled(up, picture.top)));
  const across = scaled(right, picture.right - picture.left);
  const topRight = plus(topLeft, across);
  const bottomLeft = minus(topLeft, scaled(up, picture.top - picture.bottom));
  const polygon = clipQuad(topLeft, bottomLeft, plus(bottomLeft, across), topRight);
  const spans = spansOf(view, polygon, isClockwise(topLeft, bottomLeft, topRight));
  if (!exists(spans)) return false;
  const triangle = setUpTriangle(topLeft, bottomLeft, topRight);

  const draw = createMaterialDraw(Shader.Gouraud, material, spans);
  draw.texture = textureOfPicture(picture, instance);
  draw.isAlphaTested = true;
  // Just short of the edges, so that rounding never wraps round to the far side.
  setCoordinates(draw, triangle, f32x4(0.0005, 0.0005, 0, 0), f32x4(0.0005, 0.9995, 0, 0), f32x4(0.9995, 0.0005, 0, 0));
  let light = splat(1);
  if (material.lit) {
    const lighting = tonedLighting(findLighting(instance.origin, instance.centre, instance.glow), material);
    light = plus(lighting.ambient, scaled(lighting.directed, 0.6));
  }
  setVarying(draw, triangle, light, light, light);
  draw.chooseMips(polygon.nearest, polygon.farthest);
  queueInstanceDraw(instance, draw, 1);
  return false;
}
