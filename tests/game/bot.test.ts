import { describe, expect, it } from "vitest";
import { followItinerary } from "../../tools/bot/bot.ts";
import { parseItinerary } from "../../tools/bot/itinerary.ts";
import { replay } from "../../tools/bot/recording.ts";
import { newGame } from "../../tools/node/usual-game.ts";
import { box, entity } from "../support/maps.ts";
import { door, feet, hall, partition } from "./support.ts";

describe("the bot", () => {
  it("shoots, fights and jumps its way, and its recording replays exactly", async () => {
    const button = entity("func_button", { target: "d", health: 1 }, [box([100, 200, 30], [108, 232, 62])]);
    const blocks = [box([400, -64, 0], [500, 64, 40]), box([640, -64, 0], [800, 64, 50])];
    const game = await hall(
      [...partition(), ...blocks],
      [button, door({ targetname: "d", wait: -1 }), entity("monster_wisp", { origin: [700, 300, 99] })],
    );
    const recording = followItinerary(
      game,
      parseItinerary("shoot 100 216 46 # the button\r\nwait 1\n\ngo 300 0 0\njump 440 0 40\njump 700 0 50", "a.route"),
    );
    expect([feet(game)[2], game.status.kills]).toEqual([50, 1]);
    const again = newGame(game.level);
    replay(again, recording);
    expect(again.player.entity.origin).toEqual(game.player.entity.origin);
  });

  it("names the line that it cannot read or obey", async () => {
    expect(() => parseItinerary("wait 1\nfly 1 2 3", "a.route")).toThrow('a.route:2: error: "fly" is not');
    expect(() => parseItinerary("go 1 2", "a.route")).toThrow("a.route:1: error: go takes x, y and z");
    const game = await hall(partition(400));
    expect(() => followItinerary(game, parseItinerary("\ngo 500 0 0", "a.route"))).toThrow(
      "a.route:2: error: the bot got no farther at 240 0 0",
    );
  });
});
