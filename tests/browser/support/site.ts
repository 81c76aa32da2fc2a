// A small level in flat colours, and sites that play it.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll } from "vitest";
import { encodePng } from "../../../src/formats/image/png.ts";
import { hostFolder } from "../../../tools/browser/static-host.ts";
import { entryPath } from "../../../tools/node/project.ts";
import { ISOLATION_HEADERS } from "../../../tools/serve/server.ts";
import { box, boxWithHole, entity, mapText, playerStart, room } from "../../support/maps.ts";

/** No two channels are alike, so that a swap shows. */
export const COLORS = { red: [200, 40, 20], blue: [20, 60, 220], green: [30, 160, 70], yellow: [230, 210, 50] };
/** A point of a 640 by 360 page that is clear of the HUD, the sight and the weapon. */
export const AHEAD = [330, 170] as const;

export function flatTexture(color: number[]): Uint8Array {
  return encodePng({ width: 16, height: 16, rgba: Uint8Array.from({ length: 1024 }, (_, i) => color[i % 4] ?? 255) });
}

/**
 * Two rooms along +X, parted at x = 256 by a green wall with a yellow door. The far end, x = 768, is red and the
 * near end, behind the player, is blue.
 */
export function twoRooms({ brushes = [], entities = [], keys = {}, without = -1 } = {}): string {
  const walls = room([-256, -256, 0], [768, 256, 192], ([x]) => (x < 0 ? "red" : x > 0 ? "blue" : "green"));
  const partition = boxWithHole(
    [256, -256, 0],
    [288, 256, 192],
    [
      [256, -64, 0],
      [288, 64, 128],
    ],
    "green",
  );
  const door = entity("func_door", { angle: -1, sounds: 1, wait: -1 }, [box([268, -64, 0], [276, 64, 128], "yellow")]);
  const world = [...walls.filter((_, i) => i !== without), ...partition, ...brushes];
  return mapText(world, [playerStart([0, 0, 24]), door, ...entities], { message: "Two rooms", ...keys });
}

/** A new folder that holds `rooms.map` and its textures. */
export function writeProject(map = twoRooms()) {
  const folder = mkdtempSync(join(tmpdir(), "halfspace-"));
  mkdirSync(join(folder, "textures"));
  for (const [name, color] of Object.entries(COLORS))
    writeFileSync(join(folder, "textures", `${name}.png`), flatTexture(color));
  writeFileSync(join(folder, "rooms.map"), map);
  return {
    folder,
    map: join(folder, "rooms.map"),
    remove: () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }),
  };
}

export function halfspace(...args: string[]) {
  return promisify(execFile)(process.execPath, [entryPath("halfspace"), ...args]);
}

/** Exports the map for the tests of one suite, and hosts it twice: with no special headers, and isolated. */
export function exportedSite(map = twoRooms()) {
  const site = { folder: "", plain: undefined, isolated: undefined };
  let project: ReturnType<typeof writeProject>;
  beforeAll(async () => {
    project = writeProject(map);
    site.folder = join(project.folder, "site");
    await halfspace("export", project.map, "-o", site.folder);
    site.plain = await hostFolder(site.folder);
    site.isolated = await hostFolder(site.folder, ISOLATION_HEADERS);
  });
  afterAll(async () => {
    await site.plain?.close();
    await site.isolated?.close();
    project.remove();
  });
  return site;
}
