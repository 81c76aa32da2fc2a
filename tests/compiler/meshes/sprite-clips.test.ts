import { expect, it } from "vitest";
import { defineEntity, defineGame, defineWeapon, melee } from "../../../src/api/game.ts";
import { Catalogue } from "../../../src/game/catalogue.ts";
import { png } from "../../support/art.ts";
import { corridor, doomWad, PICTURES, patch } from "../../support/doom.ts";
import { openFirst } from "../../support/imported.ts";
import { showroom, viewerOf, WALL } from "../../support/models.ts";

/** From 100 units away, at this angle anticlockwise from +X, and so many units to the viewer's right. */
function from(degrees, right = 0, [x, y, z] = [0, 0, 96], distance = 100) {
  const [cos, sin] = [Math.cos, Math.sin].map((turn) => turn((degrees * Math.PI) / 180));
  return { from: [x + distance * cos - right * sin, y + distance * sin + right * cos, z], yaw: degrees + 180 };
}

it("shows the side that faces the eye, and mirrors those that it lacks", async () => {
  // Red is the side's number, and green is 1 on the right of the image.
  const sides = [1, 2, 3, 4, 5].map((side) => [`sprites/imp_a_${side}.png`, png(16, 16, (x) => [side, x >> 3, 0])]);
  const { look } = await showroom([["misc_sprite", { sprite: "imp", angle: 90 }]], Object.fromEntries(sides));
  const seen = [0, 1, 2, 3, 4, 5, 6, 7].map((step) =>
    look(from(90 + 45 * step + 15, 4))
      .color.slice(0, 2)
      .join(),
  );
  expect(seen).toEqual(["1,1", "2,1", "3,1", "4,1", "5,1", "4,0", "3,0", "2,0"]);
});

it("plays a named clip, whose frames have their own sizes and origins", async () => {
  const { look } = await showroom([["misc_sprite", { sprite: "imp", animation: "die" }]], {
    "sprites/imp_a.png": png(16, 16, [1, 0, 0]),
    "sprites/imp_b.png": png(16, 16, [2, 0, 0]),
    "sprites/imp_c.png": png(40, 4, [3, 0, 0]),
    "sprites/materials.ini": "[imp]\nsprite-clips = walk: a, die: b-c\nframe-seconds = 1\n[imp_c]\nsprite-origin = 0 1",
  });
  expect([0.9, 1.1].map((time) => look({ y: -2, z: 98, time }).color)).toEqual([[2, 0, 0], WALL]);
  expect(look({ y: 35, z: 98, time: 1.1 }).color).toEqual([3, 0, 0]);
});

it("gives a game any sprite of a Doom WAD, for a monster or for the hand", async () => {
  const lumps = [
    ...["TROOA1", "TROOA2A8", "TROOA3A7", "TROOA4A6", "TROOA5", "TROOB0"].map((name, at) => [
      name,
      patch(16, 40, (x) => 10 * (at + 1) + (x >> 3), 8, 40),
    ]),
    // Doom puts these at the middle of the bottom of its screen.
    ["PISGA0", patch(20, 50, () => 100, -150, -118)],
    ["PISGB0", patch(20, 50, () => 110, -150, -118)],
  ];
  const imp = defineEntity({
    classname: "imp",
    assets: { sprites: ["doom/troo"], clips: { "doom/troo": ["#a-b"] } },
    spawn: (self) => self.showSprite("doom/troo"),
  });
  const attack = melee({ damage: 1, reach: 1 });
  const pistol = defineWeapon({
    name: "pistol",
    start: 1,
    sprite: "doom/pisg",
    clip: "#b",
    reloadSeconds: 1,
    attack,
    uses: [imp],
  });
  const definition = defineGame({ name: "test", weapons: [pistol] });
  const wad = doomWad([...PICTURES.slice(0, -1), ...lumps, ["S_END", []], ...corridor([{}, {}])]);
  const { level } = await openFirst({ "/a.wad": wad }, { gameFor: () => new Catalogue(definition) });
  const { game, look, renderer } = await viewerOf(level, definition);
  const monster = game.spawn(imp, { origin: [192, 64, 0] });
  monster.glow = 1;
  const redFrom = (degrees) => look(from(degrees, 4, [192, 64, 20], 50)).color[0];
  expect([0, 90, 180, 270].map(redFrom)).toEqual([11, 31, 51, 30]);
  monster.play("#a-b", { loop: false });
  for (let step = 0; step < 30; step++) game.step();
  expect(redFrom(90)).toBe(61);

  renderer.resize(320, 200);
  // A colour's red and green add up to 255, so its index shows through any light.
  const indexAt = (at) =>
    Math.round((25.5 * renderer.pixels[at]) / (renderer.pixels[at] + renderer.pixels[at + 1])) * 10;
  const redsInHand = () => {
    game.present();
    renderer.render(game.camera, game.scene);
    return [
      [160, 199],
      [160, 160],
      [160, 145],
      [145, 199],
    ].map(([x, y]) => indexAt(4 * (320 * y + x)));
  };
  expect(redsInHand().map((red) => red === 100)).toEqual([true, true, false, false]);
  game.command.fire = true;
  for (let step = 0; step < 10; step++) game.step();
  expect(redsInHand()[0]).toBe(110);
});
