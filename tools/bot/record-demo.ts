// Has the bot play the demo along maps/demo.route, and writes its input to the recording that a test replays.
import { readFileSync, writeFileSync } from "node:fs";
import { Log } from "../../src/compiler/log.ts";
import { InputError } from "../../src/formats/diagnostics.ts";
import { decodeText } from "../../src/formats/text.ts";
import { openFile } from "../node/compile.ts";
import { projectPath } from "../node/project.ts";
import { newGame } from "../node/usual-game.ts";
import { followItinerary } from "./bot.ts";
import { parseItinerary } from "./itinerary.ts";

const ROUTE = "maps/demo.route";
const RECORDING = "tests/game/demo.recording";

try {
  const orders = parseItinerary(decodeText(readFileSync(projectPath(ROUTE)), ROUTE), ROUTE);
  const { level } = await openFile(projectPath("maps/demo.map"), { light: "none", threads: 1 }, new Log());
  const game = newGame(level);
  const recording = followItinerary(game, orders);
  const { won, time, health, kills, enemyTotal, secrets, secretTotal } = game.status;
  if (!won) throw new InputError({ file: ROUTE }, "the route ends before the exit");
  writeFileSync(projectPath(RECORDING), recording);
  const tally = `${kills} of ${enemyTotal} enemies, ${secrets} of ${secretTotal} secrets, ${health} health left`;
  console.log(`${RECORDING}: ${Math.round(time)} s, ${tally}`);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
