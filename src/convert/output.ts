// The glTF document as it is being filled.
import {
  type Accessor,
  Document,
  type GLTF,
  Logger,
  type Texture,
  type TypedArray,
  VertexLayout,
  WebIO,
} from "@gltf-transform/core";
import { KHRMaterialsUnlit } from "@gltf-transform/extensions";
import type { Image } from "../formats/image/image.ts";
import { encodePng } from "../formats/image/png.ts";
import { HalfspaceSky, MozLightmap } from "./extensions.ts";

/** The index 65,535 restarts a strip, so glTF forbids it. */
const MAX_SHORT_VERTICES = 65_535;

/** Makes each value once, by a key that JSON can hold. */
export class Memo<Value> {
  private readonly values = new Map<string, Value>();

  get(key: unknown, make: () => Value): Value {
    const text = JSON.stringify(key);
    if (!this.values.has(text)) this.values.set(text, make());
    return this.values.get(text) as Value;
  }
}

export class Output {
  readonly document = new Document().setLogger(new Logger(Logger.Verbosity.ERROR));
  private readonly buffer = this.document.createBuffer();

  accessor(type: GLTF.AccessorType, values: TypedArray): Accessor {
    return this.document.createAccessor("", this.buffer).setType(type).setArray(values);
  }

  floats(type: GLTF.AccessorType, values: ArrayLike<number>): Accessor {
    return this.accessor(type, Float32Array.from(values));
  }

  indices(values: ArrayLike<number>, vertexCount: number): Accessor {
    return this.accessor(
      "SCALAR",
      vertexCount <= MAX_SHORT_VERTICES ? Uint16Array.from(values) : Uint32Array.from(values),
    );
  }

  texture(name: string, image: Image): Texture {
    return this.document.createTexture(name).setMimeType("image/png").setImage(encodePng(image));
  }

  toGlb(): Promise<Uint8Array> {
    const root = this.document.getRoot();
    root.getAsset().generator = "Halfspace";
    if (root.listAccessors().length === 0) this.buffer.dispose();
    // The simplest readers know nothing of interleaved attributes.
    const io = new WebIO().setLogger(this.document.getLogger()).setVertexLayout(VertexLayout.SEPARATE);
    return io.registerExtensions([KHRMaterialsUnlit, MozLightmap, HalfspaceSky]).writeBinary(this.document);
  }
}
