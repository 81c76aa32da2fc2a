import { List } from "./list";
import { Arena, scratch } from "./memory";
import { Point } from "./point";

/** An axis-aligned bounding box (AABB). */
@unmanaged
export class Bounds {
  minX: f64;
  minY: f64;
  minZ: f64;
  maxX: f64;
  maxY: f64;
  maxZ: f64;

  /** The min along an axis is `bounds[axis]`, and the max is `bounds[axis + 3]`. */
  @operator("[]")
  get(side: i32): f64 {
    return load<f64>(changetype<usize>(this) + 8 * <usize>side);
  }

  @operator("[]=")
  set(side: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + 8 * <usize>side, value);
  }

  get isEmpty(): bool {
    return this.minX > this.maxX;
  }

  clear(): Bounds {
    this.minX = this.minY = this.minZ = Infinity;
    this.maxX = this.maxY = this.maxZ = -Infinity;
    return this;
  }

  addPoint(point: Point): Bounds {
    return this.enclose(changetype<usize>(point), changetype<usize>(point));
  }

  addBounds(other: Bounds): Bounds {
    return this.enclose(changetype<usize>(other), changetype<usize>(other) + offsetof<Bounds>("maxX"));
  }

  /** Whether two boxes overlap or touch. */
  touches(other: Bounds): bool {
    // X and y are compared together, and so are y and z. That leaves one branch, where six would be taken at random.
    const own = changetype<usize>(this);
    const others = changetype<usize>(other);
    const isPast = v128.or(
      f64x2.gt(v128.load(own), v128.load(others, 24)),
      f64x2.gt(v128.load(own, 8), v128.load(others, 32)),
    );
    const isShort = v128.or(
      f64x2.lt(v128.load(own, 24), v128.load(others)),
      f64x2.lt(v128.load(own, 32), v128.load(others, 8)),
    );
    return !v128.any_true(v128.or(isPast, isShort));
  }

  expand(margin: f64): Bounds {
    this.minX -= margin;
    this.minY -= margin;
    this.minZ -= margin;
    this.maxX += margin;
    this.maxY += margin;
    this.maxZ += margin;
    return this;
  }

  copy(arena: Arena): Bounds {
    const copy = arena.make<Bounds>();
    for (let at: usize = 0; at < offsetof<Bounds>(); at += 16) {
      v128.store(changetype<usize>(copy) + at, v128.load(changetype<usize>(this) + at));
    }
    return copy;
  }

  /** Takes the addresses of two points. Vector instructions have a min and a max with no branch, and plain ones do not. */
  private enclose(mins: usize, maxs: usize): Bounds {
    const own = changetype<usize>(this);
    v128.store(own, f64x2.pmin(v128.load(own), v128.load(mins)));
    v128.store(own, f64x2.pmax(v128.load(own, 24), v128.load(maxs)), 24);
    this.minZ = f64x2.extract_lane(f64x2.pmin(f64x2.splat(this.minZ), v128.load64_splat(mins, 16)), 0);
    this.maxZ = f64x2.extract_lane(f64x2.pmax(f64x2.splat(this.maxZ), v128.load64_splat(maxs, 16)), 0);
    return this;
  }
}

export function emptyBounds(arena: Arena = scratch): Bounds {
  return arena.make<Bounds>().clear();
}

export function expanded(bounds: Bounds, margin: f64): Bounds {
  return bounds.copy(scratch).expand(margin);
}

/** For any kind of item that has `bounds`. */
export function boundsOfAll<Item>(items: List<Item>): Bounds {
  const bounds = emptyBounds();
  for (let index = 0; index < items.length; index++) bounds.addBounds(items[index].bounds);
  return bounds;
}
