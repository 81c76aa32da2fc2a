// Which meshes, sprites or sounds a level needs, and whom to tell when one is missing.
import type { Place, Reporter } from "../formats/diagnostics.ts";
import { nearestName } from "../formats/spelling.ts";
import { quote } from "../formats/text.ts";
import type { LevelEntity } from "../level/level.ts";
import type { AssetKind, GameAssets, GameCatalogue } from "./game-catalogue.ts";
import { once } from "./textures/image-source.ts";

/** These name an asset on any entity, so that a type which the compiler was not told of still finds it. */
const KEYS = { meshes: "mesh", sprites: "sprite", sounds: "sound" };

/** A level's entities, with their game and what it asks for them. */
export interface Cast {
  /** The map. */
  readonly file: string;
  readonly entities: readonly LevelEntity[];
  readonly game: GameCatalogue | undefined;
  readonly assets: GameAssets | undefined;
}

export class WantedAssets {
  /** In lower case. */
  readonly names: ReadonlySet<string>;
  /** Every value of a key in the level, in lower case. Most missing assets are a game's own, and are none of these. */
  private readonly written = once(() => {
    return new Set(this.cast.entities.flatMap(({ keys }) => Object.values(keys)).map((value) => value.toLowerCase()));
  });

  constructor(
    private readonly kind: AssetKind,
    private readonly cast: Cast,
  ) {
    // Mods give `sound` a number, as Quake does `sounds`.
    const written = cast.entities.slice(1).flatMap(({ keys }) => keys[KEYS[kind]]?.toLowerCase() || []);
    const named = written.filter((name) => kind !== "sounds" || !/^[\d.-]+$/.test(name));
    this.names = new Set([...(cast.assets?.[kind] ?? []), ...named]);
  }

  /** `spelt` is the file that was sought, `advice` says where to put it, and `others` gives the names that do exist. */
  warnOfMissing(
    name: string,
    spelt: string,
    advice: string,
    report: Reporter,
    others: () => Iterable<string> = () => [],
  ): void {
    const place = this.placeOf(name);
    if (!place) return;
    const meant = nearestName(name, others());
    report.warn(
      place,
      `the ${KEYS[this.kind]} ${quote(spelt)} was not found; ${meant ? `did you mean ${quote(meant)}?` : advice}`,
    );
  }

  /** The first entity that names it, or else whose type asks for it. Undefined if it need not be found. */
  private placeOf(name: string): Place | undefined {
    const { kind } = this;
    const { entities, game, file } = this.cast;
    const asks = (some: readonly LevelEntity[]) => game?.assetsFor(some)[kind].includes(name);
    const hasName = ({ keys }: LevelEntity) => Object.values(keys).some((value) => value.toLowerCase() === name);
    const writer =
      this.written().has(name) &&
      entities.find(
        (one) => one.keys[KEYS[kind]]?.toLowerCase() === name || (hasName(one) && asks([one]) && !asks([])),
      );
    if (writer) return { file, line: writer.line };
    if (game?.isOptional(name)) return undefined;
    return { file, line: asks([]) ? undefined : entities.find((one) => asks([one]))?.line };
  }
}
