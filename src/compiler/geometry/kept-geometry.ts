// Lets a compile use the tree and tables of the one before. They depend on the brushes, and on point entities only
// through the leaves that the outside fill reaches. So the brushes are built and compared, the fill is run again in the
// old rough tree, and if both come out as they did, every later stage would too.
import type { Reporter } from "../../formats/diagnostics.ts";
import { RecordedMessages } from "../recorded-messages.ts";
import { isSameData } from "../same-data.ts";
import type { Brush } from "./brushes.ts";
import type { Built } from "./build.ts";
import type { SortedEntities } from "./entities.ts";
import type { GeometryKernel } from "./kernel.ts";
import type { TreeOptions } from "./options.ts";
import { type Flood, fillOutside } from "./outside.ts";

export interface KeptGeometry {
  readonly inputs: GeometryInputs;
  /** Its kernel stays open for as long as it is kept. */
  readonly flood: Flood;
  readonly obstacles: Uint8Array;
  readonly built: Built;
}

export type GeometryInputs = ReturnType<typeof inputsOf>;

/** Call it before the tree adds planes of its own. Lines are left out, since they move with any edit above them. */
export function inputsOf(kernel: GeometryKernel, { world, models }: SortedEntities, options: Required<TreeOptions>) {
  const numbersOf = (brushes: readonly Brush[]) => Int32Array.from(brushes, ({ number }) => number);
  return {
    options,
    shapes: kernel.bytesIn(kernel.exports.describeBrushes(), Float64Array.BYTES_PER_ELEMENT),
    world: numbersOf(world),
    models: models.map(({ entity, brushes, colliders }) => [
      entity.keys.classname,
      numbersOf(brushes),
      numbersOf(colliders),
    ]),
  };
}

/** Undefined if the geometry must be built again. */
export function reuseGeometry(
  kept: KeptGeometry,
  inputs: GeometryInputs,
  { occupants }: SortedEntities,
  file: string,
  report: Reporter,
): Built | undefined {
  if (!isSameData(kept.inputs, inputs)) return undefined;
  report.progress("outside", 0);
  const messages = new RecordedMessages(report);
  const leakTrail = fillOutside(kept.flood, occupants, file, messages);
  if (!isSameData(kept.flood.obstacles(), kept.obstacles) || !leakTrail !== !kept.built.leakTrail) return undefined;
  messages.tell(report);
  return { ...kept.built, leakTrail };
}
