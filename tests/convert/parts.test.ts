import { expect, it } from "vitest";
import { MAX_PAGE_SIDE, packAtlas } from "../../src/convert/atlas.ts";
import { Output } from "../../src/convert/output.ts";
import { triangulate } from "../../src/convert/triangulate.ts";
import { seededRandom } from "../../src/geometry/random.ts";
import { areaOf } from "../../src/geometry/winding.ts";
import { halfspace, scratchFolder } from "../support/command-line.ts";

it("cuts a polygon with corners along its edges into triangles that all have an area", () => {
  const random = seededRandom(2);
  for (let round = 0; round < 100; round++) {
    const sides = 3 + (round % 4);
    const at = (turn) => [
      100 * Math.cos((2 * Math.PI * turn) / sides),
      (5 + round) * Math.sin((2 * Math.PI * turn) / sides),
      0,
    ];
    const corners = Array.from({ length: sides }, (_, side) => {
      const count = 1 + Math.floor(4 * random() ** 2);
      return Array.from({ length: count }, (_, i) =>
        at(side).map((part, axis) => part + (i / count) * (at(side + 1)[axis] - part)),
      );
    }).flat();
    const list = triangulate(corners);
    const areas = corners
      .slice(2)
      .map((_, i) => areaOf(list.slice(3 * i, 3 * i + 3).flatMap((corner) => corners[corner])));
    expect(Math.min(...areas)).toBeGreaterThan(1);
    expect(areas.reduce((sum, area) => sum + area)).toBeCloseTo(areaOf(corners.flat()));
  }
});

it("packs what one page cannot hold into several, with no overlap", () => {
  const random = seededRandom(3);
  const charts = Array.from({ length: 60 }, () => ({
    width: 2 + Math.floor(1200 * random()),
    height: 2 + Math.floor(1200 * random()),
  }));
  const { pages, placements } = packAtlas(charts);
  expect(pages.length).toBeGreaterThan(1);
  expect(Math.max(...pages.flatMap(({ width, height }) => [width, height]))).toBeLessThanOrEqual(MAX_PAGE_SIDE);
  const boxes = charts.map(({ width, height }, i) => ({
    ...placements[i],
    right: placements[i].left + width,
    bottom: placements[i].top + height,
  }));
  const overlap = (a, b) =>
    a !== b && a.page === b.page && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const isOutside = ({ page, right, bottom }) => right > pages[page].width || bottom > pages[page].height;
  expect(boxes.filter((a) => isOutside(a) || boxes.some((b) => overlap(a, b)))).toEqual([]);
});

it("takes 32-bit indices before it would need the index that glTF forbids", () => {
  const indices = [65_535, 65_536].map((count) => new Output().indices([count - 1], count).getArray());
  expect(indices).toEqual([Uint16Array.of(65_534), Uint32Array.of(65_535)]);
});

it("refuses to write a .glb under another ending", () => {
  const { status, stderr } = halfspace(scratchFolder(), "convert", "a.map", "-o", "a.map");
  expect([status, stderr]).toEqual([2, expect.stringContaining("ends in .glb")]);
});
