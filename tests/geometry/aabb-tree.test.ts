import fc from "fast-check";
import { expect, test } from "vitest";
import { AabbTree } from "../../src/geometry/aabb-tree.ts";
import { boundsOf, touches } from "../../src/geometry/bounds.ts";

const boxes = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 6, maxLength: 6 }).map(boundsOf);

test("a search finds exactly the boxes that a scan finds", () => {
  const property = fc.property(fc.array(boxes, { maxLength: 60 }), boxes, fc.nat(3), (list, query, margin) => {
    const items = list.map((bounds, id) => ({ bounds, id }));
    const found = new AabbTree(items).near(query, margin).sort((a, b) => a.id - b.id);
    expect(found).toEqual(items.filter(({ bounds }) => touches(bounds, query, margin)));
  });
  fc.assert(property, { seed: 1 });
});

test("boxes that are all the same are all found", () => {
  const items = Array.from({ length: 5000 }, () => ({ bounds: boundsOf([1, 2, 3]) }));
  expect(new AabbTree(items).near(boundsOf([1, 2, 3]), 0)).toHaveLength(5000);
});
