// The modules for a page and for its build. These are only type-checked; tests/browser runs their like.
import { type GameContent, mountGame } from "halfspace/game-player";
import { mountPlayer, type Player, type PlayerState } from "halfspace/player";
import { mountProject } from "halfspace/project";
import { halfspace } from "halfspace/vite";
import game, { tally } from "./game.ts";

const content: GameContent = {
  game,
  levels: { room: new URL("room.level", location.href) },
  files: { "a.ogg": "b.ogg" },
};
const players: Player[] = [
  mountGame(document.body, { ...content, first: "room", threads: 1, describeError: async (error) => String(error) }),
  mountPlayer(document.body, { level: "room.level", game }),
  await mountProject(document.body, { threads: 2 }),
];

for (const player of players) {
  const stop: () => void = player.on("hurt", ({ amount, health }) => console.log(amount.toFixed(), health.toFixed()));
  player.on("start", ({ level, restored }) => console.log(level.length, !restored));
  player.on<{ byPlayer: boolean }>("fell", ({ byPlayer }) => console.log(byPlayer));
  if (await player.ready) player.play({ eye: [0, 0, 46], yaw: 90 });
  player.pause();
  const state: PlayerState | undefined = player.state;
  if (state === "paused" && (await player.restore(player.save()))) player.resume();
  console.log(player.level, player.player?.health, player.world && tally(player.world).rings, player.stats?.facesDrawn);
  player.update({ levels: content.levels });
  stop();
  player.dispose();
}

export const plugins = [halfspace({ project: ".", light: "fast", isolate: false })];
