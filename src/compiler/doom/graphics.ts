// Gathers the images and material settings that a level uses, under names that mean nothing special in a map and are
// safe as paths. All are in a folder with the level's name, so that several levels can be emitted side by side.
import type { Pictures } from "../../formats/doom/pictures.ts";
import type { Image } from "../../formats/image/image.ts";
import { toolOf } from "../geometry/contents.ts";
import { CUBE_SUFFIXES } from "../materials/design.ts";
import { skyBox } from "./sky-box.ts";

/** The first and last frame of each. The others are those between them in the WAD. */
const ANIMATIONS = {
  flat: "NUKAGE1-NUKAGE3 FWATER1-FWATER4 SWATER1-SWATER4 LAVA1-LAVA4 BLOOD1-BLOOD3 RROCK05-RROCK08 SLIME01-SLIME04 SLIME05-SLIME08 SLIME09-SLIME12",
  texture:
    "BLODGR1-BLODGR4 SLADRIP1-SLADRIP3 BLODRIP1-BLODRIP4 FIREWALA-FIREWALL GSTFONT1-GSTFONT3 FIRELAV3-FIRELAVA " +
    "FIREMAG1-FIREMAG3 FIREBLU1-FIREBLU2 ROCKRED1-ROCKRED3 BFALL1-BFALL4 SFALL1-SFALL4 WFALL1-WFALL4 DBRAIN1-DBRAIN4",
};
const MAX_FRAMES = 32;
const FRAME_SECONDS = 0.229;
/** Of a texture that is missing, which shows as a checkerboard. */
const MISSING_HEIGHT = 64;
/** Names that mean sky to the compiler, or a device to Windows. */
const RESERVED = /^(sky.*|con|prn|aux|nul|com\d|lpt\d)$/;

/** Images by name, with the text of the materials file that goes with them. */
export class Folder {
  readonly images = new Map<string, Image>();
  private readonly sections = new Map<string, string>();

  declare(name: string, settings: Readonly<Record<string, string | number | undefined>>): void {
    const lines = Object.entries(settings).flatMap(([key, value]) =>
      value === undefined ? [] : `${key} = ${value}\n`,
    );
    if (lines.length > 0) this.sections.set(name, `[${name}]\n${lines.join("")}`);
  }

  materialsText(): string {
    return [...this.sections.values()].join("\n");
  }
}

export interface WallArt {
  readonly texture: string;
  readonly height: number;
}

export interface SpriteArt {
  readonly name: string;
  readonly height: number;
}

type Kind = keyof typeof ANIMATIONS;

export function safeName(name: string): string {
  const plain = name.toLowerCase().replace(/[^a-z0-9_-]/g, (letter) => `~${letter.charCodeAt(0).toString(16)}`);
  return plain === "" || RESERVED.test(plain) || toolOf(plain) ? `~${plain}` : plain;
}

export function isSwitch(texture: string): boolean {
  return /^SW[12]/.test(texture);
}

export class Graphics {
  readonly textures = new Folder();
  readonly sprites = new Folder();
  readonly folder: string;
  private readonly known = new Map<string, Image | undefined>();
  private readonly knownSprites = new Map<string, SpriteArt | undefined>();
  private readonly animations: Record<Kind, string[][]>;

  constructor(
    private readonly pictures: Pictures,
    private readonly levelName: string,
  ) {
    this.folder = safeName(levelName);
    this.animations = { flat: this.findAnimations("flat"), texture: this.findAnimations("texture") };
  }

  /** `hasHoles` for a texture between two sectors, whose gaps are seen through. */
  wall(name: string, hasHoles = false): WallArt {
    const texture = this.add("texture", name, hasHoles);
    return { texture, height: this.known.get(texture)?.height ?? MISSING_HEIGHT };
  }

  /** `becomes` is shown once the floor is switched. */
  flat(name: string, becomes = name): string {
    const texture = this.add("flat", name);
    const image = this.known.get(texture);
    if (becomes === name || !image) return texture;
    const changing = `${texture}~${safeName(becomes)}`;
    this.textures.images.set(changing, image);
    this.declare(changing, this.framesOf("flat", name), this.framesOf("flat", becomes));
    return changing;
  }

  sky(): string {
    const texture = `${this.folder}/sky`;
    if (this.known.has(texture)) return texture;
    const [, episode, map] = /^(?:E(\d)M\d+|MAP(\d+))$/.exec(this.levelName) ?? [];
    const number = episode ?? (Number(map) > 20 ? 3 : Number(map) > 11 ? 2 : 1);
    const image = this.pictures.texture(`SKY${number}`) ?? this.pictures.texture("SKY1");
    this.known.set(texture, image);
    if (!image) return texture;
    this.textures.images.set(texture, image);
    for (const [side, view] of skyBox(image).entries())
      this.textures.images.set(`${texture}_${CUBE_SUFFIXES[side]}`, view);
    this.textures.declare(texture, { environment: texture });
    return texture;
  }

  /** Its feet are `depth` below the entity's origin. */
  sprite(title: string, letters: string, depth: number, glows: boolean): SpriteArt | undefined {
    const name = `${this.folder}/${safeName(`${title}_${letters}`)}`;
    if (this.knownSprites.has(name)) return this.knownSprites.get(name);
    const found = this.pictures.sprite(title, letters);
    this.knownSprites.set(name, undefined);
    if (!found) return undefined;
    const { width, height } = found.frames[0];
    // Doom draws feet over the floor that they reach into. Here the floor would hide them.
    const feet = Math.max(found.y, height);
    const share = (pixels: number, size: number) => Math.min(Math.max(pixels / size, -16), 16).toFixed(5);
    for (const [frame, image] of found.frames.entries()) this.sprites.images.set(`${name}_${frame}`, image);
    this.sprites.declare(name, {
      "sprite-origin": `${share(found.x, width)} ${share(feet - depth, height)}`,
      "frame-seconds": FRAME_SECONDS,
      lit: glows ? "no" : undefined,
    });
    this.knownSprites.set(name, { name, height: feet });
    return this.knownSprites.get(name);
  }

  private add(kind: Kind, name: string, hasHoles = false): string {
    const texture = `${this.folder}/${kind === "flat" ? "flats/" : hasHoles ? "{" : ""}${safeName(name)}`;
    if (this.known.has(texture)) return texture;
    const image = this.pictures[kind](name);
    this.known.set(texture, image);
    if (!image) return texture;
    this.textures.images.set(texture, image);
    const other = `SW${name[2] === "1" ? 2 : 1}${name.slice(3)}`;
    const switched = kind === "texture" && isSwitch(name) ? this.framesOf(kind, other, hasHoles) : [];
    this.declare(texture, this.framesOf(kind, name, hasHoles), switched);
    return texture;
  }

  private framesOf(kind: Kind, name: string, hasHoles = false): string[] {
    const frames = this.animations[kind].find((names) => names.includes(name)) ?? [name];
    const start = frames.indexOf(name);
    return [...frames.slice(start), ...frames.slice(0, start)]
      .map((frame) => this.add(kind, frame, hasHoles))
      .filter((texture) => this.known.get(texture));
  }

  private declare(texture: string, frames: readonly string[], switched: readonly string[]): void {
    this.textures.declare(texture, {
      frames: frames.length > 1 ? frames.join(", ") : undefined,
      "switched-frames": switched.join(", ") || undefined,
      "frame-seconds": Math.max(frames.length, switched.length) > 1 ? FRAME_SECONDS : undefined,
    });
  }

  private findAnimations(kind: Kind): string[][] {
    const names = this.pictures.names(kind);
    return ANIMATIONS[kind].split(" ").map((range) => {
      const [first, last] = range.split("-").map((name) => names.indexOf(name));
      return first < 0 || last - first >= MAX_FRAMES ? [] : names.slice(first, last + 1);
    });
  }
}
