// What a crowd costs: entities that bounce round a level, are linked again in every frame, and are mostly out of sight.

import { vec3 } from "gl-matrix";
import { STEP } from "../../src/game/command.ts";
import { presentInstances } from "../../src/game/effects/instances.ts";
import type { Entity } from "../../src/game/entity.ts";
import { defineEntity } from "../../src/game/entity-type.ts";
import type { Game } from "../../src/game/game.ts";
import { Random } from "../../src/game/random.ts";
import type { Level } from "../../src/level/level.ts";
import { NONE } from "../../src/level/tables.ts";
import type { Renderer } from "../../src/render/renderer.ts";
import { cellAt, cellCenters } from "../../src/world/point.ts";
import { type Vector, vector } from "../../src/world/vector.ts";
import { newGame } from "../node/usual-game.ts";
import { median } from "./statistics.ts";

/** Each time is the median for a frame. */
export interface EntityStats {
  readonly count: number;
  /** Moving them, each with a box sweep, and the rest of the game's step. */
  readonly stepMs: number;
  /** Interpolating their instances and linking them into the tree. */
  readonly relinkMs: number;
  /** Drawing the view from the start without them, and with all of them in cells that it does not reach. */
  readonly drawAloneMs: number;
  readonly drawWithUnseenMs: number;
}

const FRAMES = 300;
const SIZE = Float64Array.of(-12, -12, -12, 12, 12, 12);
const SPEED = 150;

/** The level must hold the mesh, and the renderer must have a size. */
export function benchEntities(level: Level, renderer: Renderer, count = 1000, mesh = "health"): EntityStats {
  const game = newGame(level, { types: [bouncer] });
  const { scene, camera } = game;
  const random = new Random(1);
  const open = cellCenters(level).filter((place) => {
    return cellAt(level, place) !== NONE && !game.collision.sweep.run(place, place, SIZE).startsInside;
  });
  const crowd = Array.from({ length: count }, (_, i) => addBouncer(game, open[i % open.length], mesh, random));

  const stepTimes: number[] = [];
  const relinkTimes: number[] = [];
  for (let frame = 0; frame < FRAMES; frame++) {
    stepTimes.push(time(() => game.step()));
    relinkTimes.push(time(() => presentInstances(scene, crowd, 0.5)));
  }

  const hide = () => {
    for (const { instance } of crowd) if (instance) scene.links.unlink(instance);
  };
  const draw = () => time(() => renderer.render(camera, scene));
  hide();
  draw();
  const { cells, cellCount } = renderer.visibility;
  const reached = new Set(cells.subarray(0, cellCount));
  const unseen = open.filter((place) => !reached.has(cellAt(level, place)));
  for (const [i, entity] of crowd.entries()) entity.placeAt(unseen[i % unseen.length]);
  const aloneTimes: number[] = [];
  const unseenTimes: number[] = [];
  for (let frame = 0; frame < FRAMES / 3; frame++) {
    aloneTimes.push(draw());
    presentInstances(scene, crowd, 0);
    unseenTimes.push(draw());
    hide();
  }
  return {
    count,
    stepMs: median(stepTimes),
    relinkMs: median(relinkTimes),
    drawAloneMs: median(aloneTimes),
    drawWithUnseenMs: median(unseenTimes),
  };
}

const goal = vector();
const bouncer = defineEntity({
  classname: "bouncer",
  step({ origin, velocity, game }) {
    const { end, normal } = game.collision.sweep.run(origin, vec3.scaleAndAdd(goal, origin, velocity, STEP), SIZE);
    vec3.copy(origin, end);
    vec3.scaleAndAdd(velocity, velocity, normal, -2 * vec3.dot(velocity, normal));
  },
});

function addBouncer(game: Game, origin: Vector, mesh: string, random: Random): Entity {
  const entity = game.spawn(bouncer, { origin });
  if (!entity.showMesh(mesh)) throw new Error(`the level has no mesh "${mesh}"`);
  entity.velocity.set(entity.velocity.map(() => random.between(-SPEED, SPEED)));
  return entity;
}

function time(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}
