// One instance of the geometry kernels, which holds the planes, brushes and trees of one level. The host knows a record
// by its address. This file turns such records into the host's own values, and back.
import base64, { type Kernels } from "#kernels/geometry";
import { InputError } from "../../formats/diagnostics.ts";
import { bytesOfBinary } from "../../formats/text.ts";
import type { Bounds } from "../../geometry/bounds.ts";
import { createMemory, isOutOfMemory } from "../../geometry/kernel-memory.ts";
import type { Plane } from "../../geometry/plane.ts";
import { seededRandom } from "../../geometry/random.ts";
import type { Vector } from "../../geometry/vector.ts";
import type { Winding } from "../../geometry/winding.ts";
import { type ColumnValues, columnsOf, makeTable, type TableName, type Tables } from "../../level/tables.ts";
import type { Advance } from "../progress.ts";

/** Of a record in the kernels' memory. Zero stands for none. */
export type Address = number;

/** A plane of the kernels' set, in which each exists once. So two of these are coplanar only if they are the same object. */
export interface SharedPlane extends Plane {
  readonly address: Address;
}

export interface Side {
  readonly plane: SharedPlane;
  readonly winding: Winding;
}

const WRITTEN_TABLES = [
  "planes",
  "vertices",
  "corners",
  "faces",
  "surfaces",
  "models",
  "brushes",
  "sides",
  "nodes",
  "leaves",
  "leafBrushes",
  "cells",
  "cellPortals",
  "cellFaces",
  "portals",
  "portalDoors",
] as const satisfies TableName[];

export interface Written {
  readonly tables: Pick<Tables, (typeof WRITTEN_TABLES)[number]>;
  /** For each surface, the `brush` and the `value` of its texinfo. */
  readonly surfaceBrushes: Int32Array;
  readonly surfaceValues: Int32Array;
}

/** In pages of 64 KB. */
const INITIAL_PAGES = 512;

let compiled: WebAssembly.Module | undefined;
/** The memory of the last kernel that was closed. Using it again saves the system the work of mapping new pages. */
let spareMemory: WeakRef<WebAssembly.Memory> | undefined;

/** The engine goes on optimising the module on another thread, so it pays to call this early. */
export function compileGeometryKernels(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(bytesOfBinary(atob(base64)));
  return compiled;
}

export class GeometryKernel {
  readonly exports: Kernels;
  /** Told how far the stage that is running has come. It may throw, to give up. */
  advance: Advance | undefined;
  private readonly memory = spareMemory?.deref() ?? createMemory(INITIAL_PAGES);
  private readonly planes = new Map<Address, SharedPlane>();
  private readonly columns = new Map<string, ArrayBuffer>();

  constructor() {
    spareMemory = undefined;
    const host = {
      advance: (fraction: number) => this.advance?.(fraction),
      random: seededRandom(1),
      takeColumn: (name: Address, nameLength: number, values: Address, bytes: number) => {
        const { buffer } = this.memory;
        const letters = new Uint16Array(buffer, name, nameLength);
        this.columns.set(String.fromCharCode(...letters), buffer.slice(values, values + bytes));
      },
    };
    this.exports = new WebAssembly.Instance(compileGeometryKernels(), { env: { memory: this.memory }, host })
      .exports as unknown as Kernels;
  }

  /** Nothing may be asked of it afterwards. */
  close(): void {
    spareMemory = new WeakRef(this.memory);
  }

  /** The tables, once every model is written. */
  takeTables(): Written {
    this.exports.sendColumns();
    const bytesOf = (name: string) => this.columns.get(name) as ArrayBuffer;
    const tables = WRITTEN_TABLES.map((table) => {
      const columns = columnsOf(table).map(([key, { type }]) => {
        return [key, new (type as new (bytes: ArrayBuffer) => ColumnValues)(bytesOf(`${table}.${key}`))];
      });
      return [table, makeTable(table, Object.fromEntries(columns))];
    });
    return {
      tables: Object.fromEntries(tables),
      surfaceBrushes: new Int32Array(bytesOf("sources.brush")),
      surfaceValues: new Int32Array(bytesOf("sources.value")),
    };
  }

  /** A view of doubles, which lasts until the next call of a kernel. */
  numbersAt(address: Address, count: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, count);
  }

  /** Makes a point or a box. */
  storeNumbers(values: readonly number[]): Address {
    const address = this.exports.allocateNumbers(values.length);
    this.numbersAt(address, values.length).set(values);
    return address;
  }

  pointAt(address: Address): Vector | undefined {
    if (address === 0) return undefined;
    const numbers = this.numbersAt(address, 3);
    return [numbers[0], numbers[1], numbers[2]];
  }

  boundsAt(address: Address): Bounds {
    return Array.from(this.numbersAt(address, 6)) as Bounds;
  }

  storeList(addresses: readonly Address[]): Address {
    const list = this.exports.allocateList(addresses.length);
    this.addressesIn(list).set(addresses);
    return list;
  }

  /** A view, which lasts until the next call of a kernel. */
  addressesIn(list: Address): Uint32Array {
    return new Uint32Array(this.memory.buffer, this.exports.valuesOfList(list), this.exports.lengthOfList(list));
  }

  /** A copy of a list whose values have this many bytes each. */
  bytesIn(list: Address, valueBytes: number): Uint8Array {
    const start = this.exports.valuesOfList(list);
    return new Uint8Array(this.memory.buffer.slice(start, start + valueBytes * this.exports.lengthOfList(list)));
  }

  /** The shared plane that is this one but for rounding. */
  share({ x, y, z, distance }: Plane): SharedPlane {
    return this.planeAt(this.exports.sharedPlane(x, y, z, distance));
  }

  reverse(plane: SharedPlane): SharedPlane {
    return this.planeAt(this.exports.reverseOf(plane.address));
  }

  planeAt(address: Address): SharedPlane {
    let plane = this.planes.get(address);
    if (!plane) {
      const numbers = this.numbersAt(address, 4);
      plane = { x: numbers[0], y: numbers[1], z: numbers[2], distance: numbers[3], address };
      this.planes.set(address, plane);
    }
    return plane;
  }

  storeWinding(winding: Winding): Address {
    const address = this.exports.allocateWinding(winding.length / 3);
    this.numbersAt(this.exports.firstCornerOf(address), winding.length).set(winding);
    return address;
  }

  windingAt(address: Address): Winding {
    return Array.from(this.numbersAt(this.exports.firstCornerOf(address), 3 * this.exports.cornerCountOf(address)));
  }

  sidesOf(brush: Address): Side[] {
    return Array.from({ length: this.exports.sideCountOf(brush) }, (_, side) => ({
      plane: this.planeAt(this.exports.planeOfSide(brush, side)),
      winding: this.windingAt(this.exports.windingOfSide(brush, side)),
    }));
  }
}

/** Runs work on the kernels, and blames the file if they run out of memory. */
export function withinMemory<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!isOutOfMemory(error)) throw error;
    throw new InputError({ file }, "the geometry needs more than 2 GB of memory; divide the map into several");
  }
}
