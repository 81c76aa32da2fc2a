// Small scenes, each built to break something.
import { addScaled, cross, distance, dot, normalize, subtract, type Vector } from "../geometry/vector.ts";
import type { Color } from "../level/material.ts";
import type { Orbit } from "./orbit.ts";
import { type LoosePolygon, looseScene } from "./stage/loose-level.ts";
import { buildStage, type Stage } from "./stage/stage.ts";

export interface SmallScene {
  readonly title: string;
  readonly notes: string;
  readonly orbit: Orbit;
  readonly polygons: () => LoosePolygon[];
}

const RED: Color = [232, 96, 80];
const GREEN: Color = [104, 196, 120];
const BLUE: Color = [88, 152, 240];
const GOLD: Color = [250, 190, 80];
const VIOLET: Color = [170, 110, 220];
const STONE: Color = [176, 170, 160];

export const SCENES = {
  cycle: {
    title: "Cycle",
    notes:
      "Each of these three slats lies over one neighbour and under the other. Whichever is painted last will " +
      "cover both, so painting whole polygons in order must get a crossing wrong.",
    orbit: { pitch: 0, yaw: 0, distance: 300 },
    polygons: cycle,
  },
  piercing: {
    title: "Piercing",
    notes:
      "The gold triangle passes through the blue square, so each is partly in front of the other. The painter's sort " +
      "paints one whole polygon after another, and so it must lose a part.",
    orbit: { pitch: 14, yaw: 12, distance: 300 },
    polygons: piercing,
  },
  convex: {
    title: "Convex solid",
    notes:
      "Every ray meets a convex solid at one front face at most. Once the back faces are gone, nothing overlaps " +
      "and every algorithm is right, even back-face culling alone.",
    orbit: { pitch: 18, yaw: 20, distance: 300 },
    polygons: icosahedron,
  },
  coplanar: {
    title: "Far coplanar walls",
    notes:
      "A wall 4,000 units away, with panels that stand 256, 32, 4 and 0.5 units off it, and a last one in its very " +
      "plane, where either answer is right.",
    orbit: { pitch: 6, yaw: 16, distance: 4000 },
    polygons: farWalls,
  },
} satisfies Record<string, SmallScene>;

export type SceneName = keyof typeof SCENES;

export function stageOf({ polygons, orbit }: SmallScene): Stage {
  const scene = looseScene(polygons(), orbit.distance / 20);
  return buildStage(scene.level, scene);
}

function twoSided(color: Color, ...corners: Vector[]): LoosePolygon[] {
  return [
    { corners, color },
    { corners: corners.toReversed(), color },
  ];
}

/** Three slats round a triangle, each with one end tilted towards the eye. */
function cycle(): LoosePolygon[] {
  return [RED, GREEN, BLUE].flatMap((color, index) => {
    const angle = (2 * Math.PI * index) / 3;
    const at = (along: number, out: number): Vector => [
      -0.22 * along,
      along * Math.cos(angle) + out * Math.sin(angle),
      along * Math.sin(angle) - out * Math.cos(angle) - 12,
    ];
    return twoSided(color, at(-104, 22), at(-104, 52), at(104, 52), at(104, 22));
  });
}

function piercing(): LoosePolygon[] {
  return [
    ...twoSided(BLUE, [0, 90, -75], [0, -90, -75], [0, -90, 75], [0, 90, 75]),
    ...twoSided(GOLD, [-70, 60, -15], [100, -200, -50], [100, -150, 110]),
  ];
}

/** Its corners are those of three golden rectangles, and its faces are the triples that are an edge apart. */
function icosahedron(): LoosePolygon[] {
  const [short, long] = [50, 25 * (1 + Math.sqrt(5))];
  const corners = [-short, short].flatMap((a) =>
    [-long, long].flatMap((b): Vector[] => [
      [0, a, b],
      [a, b, 0],
      [b, 0, a],
    ]),
  );
  const after = (corner: Vector) =>
    corners.slice(corners.indexOf(corner) + 1).filter((other) => distance(corner, other) < 2.01 * short);
  const faces = corners.flatMap((a) =>
    after(a).flatMap((b) =>
      after(b)
        .filter((c) => after(a).includes(c))
        .map((c) => [a, b, c]),
    ),
  );
  return faces.map(([a, b, c]) => {
    const normal = normalize(cross(subtract(b, a), subtract(c, a)));
    const outwards = Math.sign(dot(normal, a));
    const light = 0.5 + 0.5 * outwards * dot(normal, normalize([-1, 1, 2]));
    return { corners: outwards > 0 ? [a, b, c] : [c, b, a], color: addScaled([40, 34, 70], [215, 165, 20], light) };
  });
}

/** The wall comes first, so that it wins every tie in a z-buffer. */
function farWalls(): LoosePolygon[] {
  const sheet = (color: Color, gap: number, middle: number, halfWidth: number, halfHeight: number): LoosePolygon => ({
    corners: [
      [-gap, middle + halfWidth, -halfHeight],
      [-gap, middle - halfWidth, -halfHeight],
      [-gap, middle - halfWidth, halfHeight],
      [-gap, middle + halfWidth, halfHeight],
    ],
    color,
  });
  const colors = [RED, GOLD, GREEN, BLUE, VIOLET];
  const panels = [256, 32, 4, 0.5, 0].map((gap, index) => sheet(colors[index], gap, 1600 - 800 * index, 300, 1080));
  return [sheet(STONE, 0, 0, 2200, 760), ...panels];
}
