// A train puts the corner of its box with the least x, y and z on each stop of its path. Turning or mirroring a prefab
// makes another corner the least, so the stops must move by the difference, or the train would run beside its track.
import type { MapEntity } from "../../formats/map/source.ts";
import { addBounds, emptyBounds, isEmpty } from "../../geometry/bounds.ts";
import { add, subtract, type Vector } from "../../geometry/vector.ts";
import { draftPlanes, MAX_BRUSH_SIDES } from "../geometry/brushes.ts";
import { GeometryKernel } from "../geometry/kernel.ts";
import { Fault } from "../geometry/kernels/constants.ts";
import { classOf, formatNumbers, parseOrigin } from "../geometry/keys.ts";
import type { Transform } from "./transform.ts";

/** `placed` is what the transform made of each of `written`. */
export function keepTrainsOnTrack(
  written: readonly MapEntity[],
  placed: readonly MapEntity[],
  transform: Transform,
): readonly MapEntity[] {
  const stops = new Map(
    placed.filter((entity) => classOf(entity) === "path_corner").map((stop) => [stop.keys.get("targetname"), stop]),
  );
  const shifts = new Map<MapEntity, Vector>();
  placed.forEach((train, index) => {
    if (classOf(train) !== "func_train") return;
    const [before, after] = [minsOf(written[index]), minsOf(train)];
    if (!before || !after) return;
    const shift = subtract(after, transform.point(before));
    const next = ({ keys }: MapEntity) => (keys.get("target") ? stops.get(keys.get("target")) : undefined);
    for (let stop = next(train); stop && !shifts.has(stop); stop = next(stop)) shifts.set(stop, shift);
  });
  return placed.map((entity) => {
    const [shift, origin] = [shifts.get(entity), parseOrigin(entity.keys.get("origin"))];
    if (!shift || !origin) return entity;
    return { ...entity, keys: new Map(entity.keys).set("origin", formatNumbers(add(origin, shift))) };
  });
}

function minsOf({ keys, brushes }: MapEntity): Vector | undefined {
  const bounds = emptyBounds();
  const kernel = new GeometryKernel();
  for (const brush of brushes.filter(({ sides }) => sides.length <= MAX_BRUSH_SIDES)) {
    draftPlanes(kernel, brush);
    if (kernel.exports.shapeBrush(0) === Fault.None) addBounds(bounds, kernel.boundsAt(kernel.exports.draftBounds()));
  }
  kernel.close();
  return isEmpty(bounds)
    ? undefined
    : add([bounds[0], bounds[1], bounds[2]], parseOrigin(keys.get("origin")) ?? [0, 0, 0]);
}
