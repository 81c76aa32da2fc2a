// A face lists its edges, each taken forwards or backwards, and shares a texture and its axes through a texinfo.
import { distanceTo, type Plane, reversePlane } from "../../geometry/plane.ts";
import { cornersOf, reverseWinding, type Winding } from "../../geometry/winding.ts";
import { coordinateAt, indexAt, type Lumps, recordAt, type Widths } from "./records.ts";

export interface BspTexture {
  readonly name: string;
  /** Not yet checked. Absent where the compiler did not have the texture. */
  readonly miptex?: Uint8Array;
}

export interface BspFace {
  /** In the faces lump. */
  readonly index: number;
  readonly plane: Plane;
  readonly winding: Winding;
  readonly texture: BspTexture;
  /** s, then t, each as x, y, z and an offset. */
  readonly mapping: readonly number[];
  /** Sky and most liquids, which have no lightmap and are not dark for that. */
  readonly isSpecial: boolean;
  /** The style of each layer of its lightmap. */
  readonly styles: readonly number[];
  /** Into the lighting lump; negative for none. */
  readonly firstLuxel: number;
}

export const MISSING_TEXTURE: BspTexture = { name: "missing" };

const NO_STYLE = 255;
const MAX_EDGES = 4096;
/** Units. Old compilers leave corners a little off their planes, but only damage leaves them this far. */
const OFF_PLANE = 8;

export class FaceReader {
  /** Faces may share their edges, and nodes their faces, so the size of the file sets no limit by itself. */
  private edgesLeft: number;

  constructor(
    private readonly lumps: Lumps,
    private readonly widths: Widths,
    private readonly planes: readonly Plane[],
    private readonly textures: readonly BspTexture[],
  ) {
    this.edgesLeft = 2 * (lumps.surfedges.length / 4) + lumps.faces.length;
  }

  get count(): number {
    return Math.floor(this.lumps.faces.length / (12 + 4 * this.widths.index));
  }

  read(first: number, count: number): BspFace[] {
    const faces: BspFace[] = [];
    for (let index = first; index < first + count; index++) faces.push(this.readFace(index));
    return faces.filter(({ winding }) => winding.length >= 9);
  }

  private readFace(index: number): BspFace {
    const { widths } = this;
    const { faces, texinfo } = this.lumps;
    const width = widths.index;
    const at = recordAt(faces, 12 + 4 * width, index);
    const plane = faces.refer(this.planes, indexAt(faces, at, widths), "plane");
    const winding = this.readWinding(faces.int32(at + 2 * width), indexAt(faces, at + 2 * width + 4, widths));
    if (cornersOf(winding).some((corner) => Math.abs(distanceTo(plane, corner)) > OFF_PLANE)) {
      throw faces.damaged(`has a face, number ${index}, that is not in its plane`);
    }
    const info = recordAt(texinfo, 40, indexAt(faces, at + 3 * width + 4, widths));
    const styles = [0, 1, 2, 3].map((layer) => faces.uint8(at + 4 * width + 4 + layer));
    return {
      index,
      plane: indexAt(faces, at + width, widths) === 0 ? plane : reversePlane(plane),
      winding,
      // Quake's engines play a level whose faces name textures that it does not have.
      texture: this.textures[texinfo.int32(info + 32)] ?? MISSING_TEXTURE,
      mapping: [0, 1, 2, 3, 4, 5, 6, 7].map((part) => texinfo.float32(info + 4 * part)),
      isSpecial: (texinfo.int32(info + 36) & 1) !== 0,
      styles: styles.slice(0, [...styles, NO_STYLE].indexOf(NO_STYLE)),
      firstLuxel: faces.int32(at + 4 * width + 8),
    };
  }

  private readWinding(firstEdge: number, count: number): Winding {
    const { faces, surfedges, edges, vertices } = this.lumps;
    const width = this.widths.index;
    this.edgesLeft -= count + 1;
    if (count < 0 || count > MAX_EDGES || this.edgesLeft < 0) throw faces.damaged("has too many edges");
    const clockwise: number[] = [];
    for (let index = firstEdge; index < firstEdge + count; index++) {
      const edge = surfedges.int32(recordAt(surfedges, 4, index));
      const vertex = indexAt(edges, recordAt(edges, 2 * width, Math.abs(edge)) + (edge < 0 ? width : 0), this.widths);
      const at = recordAt(vertices, 12, vertex);
      for (let axis = 0; axis < 3; axis++) clockwise.push(coordinateAt(vertices, at + 4 * axis));
    }
    return reverseWinding(clockwise);
  }
}
