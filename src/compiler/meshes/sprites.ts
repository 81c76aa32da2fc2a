// Sprites from images and from Quake's .spr files.
import { framesIn } from "../../formats/clip-names.ts";
import type { Image } from "../../formats/image/image.ts";
import { timeline } from "../../formats/quake/pictures.ts";
import { parseSpr, type SprPicture } from "../../formats/quake/spr.ts";
import { SPRITE_SIDES } from "../../level/constants.ts";
import type { Clip, Sprite, SpritePicture } from "../../level/level.ts";
import { MATERIAL_SETTINGS } from "../../level/material-settings.ts";
import { type DesignRequest, loadDesign } from "../materials/design.ts";
import { splitNames } from "../materials/readers.ts";
import type { Settings } from "../materials/settings.ts";
import type { FoundFile } from "../quake/game-files.ts";
import { firstOf, type ImageSource } from "../textures/image-source.ts";
import type { AssetContext } from "./asset-context.ts";

type Pose = readonly SpritePicture[];

/** Undefined where the source has no image for it. */
export async function loadSprite(
  name: string,
  source: ImageSource,
  context: AssetContext,
): Promise<Sprite | undefined> {
  const images = new SpriteImages(splitNames(name)[0], source, context);
  const rest = await images.rest();
  if (!rest) return undefined;
  const { frameSeconds = MATERIAL_SETTINGS.frameSeconds.default, spriteClips } = images.settings;
  const clipNames = [...(spriteClips?.keys() ?? [])];
  const runs = await context.clips.load([name], clipNames, (clip) => images.clip(clip));
  if (runs.size === 0 && rest.length === 1) return { name, ...rest[0], ...(spriteClips && { clipNames }) };

  const poses = [...new Set([rest, ...[...runs.values()].flat()])];
  const clips = [...runs].map(([clip, run]): Clip => {
    const timing = timeline(run.map((item) => ({ item, seconds: frameSeconds })));
    return { name: clip, poses: run.map((pose) => poses.indexOf(pose)), ...timing };
  });
  return { name, ...rest[0], poses, clips, clipNames };
}

/** The images of one sprite: `imp` alone, or `imp_a` for its frame "a", or `imp_a_1` to `imp_a_8` for that one's sides. */
class SpriteImages {
  readonly settings: Settings;
  private readonly poses = new Map<string, Pose | undefined>();

  constructor(
    private readonly name: string,
    private readonly source: ImageSource,
    private readonly context: AssetContext,
  ) {
    this.settings = source.declaration(name)?.settings ?? {};
  }

  /** The image of its own name, or the run from `_0` on as one animated picture, or else its first frame. */
  async rest(): Promise<Pose | undefined> {
    const { name, source, settings } = this;
    const names = source.find(name) ? [name] : this.runFrom("", 0).map((frame) => `${name}_${frame}`);
    if (names.length > 0 || settings.frames) return [await this.picture(name, names)];
    const [[first] = []] = settings.spriteClips?.values() ?? [];
    return (await this.pose(first ?? "a")) ?? (await this.clip("idle"))?.[0] ?? (await this.clip("walk"))?.[0];
  }

  /** One that is declared, or spelt out, or the frame of that name, or the frames that add numbers to it. */
  async clip(clip: string): Promise<Pose[] | undefined> {
    if (clip === "") return undefined;
    const named = () => (this.has(clip) ? [clip] : this.runFrom(clip, this.has(`${clip}0`) ? 0 : 1));
    const run: Pose[] = [];
    for (const frame of this.settings.spriteClips?.get(clip) ?? framesIn(clip) ?? named()) {
      const pose = await this.pose(frame);
      if (!pose) return undefined;
      run.push(pose);
    }
    return run.length > 0 ? run : undefined;
  }

  private exists(image: string): boolean {
    return Boolean(this.source.find(image) ?? this.source.declaration(image)?.settings.spriteMirrors);
  }

  private has(frame: string): boolean {
    return this.exists(`${this.name}_${frame}`) || this.exists(`${this.name}_${frame}_1`);
  }

  private runFrom(stem: string, first: number): string[] {
    const frames: string[] = [];
    while (this.has(`${stem}${first + frames.length}`)) frames.push(`${stem}${first + frames.length}`);
    return frames;
  }

  private async pose(frame: string): Promise<Pose | undefined> {
    if (!this.poses.has(frame)) this.poses.set(frame, this.has(frame) ? await this.sides(frame) : undefined);
    return this.poses.get(frame);
  }

  /** A side that is missing is the mirror image of the one across from it, or else is the front. */
  private async sides(frame: string): Promise<Pose> {
    const image = `${this.name}_${frame}`;
    if (this.exists(image)) return [await this.side(image)];
    const own: (SpritePicture | undefined)[] = [];
    for (let side = 1; side <= SPRITE_SIDES; side++) {
      own.push(this.exists(`${image}_${side}`) ? await this.side(`${image}_${side}`) : undefined);
    }
    return own.map((picture, side) => {
      const across = own[SPRITE_SIDES - side];
      return picture ?? (across ? mirrored(across) : (own[0] as SpritePicture));
    });
  }

  private async side(image: string): Promise<SpritePicture> {
    const original = this.source.declaration(image)?.settings.spriteMirrors;
    return original ? mirrored(await this.picture(original, [original])) : this.picture(image, [image]);
  }

  /** A picture's own section of the materials file overrides the sprite's. */
  private picture(name: string, images: readonly string[]): Promise<SpritePicture> {
    const { source, context } = this;
    const { frames: _, ...shared } = this.settings;
    const defaults = { settings: { kind: "fence", ...shared }, file: context.search.mapPath } as const;
    const frames = images.flatMap((image) => source.find(image) ?? []);
    return addPicture({ name, defaults, declaration: source.declaration(name), frames }, source, context);
  }
}

function mirrored(picture: SpritePicture): SpritePicture {
  return { ...picture, left: 0 - picture.left, right: 0 - picture.right };
}

async function addPicture(request: DesignRequest, source: ImageSource, context: AssetContext): Promise<SpritePicture> {
  const design = await loadDesign(request, source, context.report);
  const { index, fit } = context.materials.add(design, "pad");
  const [width, height] = design.settings.spriteSize ?? [design.frames[0].width, design.frames[0].height];
  const [x, y] = design.settings.spriteOrigin ?? [0.5, 0.5];
  const [left, top] = [0 - x * width, y * height];
  // The texture is the image with holes added to its right and below.
  const right = left + (width * fit.width) / fit.content.width;
  const bottom = top - (height * fit.height) / fit.content.height;
  return { material: index, left, right, bottom, top };
}

/** As in Quake, light does not touch it. Told nothing, it loops through all its frames. */
export async function loadQuakeSprite(name: string, found: FoundFile, context: AssetContext): Promise<Sprite> {
  const { orientation, frames } = parseSpr(found.bytes, found.file, context.gameFiles.palette());
  const pictures = frames.flat().map(({ item }) => item);
  const poses: Pose[] = [];
  for (const { image, left, top } of pictures) {
    const settings: Settings = { kind: "fence", lit: false, spriteOrigin: [-left / image.width, top / image.height] };
    const request = { name, defaults: { settings, file: found.file }, frames: [async (): Promise<Image> => image] };
    poses.push([await addPicture(request, firstOf([]), context)]);
  }
  const poseOf = ({ item }: { item: SprPicture }) => pictures.indexOf(item);
  const clipNames = [`#0-${frames.length - 1}`];
  const clips = await context.clips.load([name], clipNames, (clip): Clip | undefined => {
    const groups = clip === "" ? frames : framesIn(clip)?.map((frame) => frames[Number(frame)]);
    if (!groups?.every(Boolean)) return undefined;
    return { name: clip, poses: groups.flat().map(poseOf), ...timeline(groups.flat()) };
  });
  return { name, ...poses[0][0], orientation, poses, clips: [...clips.values()], clipNames };
}
