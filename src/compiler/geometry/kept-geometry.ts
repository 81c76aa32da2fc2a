// Lets a compile use the tree and tables of the one before. They depend on the brushes, and on point entities only
// through the leaves that the outside fill reaches. So the brushes are built and compared, the fill is run again in the
// old rough tree, and if both come out as they did, every later stage would too.
import type { Reporter } from "../../formats/diagnostics.ts";
import { RecordedMessages } from "../recorded-messages.ts";
import { isSameData } from "../same-data.ts";
import type { Built } from "./build.ts";
import type { SortedEntities } from "./entities.ts";
import type { TreeOptions } from "./options.ts";
import { type Flood, fillOutside } from "./outside.ts";
import type { PlaneSet } from "./planes.ts";
import type { Texinfo } from "./texinfo.ts";

export interface KeptGeometry {
  readonly inputs: GeometryInputs;
  readonly flood: Flood;
  readonly obstacles: Uint8Array;
  readonly built: Built;
}

export type GeometryInputs = ReturnType<typeof inputsOf>;

/** Places in the map move with any edit above them, and shape nothing. A plane's `reverse` leads back to the plane. */
const IGNORED = ["line", "entity", "reverse"];

/** Call it before the tree adds planes of its own. */
export function inputsOf({ world, models }: SortedEntities, planes: PlaneSet, options: Required<TreeOptions>) {
  const classes = models.map(({ entity }) => entity.keys.classname);
  return { options, classes, planes: planes.list(), world, models };
}

/** Undefined if the geometry must be built again. */
export function reuseGeometry(
  kept: KeptGeometry,
  inputs: GeometryInputs,
  { occupants }: SortedEntities,
  file: string,
  report: Reporter,
): Built | undefined {
  if (!isSameData(kept.inputs, inputs, IGNORED)) return undefined;
  report.progress("outside", 0);
  const messages = new RecordedMessages(report);
  const { obstacles, leakTrail } = fillOutside(kept.flood, occupants, file, messages);
  if (!isSameData(obstacles, kept.obstacles) || !leakTrail !== !kept.built.leakTrail) return undefined;
  messages.tell(report);
  // The new texinfos have their entities' new places in the map.
  const now = texinfosOf(inputs);
  const renewed = new Map(texinfosOf(kept.inputs).map((texinfo, at) => [texinfo, now[at]]));
  return { ...kept.built, leakTrail, texinfos: kept.built.texinfos.map((texinfo) => renewed.get(texinfo) as Texinfo) };
}

function texinfosOf({ world, models }: GeometryInputs): (Texinfo | null)[] {
  const brushes = world.concat(models.flatMap((model) => model.brushes));
  return brushes.flatMap(({ sides }) => sides.map(({ texinfo }) => texinfo));
}
