// What the renderer's own parts cost and save. These run in this process, on one thread, with warm kernels.
import type { Renderer } from "../../../src/render/renderer.ts";
import type { RenderSettings } from "../../../src/render/settings.ts";
import { RenderStats } from "../../../src/render/stats.ts";
import type { Camera } from "../../../src/world/camera.ts";
import { createRenderer } from "../../node/renderer.ts";
import { readCameras } from "../../node/views.ts";
import { describe, mean, median } from "../statistics.ts";
import type { Row, Workbench } from "./workbench.ts";

/** A benchmark map, ready to draw. */
interface Subject {
  readonly renderer: Renderer;
  readonly tour: Camera[];
}

/** Coprime with the 64 frames of a turn, so that the frames kept look every way. */
const EVERY = 5;

async function openSubjects(bench: Workbench, width: number, height: number): Promise<Subject[]> {
  const subjects: Subject[] = [];
  for (const map of bench.maps) {
    const renderer = await createRenderer(await bench.level(map), 1);
    renderer.resize(width, height);
    renderer.settings.timeStages = true;
    subjects.push({ renderer, tour: readCameras(await bench.tourFile(map)) });
    meanStats(subjects.slice(-1), EVERY);
  }
  return subjects;
}

/** The mean of each counter over the frames of all the tours. */
function meanStats(subjects: Subject[], every: number): RenderStats {
  const frames = subjects.flatMap(({ renderer, tour }) => {
    return tour
      .filter((_, i) => i % every === 0)
      .map((camera) => {
        renderer.render(camera);
        return { ...renderer.stats };
      });
  });
  const means = new RenderStats();
  for (const key of Object.keys(means) as (keyof RenderStats)[]) means[key] = mean(frames.map((frame) => frame[key]));
  return means;
}

export async function benchStages(bench: Workbench): Promise<Row[]> {
  const subjects = await openSubjects(bench, 1920, 1080);
  const stats = meanStats(subjects, 1);
  const pixels = new Uint32Array(1920 * 1080);
  const fills = Array.from({ length: 200 }, (_, i) => {
    const start = performance.now();
    // Four different bytes, or this would be the C library's byte fill, which no texture could match.
    pixels.fill(0xff102000 + i);
    return performance.now() - start;
  });
  const share = (measure: string, ms: number): Row => ({
    measure,
    ours: describe([ms], "ms"),
    ratio: ms / stats.frameMs,
  });
  const against = `${describe([median(fills)], "ms")}, a flat fill`;
  return [
    {
      measure: "A frame at 1920x1080",
      ours: describe([stats.frameMs], "ms"),
      against,
      ratio: stats.frameMs / median(fills),
    },
    share("  visibility", stats.visibilityMs),
    share("  spans", stats.spansMs),
    share("  surfaces", stats.surfacesMs),
    share("  fences and translucent faces", stats.entitiesMs),
  ];
}

export async function benchCulling(bench: Workbench): Promise<Row[]> {
  const subjects = await openSubjects(bench, 640, 360);
  const all = { backFace: true, frustum: true, portal: true, coverage: true };
  const none = { backFace: false, frustum: false, portal: false, coverage: false };
  const cases: [string, Partial<RenderSettings["culling"]>][] = [
    ["All culling on, 640x360", {}],
    ["  no back-face culling", { backFace: false }],
    ["  no frustum culling", { frustum: false }],
    ["  no portal culling", { portal: false }],
    ["  no coverage", { coverage: false }],
    ["  no portal culling or coverage", { portal: false, coverage: false }],
    ["  none of the four", none],
  ];
  const runs = await bench.inTurn(
    cases.map(([, culling]) => async () => {
      for (const { renderer } of subjects) Object.assign(renderer.settings.culling, all, culling);
      return meanStats(subjects, EVERY);
    }),
  );
  const frameMs = runs.map((run) => run.map((stats) => stats.frameMs));
  return cases.map(([measure], i) => {
    const { nodesVisited, facesScanned, facesDrawn, overdraw } = runs[i][0];
    const walk = describe([median(runs[i].map((stats) => stats.visibilityMs))], "ms");
    const faces = `${facesScanned.toFixed(0)} faces scanned, ${facesDrawn.toFixed(0)} drawn`;
    const against = `walk ${walk}, ${nodesVisited.toFixed(0)} nodes, ${faces}, overdraw ${overdraw.toFixed(2)}`;
    return { measure, ours: describe(frameMs[i], "ms"), against, ratio: median(frameMs[i]) / median(frameMs[0]) };
  });
}

/** The mean difference of a colour channel, of 255. */
function imageError(a: Uint8Array, b: Uint8Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += Math.abs(a[i] - b[i]);
  return total / (0.75 * a.length);
}

export async function benchPortalTextures(bench: Workbench): Promise<Row[]> {
  const subjects = await openSubjects(bench, 640, 360);
  const distances = [0, 256, 512];
  const useDistance = (renderer: Renderer, distance: number) => {
    renderer.settings.portalTextureDistance = distance;
  };
  const runs = await bench.inTurn(
    distances.map((distance) => async () => {
      for (const { renderer } of subjects) useDistance(renderer, distance);
      return meanStats(subjects, 1);
    }),
  );
  const frameMs = runs.map((run) => run.map((stats) => stats.frameMs));
  return distances.map((distance, i) => {
    const errors = subjects.flatMap(({ renderer, tour }) => {
      return tour
        .filter((_, frame) => frame % EVERY === 0)
        .map((camera) => {
          useDistance(renderer, 0);
          renderer.render(camera);
          const exact = renderer.pixels.slice();
          useDistance(renderer, distance);
          do renderer.render(camera);
          while (renderer.stats.portalTexturesMade > 0);
          renderer.render(camera);
          return imageError(exact, renderer.pixels);
        });
    });
    const { facesDrawn, portalTexturesDrawn } = runs[i][0];
    const error = `error ${mean(errors).toFixed(3)}, worst view ${Math.max(...errors).toFixed(2)}`;
    return {
      measure: distance === 0 ? "No portal textures, 640x360" : `  beyond ${distance} units`,
      ours: describe(frameMs[i], "ms"),
      against: `${facesDrawn.toFixed(0)} faces and ${portalTexturesDrawn.toFixed(1)} images, ${error}`,
      ratio: median(frameMs[i]) / median(frameMs[0]),
    };
  });
}
