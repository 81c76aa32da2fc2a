// Moves a prefab's brushes, patches and entities to where an instance puts them: scaled, then turned, then moved.
import type { MapEntity, MapPatch, MapSide, TextureAxis } from "../../formats/map/source.ts";
import { parseDecimal } from "../../formats/text.ts";
import { add, addScaled, cross, dot, length, normalize, scale, type Vector } from "../../geometry/vector.ts";
import { contentsOfBrush } from "../geometry/contents.ts";
import { classOf, formatNumbers, joinsWorld, parseOrigin } from "../geometry/keys.ts";

/** Where the x, y and z axes go. */
type Basis = readonly [Vector, Vector, Vector];

export interface Placement {
  readonly origin: Vector;
  /** Pitch (down), yaw and roll, in degrees. */
  readonly angles: Vector;
  /** None is zero. An odd number of negative factors mirrors the prefab. */
  readonly scale: Vector;
}

const DEGREES = 180 / Math.PI;
/** With no `angle`, these brush entities act along +x. The others then have no direction at all. */
const ACTS_ALONG_X = /^(func_door|func_button|trigger_push|trigger_monsterjump)/;

function apply([x, y, z]: Basis, vector: Vector): Vector {
  return addScaled(addScaled(scale(x, vector[0]), y, vector[1]), z, vector[2]);
}

/** Forward, left and up. Quarter turns are exact, so that a turned prefab stays on the grid. */
function basisOf(angles: Vector): Basis {
  const [[sinPitch, cosPitch], [sinYaw, cosYaw], [sinRoll, cosRoll]] = angles.map((degrees) =>
    [Math.sin(degrees / DEGREES), Math.cos(degrees / DEGREES)].map((value) =>
      degrees % 90 ? value : Math.round(value),
    ),
  );
  const level: Vector = [-sinYaw, cosYaw, 0];
  const upright: Vector = [sinPitch * cosYaw, sinPitch * sinYaw, cosPitch];
  return [
    [cosPitch * cosYaw, cosPitch * sinYaw, -sinPitch],
    addScaled(scale(level, cosRoll), upright, sinRoll),
    addScaled(scale(upright, cosRoll), level, -sinRoll),
  ];
}

/** The inverse of `basisOf`, with a yaw from 0 up to 360. */
function anglesOf(forward: Vector, up: Vector): Vector {
  const pitch = Math.atan2(-forward[2], Math.hypot(forward[0], forward[1])) * DEGREES;
  // Looking straight up or down, yaw and roll are one turn, which is given to the yaw.
  const heading = Math.abs(forward[2]) > 1 - 1e-9 ? scale(up, -forward[2]) : forward;
  const yaw = Math.atan2(heading[1], heading[0]) * DEGREES;
  const [, level, upright] = basisOf([pitch, yaw, 0]);
  const rounded = (degrees: number) => Math.round(degrees * 1e6) / 1e6;
  return [rounded(pitch), (rounded(yaw) + 360) % 360, rounded(Math.atan2(-dot(up, level), dot(up, upright)) * DEGREES)];
}

export class Transform {
  private readonly forPoints: Basis;
  /** The inverse transpose of `forPoints`, which keeps a texture coordinate the same at each point that moves. */
  private readonly forTextureAxes: Basis;
  private readonly mirrors: boolean;
  private readonly keepsDirections: boolean;

  constructor(private readonly placement: Placement) {
    const [x, y, z] = basisOf(placement.angles);
    const [sizeX, sizeY, sizeZ] = placement.scale;
    this.forPoints = [scale(x, sizeX), scale(y, sizeY), scale(z, sizeZ)];
    this.forTextureAxes = [scale(x, 1 / sizeX), scale(y, 1 / sizeY), scale(z, 1 / sizeZ)];
    this.mirrors = sizeX * sizeY * sizeZ < 0;
    this.keepsDirections = x[0] === 1 && y[1] === 1 && sizeX > 0 && sizeX === sizeY && sizeX === sizeZ;
  }

  point(point: Vector, offset = this.placement.origin): Vector {
    return add(apply(this.forPoints, point), offset);
  }

  entity(entity: MapEntity): MapEntity {
    const { brushes, patches = [] } = entity;
    const keys = new Map(entity.keys);
    const isPoint = brushes.length + patches.length === 0;
    const origin = joinsWorld(entity)
      ? null
      : (parseOrigin(keys.get("origin")) ?? (isPoint ? ([0, 0, 0] as const) : null));
    if (origin) keys.set("origin", formatNumbers(this.point(origin)));
    if (!this.keepsDirections && !joinsWorld(entity)) this.turnKeys(keys, isPoint);
    if (classOf(entity) === "misc_mesh") this.scaleMesh(keys);

    // Brushes count from their entity's `origin`, which has moved already, unless an origin brush takes its place.
    const isRelative = origin && !brushes.some((brush) => contentsOfBrush(brush).contents === "origin");
    const offset = isRelative && !classOf(entity).startsWith("rotate_") ? ([0, 0, 0] as const) : this.placement.origin;
    return {
      ...entity,
      keys,
      brushes: brushes.map((brush) => ({ ...brush, sides: brush.sides.map((side) => this.side(side, offset)) })),
      patches: patches.map((patch) => this.patch(patch, offset)),
    };
  }

  private side(side: MapSide, offset: Vector): MapSide {
    const [a, b, c] = side.points.map((point) => this.point(point, offset));
    const lock = (given: TextureAxis): TextureAxis => {
      const axis = apply(this.forTextureAxes, given.axis);
      // Editors expect the axis to keep its length, and the scale to change.
      const stretch = length(given.axis) / length(axis);
      const shift = given.offset - dot(axis, offset) / given.scale;
      return { axis: scale(axis, stretch), offset: shift, scale: given.scale * stretch };
    };
    return { ...side, points: this.mirrors ? [c, b, a] : [a, b, c], s: lock(side.s), t: lock(side.t) };
  }

  private patch(patch: MapPatch, offset: Vector): MapPatch {
    const columns = patch.columns.map((column) =>
      column.map(([x, y, z, s, t]) => [...this.point([x, y, z], offset), s, t] as const),
    );
    return { ...patch, columns: this.mirrors ? columns.reverse() : columns };
  }

  private turn(angles: Vector): Vector {
    const [forward, , up] = basisOf(angles).map((axis) => normalize(apply(this.forPoints, axis)));
    return anglesOf(forward, cross(forward, cross(up, forward)));
  }

  /** Quake has three ways to write a direction, and two meanings for `angle`. */
  private turnKeys(keys: Map<string, string>, isPoint: boolean): void {
    const classname = keys.get("classname") ?? "";
    const isLight = classname.startsWith("light");
    const mangle = parseOrigin(`${keys.get("mangle")} 0`);
    if (mangle && isLight) {
      // A light's has the yaw first, and its pitch is upwards.
      const [pitch, yaw] = this.turn([-mangle[1], mangle[0], 0]);
      keys.set("mangle", formatNumbers([yaw, -pitch, 0]));
    } else if (mangle) keys.set("mangle", formatNumbers(this.turn(mangle)));

    // A spotlight's `angle` is its cone. That of a torch is the way that it faces.
    if (classname === "light" || (isLight && (mangle || keys.has("target")))) return;
    const angles = parseOrigin(keys.get("angles"));
    const angle = parseDecimal(keys.get("angle") ?? "") || 0;
    if (!isPoint && !angles?.some(Boolean) && angle === 0 && !ACTS_ALONG_X.test(classname)) return;
    const vertical = angle === -1 ? -90 : angle === -2 ? 90 : 0;
    const [pitch, yaw, roll] = this.turn(angles ?? (vertical ? [vertical, 0, 0] : [0, angle, 0]));
    const isDirection = !angles && (!isPoint || vertical !== 0);
    keys.delete("angle");
    keys.delete("angles");
    if (isDirection && Math.abs(pitch) === 90) keys.set("angle", pitch < 0 ? "-1" : "-2");
    else if (angles || pitch !== 0 || (roll !== 0 && !isDirection))
      keys.set("angles", formatNumbers([pitch, yaw, roll]));
    // To a trigger, 0 would mean any direction.
    else keys.set("angle", formatNumbers([yaw || (isPoint ? 0 : 360)]));
  }

  /** A mesh has one scale for all axes, so it keeps its shape and gets the prefab's change of volume. */
  private scaleMesh(keys: Map<string, string>): void {
    const [x, y, z] = this.placement.scale;
    const factor = Math.cbrt(Math.abs(x * y * z));
    if (factor !== 1) keys.set("scale", formatNumbers([factor * (parseDecimal(keys.get("scale") ?? "") || 1)]));
  }
}
