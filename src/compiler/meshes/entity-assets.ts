// Finds the meshes, sprites and sounds that a level needs.
import { join } from "pathe";
import { InputError, type Reporter } from "../../formats/diagnostics.ts";
import { readRequired } from "../../formats/files.ts";
import type { LevelEntity, Sprite } from "../../level/level.ts";
import type { Tables } from "../../level/tables.ts";
import type { GameCatalogue } from "../game-catalogue.ts";
import type { MaterialSet } from "../materials/set.ts";
import type { CompileOptions } from "../options.ts";
import { type FoundFile, GameFiles } from "../quake/game-files.ts";
import type { Search } from "../search.ts";
import { loadSounds } from "../sounds.ts";
import { openSprites } from "../textures/library.ts";
import { WantedAssets } from "../wanted-assets.ts";
import type { AssetContext } from "./asset-context.ts";
import type { DesignedModel, MeshTables } from "./mesh-set.ts";
import { fromReadyMesh } from "./ready-mesh.ts";
import { loadQuakeSprite, loadSprite } from "./sprites.ts";
import { WantedClips } from "./wanted-clips.ts";

const QUAKE_ADVICE = "put it in the game's folder, above the map, or in a PAK there";
/** Such as weapons/guncock.wav, which may be in a PAK. */
const QUAKE_SOUND = /^([\w-]+\/)+[\w-]+\.wav$/;
const isMdl = (name: string) => /\.mdl$/i.test(name);

/** Those that entities name, and those that the game will show and play for them. */
export async function loadEntityAssets(
  entities: readonly LevelEntity[],
  game: GameCatalogue | undefined,
  search: Search,
  materials: MaterialSet,
  options: CompileOptions,
  report: Reporter,
): Promise<Partial<Tables & MeshTables> & { sprites: Sprite[] }> {
  const cast = { file: search.mapPath, entities, game, assets: game?.assetsFor(entities) };
  const clips = new WantedClips(cast, report);
  const context = { search, materials, options, report, clips, gameFiles: new GameFiles(search, options, report) };
  const sprites = await loadSprites(new WantedAssets("sprites", cast), context);
  const otherSounds = (name: string) =>
    options.supplied?.sounds?.(name) ??
    (QUAKE_SOUND.test(name) ? context.gameFiles.find(`sound/${name}`)?.bytes : undefined);
  const sounds = loadSounds(cast, search, otherSounds, report);
  const meshes = await loadMeshes(new WantedAssets("meshes", cast), context);
  return { sprites, ...sounds, ...meshes };
}

async function loadSprites(wanted: WantedAssets, context: AssetContext): Promise<Sprite[]> {
  const { search, options, report, gameFiles } = context;
  const imageSource = openSprites(search, options);
  const sprites: Sprite[] = [];
  for (const name of wanted.names) {
    await orWarn("sprite", report, async () => {
      const isSpr = name.endsWith(".spr");
      const found = isSpr && (gameFiles.find(name) ?? gameFiles.find(`sprites/${name}`));
      const sprite = await (found ? loadQuakeSprite(name, found, context) : loadSprite(name, imageSource, context));
      const advice = isSpr ? QUAKE_ADVICE : "put its PNG beside the map";
      if (sprite) sprites.push(sprite);
      else wanted.warnOfMissing(name, name, advice, report, () => namesIn("sprites", context));
    });
  }
  return sprites;
}

async function loadMeshes(wanted: WantedAssets, context: AssetContext): Promise<MeshTables | undefined> {
  // A file that goes by several names is stored once.
  const byFile = new Map<string, { found: FoundFile; names: string[] }>();
  for (const name of wanted.names) {
    const spellings = /\.(glb|gltf|mdl|bsp)$/.test(name) ? [name] : [`${name}.glb`, `${name}.gltf`];
    const found = spellings.reduce<FoundFile | undefined>((first, file) => first ?? findMesh(file, context), undefined);
    const advice = isMdl(name) ? QUAKE_ADVICE : "put it beside the map";
    if (found) byFile.set(found.file, { found, names: [...(byFile.get(found.file)?.names ?? []), name] });
    else wanted.warnOfMissing(name, spellings[0], advice, context.report, () => namesIn("meshes", context));
  }
  if (byFile.size === 0) return undefined;

  const meshes = new (await import("./mesh-set.ts")).MeshSet(context);
  for (const { found, names } of byFile.values()) {
    await orWarn("mesh", context.report, async () => meshes.add(names, found.file, await loadModel(found, context)));
  }
  return meshes.finish();
}

/** The readers, and above all glTF's library, are loaded only for a level that needs them. */
async function loadModel(found: FoundFile, context: AssetContext): Promise<DesignedModel> {
  const { file, bytes } = found;
  if (/\.bsp$/i.test(file)) throw new InputError({ file }, "a BSP cannot be shown as a mesh");
  if (isMdl(file)) return (await import("./mdl.ts")).loadMdl(found, context);
  const ready = context.options.readyAssets?.mesh(file, bytes);
  return ready ? fromReadyMesh(ready, file) : (await import("./gltf.ts")).loadGltf(found, context);
}

function findMesh(relative: string, { search, options: { assetFolder }, gameFiles }: AssetContext) {
  const file =
    search.find(search.ancestors[0], relative) ??
    search.findAbove(`meshes/${relative}`) ??
    // An editor writes a path from the game's folder.
    (/[/\\]/.test(relative) && !isMdl(relative) ? search.findAbove(relative) : undefined) ??
    (assetFolder === undefined ? undefined : search.findIn([join(assetFolder, "meshes"), assetFolder], relative));
  if (file) return { file, bytes: readRequired(search.files, file) };
  return isMdl(relative) ? gameFiles.find(relative) : undefined;
}

/** One bad file does not stop a level from being built. */
async function orWarn(kind: string, report: Reporter, load: () => Promise<void>): Promise<void> {
  try {
    await load();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    report.warn(error.place, `this ${kind} is left out: ${error.reason}`);
  }
}

/** What a misspelt name may have meant. */
function namesIn(folder: string, { search, options: { assetFolder } }: AssetContext): string[] {
  const folders = [search.findAbove(folder, "folder"), assetFolder && join(assetFolder, folder)];
  return folders.flatMap((path) => (path ? search.list(path) : [])).map(({ name }) => name.replace(/\.\w+$/, ""));
}
