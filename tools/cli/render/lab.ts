// `render --algorithm`: the lab's algorithms, loaded only when one is asked for.
import type { Command } from "commander";
import { quote } from "../../../src/formats/text.ts";
import { ALGORITHM_NAMES, ALGORITHMS } from "../../../src/lab/algorithms/index.ts";
import { DEFAULT_DEPTH_FORMAT, DEPTH_BITS } from "../../../src/lab/pipeline/depth-format.ts";
import { run } from "../../../src/lab/run.ts";
import { buildStage } from "../../../src/lab/stage/stage.ts";
import type { RenderFlags } from "../commands/render.ts";
import type { MakePainter } from "./run.ts";

/** Refuses an unknown name, and options that the algorithm would ignore, before any level is opened. */
export function chooseLabPainter(flags: RenderFlags, command: Command): MakePainter {
  const name = ALGORITHM_NAMES.find((known) => known === flags.algorithm);
  if (!name) {
    command.error(`error: there is no algorithm ${quote(flags.algorithm)}. Choose from ${ALGORITHM_NAMES.join(", ")}.`);
  }
  if ((flags.depthBits || flags.depthValue) && !ALGORITHMS[name].hasDepthBuffer) {
    const heeding = ALGORITHM_NAMES.filter((other) => ALGORITHMS[other].hasDepthBuffer);
    command.error(`error: --depth-bits and --depth-value need --algorithm ${heeding.join(" or ")}`);
  }
  if (flags.filter !== "nearest" || flags.gamma !== 1 || !["shaded", "unlit"].includes(flags.paint)) {
    command.error("error: --filter, --gamma and --paint need --algorithm portal");
  }
  const depthFormat = {
    bits: DEPTH_BITS.find((bits) => String(bits) === flags.depthBits) ?? DEFAULT_DEPTH_FORMAT.bits,
    value: flags.depthValue ?? DEFAULT_DEPTH_FORMAT.value,
  };

  return async (level, scene) => {
    const stage = buildStage(level, scene, !flags.unlit && flags.paint === "shaded");
    const draw = await ALGORITHMS[name].prepare(stage);
    return (camera) => {
      const { picture, counters, milliseconds } = run(draw, stage, { camera, ...flags.size, depthFormat });
      const stats = { algorithm: name, polygons: stage.polygons.length, ...counters, visibilityMs: milliseconds };
      return { rgba: picture.rgba, depths: picture.inverseDepth.map((inverse) => 1 / inverse), stats };
    };
  };
}
