// What the panels say. Every count is the renderer's own, from the last frame.
import type { Renderer } from "../../render/renderer.ts";
import type { RenderStats } from "../../render/stats.ts";
import { make, setText } from "../dom.ts";
import { type Bindings, COMMANDS, type Command, keyName } from "../input/bindings.ts";
import { COLORS } from "./colors.ts";
import { type FrameTimes, STAGES } from "./frame-times.ts";
import { breakdown, group, outOf, type Row, row, when, whole } from "./rows.ts";
import { CULLING_STAGES, OVERLAYS, onOrOff, type Study } from "./study.ts";

export interface Reading {
  readonly renderer: Renderer;
  readonly times: FrameTimes;
  readonly study: Study;
  readonly bindings: Bindings;
  readonly blit: string;
}

const counter = (label: string, read: (stats: RenderStats) => string) =>
  row<Reading>(label, ({ renderer }) => read(renderer.stats));

export function headline(): Row<Reading> {
  return group<Reading>(
    "headline",
    row("fps", ({ times }) => times.fps.toFixed(0)),
    row("ms work", ({ times }) => times.meanWork.toFixed(1)),
    row("ms p99", ({ times }) => times.slowInterval.toFixed(1)),
  );
}

export function compactCounters(): Row<Reading> {
  return group(
    "section",
    counter("Cells", (stats) => outOf(stats.cellsVisited, stats.cells)),
    counter("Portals", (stats) => outOf(stats.portalsPassed, stats.portals)),
    counter("Faces", (stats) => outOf(stats.facesDrawn, stats.faces)),
  );
}

function stageTimes(): Row<Reading> {
  const colors = [COLORS.green, COLORS.teal, COLORS.amber, COLORS.red, COLORS.violet, COLORS.blue];
  const shares = STAGES.map((label, i) => ({ label, color: colors[i], read: ({ times }: Reading) => times.stages[i] }));
  const total = ({ times }: Reading) => `${times.stages.reduce((sum, ms) => sum + ms).toFixed(2)} ms`;
  return group(
    "section",
    row("Time, all threads", total),
    breakdown(shares, (ms) => ms.toFixed(2)),
  );
}

function funnel(): Row<Reading> {
  const share = (label: string, color: string, name: keyof RenderStats) => {
    return { label, color, read: ({ renderer }: Reading) => renderer.stats[name] };
  };
  const shares = [
    share("− by portals", COLORS.teal, "facesRemovedByPortals"),
    share("− by the frustum", COLORS.blue, "facesRemovedByFrustum"),
    share("− as back faces", COLORS.violet, "facesRemovedAsBackFaces"),
    share("− as covered", COLORS.grey, "facesRemovedAsCovered"),
    share("= drawn", COLORS.amber, "facesDrawn"),
  ];
  return group(
    "section",
    counter("Faces", (stats) => whole(stats.faces)),
    breakdown(shares, whole),
  );
}

function hitRate({ cacheHits, cacheMisses }: RenderStats): string {
  return cacheHits + cacheMisses === 0 ? "–" : `${((100 * cacheHits) / (cacheHits + cacheMisses)).toFixed(1)}%`;
}

export function fullCounters(): Row<Reading> {
  const walk = group(
    "section",
    counter("Nodes visited", (stats) => outOf(stats.nodesVisited, stats.nodes)),
    counter("Cells visited", (stats) => outOf(stats.cellsVisited, stats.cells)),
    counter("Portals tested", (stats) => outOf(stats.portalsTested, stats.portals)),
    counter("Portals passed", (stats) => whole(stats.portalsPassed)),
    counter("Entities linked", (stats) => whole(stats.entitiesLinked)),
    counter("  culled, drawn", (stats) => `${whole(stats.entitiesCulled)}, ${whole(stats.entitiesDrawn)}`),
  );
  const pixels = group<Reading>(
    "section",
    counter("Spans", (stats) => whole(stats.spans)),
    counter("Overdraw", (stats) => stats.overdraw.toFixed(2)),
    counter("Cache hits", hitRate),
    counter("Threads, views", (stats) => `${stats.threads}, ${stats.views}`),
    row("Picture", ({ renderer, blit }) => `${renderer.width}×${renderer.height} ${blit}`),
  );
  return group("", stageTimes(), funnel(), walk, pixels);
}

function switchRow(command: Command, label: string, read: (study: Study) => string, usual: string): Row<Reading> {
  const key = make("kbd");
  const { element, update } = row<Reading>(make("span", "", key, label), ({ study }) => read(study));
  return {
    element,
    update(reading) {
      setText(key, keyName(reading.bindings[command][0]));
      element.classList.toggle("changed", read(reading.study) !== usual);
      update(reading);
    },
  };
}

export function switches(): Row<Reading> {
  return group<Reading>(
    "section",
    ...CULLING_STAGES.map((stage) =>
      switchRow(stage, COMMANDS[stage].label, (study) => onOrOff(study.culling[stage]), "on"),
    ),
    switchRow("portalTextures", "Portal textures", (study) => onOrOff(study.portalTextures), "off"),
    when(
      ({ study }) => study.portalTextures,
      counter("  shown, made", (stats) => `${stats.portalTexturesDrawn}, ${stats.portalTexturesMade}`),
      counter("  faces saved", (stats) => whole(stats.portalTextureFacesSaved)),
      counter("  memory", (stats) => `${(stats.portalTextureBytes / 2 ** 20).toFixed(1)} MB`),
    ),
    switchRow("freeze", "Freeze culling", (study) => onOrOff(study.frozen !== null), "off"),
    switchRow("overlay", "Overlay", (study) => OVERLAYS[study.overlay].label.toLowerCase(), "none"),
  );
}
