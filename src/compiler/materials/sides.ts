import type { Reporter } from "../../formats/diagnostics.ts";
import type { MapEntity, MapSide, MapSource } from "../../formats/map/source.ts";
import type { MaterialSource, ResolvedMaterial } from "../geometry/build.ts";
import { isDrawn } from "../geometry/contents.ts";
import { joinsWorld } from "../geometry/keys.ts";
import type { ImageSource } from "../textures/image-source.ts";
import { conventionalSettings, flaggedSettings, materialKey, parseAlpha } from "./conventions.ts";
import { type Design, loadDesign, textureRequest } from "./design.ts";
import type { MaterialEntry, MaterialSet } from "./set.ts";

/** What TrenchBroom writes for a side that was never given a texture. */
const NO_TEXTURE = "__tb_empty";
const MOST_NAMES_LISTED = 200;

/** The materials of brush sides. Images are loaded beforehand, but only what is resolved enters the level. */
export class SideMaterials implements MaterialSource {
  private readonly plain = new Map<string, ResolvedMaterial & MaterialEntry>();
  private readonly translucent = new Map<string, ResolvedMaterial>();
  /** The first side with each texture that was not found. */
  private readonly missing: MapSide[] = [];

  private constructor(
    private readonly file: string,
    private readonly designs: ReadonlyMap<string, Design>,
    private readonly set: MaterialSet,
  ) {}

  static async load(
    source: MapSource,
    imageSource: ImageSource,
    set: MaterialSet,
    report: Reporter,
  ): Promise<SideMaterials> {
    const examples = new Map<string, MapSide>();
    for (const { brushes } of source.entities) {
      for (const { sides } of brushes) for (const side of sides) examples.set(materialKey(side), side);
    }
    const { file } = source;
    const { keys, keyLines } = source.entities[0];
    const lines = { environment: keyLines.get("_sky") ?? keyLines.get("sky") };
    const designs = new Map<string, Design>();
    for (const [key, side] of examples) {
      if (!isDrawn(side)) continue;
      const settings = { ...conventionalSettings(side.texture, keys), ...flaggedSettings(side, keys) };
      const request = textureRequest(side.texture, { settings, file, lines }, imageSource);
      designs.set(key, await loadDesign(request, imageSource, report));
    }
    return new SideMaterials(file, designs, set);
  }

  resolve(side: MapSide, entity: MapEntity, isSolid = false): ResolvedMaterial {
    const plain = this.plain.get(materialKey(side)) ?? this.addPlain(side);
    const { kind, opacity } = plain.material;
    let alpha = entity.keys.has("alpha") && !joinsWorld(entity) ? parseAlpha(entity.keys.get("alpha")) : undefined;
    if (isSolid && kind === "liquid" && opacity < 1) alpha ??= 1;
    if (alpha === undefined || kind === "sky") return plain;

    const key = `${alpha} ${plain.index}`;
    // An entity's alpha takes the place of the worldspawn's for a liquid, and thins anything else further.
    const resolved = this.translucent.get(key) ?? {
      ...plain,
      ...this.set.addWithOpacity(plain, kind === "liquid" ? alpha : alpha * opacity),
    };
    this.translucent.set(key, resolved);
    return resolved;
  }

  /** Call once every side is resolved. */
  warnOfMissing(report: Reporter): void {
    const names = [...new Set(this.missing.map(({ texture }) => texture))].sort();
    const { length } = names;
    if (length === 0) return;
    const list = names.slice(0, MOST_NAMES_LISTED).join(", ") + (length > MOST_NAMES_LISTED ? ", ..." : "");
    const count = length === 1 ? "1 texture is missing, and shows" : `${length} textures are missing, and show`;
    const line = this.missing.reduce((least, side) => Math.min(least, side.line), Number.POSITIVE_INFINITY);
    const remedy = 'name a WAD in the worldspawn\'s "wad" key, or a folder with --textures';
    report.warn({ file: this.file, line }, `${count} as a checkerboard: ${list}; ${remedy}`);
  }

  private addPlain(side: MapSide): ResolvedMaterial & MaterialEntry {
    const design = this.designs.get(materialKey(side));
    if (!design) throw new Error(`no side of the source has the texture ${side.texture}`);
    const needsNoImage = design.settings.solid || (design.settings.kind === "sky" && design.environment);
    if (design.isMissing && !needsNoImage && side.texture !== NO_TEXTURE) this.missing.push(side);
    const entry = this.set.add(design, "repeat");
    const { width, height } = design.frames[0];
    const { content } = entry.fit;
    const resolved = { ...entry, width, height, scaleS: content.width / width, scaleT: content.height / height };
    this.plain.set(materialKey(side), resolved);
    return resolved;
  }
}
