// The pictures of docs/one-frame.md.
import { type Image, paintImage } from "../../../src/formats/image/image.ts";
import { makePlane } from "../../../src/geometry/plane.ts";
import { dot as dotProduct, normalize } from "../../../src/geometry/vector.ts";
import { NONE } from "../../../src/level/tables.ts";
import type { Camera } from "../../../src/world/camera.ts";
import { Scene } from "../../../src/world/scene.ts";
import {
  EYE,
  EYE_AT_WALL,
  HEIGHT,
  type Lesson,
  namedCells,
  nameOf,
  sampledPvs,
  urnsOf,
  WIDTH,
  walk,
} from "./lesson.ts";
import { eyeOf, nodesInOrder, ownersOf } from "./owners.ts";
import { areaBehind, planPanel } from "./plan.ts";
import { ABOVE, raysOf, rgbOf, shot } from "./shots.ts";
import { badge, dot, INK, imagePanel, line, type Panel, picture, tag } from "./svg.ts";
import { forksOf } from "./tree.ts";

/** The upright planes through the eye and the two sides of a window, facing out of it. */
function sidesOf(camera: Camera, [left, , right]: readonly number[]) {
  return [left, right].map((column, index) => {
    const [x, y] = raysOf(camera)(column, HEIGHT / 2);
    const normal = normalize(index === 0 ? [-y, x, 0] : [y, -x, 0]);
    return makePlane(normal, dotProduct(normal, eyeOf(camera)));
  });
}

/** As the HUD's map draws it. */
function walkPanel(caption: string, lesson: Lesson, camera: Camera, scene: Scene, isLarge = false): Panel {
  const { level } = lesson;
  const { visits, instances } = walk(lesson.renderer, camera, scene);
  return planPanel(caption, level, (plan) => {
    plan.cells((cell) => (visits.some((visit) => visit.cell === cell) ? INK.reached : INK.culled));
    for (const { cell, window } of visits)
      plan.area(areaBehind(sidesOf(camera, window), plan.areaOfCell(cell)), { fill: INK.seen });
    plan.walls();
    plan.portals(isLarge ? 3 : 1.5, scene === lesson.doorShut);
    const [x, y] = plan.at(camera.origin);
    const transform = `translate(${x.toFixed(1)},${y.toFixed(1)}) rotate(${-camera.angles[1]}) scale(${isLarge ? 1.5 : 0.9})`;
    plan.shapes.push(tag("path", { d: "M8 0L-8 7L-4 0L-8 -7Z", transform, fill: INK.white, stroke: INK.solid }));
    if (!isLarge) return;
    for (const { id, origin } of urnsOf(scene)) {
      const color = instances.includes(id) ? INK.violet : INK.grey;
      plan.shapes.push(dot(plan.at(origin), 10, INK.solid), dot(plan.at(origin), 8.5, color));
    }
    plan.letters();
  });
}

function windowsPanel(lesson: Lesson): Panel {
  const { visits } = walk(lesson.renderer, EYE, lesson.doorShut);
  const colors = [INK.white, INK.seen, INK.teal, INK.green, INK.blue, INK.violet];
  return imagePanel("", shot(lesson, EYE, lesson.doorShut, { gamma: 0.85 }), (scale) => {
    const boxes = visits.map(({ window }) => window.map((side) => side * scale));
    const outlines = boxes.map(([x, y, right, bottom], index) =>
      tag("rect", {
        x,
        y,
        width: right - x,
        height: bottom - y,
        fill: "none",
        stroke: colors[index],
        "stroke-width": 2,
      }),
    );
    // A doorway's window and that of the room behind it nearly coincide, so their letters take different corners.
    const letters = boxes.map(([left, top, right, bottom], index) => {
      const name = nameOf(lesson.level, visits[index].cell);
      const corner = "CE".includes(name) ? [right - 16, bottom - 16] : [left + 16, top + 16];
      return badge(corner, name, colors[index], 10);
    });
    return [...outlines, ...letters];
  });
}

/** The world's faces alone, with the door's portal closed as it is in the frame. */
function bareFrame(lesson: Lesson) {
  const scene = new Scene(lesson.level);
  scene.closedPortals.set(lesson.doorShut.closedPortals);
  const image = shot(lesson, EYE, scene);
  return { image, owners: ownersOf(lesson.level, EYE, lesson.renderer.inverseDepth) };
}

function coveragePanels(lesson: Lesson, image: Image, owners: Int32Array): Panel[] {
  const { level } = lesson;
  const order = nodesInOrder(level, eyeOf(EYE));
  const open = rgbOf(INK.reached);
  const before = (caption: string, end: number) => {
    const isDrawn = new Uint8Array(level.faces.count);
    for (const node of order.slice(0, end)) {
      const [first, count] = level.nodes.faces.subarray(2 * node);
      isDrawn.fill(1, first, first + count);
    }
    const partial = paintImage(WIDTH, HEIGHT, (x, y) => {
      const at = y * WIDTH + x;
      return isDrawn[owners[at]] ? image.rgba.subarray(4 * at, 4 * at + 3) : open;
    });
    const faces = [...new Set(owners)].filter((face) => isDrawn[face]).length;
    return imagePanel(`${caption}: ${faces} faces so far`, partial);
  };
  const firstWall = order.findIndex((node) => level.nodes.cell[node] === NONE);
  return [
    before("The pillar", firstWall),
    before("The rest of the near side of splitter 1", order.indexOf(forksOf(level)[0].node)),
    before("Its far side", order.indexOf(0)),
    before("Last, the floor on the root", order.length),
  ];
}

function spansPanel(image: Image, owners: Int32Array): Panel {
  const colors = [INK.seen, INK.teal, INK.red, INK.blue, INK.green, INK.violet, INK.white];
  const dimmed = { ...image, rgba: image.rgba.map((value, at) => (at % 4 === 3 ? value : value * 0.45)) };
  const faces = [...new Set(owners)];
  return imagePanel("", dimmed, (scale) => {
    const spans: string[] = [];
    for (let y = 12; y < HEIGHT; y += 24) {
      for (let left = 0, right = 1; right <= WIDTH; right++) {
        const face = owners[y * WIDTH + left];
        if (right < WIDTH && owners[y * WIDTH + right] === face) continue;
        const ends = [left + 1, right - 1].map((x) => [x * scale, y * scale]);
        if (face !== NONE) spans.push(line(ends, colors[faces.indexOf(face) % colors.length], 3));
        left = right;
      }
    }
    return spans;
  });
}

function pvsPanel(lesson: Lesson): Panel {
  const pvs = sampledPvs(lesson);
  return planPanel("The PVS of A: from anywhere in it", lesson.level, (plan) => {
    plan.cells((cell) => (pvs.includes(cell) ? INK.reached : INK.culled));
    plan.walls();
    const [{ name, x, y }] = namedCells(lesson.level);
    plan.badge([x, y], name, INK.white);
  });
}

export function framePictures(lesson: Lesson): Record<string, string> {
  const { doorShut, doorOpen } = lesson;
  const { image, owners } = bareFrame(lesson);
  const frame = shot(lesson, EYE, doorShut);
  const key = { "cell entered": INK.reached, "its window": INK.seen, "never entered": INK.culled };
  const painted = (caption: string, paint: "unlit" | "light") =>
    imagePanel(caption, shot(lesson, EYE, doorShut, { paint }));
  const kept = (caption: string, scene: Scene) =>
    imagePanel(caption, shot(lesson, ABOVE, scene, { cullingCamera: EYE, filter: "trilinear" }));
  lesson.renderer.resize(320, 180);
  const mips = shot(lesson, EYE, doorShut, { paint: "mip" });
  lesson.renderer.resize(WIDTH, HEIGHT);
  return {
    frame: picture([imagePanel("", frame)]),
    walk: picture([walkPanel("", lesson, EYE, doorShut, true)], 1, {
      ...key,
      "closed portal": INK.red,
      "urn drawn": INK.violet,
      "urn culled": INK.grey,
    }),
    windows: picture([windowsPanel(lesson)]),
    door: picture(
      [
        imagePanel("The door is shut", frame),
        imagePanel("The door is open", shot(lesson, EYE, doorOpen)),
        kept("What that frame drew, seen from above", doorShut),
        kept("The room behind the door has joined it", doorOpen),
      ],
      2,
    ),
    coverage: picture(coveragePanels(lesson, image, owners), 2, { "pixels still open": INK.reached }),
    spans: picture([spansPanel(image, owners)]),
    shading: picture(
      [
        painted("The textures", "unlit"),
        painted("The lightmaps", "light"),
        imagePanel("Their product, from the surface cache", frame),
        imagePanel("Mip levels at 320x180, from blue at full size to red", mips),
      ],
      2,
    ),
    pvs: picture(
      [
        pvsPanel(lesson),
        walkPanel("Our frame, with the door open", lesson, EYE, doorOpen),
        walkPanel("Our frame", lesson, EYE, doorShut),
        walkPanel("From nearer the wall", lesson, EYE_AT_WALL, doorShut),
      ],
      2,
      { "cell kept": INK.reached, "its window": INK.seen, culled: INK.culled },
    ),
  };
}
