// A small game of somebody's own. The tests compile its levels with it, and their page mounts it.
import {
  defineAction,
  defineEntity,
  defineGame,
  defineItem,
  definePickup,
  defineState,
} from "../../../src/api/game.ts";

export const coins = defineItem({ name: "coins", color: "goldenrod" });
const tally = defineState("tally", { rings: 0 });

const ring = defineAction({
  name: "ring",
  label: "Ring",
  keys: ["KeyF"],
  button: 0,
  assets: { sounds: ["bell", "chime", "gong"] },
  press(game) {
    game.emit("rang", ++tally(game).rings);
    game.sound("bell");
  },
});

const clock = defineEntity({
  classname: "misc_clock",
  state: { ticks: 0 },
  step: (self) => void self.state.ticks++,
});

export const game = defineGame({
  name: "bells",
  title: "The Bell Tower",
  levels: ["maps/yard.map", "maps/loft.map"],
  music: "music/theme.wav",
  tracks: ["music/storm.mp3"],
  colors: { background: "#f4efe4", text: "#222", dim: "#555", accent: "#a03050" },
  actions: [ring],
  entityTypes: [definePickup({ classname: "item_coin", mesh: "health", gives: [coins] }), clock],
  status: {
    readouts: [
      { name: "rings", label: "Rings", place: "top-right", inSummary: true, value: (game) => tally(game).rings },
    ],
  },
});

export const VARIANTS = {
  usual: game,
  bare: defineGame({ ...game, shell: false, status: undefined }),
  gallery: defineGame({
    ...game,
    logo: "logo.svg",
    player: { health: false },
    debugKeys: ["fly"],
    status: {
      items: false,
      readouts: [{ name: "caption", place: "caption", value: () => "A door, <b>in yellow</b>" }],
    },
  }),
  faulty: defineGame({
    ...game,
    entityTypes: [...game.entityTypes, defineEntity({ classname: "item_coin", step: () => JSON.parse("null").value })],
  }),
};
