// The files in `stored` stand for every level and save that anyone has kept, so none is ever made again or changed.
// docs/contributing.md says how to add a set when a format grows.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { decodePng, encodePng } from "../../src/formats/image/png.ts";
import { ENTITY_FIELDS, GAME_PARTS } from "../../src/game/save/fields.ts";
import { LEVEL_VERSION } from "../../src/level/container.ts";
import { readLevel } from "../../src/level/read.ts";
import { columnsOf, TABLE_NAMES } from "../../src/level/tables.ts";
import { writeLevel } from "../../src/level/write.ts";
import { Renderer } from "../../src/render/renderer.ts";
import { Camera } from "../../src/world/camera.ts";
import { newGame } from "../../tools/node/usual-game.ts";
import { play } from "../game/support.ts";
import { sampleLevel, sampleSave } from "./sample.ts";

const STORED = new URL("stored/", import.meta.url);
const read = (name) => readFileSync(new URL(name, STORED));
const [WIDTH, HEIGHT, TILE] = [160, 96, 16];

/** A digest of each column that has rows, and the level's objects. */
function contentsOf(level) {
  const digest = (values) => createHash("sha256").update(values).digest("hex").slice(0, 16);
  const columns = TABLE_NAMES.filter((table) => level[table].count > 0).flatMap((table) =>
    columnsOf(table).map(([column]) => [`${table}.${column}`, digest(level[table][column])]),
  );
  const { entities, materials, meshes, sprites } = level;
  return { columns: Object.fromEntries(columns), entities, materials, meshes, sprites };
}

/** The level's start, half a second on, looking ahead and then back through the linked portal. */
async function pictureOf(level) {
  const [game, renderer] = [newGame(level), await Renderer.create(level)];
  renderer.resize(WIDTH, HEIGHT);
  const views = [0, 180].map((yaw) => {
    const camera = Camera.at(-120, 0, 60, 0, yaw);
    game.idle(0.25, camera);
    renderer.render(camera, game.scene);
    return renderer.pixels.slice();
  });
  return { width: WIDTH, height: 2 * HEIGHT, rgba: new Uint8Array(Buffer.concat(views)) };
}

if (process.env.FREEZE) {
  const store = (ending, content) =>
    writeFileSync(new URL(process.env.FREEZE + ending, STORED), content, { flag: "wx" });
  const bytes = writeLevel(await sampleLevel());
  const level = readLevel(bytes, "sample");
  store(".level", bytes);
  store(".contents", `${JSON.stringify(contentsOf(level))}\n`);
  store(".png", encodePng(await pictureOf(level)));
  store(".save", sampleSave(level));
}

const NAMES = readdirSync(STORED).flatMap((file) => /^(\w.*)\.level$/.exec(file)?.[1] ?? []);

describe.each(NAMES)("what version %s stored", (name) => {
  const level = readLevel(new Uint8Array(read(`${name}.level`)), name);
  const save = String(read(`${name}.save`));

  it("opens as a level with every column and object that it had", () => {
    expect(contentsOf(level)).toMatchObject(JSON.parse(read(`${name}.contents`)));
  });

  it("is drawn as it was, in every tile of the picture", async () => {
    const [before, now] = [decodePng(read(`${name}.png`), name).rgba, (await pictureOf(level)).rgba];
    const errors = new Float64Array(before.length / 4 / TILE ** 2);
    before.forEach((value, at) => {
      const [x, y] = [(at >> 2) % WIDTH, (at >> 2) / WIDTH].map((pixel) => Math.floor(pixel / TILE));
      errors[(y * WIDTH) / TILE + x] += Math.abs(value - now[at]) / (3 * TILE ** 2);
    });
    expect(Math.max(...errors)).toBeLessThan(4);
  });

  it("opens as a save with every field that it had", () => {
    const { snapshot } = JSON.parse(newGame(level, { save }).save());
    expect(snapshot).toMatchObject(JSON.parse(save).snapshot);
  });

  it("has no state under a name that its entity's type has since given up, and plays on", () => {
    const game = newGame(level, { save });
    for (const one of game.entities)
      expect(Object.keys(one.state).sort(), one.keys.classname).toEqual(Object.keys(one.type.initialState(one)).sort());
    play(game, 2);
    expect(game.steps).toBe(JSON.parse(save).snapshot.parts.game.steps + 120);
  });
});

describe("the stored files leave out", () => {
  const lacking = (all, stored) => all.filter((name) => !stored.includes(name));
  const saves = NAMES.map((name) => JSON.parse(read(`${name}.save`)));

  it("neither the present level format nor the present save version", () => {
    expect(NAMES.map((name) => read(`${name}.level`).readUInt32LE(8))).toContain(LEVEL_VERSION);
    const { version } = JSON.parse(newGame(readLevel(new Uint8Array(read(`${NAMES[0]}.level`)), "level")).save());
    expect(saves.map((save) => save.version)).toContain(version);
  });

  it("no column of a level, but for the trail of a leak", () => {
    const all = TABLE_NAMES.flatMap((table) => columnsOf(table).map(([column]) => `${table}.${column}`));
    const stored = NAMES.flatMap((name) => Object.keys(JSON.parse(read(`${name}.contents`)).columns));
    expect(lacking(all, stored)).toEqual(["leakTrail.position"]);
  });

  it("no field of a save", () => {
    const pathsIn = (parts) =>
      Object.entries(parts).flatMap(([part, fields]) => Object.keys(fields).map((name) => `${part}.${name}`));
    const all = pathsIn({
      entity: ENTITY_FIELDS,
      ...Object.fromEntries(Object.entries(GAME_PARTS).map(([name, { fields }]) => [name, fields])),
    });
    const stored = saves.flatMap(({ snapshot: { parts, entities } }) =>
      pathsIn({ ...parts, entity: Object.assign({}, ...entities.map(({ fields }) => fields)) }),
    );
    expect(lacking(all, stored)).toEqual([]);
  });
});
