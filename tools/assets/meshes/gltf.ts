import { Document, NodeIO } from "@gltf-transform/core";
import { UNITS_PER_METRE } from "../../../src/formats/gltf/values.ts";
import { encodePng } from "../../../src/formats/image/png.ts";
import { Relief, texture } from "../textures/paint.ts";
import { type Part, type Poses, Sculpt, type Triple } from "./sculpt.ts";
import { SUBSTANCES } from "./substances.ts";

const [SKIN_WIDTH, SKIN_HEIGHT] = [64, 48];

/** To glTF's axes. Short fractions compress far better. */
function convert(vectors: readonly Triple[], scale: number, grain: number): Float32Array<ArrayBuffer> {
  return Float32Array.from(
    vectors.flatMap(([x, y, z]) => [y, z, x]),
    (value) => (Math.round(value * grain) / grain) * scale,
  );
}

const positions = (part: Part) => convert(part.positions, 1 / UNITS_PER_METRE, 32);
const normals = (part: Part) => convert(part.normals, 1, 2048);

/** A glTF binary with one morph target for each pose but the first. */
export function encodeMesh(name: string, poses: Poses): Promise<Uint8Array> {
  const [rest, ...others] = Object.values(poses).map((pose) => {
    const sculpt = new Sculpt();
    pose(sculpt);
    return sculpt.parts;
  });
  const targetNames = Object.keys(poses).slice(1);
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type: "SCALAR" | "VEC2" | "VEC3", array: Float32Array<ArrayBuffer> | Uint16Array<ArrayBuffer>) =>
    document.createAccessor("", buffer).setType(type).setArray(array);
  const mesh = document.createMesh(name).setExtras({ targetNames });
  for (const [substance, part] of rest) {
    const { pattern, terms } = SUBSTANCES[substance];
    const skin = encodePng(new Relief(texture(SKIN_WIDTH, SKIN_HEIGHT, pattern)).colors());
    const material = document.createMaterial(substance).setMetallicFactor(0).setExtras(terms);
    material.setBaseColorTexture(document.createTexture(substance).setMimeType("image/png").setImage(skin));
    const primitive = document.createPrimitive().setMaterial(material);
    primitive.setIndices(accessor("SCALAR", Uint16Array.from(part.triangles)));
    primitive.setAttribute("POSITION", accessor("VEC3", positions(part)));
    primitive.setAttribute("NORMAL", accessor("VEC3", normals(part)));
    primitive.setAttribute("TEXCOORD_0", accessor("VEC2", Float32Array.from(part.coordinates.flat())));
    for (const [index, posed] of others.entries()) {
      const change = (read: typeof positions) => {
        const from = read(part);
        return accessor(
          "VEC3",
          read(posed.get(substance) ?? part).map((value, place) => value - from[place]),
        );
      };
      const target = document.createPrimitiveTarget(targetNames[index]);
      primitive.addTarget(target.setAttribute("POSITION", change(positions)).setAttribute("NORMAL", change(normals)));
    }
    mesh.addPrimitive(primitive);
  }
  document.getRoot().setDefaultScene(document.createScene().addChild(document.createNode(name).setMesh(mesh)));
  return new NodeIO().writeBinary(document);
}
