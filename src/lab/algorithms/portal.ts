// The engine's own renderer (src/render), behind the lab's interface. It walks the tree from front to back with
// scanline masks, but enters a cell only through a portal that can be seen, and only within that portal's window.
import { addScaled } from "../../geometry/vector.ts";
import { cornersOf } from "../../geometry/winding.ts";
import type { Level } from "../../level/level.ts";
import { Renderer } from "../../render/renderer.ts";
import type { Visibility } from "../../render/visibility.ts";
import { cellAt } from "../../world/point.ts";
import type { Algorithm } from "../algorithm.ts";
import type { Frame } from "../pipeline/frame.ts";
import { counted, linePath, type Path, rectanglePath } from "../pipeline/marks.ts";
import type { Recording } from "../pipeline/recording.ts";
import { windingOf } from "../stage/world.ts";

/** The share of a pixel's depth at which its ray is still in the open, in the cell that the face was drawn from. */
const JUST_SHORT = 0.999;
/** The engine works in single precision, and biases the depths of doors and fences to settle ties. */
const DEPTH_ERROR = 4e-4;

export const portal: Algorithm = {
  title: "Portals (the engine)",
  notes:
    "Front to back with masks, but a cell is entered only through a portal that is in sight, and drawn only inside " +
    "that portal's window. Rooms out of sight are never touched. It runs as WebAssembly SIMD, so its time is no " +
    "fair match, and it counts only the world's polygons.",
  async prepare({ level, scene, isLit }) {
    const renderer = await Renderer.create(level);
    Object.assign(renderer.settings, { keepDepth: true, paint: isLit ? "shaded" : "unlit" });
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
      if (frame.recording) retrace(frame, frame.recording, level, renderer.visibility, inverseDepth);
    };
  },
};

/** The kernels cannot stop half way, but they report the cells in the order visited, and each pixel lies in one. */
function retrace(frame: Frame, recording: Recording, level: Level, seen: Visibility, inverseDepth: Float32Array): void {
  const { view } = frame;
  const cells = [...seen.cells.subarray(0, seen.cellCount)];
  const portals = [...seen.portals.subarray(0, seen.portalCount)];
  const pixelsIn = new Map(cells.map((cell): [number, number[]] => [cell, []]));
  inverseDepth.forEach((inverse, pixel) => {
    if (inverse <= 0) return;
    const ray = view.rayThrough(pixel % view.width, Math.floor(pixel / view.width));
    const cell = cellAt(level, addScaled(view.eye, ray, JUST_SHORT / inverse));
    (pixelsIn.get(cell) ?? pixelsIn.get(cells[cells.length - 1]))?.push(pixel);
  });

  const pathsOf = (portal: number): Path[] => {
    const corners = cornersOf(windingOf(level, level.portals.corners, portal));
    return corners.map((corner, index) => linePath(view, corner, corners[(index + 1) % corners.length]));
  };
  cells.forEach((cell, index) => {
    for (const pixel of pixelsIn.get(cell) ?? []) recording.addSpan(null, pixel, pixel + 1);
    const [left, top, right, bottom] = seen.cellWindows.subarray(4 * index);
    frame.step(() => {
      const across = (portal: number) => level.portals.cells[2 * portal] + level.portals.cells[2 * portal + 1] - cell;
      const own = portals.filter((portal) => level.portals.cells.subarray(2 * portal, 2 * portal + 2).includes(cell));
      const onward = own.filter((portal) => cells.indexOf(across(portal)) > index);
      return {
        text: `Cell ${cell} is drawn inside its window, in amber. It leads on through ${counted(onward.length, "portal")}, in blue.`,
        marks: [
          { tone: "other", paths: onward.flatMap(pathsOf) },
          { tone: "current", paths: [rectanglePath({ left, top, right, bottom })] },
        ],
      };
    });
  });
}
