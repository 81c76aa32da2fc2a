// The plain face of the kernels. Each thread has its own, with its own memory and its own copy of the scene.
import base64 from "#kernels/light";
import type { SheetRange } from "./charts.ts";
import { AIR_RAYS, LAYER_COUNT, PROBE_RAYS } from "./kernels/constants.ts";
import { SCENE_ARRAYS, SCENE_NUMBERS, type Scene } from "./scene.ts";

/** Points in the air are x, y, z and a spare. */
export type Job = SheetRange | { readonly airPoints: Float32Array; readonly gathers: boolean };

/** What a job found. Lattice points come chart by chart, row by row. */
export interface Measurements {
  /** The sample of each luxel or point in the air, or NOWHERE. */
  readonly pointSamples: Int32Array;
  /** For each sample: x, y, z and a spare. */
  readonly positions: Float32Array;
  /** For each sample, a chart that uses it. */
  readonly owners: Int32Array;
  readonly occlusions: Float32Array;
  /** For each layer that was shone in, four numbers a sample. */
  readonly layers: ReadonlyMap<number, Float32Array>;
  /** The probe of each point of the probe lattices, or NOWHERE. */
  readonly probePointProbes: Int32Array;
  /** For each ray of each probe, a patch or NOWHERE. */
  readonly patchesSeen: Int32Array;
}

interface Exports {
  allocate(bytes: number): number;
  mark(): number;
  release(mark: number): void;
  sceneAddress(): number;
  prepareScene(): void;
  prepareDirt(depth: number, radians: number): void;
  lightSheets(firstSheet: number, endSheet: number): number;
  lightAir(points: number, count: number, gathers: boolean): number;
  trace(x: number, y: number, z: number, towardsX: number, towardsY: number, towardsZ: number): number;
  tracedDistance(): number;
}

let compiled: Promise<WebAssembly.Module> | undefined;

/** Threads are sent this module, so that they share the code that it is optimised into. */
export function compileKernels(): Promise<WebAssembly.Module> {
  compiled ??= WebAssembly.compile(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
  return compiled;
}

export class Kernel {
  private constructor(
    private readonly memory: WebAssembly.Memory,
    readonly exports: Exports,
  ) {}

  static async create(module: WebAssembly.Module, scene: Scene): Promise<Kernel> {
    const memory = new WebAssembly.Memory({ initial: 256, maximum: 32768 });
    const instance = await WebAssembly.instantiate(module, { env: { memory } });
    const kernel = new Kernel(memory, instance.exports as unknown as Exports);
    const fields = [
      ...SCENE_ARRAYS.map((name) => kernel.copyIn(scene[name])),
      ...SCENE_NUMBERS.map((name) => scene[name] ?? 0),
    ];
    new Int32Array(memory.buffer, kernel.exports.sceneAddress()).set(fields);
    kernel.exports.prepareScene();
    if (scene.dirt) kernel.exports.prepareDirt(scene.dirt.depth, scene.dirt.radians);
    return kernel;
  }

  run(job: Job): Measurements {
    const { exports } = this;
    const mark = exports.mark();
    const measurements =
      "airPoints" in job
        ? this.copyOut(exports.lightAir(this.copyIn(job.airPoints), job.airPoints.length / 4, job.gathers), AIR_RAYS)
        : this.copyOut(exports.lightSheets(job.firstSheet, job.endSheet), PROBE_RAYS);
    exports.release(mark);
    return measurements;
  }

  private copyIn(values: ArrayBufferView = new Uint8Array()): number {
    const address = this.exports.allocate(values.byteLength + 16);
    new Uint8Array(this.memory.buffer, address).set(
      new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
    );
    return address;
  }

  private copyOut(results: number, raysPerProbe: number): Measurements {
    const { buffer } = this.memory;
    const integers = (address: number, count: number) => new Int32Array(buffer, address, count).slice();
    const floats = (address: number, count: number) => new Float32Array(buffer, address, count).slice();
    const [samples, positions, owners, occlusions, layerTable, points, pointSamples, ...gathered] = integers(
      results,
      11,
    );
    const [probes, patchesSeen, probePoints, probePointProbes] = gathered;
    const layers = new Map<number, Float32Array>();
    integers(layerTable, LAYER_COUNT).forEach((address, layer) => {
      if (address !== 0) layers.set(layer, floats(address, 4 * samples));
    });
    return {
      pointSamples: integers(pointSamples, points),
      positions: floats(positions, 4 * samples),
      owners: integers(owners, samples),
      occlusions: floats(occlusions, samples),
      layers,
      probePointProbes: integers(probePointProbes, probePoints),
      patchesSeen: integers(patchesSeen, probes * raysPerProbe),
    };
  }
}
