// The tables of a level. Each column is one flat typed array, and one named section of the file:
// row i of a column of width w is `column[w * i]` to `column[w * i + w - 1]`.

/** Columns that hold row numbers say so, which lets one loop validate every reference in the file. */
export interface Column<Type extends ColumnType = ColumnType> {
  readonly type: Type;
  readonly width: number;
  readonly reference?: { readonly table: string; readonly kind: "row" | "optional row" | "range" };
}

export type ColumnType = typeof Uint8Array | typeof Int32Array | typeof Float32Array | typeof Float64Array;
export type ColumnValues = Uint8Array | Int32Array | Float32Array | Float64Array;

const bytes = (width = 1) => ({ type: Uint8Array, width });
const integers = (width = 1) => ({ type: Int32Array, width });
const floats = (width: number) => ({ type: Float32Array, width });
const doubles = (width: number) => ({ type: Float64Array, width });
const row = (table: string, width = 1) => ({ ...integers(width), reference: { table, kind: "row" } }) as const;
/** A row, or NONE. */
const optionalRow = (table: string) => ({ ...integers(), reference: { table, kind: "optional row" } }) as const;
/** The first row and the number of rows. */
const range = (table: string) => ({ ...integers(2), reference: { table, kind: "range" } }) as const;
/** An AABB: its mins (x, y, z), then its maxs. */
const bounds = floats(6);

export const NONE = -1;

export const TABLES = {
  /** Unit normal n, then d. A point p is in front where `dot(n, p) - d >= 0`. Plane `i ^ 1` is plane `i` reversed. */
  planes: { equation: doubles(4) },
  vertices: { position: floats(3) },
  /** The windings of faces and portals: convex, and anticlockwise seen from the front of their plane. */
  corners: { vertex: row("vertices") },

  /** The world's tree. Node 0 is the root, and a child's number is greater than its parent's. */
  nodes: {
    plane: row("planes"),
    /** Front, then back. A child `c < 0` is the leaf `~c`. Every node and leaf is a child at most once. */
    children: integers(2),
    /** They lie in the node's plane, facing either way, inside the node's part of space, and do not overlap. */
    faces: range("faces"),
    /** The cell whose subtree holds this node, or NONE for the nodes above the cells. */
    cell: optionalRow("cells"),
    /** Encloses the faces of this node and of all below it. */
    bounds,
  },
  leaves: {
    /** One of `Contents`, never Clip. */
    contents: bytes(),
    /** NONE in structural solid, in sky and outside the map. A leaf inside a detail brush has a cell. */
    cell: optionalRow("cells"),
    /** Every brush of the world that reaches into the leaf and has collision. */
    brushes: range("leafBrushes"),
  },
  leafBrushes: { brush: row("brushes") },

  /** The convex rooms that structural brushes leave open. Each is one subtree. */
  cells: {
    /** The top of the subtree: a node or a leaf, written as in `nodes.children`. */
    root: integers(),
    bounds,
    portals: range("cellPortals"),
    /** Every face of the world whose front touches the cell. A face may be in several cells. */
    faces: range("cellFaces"),
  },
  cellPortals: { portal: row("portals") },
  cellFaces: { face: row("faces") },
  portals: {
    /** The plane of the node that parts the two cells, or its reverse. */
    plane: row("planes"),
    /** The cell in front, then the cell behind. */
    cells: row("cells", 2),
    corners: range("corners"),
    /** Models that between them fill the portal with opaque brushes while all stand where the map has them. */
    doors: range("portalDoors"),
  },
  portalDoors: { model: row("models") },

  /** Openings in the world's walls that lead out of each other, in pairs; and monitors, which have no partner. */
  linkedPortals: {
    /** An index into `Level.entities`. */
    entity: integers(),
    partner: optionalRow("linkedPortals"),
    /** As in `planes`, facing out of the wall. It is upright unless it is a monitor's. */
    plane: doubles(4),
    corners: range("linkedCorners"),
    /** Units by which its outline differs from its partner's. */
    misfit: doubles(1),
    /** Those that are drawn as a wall only while it is closed. */
    surfaces: range("linkedSurfaces"),
    /** The world's brushes close by that lie wholly behind its plane. They do not stop what is passing through. */
    brushesBehind: range("linkedBrushes"),
    /** A monitor's: origin; pitch, yaw and roll; degrees across its picture. */
    camera: floats(7),
    startsClosed: bytes(),
  },
  linkedCorners: { position: doubles(3) },
  linkedSurfaces: { surface: row("surfaces") },
  linkedBrushes: { brush: row("brushes") },

  /** One-sided. A world face on no node (displacement) is found through its cells and drawn with a depth test. */
  faces: { plane: row("planes"), corners: range("corners"), surface: row("surfaces") },
  /** A patch of texture and light. Each face has its own, which its displaced triangles share. */
  surfaces: {
    plane: row("planes"),
    /** An index into `Level.materials`. */
    material: integers(),
    /** s, then t, each as x, y, z, offset: `s = dot(xyz, p) + offset`, in texels of the material's texture. */
    mapping: floats(8),
  },

  /** Model 0 is the world. The others are brush entities, in coordinates relative to the entity's `origin`. */
  models: { faces: range("faces"), brushes: range("brushes"), bounds },
  /** Convex volumes for collision. Sides include the axial and edge bevels that a box sweep needs. */
  brushes: { contents: bytes(), sides: range("sides"), bounds },
  /** `material` is NONE on bevels and unseen sides. */
  sides: { plane: row("planes"), material: integers() },

  /** Width and height are multiples of TEXTURE_ALIGNMENT. Rows run from the top. */
  textures: { size: integers(2), texels: range("texels") },
  /** Red, green, blue, then 0 for a hole, or from 255 (lit by the room) down to 1 (fullbright). */
  texels: { color: bytes(4) },

  /** One row for each surface, or none at all in an unlit level. */
  lightmaps: {
    /** Luxel (i, j) is the light exactly at `s = (origin[0] + i) << shift`, `t = (origin[1] + j) << shift`. */
    origin: integers(2),
    /** At least 2 by 2, spanning the whole surface; 0 by 0 shows the surface at its own colours. */
    size: integers(2),
    /** From MIN_LUXEL_SHIFT to MAX_LUXEL_SHIFT. */
    shift: bytes(),
    /** The light style of each layer, then NO_STYLE. With no layers the surface is black. */
    styles: bytes(4),
    /** One layer of width times height luxels for each style, in rows. */
    luxels: range("luxels"),
    /** One layer, for materials with a normal map or specular highlights; otherwise empty. */
    directions: range("luxelDirections"),
  },
  /** LIGHT_ONE shows a texture at its own colour. */
  luxels: { color: bytes(3) },
  /** One row for each luxel, or none. Under the tone curve, a luxel is multiplied by `1 + gain / GAIN_STEPS`. */
  luxelGains: { gain: bytes() },
  /** Towards the light, in world axes, as `128 + 127 * v`. The more scattered the light, the shorter v. */
  luxelDirections: { direction: bytes(3) },
  /** One row or none. Point (i, j, k) is at `origin + (i, j, k) * spacing`, in row `i + size[0] * (j + size[1] * k)`. */
  lightGrid: { origin: floats(3), spacing: floats(3), size: integers(3) },
  /** A normal n receives `ambient + directed * max(0, dot(n, direction))`. `open` is 0 inside walls. */
  gridPoints: { ambient: bytes(3), directed: bytes(3), direction: bytes(3), open: bytes() },
  /** One row for each grid point, or none: towards its strongest steady light, for shadows. */
  gridKeyLights: { direction: bytes(3) },
  /** What a light style other than 0 adds to a grid point at a strength of 1. */
  gridStyles: { point: row("gridPoints"), style: bytes(), ambient: bytes(3), directed: bytes(3), direction: bytes(3) },
  /** For glossy surfaces that `_phong` smooths: the normal's x, y and z at a point p, each as `dot(xyz, p) - w`. */
  smoothNormals: { surface: row("surfaces"), planes: floats(12) },

  /** See `Mesh`. Engine axes: +X forward, +Z up. */
  meshVertices: { position: floats(3), normal: floats(3) },
  /** See `Mesh.packedPoses`. */
  packedPoints: { position: bytes(3) },
  /** For each vertex of a mesh with packed poses, the one whose normal it shares, counted from the start of a pose. */
  packedWelds: { vertex: integers() },
  /** In whole textures, from the top left. */
  meshCoordinates: { uv: floats(2) },
  /** Anticlockwise seen from outside. Vertices count from the start of a pose. */
  meshTriangles: { vertices: integers(3) },
  /** Multiplies the light at a vertex, with 255 for 1. */
  meshColors: { color: bytes(3) },
  /** The bones that a vertex follows, counted from its mesh's first, the heaviest first. The weights add up to 255. */
  meshWeights: { bones: integers(4), weights: bytes(4) },
  /** See `Skeleton`. `parent` is an earlier joint of the same mesh, or NONE. `rest` is laid out as `Channel` says. */
  joints: { parent: integers(), rest: floats(10) },
  /** A vertex is moved by `inverseBind`, a matrix in columns, and then by the joint. */
  bones: { joint: integers(), inverseBind: floats(16) },
  /** One `Channel` of one joint through a clip. A `stepped` track holds each value until the next. */
  tracks: { joint: integers(), channel: bytes(), stepped: bytes(), keyframes: range("keyframes") },
  /** In seconds from the start of the clip, in order. A translation or a scale leaves the fourth value unused. */
  keyframes: { time: floats(1), value: floats(4) },

  /** See sounds.ts. The name is UTF-8, and the format counts along `SOUND_FORMATS`. */
  sounds: { name: range("soundBytes"), file: range("soundBytes"), format: bytes() },
  soundBytes: { value: bytes() },

  /** The shortest trail from an entity to the void; empty in a sealed map. */
  leakTrail: { position: floats(3) },
} as const satisfies Record<string, Record<string, Column>>;

export type TableName = keyof typeof TABLES;

type ArrayOf<Type> = Type extends { readonly type: { readonly prototype: infer Values } } ? Values : never;

export type Table<Name extends TableName> = { readonly count: number } & {
  readonly [Key in keyof (typeof TABLES)[Name]]: ArrayOf<(typeof TABLES)[Name][Key]>;
};

export type Tables = { readonly [Name in TableName]: Table<Name> };

export const TABLE_NAMES = Object.keys(TABLES) as TableName[];

export function columnsOf(name: TableName): [string, Column][] {
  return Object.entries(TABLES[name]);
}

export function valuesOf(tables: Tables, name: TableName, key: string): ColumnValues {
  return (tables[name] as unknown as Record<string, ColumnValues>)[key];
}

/** Makes a table from its columns' values. Typed arrays of the right type are used in place. */
export function makeTable<Name extends TableName>(
  name: Name,
  values?: { readonly [Key in keyof (typeof TABLES)[Name]]: ArrayLike<number> },
): Table<Name> {
  const table: Record<string, unknown> = {};
  for (const [key, { type, width }] of columnsOf(name)) {
    const given = (values as Record<string, ArrayLike<number>> | undefined)?.[key] ?? [];
    const count = given.length / width;
    table.count ??= count;
    if (count !== table.count || !Number.isInteger(count)) throw new Error(`${name}.${key} has ${count} rows`);
    table[key] = given instanceof type ? given : new (type as new (from: ArrayLike<number>) => unknown)(given);
  }
  return table as Table<Name>;
}

export function emptyTables(): Tables {
  return Object.fromEntries(TABLE_NAMES.map((name) => [name, makeTable(name)])) as unknown as Tables;
}
