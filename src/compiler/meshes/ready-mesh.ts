// A mesh that has been read and painted, as plain data. Halfspace's own meshes are stored so by its build, since nearly
// every level has some, and loading the glTF library to read them would take longer than a small map's geometry.
import type { Blend, ModelPart, Shape } from "../../formats/model.ts";
import type { Design } from "../materials/design.ts";
import type { DesignedModel } from "./mesh-set.ts";

export interface ReadyMesh extends Omit<DesignedModel, "parts" | "designs" | "clip"> {
  /** Each has its shape in every pose. */
  readonly parts: readonly (Omit<ModelPart<number>, "shape"> & { readonly shapes: ReadonlyMap<Blend, Shape> })[];
  readonly designs: readonly Omit<Design, "placeOf">[];
}

/** Undefined for a model that has clips of its own. Halfspace's have only poses, of which the game makes clips. */
export function toReadyMesh({ clip: _, ...model }: DesignedModel): ReadyMesh | undefined {
  if (model.clipNames.length > 0) return undefined;
  return {
    ...model,
    parts: model.parts.map(({ shape, ...part }) => ({
      ...part,
      shapes: new Map(model.poses.map(({ blend }) => [blend, shape(blend)])),
    })),
    designs: model.designs.map(({ placeOf: _, ...design }) => design),
  };
}

export function fromReadyMesh(mesh: ReadyMesh, file: string): DesignedModel {
  return {
    ...mesh,
    parts: mesh.parts.map(({ shapes, ...part }) => ({
      ...part,
      shape(blend) {
        const { positions, normals } = shapes.get(blend) as Shape;
        return { positions: positions.slice(), normals: normals.slice() };
      },
    })),
    designs: mesh.designs.map((design) => ({ ...design, placeOf: () => ({ file }) })),
    clip: () => undefined,
  };
}
