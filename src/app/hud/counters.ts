// What the panels say. Every count is the renderer's own, from the last frame.
import { effectsOf } from "../../level/effects.ts";
import type { Renderer } from "../../render/renderer.ts";
import type { RenderStats } from "../../render/stats.ts";
import { make, setText } from "../dom.ts";
import { type Bindings, COMMANDS, type Command } from "../input/bindings.ts";
import { keyName } from "../input/key-names.ts";
import { ABOUT } from "./about.ts";
import { COLORS } from "./colors.ts";
import { CULLING_STAGES, type DebugOptions, OVERLAYS, onOrOff } from "./debug-options.ts";
import { EFFECT_STAGES, type FrameTimes, STAGES } from "./frame-times.ts";
import { breakdown, group, outOf, type Row, row, swatch, when, whole } from "./rows.ts";

export interface HudData {
  readonly renderer: Renderer;
  readonly times: FrameTimes;
  readonly debug: DebugOptions;
  readonly bindings: Bindings;
  readonly blit: string;
}

const counter = (label: string, about: string, read: (stats: RenderStats) => string) =>
  row<HudData>(label, about, ({ renderer }) => read(renderer.stats));

export function headline(): Row<HudData> {
  return group<HudData>(
    "headline",
    row("fps", ABOUT.fps, ({ times }) => times.fps.toFixed(0)),
    row("ms work", ABOUT.work, ({ times }) => times.meanWork.toFixed(1)),
    row("ms p99", ABOUT.p99, ({ times }) => times.slowInterval.toFixed(1)),
  );
}

export function compactCounters(): Row<HudData> {
  return group(
    "section",
    counter("Cells", ABOUT.cells, (stats) => outOf(stats.cellsVisited, stats.cells)),
    counter("Portals", ABOUT.portalsPassed, (stats) => outOf(stats.portalsPassed, stats.portals)),
    counter("Faces", ABOUT.facesDrawn, (stats) => outOf(stats.facesDrawn, stats.faces)),
  );
}

/** An effect that costs nothing for a moment keeps its line, so that the panel does not jump. */
function isAsked(effect: (typeof EFFECT_STAGES)[number], { level, settings }: Renderer): boolean {
  if (effect === "decals") return false;
  if (effect === "portals") return level.linkedPortals.count > 0;
  if (effect === "stylize")
    return level.materials.some(({ bands, coolToWarm, outline }) => bands + coolToWarm + outline > 0);
  return (settings.effects[effect] ?? effectsOf(level)[effect]) > 0;
}

function stageTimes(): Row<HudData> {
  const colors = [COLORS.green, COLORS.teal, COLORS.amber, COLORS.red, COLORS.violet, COLORS.blue];
  const shares = STAGES.map((label, i) => ({
    label,
    about: ABOUT[label],
    color: colors[i],
    read: ({ times }: HudData) => times.stages[i],
  }));
  const effects = EFFECT_STAGES.map((label, i) => {
    const read = ({ times }: HudData) => times.stages[STAGES.length + i];
    return when<HudData>(
      (data) => read(data) > 0 || isAsked(label, data.renderer),
      row(swatch(COLORS.grey, label), ABOUT[label], (data) => read(data).toFixed(2)),
    );
  });
  const total = ({ times }: HudData) => `${times.stages.reduce((sum, ms) => sum + ms).toFixed(2)} ms`;
  return group(
    "section",
    row("Time, all threads", ABOUT.time, total),
    breakdown(shares, (ms) => ms.toFixed(2)),
    ...effects,
  );
}

function funnel(): Row<HudData> {
  const share = (label: string, color: string, name: keyof RenderStats & keyof typeof ABOUT) => {
    return { label, about: ABOUT[name], color, read: ({ renderer }: HudData) => renderer.stats[name] };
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
    counter("Faces", ABOUT.faces, (stats) => whole(stats.faces)),
    breakdown(shares, whole),
  );
}

function hitRate({ cacheHits, cacheMisses }: RenderStats): string {
  return cacheHits + cacheMisses === 0 ? "–" : `${((100 * cacheHits) / (cacheHits + cacheMisses)).toFixed(1)}%`;
}

export function fullCounters(): Row<HudData> {
  const walk = group<HudData>(
    "section",
    counter("Nodes visited", ABOUT.nodes, (stats) => outOf(stats.nodesVisited, stats.nodes)),
    counter("Cells visited", ABOUT.cells, (stats) => outOf(stats.cellsVisited, stats.cells)),
    counter("Portals tested", ABOUT.portalsTested, (stats) => outOf(stats.portalsTested, stats.portals)),
    counter("Portals passed", ABOUT.portalsPassed, (stats) => whole(stats.portalsPassed)),
    when<HudData>(
      ({ renderer }) => renderer.level.linkedPortals.count > 0,
      counter("Linked portals seen", ABOUT.linkedViews, (stats) => whole(stats.linkedViews)),
    ),
    counter("Entities linked", ABOUT.entitiesLinked, (stats) => whole(stats.entitiesLinked)),
    counter(
      "  culled, drawn",
      ABOUT.entitiesDrawn,
      (stats) => `${whole(stats.entitiesCulled)}, ${whole(stats.entitiesDrawn)}`,
    ),
  );
  const pixels = group<HudData>(
    "section",
    counter("Spans", ABOUT.spanCount, (stats) => whole(stats.spans)),
    counter("Overdraw", ABOUT.overdraw, (stats) => stats.overdraw.toFixed(2)),
    counter("Cache hits", ABOUT.cacheHits, hitRate),
    counter("Threads, views", ABOUT.threads, (stats) => `${stats.threads}, ${stats.views}`),
    row("Picture", ABOUT.picture, ({ renderer, blit }) => `${renderer.width}×${renderer.height} ${blit}`),
  );
  return group("", stageTimes(), funnel(), walk, pixels);
}

function switchRow(
  command: Command & keyof typeof ABOUT,
  label: string,
  read: (debug: DebugOptions) => string,
  usual: string,
): Row<HudData> {
  const key = make("kbd");
  const { element, update } = row<HudData>(make("span", "", key, label), ABOUT[command], ({ debug }) => read(debug));
  return {
    element,
    update(data) {
      key.hidden = !data.bindings[command]?.length;
      setText(key, keyName(data.bindings[command]?.[0] ?? ""));
      element.classList.toggle("changed", read(data.debug) !== usual);
      update(data);
    },
  };
}

export function switches(): Row<HudData> {
  return group<HudData>(
    "section",
    ...CULLING_STAGES.map((stage) =>
      switchRow(stage, COMMANDS[stage].label, (debug) => onOrOff(debug.culling[stage]), "on"),
    ),
    switchRow("portalTextures", "Portal textures", (debug) => onOrOff(debug.portalTextures), "off"),
    when(
      ({ debug }) => debug.portalTextures,
      counter(
        "  shown, made",
        ABOUT.texturesShown,
        (stats) => `${stats.portalTexturesDrawn}, ${stats.portalTexturesMade}`,
      ),
      counter("  faces saved", ABOUT.facesSaved, (stats) => whole(stats.portalTextureFacesSaved)),
      counter("  memory", ABOUT.textureMemory, (stats) => `${(stats.portalTextureBytes / 2 ** 20).toFixed(1)} MB`),
    ),
    switchRow("freeze", "Freeze culling", (debug) => onOrOff(debug.frozen !== null), "off"),
    switchRow("overlay", "Overlay", (debug) => OVERLAYS[debug.overlay].label.toLowerCase(), "none"),
  );
}
