// game.ts
import { defineGame } from "halfspace/game";
import { coin, purse } from "./coin.ts";
import { coinsLeft, gate } from "./gate.ts";

export default defineGame({
  name: "coins",
  title: "Loose Change",
  levels: ["maps/first.map", "maps/second.map"],
  colors: { accent: "gold" },
  player: { health: false },
  entityTypes: [coin, gate],
  texts: { won: "Every coin found" },
  status: {
    readouts: [
      { name: "score", label: "Score", color: "gold", inSummary: true, value: (game) => purse(game).score },
      { name: "left", label: "Coins left", place: "top-right", value: coinsLeft },
    ],
  },
});
