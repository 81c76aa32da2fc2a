// A project's game in a page of your own. Copy these three files beside a game.ts, and run `npx vite`.
import { mountProject } from "halfspace/project";

const element = (id: string) => document.getElementById(id) as HTMLElement;
const tell = (text: string) => element("news").replaceChildren(text);

const player = await mountProject(element("game"));
player.on("start", ({ level }) => tell(`Playing ${level}, on ${player.stats?.threads} threads.`));
player.on("pause", () => tell("Paused."));
// The collecting game emits this at each gate.
player.on<number>("score", (score) => tell(`${score} points.`));
