import type { Page } from "playwright-core";
import type { Place } from "../../src/game/game.ts";
import { tourSpots } from "../../src/game/tour.ts";
import type { Level } from "../../src/level/level.ts";
import { waitFrames, withPlayer } from "../browser/player-page.ts";
import { PUBLISHED_LEVEL, withPublished } from "../browser/published.ts";
import { collectGarbage, processorMsPerFrame, residentMegabytes } from "./browser-probes.ts";
import { median } from "./statistics.ts";

const LEVEL_LOADS = 20;

function placesOf(level: Level): Place[] {
  return tourSpots(level).map((spot) => ({ origin: [...spot], pitch: 0, yaw: 0, flying: false }));
}

/** A new game at a place, turning on the spot and firing. */
async function playAt(page: Page, place: Place): Promise<void> {
  await withPlayer(page, (player, start) => player.play(start), place);
  await page.keyboard.down("ArrowLeft");
  await page.keyboard.down("q");
  await waitFrames(page);
}

/** The processor time that each HUD adds to a frame. One thread draws, so that none is counted while it waits. */
export function benchHud(level: Level, rounds = 9) {
  return withPublished(level, "threads=1&hud=off", async (page, browser) => {
    await withPlayer(page, (player, start) => player.play(start), { ...placesOf(level)[0], flying: true });
    await waitFrames(page, 120);
    const samples: number[][] = [];
    for (let round = 0; round < rounds; round++) {
      const modes: number[] = [];
      for (const _ of ["off", "compact", "full"]) {
        await waitFrames(page, 10);
        modes.push(await processorMsPerFrame(browser, page, 120));
        await page.keyboard.press("h");
      }
      samples.push(modes);
    }
    return {
      frameMs: median(samples.map(([off]) => off)),
      compactMs: median(samples.map(([off, compact]) => compact - off)),
      fullMs: median(samples.map(([off, , full]) => full - off)),
    };
  });
}

/**
 * Memory after a first round of the tour's spots, and after `minutes` more of play in which the level is loaded twenty
 * times; with 0 minutes, the first alone. The peaks are sampled at each spot, before any collection is asked for.
 */
export function benchMemory(level: Level, minutes = 10) {
  return withPublished(level, "hud=full", async (page, browser) => {
    const places = placesOf(level);
    // Fetched once, because a browser under remote control keeps a copy of every response.
    const bytes = await page.evaluateHandle(
      async (url) => new Uint8Array(await (await fetch(url)).arrayBuffer()),
      PUBLISHED_LEVEL,
    );
    let peakMb = 0;
    const playAtFor = async (place: Place, seconds: number) => {
      await playAt(page, place);
      await page.waitForTimeout(1000 * seconds);
      peakMb = Math.max(peakMb, await residentMegabytes(browser));
    };
    const settleAfterRound = async () => {
      for (const place of places) await playAtFor(place, 0.6);
      await collectGarbage(page);
      return residentMegabytes(browser);
    };
    const firstMb = await settleAfterRound();
    const playingPeakMb = peakMb;
    for (let load = 0; minutes > 0 && load < LEVEL_LOADS; load++) {
      await withPlayer(page, (player, packed) => player.load(packed as unknown as Uint8Array), bytes);
      await playAtFor(places[load % places.length], (60 * minutes) / LEVEL_LOADS);
    }
    const lastMb = minutes > 0 ? await settleAfterRound() : firstMb;
    return { firstMb, lastMb, peakMb: playingPeakMb, loadingPeakMb: peakMb };
  });
}
