// Levels that nobody would make: entities of every type, wired to each other at random, with keys that make no sense.
import { expect, it } from "vitest";
import { Flight } from "../../src/game/flight.ts";
import { seededRandom } from "../../src/geometry/random.ts";
import { Camera } from "../../src/world/camera.ts";
import { newGame } from "../../tools/node/usual-game.ts";
import { compileText } from "../support/compile.ts";
import { box, entity, wedge } from "../support/maps.ts";
import { hallMap, MAP_TYPES } from "./support.ts";

const NUMBERS = ["0", "1", "-1", "-2", "0.3", "3", "45", "90", "200", "-200", "5000", "1e999", "-1e999", "1e-320"];
const WORDS = ["", "nonsense", "__proto__", "a", "a b 64", "cycle", "own", "press", "up", "trigger_once"];
const PLACES = ["0 0 24", "60 0 24", "0 60 100", "-90 -30 8", "0 0 -99", "1e9 0 0", "1 2"];
const SHAPES = [
  box([-64, -64, 0], [-24, 64, 99]),
  box([24, -64, 0], [64, 64, 99]),
  box([-99, -99, 70], [99, 99, 99]),
  box([-99, -99, -16], [99, 99, 0]),
  wedge([-40, 24, 0], [40, 99, 60]),
  box([-32, -32, 0], [32, 32, 64], "trigger"),
];

const stage = await compileText(
  hallMap(
    [box([120, -512, 0], [150, 512, 512]), box([-300, -512, 0], [-100, 512, 90], "*water")],
    SHAPES.map((shape) => entity("func_wall", {}, [shape])),
  ),
);

function oddLevel(random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const textOf = ({ type }) => {
    if (type === "name" || type === "target") return pick(["a", "b", "c"]);
    if (type === "text") return pick(WORDS);
    return type === "number" ? pick(NUMBERS) : [0, 1, 2].map(() => pick(NUMBERS)).join(" ");
  };
  const keysOf = ({ classname, keys }, share) => {
    const given = Object.entries(keys).filter(() => random() < share);
    return { ...Object.fromEntries(given.map(([name, key]) => [name, textOf(key)])), classname };
  };
  const entities = Array.from({ length: 16 }, () => {
    const type = pick(random() < 0.5 ? MAP_TYPES : MAP_TYPES.filter(({ brush }) => brush));
    const keys = { ...keysOf(type, 0.5), spawnflags: String(Math.floor(64 * random() ** 3)) };
    if (!type.brush || random() < 0.1) keys.origin = pick(PLACES);
    const hasBrushes = type.brush !== random() < 0.05;
    return { keys, model: hasBrushes ? 1 + Math.floor(random() * SHAPES.length) : -1, line: 0 };
  });
  const world = { keys: keysOf(MAP_TYPES[0], 0.05), model: 0, line: 0 };
  return { ...stage, entities: [world, stage.entities.at(-1), ...entities] };
}

/** What first goes wrong in four seconds of running, shooting and triggering. */
function faultIn(level, random) {
  const game = newGame(level);
  const { player, collision, camera, status, scene, sounds } = game;
  const flown = new Camera();
  new Flight(level).place(flown, 1);
  for (let frame = 0; frame < 60; frame++) {
    if (frame % 10 === 0) {
      Object.assign(game.command, { forward: 1, yaw: 360 * random(), jump: random() < 0.3, fire: random() < 0.5 });
      for (const named of game.targets.named("abc"[(frame / 10) % 3])) named.use();
    }
    game.advance(1 / 15);
    const vectors = [...game.roster.all, camera, flown].flatMap(({ origin, angles }) => [origin, angles]);
    vectors.push(status.tint, scene.styles, [status.health], ...sounds.loops.map(({ loudness }) => [loudness]));
    if (!vectors.every((vector) => vector.every(Number.isFinite))) return `a number is not finite in frame ${frame}`;
    const isStuck = !player.flying && !collision.fits(player.entity, player.entity.origin);
    if (isStuck) return `the player is in a wall in frame ${frame}`;
  }
  return undefined;
}

it("keeps every number finite, and the player out of every wall and mover", () => {
  const faults = Array.from({ length: 60 * Number(process.env.MUTATIONS ?? 1) }, (_, seed) => {
    const random = seededRandom(seed);
    const fault = faultIn(oddLevel(random), random);
    return fault ? [`seed ${seed}: ${fault}`] : [];
  });
  expect(faults.flat()).toEqual([]);
});
