// What a job found, in one block of memory that can be copied to another thread. While it travels, its addresses
// count from its own start.
import { allocate, allocateZeroed } from "./arena";
import { LAYER_COUNT } from "./constants";
import { Samples } from "./samples";
import { integerAt, setInteger } from "./vector";

@unmanaged
export class Measurements {
  /** The sample of each luxel, chart by chart, or of each point in the air. It may be NOWHERE. */
  pointSamples: usize;
  /** For each sample: x, y, z and its occlusion. */
  positions: usize;
  /** For each sample, a chart that uses it. */
  owners: usize;
  /** The probe of each point of the charts' probe lattices, or NOWHERE. */
  pointProbes: usize;
  /** For each ray of each probe, a patch or NOWHERE. */
  patchesSeen: usize;
  /** For each layer, the address of a colour for every sample, or 0 if nothing shone in it. */
  layers: usize;
  sampleCount: i32;
  probeCount: i32;
  /** For each probe, what it received in the last bounce, and in all of them. */
  latest: usize;
  received: usize;

  static begin(samples: Samples, layers: usize): Measurements {
    const block = changetype<Measurements>(allocateZeroed(offsetof<Measurements>()));
    block.sampleCount = samples.count;
    block.positions = block.append(samples.positions, samples.count << 4);
    block.owners = block.append(samples.owners, samples.count << 2);
    block.layers = block.append(layers, LAYER_COUNT << 2);
    for (let i = 0; i < LAYER_COUNT; i++) {
      const layer = <usize>integerAt(layers, i);
      if (layer !== 0)
        setInteger(changetype<usize>(block) + block.layers, i, <i32>block.append(layer, samples.count << 4));
    }
    return block;
  }

  /** Nothing else may be allocated between the beginning of the block and its last part. */
  append(from: usize, bytes: i32): usize {
    const to = allocate(bytes);
    memory.copy(to, from, bytes);
    return to - changetype<usize>(this);
  }

  /** Makes the addresses absolute, once the block is where it will stay. */
  settle(): void {
    const start = changetype<usize>(this);
    for (let at = start; at <= start + offsetof<Measurements>("layers"); at += 4)
      store<usize>(at, load<usize>(at) + start);
    for (let i = 0; i < LAYER_COUNT; i++)
      if (this.layer(i) !== 0) setInteger(this.layers, i, <i32>(this.layer(i) + start));
  }

  layer(index: i32): usize {
    return <usize>integerAt(this.layers, index);
  }

  /** Makes it, all dark, if it is missing. */
  needLayer(index: i32): usize {
    if (this.layer(index) === 0) setInteger(this.layers, index, <i32>allocateZeroed((<usize>this.sampleCount) << 4));
    return this.layer(index);
  }
}
