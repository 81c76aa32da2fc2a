import { describe, expect, test } from "vitest";
import { paintImage } from "../../../src/formats/image/image.ts";
import { normalOf } from "../../../src/geometry/plane.ts";
import { seededRandom } from "../../../src/geometry/random.ts";
import { centerOf } from "../../../src/geometry/winding.ts";
import { drawFloor, FILTER_NAMES, filtersFor, footprintOnFloor } from "../../../src/lab/exhibits/filters.ts";
import { MAPPED_SOLIDS, MAPPINGS } from "../../../src/lab/exhibits/mappings.ts";
import { drawSheet } from "../../../src/lab/exhibits/perspective.ts";
import { planeOfFacet, pointsOf } from "../../../src/lab/exhibits/solids.ts";
import { SummedAreaTable } from "../../../src/lab/exhibits/summed-area-table.ts";
import { orbitCamera } from "../../../src/lab/orbit.ts";
import { Projection } from "../../../src/lab/pipeline/projection.ts";
import { Camera } from "../../../src/world/camera.ts";

describe("perspective", () => {
  const ramp = paintImage(256, 256, (_, y) => [y, 0, 0]);
  /** The most by which the texel shown differs from the one that the pixel's ray meets. */
  const errorOf = (interpolation, pitch, divisions) => {
    const view = new Projection(orbitCamera({ pitch, yaw: 0, distance: 220 }), 48, 48);
    const { rgba } = drawSheet(ramp, divisions, interpolation, view);
    const errors = Array.from({ length: 48 }, (_, y) => {
      const ray = view.rayThrough(20, y);
      const along = view.eye[0] - (ray[0] * view.eye[2]) / ray[2];
      return Math.abs(along) < 98 && ray[2] < 0 ? Math.abs(rgba[4 * (48 * y + 20)] - (127.5 - 1.28 * along)) : 0;
    });
    return Math.max(...errors);
  };

  test("the correct mapping shows what each ray meets; the affine one does so only face on", () => {
    expect(errorOf("correct", 30, 1)).toBeLessThan(0.6);
    expect(errorOf("affine", 30, 1)).toBeGreaterThan(30);
    expect(errorOf("affine", 90, 1)).toBeLessThan(0.6);
  });

  test("the affine error shrinks with the triangles", () => {
    expect(errorOf("affine", 30, 8)).toBeLessThan(errorOf("affine", 30, 1) / 15);
  });
});

describe("filters", () => {
  const checks = paintImage(32, 32, (x, y) => (x < 16 === y < 16 ? [255, 255, 255] : [0, 0, 0]));
  const filters = filtersFor(checks);
  const read = (name, s, t, size) => {
    const sample = new Float64Array(4);
    filters[name](sample, { s, t, sPerX: size, tPerX: 0, sPerY: 0, tPerY: size });
    return sample[0];
  };

  test("close up, point sampling steps at an edge and bilinear ramps across it", () => {
    expect([15.75, 16.25].map((s) => read("point", s, 8, 0.1))).toEqual([255, 0]);
    expect([15.75, 16.25].map((s) => read("bilinear", s, 8, 0.1))).toEqual([191.25, 63.75]);
  });

  test("a mipmap jumps from one level to the next, and trilinear blends them", () => {
    expect([22, 23].map((size) => read("mipmap", 8, 8, size))).toEqual([255, 128]);
    expect(read("trilinear", 8, 8, 16 * Math.SQRT2)).toBeCloseTo((255 + 128) / 2);
  });

  test("a summed-area table gives the mean of any rectangle, across the texture's repeats too", () => {
    const random = seededRandom(4);
    const image = paintImage(5, 3, () => [Math.floor(256 * random()), 0, 0]);
    const table = new SummedAreaTable(image);
    const sample = new Float64Array(4);
    for (let trial = 0; trial < 50; trial++) {
      // In quarters of a texel.
      const [left, top, width, height] = [-40, -40, 1, 1].map((min) => min + Math.floor(60 * random()));
      let sum = 0;
      for (let y = top; y < top + height; y++) {
        for (let x = left; x < left + width; x++)
          sum += image.rgba[4 * ((((y + 60) >> 2) % 3) * 5 + (((x + 60) >> 2) % 5))];
      }
      table.mean(sample, left / 4, top / 4, (left + width) / 4, (top + height) / 4);
      expect(sample[0]).toBeCloseTo(sum / (width * height), 6);
    }
  });

  test("on a receding floor, each better filter is nearer to the true mean over a pixel", () => {
    const view = new Projection(Camera.at(0, 0, 40, 8, 0), 48, 24);
    const pictures = Object.fromEntries(FILTER_NAMES.map((name) => [name, drawFloor(filters[name], view).rgba]));
    const errors = Object.fromEntries(FILTER_NAMES.map((name) => [name, 0]));
    for (let pixel = 10 * 48; pixel < 24 * 48; pixel++) {
      let truth = 0;
      for (let at = 0; at < 144; at++) {
        const { s, t } = footprintOnFloor(
          view,
          (pixel % 48) + ((at % 12) - 5.5) / 12,
          Math.floor(pixel / 48) + (at - 71.5) / 144,
        );
        truth += (Math.floor(s / 16) + Math.floor(t / 16)) % 2 === 0 ? 255 / 144 : 0;
      }
      for (const name of FILTER_NAMES) errors[name] += (pictures[name][4 * pixel] - truth) ** 2;
    }
    const ranking = FILTER_NAMES.toSorted((a, b) => errors[b] - errors[a]);
    expect(ranking).toEqual(["point", "bilinear", "mipmap", "trilinear", "summed-area", "supersampled"]);
  });
});

describe("mappings", () => {
  const [point, normal] = [
    [-20, 30, 15],
    [-1, 0, 0],
  ];
  const at = (name, place) => MAPPINGS[name](place, normal).map((value) => Number(value.toFixed(9)));

  test("each projection is constant along its own rays, and only along those", () => {
    const moves = { planar: [50, 30, 15], cylindrical: [-40, 60, 15], spherical: [-40, 60, 30] };
    for (const name of Object.keys(moves)) {
      const unchanged = Object.keys(moves).filter((move) => String(at(name, moves[move])) === String(at(name, point)));
      expect(unchanged).toEqual([name]);
    }
  });

  test.each(Object.keys(MAPPED_SOLIDS))("an atlas gives each facet of the %s its own part of the texture", (shape) => {
    const facets = MAPPED_SOLIDS[shape]().map((facet) => {
      const map = (place) => MAPPINGS.atlas(place, normalOf(planeOfFacet(facet)));
      return { corners: pointsOf(facet).map(map), middle: map(centerOf(pointsOf(facet).flat())) };
    });
    const holds = ({ corners }, [u, v]) =>
      corners.every(([au, av], index) => {
        const [bu, bv] = corners[(index + 1) % corners.length];
        return (bu - au) * (v - av) - (bv - av) * (u - au) < 0;
      });
    for (const facet of facets) expect(facets.filter((other) => holds(other, facet.middle))).toEqual([facet]);
    expect(facets.flatMap(({ corners }) => corners.flat()).every((value) => value > 0 && value < 1)).toBe(true);
  });
});
