import { extname, join } from "pathe";
import { readRequired } from "../../formats/files.ts";
import { IMAGE_EXTENSIONS } from "../../formats/image/decode.ts";
import type { Image } from "../../formats/image/image.ts";
import { baseTextureName, normalizeTextureName } from "../../formats/map/texture-names.ts";
import { type Declaration, MATERIALS_FILE, parseDeclarations } from "../materials/declarations.ts";
import type { Search } from "../search.ts";
import { type ImageSource, once } from "./image-source.ts";

/** These end the walk through a folder that links to itself. */
const MAX_DEPTH = 6;
const MAX_FOLDERS = 5000;

/** An index in which a name is found by its whole path or, failing that, by its last part. The first entry stays. */
class NameIndex<Value> {
  private readonly byPath = new Map<string, Value>();
  private readonly byBase = new Map<string, Value>();

  add(name: string, value: Value): void {
    if (!this.byPath.has(name)) this.byPath.set(name, value);
    if (!this.byBase.has(baseTextureName(name))) this.byBase.set(baseTextureName(name), value);
  }

  get(name: string): Value | undefined {
    return this.byPath.get(name) ?? this.byBase.get(baseTextureName(name));
  }
}

/** The images and materials files in a folder and below it. Nothing is read until it is asked for. */
export function folderImageSource(search: Search, root: string, maxDepth = MAX_DEPTH): ImageSource {
  const contents = once(() => {
    const images = new NameIndex<() => Promise<Image>>();
    const declarations = new NameIndex<Declaration>();
    for (const { path, prefix } of walkFolders(search, root, maxDepth)) {
      const names = search.list(path).flatMap(({ name, isFolder }) => (isFolder ? [] : [name]));
      for (const extension of IMAGE_EXTENSIONS) {
        for (const name of names.filter((name) => extname(name).toLowerCase() === extension)) {
          const file = join(path, name);
          const load = once(() => search.loadImage(file));
          images.add(normalizeTextureName(prefix + name.slice(0, -extension.length)), load);
        }
      }
      for (const [name, declaration] of readDeclarations(search, path)) {
        declarations.add(name.includes("/") ? name : normalizeTextureName(prefix) + name, declaration);
      }
    }
    return { images, declarations };
  });
  return { find: (name) => contents().images.get(name), declaration: (name) => contents().declarations.get(name) };
}

export function readDeclarations(search: Search, folder: string): Map<string, Declaration> {
  const file = search.find(folder, MATERIALS_FILE);
  return file ? parseDeclarations(readRequired(search.files, file), file) : new Map();
}

/** Shallow folders first. */
function walkFolders(search: Search, root: string, maxDepth: number): { path: string; prefix: string }[] {
  const folders = [{ path: root, prefix: "", depth: 0 }];
  for (const { path, prefix, depth } of folders) {
    for (const { name, isFolder } of depth < maxDepth ? search.list(path) : []) {
      if (!isFolder || name.startsWith(".") || folders.length === MAX_FOLDERS) continue;
      folders.push({ path: join(path, name), prefix: `${prefix}${name}/`, depth: depth + 1 });
    }
  }
  return folders;
}
