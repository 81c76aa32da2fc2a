// What entities ask about the mesh or sprite that they show, and what an author is told of a name that it lacks.
import { adviceOn } from "../formats/clip-names.ts";
import { printable } from "../formats/diagnostics.ts";
import { quote } from "../formats/text.ts";
import type { Level, Mesh, Sprite } from "../level/level.ts";
import { clipOf } from "../world/animation.ts";
import { jointNamed } from "../world/attachment.ts";
import { type Instance, Shape } from "../world/scene.ts";
import type { Box } from "./contract/entity.ts";

interface Shown {
  readonly instance: Instance | null;
  readonly game: { readonly level: Level };
}

const said = new WeakMap<Mesh | Sprite, Set<string>>();

function assetOf({ instance, game: { level } }: Shown): Mesh | Sprite | undefined {
  if (!instance || instance.shape === Shape.Model) return undefined;
  return (instance.shape === Shape.Mesh ? level.meshes : level.sprites)[instance.asset];
}

function sayOnce(asset: Mesh | Sprite, what: string, name: string, advice: () => string): void {
  const lack = `${quote(asset.name)} has no ${what} ${quote(name)}`;
  const known = said.get(asset) ?? new Set();
  if (!known.has(lack)) console.warn(printable(`${lack}; ${advice()}`));
  said.set(asset, known.add(lack));
}

/** The compiler has spoken of the clips that a type lists. This is for one that its code plays without listing it. */
export function checkClip(entity: Shown, clip: string): void {
  const asset = assetOf(entity);
  const names = asset?.clipNames;
  if (!asset || !names?.length || clipOf(asset, clip)) return;
  const isInFile = clip.startsWith("#") || names.some((name) => name.toLowerCase() === clip.toLowerCase());
  const remedy = "only the clips that a type lists in assets.clips are compiled into a level";
  sayOnce(asset, "clip", clip, () => (isInFile ? remedy : adviceOn(clip, names)));
}

export function checkPart(entity: Shown, part: string): void {
  const asset = assetOf(entity);
  if (!asset || !("parts" in asset)) return;
  const names = [...new Set(asset.parts.flatMap(({ name }) => name || []))];
  if (!names.includes(part.toLowerCase())) sayOnce(asset, "part", part, () => adviceOn(part, names));
}

export function checkJoint(carrier: Shown, joint: string): void {
  const asset = assetOf(carrier);
  if (!asset || !carrier.instance || jointNamed(carrier.game.level, carrier.instance, joint) >= 0) return;
  sayOnce(asset, "joint", joint, () => adviceOn(joint, ("parts" in asset && asset.skeleton?.joints) || []));
}

export function meshBounds(entity: Shown): Box | null {
  const mesh = assetOf(entity);
  if (!mesh || !("parts" in mesh) || mesh.vertexCount === 0) return null;
  const { position } = entity.game.level.meshVertices;
  const min = [0, 1, 2].map((axis) => position[3 * mesh.firstVertex + axis]);
  const max = [...min];
  for (let at = 3 * mesh.firstVertex; at < 3 * (mesh.firstVertex + mesh.vertexCount); at++) {
    min[at % 3] = Math.min(min[at % 3], position[at]);
    max[at % 3] = Math.max(max[at % 3], position[at]);
  }
  return { min, max };
}
