import { readdirSync } from "node:fs";
import { expect, it } from "vitest";
import { defineEntity } from "../../src/api/game.ts";
import { BUILT_IN_SOUNDS } from "../../src/game/built-in-sounds.ts";
import { Catalogue } from "../../src/game/catalogue.ts";
import { readLevel } from "../../src/level/read.ts";
import { soundsOf } from "../../src/level/sounds.ts";
import { writeLevel } from "../../src/level/write.ts";
import { projectPath } from "../../tools/node/project.ts";
import { compileWithLog } from "../support/compile.ts";
import { entity, roomMap } from "../support/maps.ts";

const [WAV, OGG, MP3] = ["RIFF....WAVEfmt ", "OggS and so on", "ID3 and so on"];
const bell = defineEntity({ classname: "misc_bell", assets: { sounds: ["Ding"] } });

async function build(things, files) {
  const gameFor = () => new Catalogue({ name: "", entityTypes: [bell], isOptionalAsset: (name) => name === "spark" });
  const entities = things.map(([classname, sound]) =>
    entity(classname, { origin: [0, 0, 64], ...(sound && { sound }) }),
  );
  const { level, log } = await compileWithLog(roomMap([], entities), { files, gameFor });
  const sounds = soundsOf(readLevel(writeLevel(level), "a.level"));
  return {
    sounds: sounds.map(({ name, format, bytes }) => [name, format, new TextDecoder().decode(bytes)]),
    warnings: log.warnings.filter((text) => text.includes("sound")),
  };
}

it("compiles in what a key, a type or a built-in name asks for, whatever its ending says, and nothing else", async () => {
  const files = { "sounds/ding.wav": OGG, "sound/amb/Rain.wav": WAV, "sounds/jump.mp3": MP3, "sounds/unused.wav": WAV };
  expect(await build([["misc_bell"], ["ambient_sound", "amb/rain.wav"], ["ambient_sound", "hum"]], files)).toEqual({
    sounds: [
      ["ding", "ogg", OGG],
      ["amb/rain.wav", "wav", WAV],
      ["jump", "mp3", MP3],
    ],
    warnings: [],
  });
});

it("warns at the entity's line of one that is missing, and of one that is no sound", async () => {
  const things = [
    ["ambient_sound", "thunder"],
    ["misc_bell"],
    ["ambient_sound", "drpi"],
    ["ambient_sound", "../secret.wav"],
  ];
  const { sounds, warnings } = await build(things, { "sounds/thunder.ogg": "<html>", "secret.wav": WAV });
  expect(sounds).toEqual([]);
  expect(warnings).toEqual([
    expect.stringMatching(/thunder\.ogg: warning: this sound is left out: it is not a WAV, Ogg or MP3/),
    expect.stringMatching(/test\.map:\d+: warning: the sound "ding" was not found/),
    expect.stringMatching(/test\.map:\d+: warning: the sound "drpi" was not found; did you mean "drip"/),
    expect.stringMatching(/test\.map:\d+: warning: the sound "\.\.\/secret\.wav" was not found/),
  ]);
});

it("knows the built-in sounds by the names of their files", () => {
  const files = readdirSync(projectPath("assets", "sounds")).filter((name) => name.endsWith(".wav"));
  expect(BUILT_IN_SOUNDS).toEqual(files.map((name) => name.slice(0, -4)).sort());
});
