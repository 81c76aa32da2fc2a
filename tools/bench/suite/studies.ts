// What culling and portal textures save on the long views. These run in this process, on one thread, with warm kernels.
import type { Renderer } from "../../../src/render/renderer.ts";
import type { RenderSettings } from "../../../src/render/settings.ts";
import { RenderStats } from "../../../src/render/stats.ts";
import type { Camera } from "../../../src/world/camera.ts";
import { createRenderer } from "../../node/renderer.ts";
import { readCameras } from "../../node/views.ts";
import { describe, mean, median } from "../statistics.ts";
import type { Row } from "./report.ts";
import type { Workbench } from "./workbench.ts";

/** A benchmark map, ready to draw. */
interface Subject {
  readonly renderer: Renderer;
  readonly views: Camera[];
}

/** Neighbouring frames of a pan are nearly alike, so one in so many will do. */
const EVERY = 5;

async function openSubjects(bench: Workbench, width: number, height: number): Promise<Subject[]> {
  const subjects: Subject[] = [];
  for (const map of bench.maps) {
    const renderer = await createRenderer(await bench.level(map), 1);
    renderer.resize(width, height);
    renderer.settings.timeStages = true;
    subjects.push({ renderer, views: readCameras(await bench.longViews(map)) });
    meanStats(subjects.slice(-1), EVERY);
  }
  return subjects;
}

/** The mean of each counter over the frames of all the maps. */
function meanStats(subjects: Subject[], every: number): RenderStats {
  const frames = subjects.flatMap(({ renderer, views }) => {
    return views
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

export async function benchCulling(bench: Workbench): Promise<Row[]> {
  const subjects = await openSubjects(bench, 640, 360);
  const all = { backFace: true, frustum: true, portal: true, coverage: true };
  const none = { backFace: false, frustum: false, portal: false, coverage: false };
  const cases: [string, Partial<RenderSettings["culling"]>][] = [
    ["All culling on", {}],
    ["No back-face culling", { backFace: false }],
    ["No frustum culling", { frustum: false }],
    ["No portal culling", { portal: false }],
    ["No coverage", { coverage: false }],
    ["No portal culling or coverage", { portal: false, coverage: false }],
    ["None of the four", none],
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
    const more = {
      Walk: describe([median(runs[i].map((stats) => stats.visibilityMs))], "ms"),
      "Nodes visited": nodesVisited.toFixed(0),
      "Faces scanned": facesScanned.toFixed(0),
      "Faces drawn": facesDrawn.toFixed(0),
      Overdraw: overdraw.toFixed(2),
    };
    return { measure, ours: describe(frameMs[i], "ms"), ratio: median(frameMs[i]) / median(frameMs[0]), more };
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
    const errors = subjects.flatMap(({ renderer, views }) => {
      return views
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
    return {
      measure: distance === 0 ? "No portal textures" : `Beyond ${distance} units`,
      ours: describe(frameMs[i], "ms"),
      ratio: median(frameMs[i]) / median(frameMs[0]),
      more: {
        "Faces drawn": facesDrawn.toFixed(0),
        "Images shown": portalTexturesDrawn.toFixed(1),
        "Mean error": mean(errors).toFixed(2),
        "Worst view": Math.max(...errors).toFixed(1),
      },
    };
  });
}
