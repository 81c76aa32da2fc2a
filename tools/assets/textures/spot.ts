import { fractal, hash } from "../noise.ts";
import { wrap } from "../numbers.ts";

/** One stone, plank or plate of a pattern, seen from a point inside it. */
export interface Piece {
  /** From 0 to 1, the same all over the piece. */
  readonly luck: number;
  /** Texels to its nearest edge. */
  readonly edge: number;
  /** From its centre. */
  readonly x: number;
  readonly y: number;
}

/** The centre of a texel. All that it offers repeats with the texture, so whatever is made from it tiles. */
export class Spot {
  constructor(
    readonly x: number,
    readonly y: number,
    readonly width: number,
    readonly height: number,
  ) {}

  /** From the centre of the texture. */
  get dx(): number {
    return this.x - this.width / 2;
  }

  get dy(): number {
    return this.y - this.height / 2;
  }

  get radius(): number {
    return Math.hypot(this.dx, this.dy);
  }

  get angle(): number {
    return Math.atan2(this.dy, this.dx);
  }

  /** Texels to the nearest edge of the texture. */
  get edge(): number {
    return Math.min(this.x, this.y, this.width - this.x, this.height - this.y);
  }

  /** From about -1 to 1, in blotches `across` wide and `down` high. */
  noise(seed: number, across: number, down = across, octaves = 3): number {
    const columns = Math.max(1, Math.round(this.width / across));
    const rows = Math.max(1, Math.round(this.height / down));
    return fractal((this.x / this.width) * columns, (this.y / this.height) * rows, seed, octaves, columns, rows);
  }

  /** From -1 to 1, different at every texel. */
  grain(seed = 0): number {
    return 2 * hash(Math.floor(this.x), Math.floor(this.y), seed) - 1;
  }

  /** The spot pushed about by noise, which roughens straight edges. */
  bent(seed: number, amount: number, size: number): Spot {
    const [x, y] = [this.x + amount * this.noise(seed, size), this.y + amount * this.noise(seed + 1, size)];
    return new Spot(wrap(x, this.width), wrap(y, this.height), this.width, this.height);
  }

  /** The same point within one tile of a grid. */
  tile(width: number, height = width): Spot {
    return new Spot(wrap(this.x, width), wrap(this.y, height), width, height);
  }

  /** Rows of blocks in running bond, their joints displaced by up to `jitter` of a block. */
  courses(seed: number, length: number, height: number, jitter = 0): Piece {
    const row = Math.floor(this.y / height);
    const count = Math.round(this.width / length);
    const joint = (index: number) =>
      Math.round((index + (row % 2) / 2 + jitter * (hash(wrap(index, count), row, seed) - 0.5)) * length);
    let index = -2;
    while (joint(index + 1) <= this.x) index++;
    const [left, right, y] = [joint(index), joint(index + 1), this.y - (row + 0.5) * height];
    const edge = Math.min(this.x - left, right - this.x, height / 2 - Math.abs(y));
    return { luck: hash(wrap(index, count), row, seed + 7), edge, x: this.x - (left + right) / 2, y };
  }

  /** Voronoi cells about `across` by `down` texels. */
  cells(seed: number, across: number, down = across): Piece {
    const [columns, rows] = [Math.round(this.width / across), Math.round(this.height / down)];
    const [u, v] = [(this.x / this.width) * columns, (this.y / this.height) * rows];
    const sites = [];
    for (let j = Math.floor(v) - 2; j <= v + 2; j++) {
      for (let i = Math.floor(u) - 2; i <= u + 2; i++) {
        const luck = (salt: number) => hash(wrap(i, columns), wrap(j, rows), seed + salt);
        sites.push({ x: u - i - 0.1 - 0.8 * luck(1), y: v - j - 0.1 - 0.8 * luck(2), luck: luck(3) });
      }
    }
    const square = (site: { x: number; y: number }) => site.x ** 2 + site.y ** 2;
    const [own, ...others] = sites.sort((a, b) => square(a) - square(b));
    const edges = others.map((site) => (square(site) - square(own)) / (2 * Math.hypot(site.x - own.x, site.y - own.y)));
    return { luck: own.luck, edge: Math.min(...edges) * Math.min(across, down), x: own.x * across, y: own.y * down };
  }
}
