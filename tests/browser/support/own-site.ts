// A page that mounts the game of own-game.ts, under the documented Content-Security-Policy.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "vite";
import { afterAll, beforeAll } from "vitest";
import { encodeWav } from "../../../tools/assets/sounds/wav.ts";
import { reachState } from "../../../tools/browser/player-page.ts";
import { hostFolder } from "../../../tools/browser/static-host.ts";
import { compileMap, saveLevel } from "../../../tools/entries/api.ts";
import { projectPath } from "../../../tools/node/project.ts";
import { box, entity } from "../../support/maps.ts";
import { game } from "./own-game.ts";
import { silentMp3, silentOgg } from "./silence.ts";
import { twoRooms, writeProject } from "./site.ts";

const [, POLICY] = /^Content-Security-Policy: (.*)$/m.exec(readFileSync(projectPath("docs/publishing.md"), "utf8"));

/** Where to put the player's eye to set each off. */
export const PLACES = { coin: [128, 128], checkpoint: [128, -200], pit: [-224, 224], exit: [-224, -224] };
/** Each is told from the others by its length in seconds. */
export const SECONDS = { bell: 20, theme: 3, loft: 4, jump: 1.5 };

const trigger = (classname, keys, [x, y]) =>
  entity(classname, keys, [box([x - 32, y - 32, 0], [x + 32, y + 32, 96], "trigger")]);
const ENTITIES = [
  entity("item_coin", { origin: [...PLACES.coin, 24] }),
  entity("misc_clock", { origin: [0, 200, 24] }),
  trigger("trigger_checkpoint", {}, PLACES.checkpoint),
  trigger("trigger_hurt", { dmg: 1000 }, PLACES.pit),
  trigger("trigger_changelevel", {}, PLACES.exit),
];
const tone = (seconds) =>
  encodeWav(
    Int16Array.from({ length: 8000 * seconds }, (_, at) => 3000 * Math.sin(at)),
    8000,
  );

const FILES = {
  "yard.map": twoRooms({ entities: ENTITIES, keys: { message: "The yard" } }),
  "loft.map": twoRooms({ entities: ENTITIES, keys: { message: "The loft", music: "music/loft.wav" } }),
  "sounds/bell.wav": tone(SECONDS.bell),
  "sounds/jump.wav": tone(SECONDS.jump),
  "sounds/chime.ogg": silentOgg(2),
  "sounds/gong.mp3": silentMp3(5),
  "public/theme-1234.wav": tone(SECONDS.theme),
  "public/music/loft.wav": tone(SECONDS.loft),
  "public/music/storm.mp3": silentMp3(7),
  "public/logo.svg": '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1"/></svg>',
  "page.css": "html, body { height: 100%; margin: 0 }",
  "index.html": `<!doctype html><meta name="viewport" content="width=device-width"><link rel="icon" href="logo.svg">
    <link rel="stylesheet" href="page.css"><script type="module" src="page.js"></script>`,
  "page.js": `
    import { mountGame } from ${JSON.stringify(projectPath("src/entries/game-player.ts"))};
    import { VARIANTS } from ${JSON.stringify(projectPath("tests/browser/support/own-game.ts"))};
    const player = mountGame(document.body, {
      game: VARIANTS[location.search.slice(1) || "usual"],
      levels: { loft: "two.level", yard: "one.level" },
      files: { "music/theme.wav": "theme-1234.wav" },
      describeError: async (error) => "game.ts:7: " + error.message,
    });
    Object.assign(globalThis, { player, mountGame, VARIANTS, events: [], refused: [] });
    for (const name of ["start", "pause", "resume", "hurt", "death", "exit", "checkpoint", "rang", "error"])
      player.on(name, (detail) => events.push([name, detail]));
    addEventListener("securitypolicyviolation", (event) => refused.push(event.blockedURI));
    player.focus();`,
};

export function ownSite() {
  const site = { folder: "", host: undefined, open: undefined };
  let project: ReturnType<typeof writeProject>;
  beforeAll(async () => {
    project = writeProject();
    const at = (path) => join(project.folder, path);
    for (const [path, contents] of Object.entries(FILES)) {
      mkdirSync(dirname(at(path)), { recursive: true });
      writeFileSync(at(path), contents);
    }
    for (const [map, file] of Object.entries({ yard: "one", loft: "two" })) {
      const { level } = await compileMap(at(`${map}.map`), { game, light: "none", threads: 1 });
      writeFileSync(at(`public/${file}.level`), saveLevel(level));
    }
    // The compiler's worker is for the game that can open other levels, and takes long to build.
    const withoutCompiler = {
      name: "without-compiler",
      enforce: "pre",
      transform: (code) => code.replace(/new URL\("[./a-z]*compile-worker\.ts", import\.meta\.url\)/, '""'),
    } as const;
    await build({
      root: project.folder,
      base: "./",
      configFile: false,
      logLevel: "error",
      plugins: [withoutCompiler],
      worker: { format: "es" },
      build: { assetsInlineLimit: 0, reportCompressedSize: false },
    });
    site.folder = at("dist");
    site.host = await hostFolder(site.folder, { "Content-Security-Policy": POLICY });
  }, 180_000);
  afterAll(async () => {
    await site.host?.close();
    project.remove();
  });
  site.open = async (page, variant = "", state = "title") => {
    await page.goto(`${site.host.url}?${variant}`);
    await reachState(page, state as never);
    return page;
  };
  return site;
}

export const goTo = (page, [x, y]) => page.evaluate((at) => globalThis.player.player.entity.placeAt(at), [x, y, 25]);

/** What a test wants to know of the game. */
export function standing(page) {
  return page.evaluate(() => {
    const { level, state, player, world } = globalThis.player;
    const at = [...player.origin.slice(0, 2)].map(Math.round);
    return {
      level,
      state,
      at,
      health: player.health,
      coins: player.count("coins"),
      rings: world.ownState.tally?.rings,
    };
  });
}
