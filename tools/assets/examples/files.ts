// All of the examples but their code.
import { encodeMesh } from "../meshes/gltf.ts";
import { chime, clatter, thud } from "../sounds/gestures.ts";
import { effect, HALF, type Sound, synthesize } from "../sounds/sound.ts";
import { encodeWav } from "../sounds/wav.ts";
import * as maps from "./maps.ts";
import { COIN, CRAB, GEM } from "./meshes.ts";

const wav = (name: string, sound: Sound) => encodeWav(synthesize(name, sound), sound.rate);

export async function exampleFiles(): Promise<(readonly [path: string, content: Uint8Array | string])[]> {
  const ding = wav(
    "ding",
    effect(0.5, HALF, 0.5, (track) => chime(track, [19, 24], 0.07)),
  );
  const clack = wav(
    "clack",
    effect(0.4, HALF, 0.7, (track) => clatter(track, 9, 0, 0.3, 1)),
  );
  const thump = wav(
    "thump",
    effect(0.3, HALF, 0.8, (track) => thud(track, 0, 90, 0.25)),
  );
  const coin = await encodeMesh("coin", COIN);
  const crab = await encodeMesh("crab", CRAB);
  const files = {
    "starter/maps/first.map": maps.starterFirst(),
    "starter/maps/second.map": maps.starterSecond(),
    "starter/meshes/gem.glb": await encodeMesh("gem", GEM),
    "starter/meshes/crab.glb": crab,
    "starter/sounds/ding.wav": ding,
    "starter/sounds/clack.wav": clack,
    "empty/maps/first.map": maps.cellarMap(),
    "empty/maps/second.map": maps.gardenMap(),
    "collect/maps/first.map": maps.collectFirst(),
    "collect/maps/second.map": maps.collectSecond(),
    "collect/meshes/coin.glb": coin,
    "collect/sounds/ding.wav": ding,
    "gallery/maps/first.map": maps.galleryMap(),
    "shooter/maps/first.map": maps.foundryMap(),
    "shooter/meshes/crab.glb": crab,
    "shooter/sounds/clack.wav": clack,
    "shooter/sounds/thump.wav": thump,
  };
  return Object.entries(files).map(([path, content]) => [`examples/${path}`, content]);
}
