// The engine's own renderer (src/render), behind the lab's interface. It walks the tree from front to back with
// scanline masks, but enters a cell only through a portal that can be seen, and only within that portal's window.
import { counted } from "../../formats/text.ts";
import { addScaled } from "../../geometry/vector.ts";
import type { Level } from "../../level/level.ts";
import { windingAt } from "../../level/rows.ts";
import { Renderer } from "../../render/renderer.ts";
import type { Visibility } from "../../render/visibility.ts";
import { cellAt } from "../../world/point.ts";
import type { Algorithm } from "../algorithm.ts";
import type { Frame } from "../pipeline/frame.ts";
import type { Projection, Rectangle } from "../pipeline/projection.ts";
import { type Path, rectanglePath, windingPaths } from "../steps/marks.ts";
import type { Explanation } from "../steps/recording.ts";

/** The engine works in single precision, and biases the depths of doors and fences to settle ties. */
const DEPTH_ERROR = 4e-4;

export const portal: Algorithm = {
  title: "Portals (the engine)",
  notes:
    "It walks the BSP tree from front to back, but enters a cell only through a portal that is in sight, so " +
    "hidden rooms are never touched. It runs as WebAssembly SIMD, so its time does not compare fairly, and it " +
    "counts only the world's polygons.",
  async prepare({ level, scene, isLit }) {
    const renderer = await Renderer.create(level);
    Object.assign(renderer.settings, { keepDepth: true, paint: isLit ? "shaded" : "unlit", decals: false });
    // The other algorithms have none of these, and the pictures are compared.
    Object.assign(renderer.settings.effects, { shadows: 0, tone: 0, bloom: 0 });
    return (frame) => {
      const { width, height, camera } = frame.view;
      renderer.resize(width, height);
      renderer.render(camera, scene);
      const inverseDepth = renderer.inverseDepth.slice();
      frame.finished = { width, height, rgba: renderer.pixels.slice(), inverseDepth, depthError: DEPTH_ERROR };

      const { stats } = renderer;
      Object.assign(frame.counters, {
        polygonsTested: stats.faces - stats.facesRemovedByPortals,
        polygonsPainted: stats.facesDrawn,
        // The engine does not count how many of the tested pixels pass, so this is the most that it can have written.
        pixelWrites: Math.round(stats.overdraw * width * height) + stats.depthTestedPixels,
        depthTests: stats.depthTestedPixels,
      });
      if (frame.recording) retrace(frame, level, renderer.visibility, inverseDepth);
    };
  },
};

// The rest is for the step slider, and has no effect on the picture.

/** The share of a pixel's depth at which its ray is still in the open, in the cell that the face was drawn from. */
const JUST_SHORT = 0.999;

/** The kernels cannot stop half way, but they report the cells in the order visited, and each pixel lies in one. */
function retrace(frame: Frame, level: Level, seen: Visibility, inverseDepth: Float32Array): void {
  const cells = [...seen.cells.subarray(0, seen.cellCount)];
  const portals = [...seen.portals.subarray(0, seen.portalCount)];
  const pixels = pixelsByCell(level, frame.view, cells, inverseDepth);
  for (const [index, cell] of cells.entries()) {
    for (const pixel of pixels.get(cell) ?? []) frame.recording?.addSpan(null, pixel, pixel + 1);
    const [left, top, right, bottom] = seen.cellWindows.subarray(4 * index);
    const leadsOn = (portal: number) => {
      const sides = level.portals.cells.subarray(2 * portal, 2 * portal + 2);
      return sides.includes(cell) && sides.some((side) => cells.indexOf(side) > index);
    };
    const edgesOf = (portal: number) => windingPaths(frame.view, windingAt(level, level.portals.corners, portal));
    frame.step(() => explain(cell, { left, top, right, bottom }, portals.filter(leadsOn).map(edgesOf)));
  }
}

/** A pixel that seems to lie in no visited cell goes to the last. */
function pixelsByCell(
  level: Level,
  view: Projection,
  cells: number[],
  inverseDepth: Float32Array,
): Map<number, number[]> {
  const pixels = new Map(cells.map((cell): [number, number[]] => [cell, []]));
  for (const [pixel, inverse] of inverseDepth.entries()) {
    if (inverse <= 0) continue;
    const ray = view.rayThrough(pixel % view.width, Math.floor(pixel / view.width));
    const cell = cellAt(level, addScaled(view.eye, ray, JUST_SHORT / inverse));
    (pixels.get(cell) ?? pixels.get(cells[cells.length - 1]))?.push(pixel);
  }
  return pixels;
}

function explain(cell: number, cellWindow: Rectangle, onward: readonly Path[][]): Explanation {
  const leads =
    onward.length > 0
      ? `The walk goes on through ${counted(onward.length, "portal")}, in blue.`
      : "No portal in sight leads on from it.";
  return {
    text: `Cell ${cell} can be seen only inside the amber window, and is drawn there. ${leads}`,
    marks: [
      { tone: "other", paths: onward.flat() },
      { tone: "current", paths: [rectanglePath(cellWindow)] },
    ],
  };
}
