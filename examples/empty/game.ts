import { defineGame } from "halfspace/game";

export default defineGame({
  name: "my-game",
  title: "My Game",
  levels: ["maps/first.map"],
});
