import { expect, it } from "vitest";
import { defineEntity } from "../../src/api/game.ts";
import { entity } from "../support/maps.ts";
import { find, hall } from "./support.ts";

it.each([
  ["moves itself", (self) => self.origin.set([500, 300, 24]), () => {}],
  ["is placed by another", () => {}, (block) => block.placeAt([500, 300, 24])],
])("a solid that %s far away is met there in the same step", async (_how, step, move) => {
  const block = defineEntity({ classname: "block", spawn: (self) => Object.assign(self, { solid: "box" }), step });
  const hits = [];
  const gun = defineEntity({
    classname: "gun",
    step({ game }) {
      move(find(game, "block"));
      hits.push(game.trace([400, 300, 24], [600, 300, 24]).entity?.keys.classname);
    },
  });
  const definition = { name: "test", entityTypes: [block, gun] };
  const game = await hall([], [entity("block", { origin: [-500, 0, 24] }), entity("gun", { origin: [0, 99, 24] })], {
    definition,
  });
  game.step();
  expect(hits).toEqual(["block"]);
});
