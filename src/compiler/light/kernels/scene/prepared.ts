// What each thread derives from the scene before it runs any job. `prepareRays` and `prepareJobs` in ../index.ts fill
// it in, and nothing changes it afterwards, so like the scene it is read from anywhere.

import { Records } from "../core/arrays";
import { Child } from "../rays/bvh";
import { Chart } from "./charts";

@unmanaged
class Prepared {
  /** Indexed by surface. A surface that no face uses has a chart with no corners. */
  charts: Records<Chart>;
  /** The number of corners of all faces, and of patches on all charts. */
  cornerCount: i32;
  patchCount: i32;
  /** The roots of three BVHs: of all that stops light, of the sky alone, and of the filters. The last may be 0. */
  bvh: Child;
  skyBvh: Child;
  filterBvh: Child;
}

export const prepared = changetype<Prepared>(memory.data(offsetof<Prepared>(), 16));
