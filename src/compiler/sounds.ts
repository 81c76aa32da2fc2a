// Finds the sounds that a level needs beyond the built-in ones.
import { extname } from "pathe";
import { InputError, type Reporter } from "../formats/diagnostics.ts";
import { readRequired } from "../formats/files.ts";
import { SOUND_FORMATS, soundFormatOf } from "../formats/sound.ts";
import { type LevelSound, soundTables } from "../level/sounds.ts";
import type { Search } from "./search.ts";
import { type Cast, WantedAssets } from "./wanted-assets.ts";

/** Ours, and Quake's. */
const FOLDERS = ["sounds", "sound"];

/** `supplied` are those that come with an imported level. */
export function loadSounds(
  cast: Cast,
  search: Search,
  supplied: ((name: string) => Uint8Array | undefined) | undefined,
  report: Reporter,
) {
  const { game } = cast;
  const builtIn = game?.builtInSounds ?? [];
  const wanted = new WantedAssets("sounds", cast);
  const folders = search.ancestors.flatMap((above) =>
    FOLDERS.flatMap((name) => search.find(above, name, "folder") ?? []),
  );
  const present = () => folders.flatMap((folder) => search.list(folder).map(({ name }) => name.replace(/\.\w+$/, "")));
  const sounds: LevelSound[] = [];
  for (const name of new Set([...wanted.names, ...builtIn])) {
    // A name is text from a map, and must not lead out of the folders of sounds.
    const endings = /(^|[/\\])\.\.([/\\]|$)/.test(name)
      ? []
      : extname(name)
        ? [""]
        : SOUND_FORMATS.map((format) => `.${format}`);
    const places = builtIn.includes(name) ? folders : [search.ancestors[0], ...folders];
    const file = places.flatMap((folder) => endings.flatMap((ending) => search.find(folder, name + ending) ?? []))[0];
    try {
      const bytes = file ? readRequired(search.files, file) : supplied?.(name);
      if (bytes) sounds.push({ name, format: soundFormatOf(bytes, file ?? search.mapPath), bytes });
      else if (game && !builtIn.includes(name)) {
        const advice = "put it in a folder called sounds, as a WAV, Ogg or MP3 file";
        wanted.warnOfMissing(name, name, advice, report, () => [...present(), ...builtIn]);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      report.warn(error.place, `this sound is left out: ${error.reason}`);
    }
  }
  return soundTables(sounds);
}
