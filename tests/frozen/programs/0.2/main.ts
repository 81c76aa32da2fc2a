// Compiles, plays, saves, draws, asks about and converts a level. Its argument is the path of room.map.
import assert from "node:assert/strict";
import { compileMap, convertLevel, createGame, createRenderer, InputError, loadLevel, saveLevel } from "halfspace";
import { cellAt, cellGraph, cellsInBox, findPath, lightAt, sweepBox, visibleCells } from "halfspace/level";
import definition, { isGuardDead, tally, withTheAbbey } from "./game.ts";

const compiled = await compileMap(process.argv[2], { game: definition, light: "fast", threads: 1 });
const level = loadLevel(saveLevel(compiled.level), "room.level");
assert.equal(compiled.leaked, false);

let game = createGame(level, { game: definition, skill: 2 });
const events: string[] = [];
const play = (steps: number, command = {}) => {
  for (let step = 0; step < steps; step++) events.push(...game.step(command).map(({ name }) => name));
};
play(2);
assert.deepEqual([game.message, game.player.weapon, game.player.health], ["A blowpipe!", "blowpipe", 80]);
play(45, { fire: true, yaw: 0 });
play(1, { actions: ["ring"] });
game = createGame(level, { game: definition, save: game.save() });
play(60);
assert.deepEqual([isGuardDead(game.world.entities), game.world.tally.kills, game.player.count("peas")], [true, 1, 1]);
play(1, { actions: ["ring"] });
play(20);
assert.deepEqual([events, game.exit, game.message], [["fell", "exit"], "next", "Rung 2 times"]);
assert.deepEqual(tally(createGame(level, { game: definition, after: game }).world), { rings: 2, steps: 129 });
assert.throws(() => createGame(level, { game: withTheAbbey, save: game.save() }), InputError);

const renderer = await createRenderer(level, { width: 1, height: 1, game: definition, threads: 1 });
assert.equal(Math.round(1 / renderer.render({ ...game.view, yaw: 180 }).inverseDepth[0]), 256);
renderer.dispose();

const eye = [0, 0, 64];
const cell = cellAt(level, eye);
assert.deepEqual([cell, cellAt(level, [0, 0, -8]), cellGraph(level).cells.length], [0, null, 1]);
assert.deepEqual(cellsInBox(level, { min: [0, 0, 8], max: [8, 8, 16] }), [cell]);
assert.deepEqual(visibleCells(level, { eye, yaw: 90, aspect: 16 / 9 }, { shutDoors: "all" }), [cell]);
assert.equal(findPath(level, eye, [30, 40, 64], { width: 32 })?.length, 50);
assert.deepEqual(sweepBox(level, eye, [0, 0, -64]).normal, [0, 0, 1]);
assert.ok(lightAt(level, eye).direction[2] > 0.9);

const { glb } = await convertLevel(level, { game: definition, entities: false });
assert.equal(new TextDecoder().decode(glb.subarray(0, 4)), "glTF");
console.log("All is as it was.");
