// Which clips of each mesh and sprite a level uses. Only those are compiled in, since a stock character has dozens.
import { adviceOn } from "../../formats/clip-names.ts";
import type { Place, Reporter } from "../../formats/diagnostics.ts";
import { quote } from "../../formats/text.ts";
import type { LevelEntity } from "../../level/level.ts";
import type { Cast } from "../wanted-assets.ts";

/** The engine plays these unasked: on what is told nothing, on a weapon, and on the player's body. */
const USUAL_CLIPS = ["", "fire", "walk", "die2"];
const EVERY_CLIP = "*";

export class WantedClips {
  private readonly clips: readonly (readonly [asset: string, clip: string])[];

  constructor(
    private readonly cast: Cast,
    private readonly report: Reporter,
  ) {
    this.clips = [...writtenClips(cast.entities), ...(cast.assets?.clips ?? [])];
  }

  /** `names` are those of one asset. It has the clips `known`, and `load` gives any that it can make. */
  async load<Loaded>(
    names: readonly string[],
    known: readonly string[],
    load: (clip: string) => Loaded | undefined | Promise<Loaded | undefined>,
  ): Promise<Map<string, Loaded>> {
    const asked = this.clips
      .flatMap(([asset, clip]) => (names.includes(asset) ? [clip] : []))
      .flatMap((clip) => (clip === EVERY_CLIP ? known : [clip]));
    const loaded = new Map<string, Loaded>();
    for (const name of new Set([...asked, ...USUAL_CLIPS].map((clip) => clip.toLowerCase()))) {
      const clip = await load(name);
      const spelt = asked.find((other) => other.toLowerCase() === name);
      if (clip) loaded.set(name, clip);
      else if (spelt && !this.cast.game?.isOptional(names[0])) {
        const message = `${quote(names[0])} has no clip ${quote(spelt)}; ${adviceOn(spelt, known)}`;
        this.report.warn(this.placeOf(names, spelt), message);
      }
    }
    return loaded;
  }

  private placeOf(names: readonly string[], clip: string): Place {
    const { file, entities, game } = this.cast;
    const asks = (some: readonly LevelEntity[]) =>
      [...writtenClips(some), ...(game?.assetsFor(some).clips ?? [])].some(
        ([asset, other]) => other === clip && names.includes(asset),
      );
    return { file, line: asks([]) ? undefined : entities.find((one) => asks([one]))?.line };
  }
}

/** The `animation` key counts on any entity, so that it works for a type which the compiler was not told of. */
function writtenClips(entities: readonly LevelEntity[]) {
  return entities.flatMap(({ keys: { mesh, sprite, animation } }) =>
    animation ? [[(mesh ?? sprite ?? "").toLowerCase(), animation] as const] : [],
  );
}
