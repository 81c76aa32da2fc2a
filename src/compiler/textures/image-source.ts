import type { Image } from "../../formats/image/image.ts";
import type { Declaration } from "../materials/declarations.ts";

/** A place that textures come from: a folder, a WAD, or several. Names are as `normalizeTextureName` gives them. */
export interface ImageSource {
  /** Undefined at once where there is none, and decoded only when called. */
  find(name: string): (() => Promise<Image>) | undefined;
  declaration(name: string): Declaration | undefined;
}

/** Each name is taken from the first source that has it. */
export function firstOf(sources: readonly ImageSource[]): ImageSource {
  const first = <Found>(ask: (imageSource: ImageSource) => Found | undefined) =>
    sources.reduce<Found | undefined>((found, imageSource) => found ?? ask(imageSource), undefined);
  return {
    find: (name) => first((imageSource) => imageSource.find(name)),
    declaration: (name) => first((imageSource) => imageSource.declaration(name)),
  };
}

/** Unlike `firstOf`, it keeps the fallback's declarations from applying to an author's image of the same name. */
export function withFallback(own: ImageSource, fallback: ImageSource): ImageSource {
  return {
    find: (name) => own.find(name) ?? fallback.find(name),
    declaration: (name) => own.declaration(name) ?? (own.find(name) ? undefined : fallback.declaration(name)),
  };
}

/** Images that are already decoded. */
export function memoryImageSource(
  images: ReadonlyMap<string, Image>,
  declarations?: ReadonlyMap<string, Declaration>,
): ImageSource {
  return {
    find(name) {
      const image = images.get(name);
      return image && (async () => image);
    },
    declaration: (name) => declarations?.get(name),
  };
}

export function once<Value>(make: () => Value): () => Value {
  let made: [Value] | undefined;
  return () => {
    made ??= [make()];
    return made[0];
  };
}
