import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Log } from "../../../src/compiler/log.ts";
import { MAX_BRUSHES, parseMap } from "../../../src/formats/map/parse.ts";
import { expectSurvivesDamage } from "../../support/art.ts";
import { box, entity, mapText, roomMap } from "../../support/maps.ts";

const FLOOR = "( 0 0 0 ) ( 0 1 0 ) ( 1 0 0 )";
const FACING_X = "( 0 0 0 ) ( 0 0 1 ) ( 0 1 0 )";
const FACING_Y = "( 0 0 0 ) ( 1 0 0 ) ( 0 0 1 )";

const parse = (text, log = new Log()) => parseMap(text, "a.map", log);
const world = (body) => `{\n"classname" "worldspawn"\n${body}\n}\n`;
const side = (text, log?) => parse(world(`{\n${text}\n}`), log).entities[0].brushes[0].sides[0];
const keys = (text) => Object.fromEntries(parse(world(text)).entities[0].keys);
const coordinates = ({ s, t }, [x, y, z]) =>
  [s, t].map(({ axis, scale, offset }) =>
    Number(((axis[0] * x + axis[1] * y + axis[2] * z) / scale + offset).toFixed(6)),
  );

describe("texture axes", () => {
  it.each([
    ["a floor", `${FLOOR} a 0 0 0 1 1`, [10, -20]],
    ["a wall facing X", `${FACING_X} a 0 0 0 1 1`, [20, -30]],
    ["a wall facing Y", `${FACING_Y} a 0 0 0 1 1`, [10, -30]],
    ["a 45 degree ramp, as a floor", "( 0 0 0 ) ( 0 1 0 ) ( 1 0 1 ) a 0 0 0 1 1", [10, -20]],
    ["a diagonal wall, as facing X", "( 0 0 0 ) ( 0 0 1 ) ( 1 1 0 ) a 0 0 0 1 1", [20, -30]],
    ["QuArK's first form", "( 8 0 0 ) ( 8 64 0 ) ( 264 0 0 ) a 3 4 5 6 7 //TX1", [1, -40]],
    ["QuArK's second form, with flags", "( 8 0 0 ) ( 8 64 0 ) ( 264 0 0 ) a 3 4 5 6 7 0 0 0 //TX2", [40, -1]],
    ["offsets and scales", `${FLOOR} a 3 4 0 2 -0.5`, [8, 44]],
    ["a quarter turn", `${FLOOR} a 0 0 90 1 1`, [20, 10]],
    ["a scale of zero, as one", `${FLOOR} a 0 0 0 0 0`, [10, -20]],
    ["Valve axes, ignoring the rotation", `${FLOOR} a [ 0 0 1 5 ] [ 1 1 0 -1 ] 33 2 3`, [20, 9]],
    ["Quake 2 flags", `${FLOOR} a [ 0 0 1 5 ] [ 1 1 0 -1 ] 33 2 3 134217728 0 0`, [20, 9]],
    ["no spaces", "(0 0 0)(0 1 0)(1 0 0)a[0 0 1 5][1 1 0 -1]33 2 3", [20, 9]],
  ])("maps (10, 20, 30) on %s", (_, text, expected) => {
    expect(coordinates(side(text), [10, 20, 30])).toEqual(expected);
  });

  it("reads axes that begin as an earlier side's did, and go on otherwise", () => {
    const sides = ["2 3", "2 3", "2\n4", "2\n5", "2 30"].map(
      (scales) => `${FLOOR} a [ 1 0 0 0 ] [ 0 1 0 0 ] 0 ${scales}`,
    );
    const read = parse(world(`{\n${sides.join("\n")}\n}`)).entities[0].brushes[0].sides;
    expect(read.map(({ t }) => t.scale)).toEqual([3, 3, 4, 5, 30]);
    expect(read.map(({ line }) => line)).toEqual([4, 5, 6, 8, 10]);
  });

  it("reads a brushDef matrix in whole images", () => {
    const read = side(`brushDef\n{\n${FACING_X} ( ( 0.5 0 1 ) ( 0 0.25 0 ) ) base/Wall 0 0 0\n}`);
    expect(read).toMatchObject({ texture: "base/wall", normalized: true });
    expect(coordinates(read, [10, 20, 30])).toEqual([11, -7.5]);
  });

  it.each(["0 0 0", "-nan(ind) 0 0", "1.#QNAN 0 0"])("warns of the axis %s and uses the default", (axis) => {
    const log = new Log();
    expect(coordinates(side(`${FLOOR} a [ ${axis} 0 ] [ 0 1 0 0 ] 0 1 1`, log), [10, 20, 30])).toEqual([10, -20]);
    expect(log.warnings).toEqual([expect.stringMatching(/^a\.map:4: warning: a texture axis/)]);
  });
});

describe("words and numbers", () => {
  it.each([
    ["404", "404"],
    ["{Fence", "{fence"],
    ["(odd)", "(odd)"],
    ['"Old Stone\\\\wall"', "old stone/wall"],
    ["liquids/#Lava", "liquids/*lava"],
  ])("takes %s for a texture's name", (written, name) => {
    expect(side(`${FLOOR} ${written} 0 0 0 1 1`).texture).toBe(name);
  });

  it("keeps the last of three further numbers as the side's value", () => {
    expect(["", "1 2", "1 2 160"].map((extras) => side(`${FLOOR} a 0 0 0 1 1 ${extras}`).value)).toEqual([
      undefined,
      undefined,
      160,
    ]);
  });

  it("reads every spelling of a number as the language does", () => {
    const spellings = fc
      .tuple(fc.double({ min: -1e5, max: 1e5, noNaN: true }), fc.nat(18))
      .map(([value, digits]) => [
        value.toFixed(digits),
        value.toExponential(digits).toUpperCase(),
        `+${Math.abs(value)}`,
      ]);
    const property = fc.property(spellings, (words) => {
      const [point] = side(`( ${words.join(" ")} ) ( 0 1 0 ) ( 1 0 0 ) a 0 0 0 1 1`).points;
      expect(point.map((value) => value + 0)).toEqual(words.map((word) => Number(word) + 0));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("keeps backslashes, line breaks and comment marks in values", () => {
    const text = '"A" "D:\\maps\\"\n"b" "one\ntwo"\n"c" "x;y//z" // no\n; no\n"d" "say \\"hi\\" now"\n"e" "\\" "f" "g"';
    expect(keys(text)).toMatchObject({
      a: "D:\\maps\\",
      b: "one\ntwo",
      c: "x;y//z",
      d: 'say "hi" now',
      e: "\\",
      f: "g",
    });
    expect(parse(world(text)).entities[0].keyLines.get("d")).toBe(8);
  });
});

describe("the way a file was saved", () => {
  const text = roomMap([], [], { message: "Café" });
  const wide = (bytes) => Buffer.concat([...`\ufeff${text}`].map((letter) => Buffer.from(bytes(letter.charCodeAt(0)))));

  it.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["the Western code page", Buffer.from(text, "latin1")],
    ["UTF-16 without a mark", Buffer.from(text, "utf16le")],
    ["big-endian UTF-16", wide((code) => [code >> 8, code & 255])],
    ["UTF-32", wide((code) => [code & 255, code >> 8, 0, 0])],
    ["Windows line ends and Ctrl-Z", `${text.replaceAll("\n", "\r\n")}\x1a`],
    ["old Mac line ends", text.replaceAll("\n", "\r")],
    ["tabs and hard spaces", text.replaceAll(" (", "\t\u00a0(")],
    ["capitals", text.replace(/classname|worldspawn|wall/g, (word) => word.toUpperCase())],
  ])("changes nothing for %s", (_, saved) => {
    expect(parse(saved)).toEqual(parse(text));
  });
});

describe("entities", () => {
  const brush = box([0, 0, 0], [8, 8, 8]);
  const layer = (id, omit) =>
    entity("func_group", { _tb_type: "_tb_layer", _tb_id: id, _tb_layer_omit_from_export: omit });
  const classes = (text) => parse(text).entities.map(({ keys }) => keys.get("classname"));

  it("drops an omitted layer with its groups and their members, in any order", () => {
    const members = [
      entity("nested", { _tb_group: 3 }),
      entity("func_group", { _tb_type: "_tb_group", _tb_id: 3, _tb_layer: 1 }),
      entity("direct", { _tb_layer: 1 }),
      entity("kept", { _tb_layer: 2 }),
    ];
    expect(classes(mapText([brush], [...members, layer(1, 1), layer(2, 0)]))).toEqual([
      "worldspawn",
      "kept",
      "func_group",
    ]);
  });

  it("drops the default layer's brushes and entities when the worldspawn is omitted", () => {
    const text = mapText([brush], [entity("loose"), layer(2, 0), entity("kept", { _tb_layer: 2 })], {
      _tb_layer_omit_from_export: 1,
    });
    expect(classes(text)).toEqual(["worldspawn", "func_group", "kept"]);
    expect(parse(text).entities[0].brushes).toEqual([]);
  });

  it("joins several worldspawns and puts them first", () => {
    const { entities } = parse(
      [entity("light"), mapText([brush], [], { a: 1 }), mapText([brush], [], { a: 2 })].join("\n"),
    );
    expect(entities.map(({ keys, brushes }) => [keys.get("a"), brushes.length])).toEqual([
      ["1", 2],
      [undefined, 0],
    ]);
  });

  it("leaves out a patch that lacks points, and keeps the brushes", () => {
    const patch = "{\npatchDef2\n{\nbase/arch\n( 3 3 0 0 0 )\n(\n( ( 0 0 0 0 0 ) )\n)\n}\n}";
    const log = new Log();
    expect(parse(world([patch, brush].join("\n")), log).entities[0].brushes).toHaveLength(1);
    expect(log.warnings).toEqual([expect.stringMatching(/a\.map:3: .*patch is left out.*3 by 3/)]);
  });
});

describe("a map that cannot be read", () => {
  it.each([
    ["", "a.map:1: error: the map is empty"],
    [entity("light"), /a\.map:1: .*worldspawn/],
    [world(`{\n${FLOOR} a 0 0 0 1\n${FLOOR} a 0 0 0 1 1\n}`), /a\.map:4: .*a number for the scale/],
    [world(`{\n${FLOOR} a 0,5 0 0 1 1\n}`), /a\.map:4: .*"0,5"/],
    [world('"message" "open\n"light" "3"'), /a\.map:3: .*closing quote/],
    [world('"message"\n"light" "3"'), /a\.map:[34]: /],
    [`{\n"classname" "worldspawn"\n{\n${FLOOR} a 0 0 0 1 1\n`, /a\.map:4: .*brush from line 3.*file ends/],
    [world("{\nbrushDef3\n{\n}\n}"), /a\.map:4: .*brushDef3/],
    ["x\x1b[2J", '"x\\u001b[2J"'],
    [world("{}".repeat(MAX_BRUSHES + 1)), `more than ${MAX_BRUSHES} brushes`],
  ])("names the line and the cause (%#)", (text, message) => {
    expect(() => parse(text)).toThrow(message);
  });

  it("is refused, never crashed on", async () => {
    await expectSurvivesDamage(new TextEncoder().encode(roomMap()), parse);
  });
});
