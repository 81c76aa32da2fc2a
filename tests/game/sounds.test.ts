import { describe, expect, it } from "vitest";
import { entity } from "../support/maps.ts";
import { door, find, hall, listen, partition, standAt } from "./support.ts";

const source = (origin) => entity("ambient_sound", { origin, sound: "hum", radius: 1000 });
const hum = (game) => game.sounds.loops.find(({ name }) => name === "hum");

describe("a sound", () => {
  it("in the open fades with distance and comes from its source", async () => {
    const game = await hall([], [source([0, -250, 46])]);
    expect(hum(game).loudness).toBeCloseTo(0.75 ** 2);
    expect(hum(game).direction[0]).toBeCloseTo(1);
    game.look(0, -90);
    game.present();
    expect(hum(game).direction[2]).toBeCloseTo(1);
  });

  it("round a corner comes from the doorway, as loud as its path is long", async () => {
    const game = await hall(partition(304), [source([388, 16, 46])]);
    const [right, , forward] = hum(game).direction;
    expect([right, forward]).toEqual([expect.closeTo(-Math.SQRT1_2), expect.closeTo(Math.SQRT1_2)]);
    expect(hum(game).loudness).toBeCloseTo((1 - (256 * Math.SQRT2 + 32 + 260) / 1000) ** 2, 2);
    expect(hum(game).muffling).toBe(0);
  });

  it("is muffled and quieter until a door opens", async () => {
    const game = await hall(partition(), [source([400, 0, 46]), door({ targetname: "d" })]);
    const { loudness, muffling } = hum(game);
    find(game, "func_door").use();
    for (let frame = 0; frame < 3; frame++) game.advance(0.2);
    expect([muffling, hum(game).muffling]).toEqual([1, 0]);
    expect(loudness).toBeLessThan(hum(game).loudness / 2);
  });

  it("is not heard through a wall when the way round is too long", async () => {
    const game = await hall(partition(440), [source([320, -200, 46])]);
    standAt(game, [220, -200, 0]);
    const heard = listen(game);
    game.sounds.play("far", find(game, "ambient_sound"));
    game.sounds.play("own");
    game.advance(0.1);
    expect(hum(game).loudness).toBe(0);
    expect(heard).toEqual([{ name: "own", loudness: 1, muffling: 0, direction: [0, 0, 0] }]);
  });
});
