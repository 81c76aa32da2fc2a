import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { likenessOf } from "../../../tools/bench/suite/likeness.ts";
import { PeerProgram } from "../../../tools/bench/suite/peer.ts";
import { compare, formatRows } from "../../../tools/bench/suite/report.ts";
import { scratchFolder } from "../../support/command-line.ts";

describe("the suite's tables", () => {
  it("compare medians, and leave out the columns that are empty", () => {
    const rows = [{ ...compare("Frames", "fps", [90, 110, 100], [50], "Other"), more: { Share: "", Faces: "7" } }];
    expect(formatRows(rows).split("\n")).toEqual([
      "| Measure | Halfspace    | Beside        | Ratio | Faces |",
      "| ------- | ------------ | ------------- | ----- | ----- |",
      "| Frames  | 100 fps ±10% | Other, 50 fps | 2.00x | 7     |",
    ]);
  });

  it("give no ratio beside a peer that is absent", () => {
    expect(compare("Frames", "fps", [1], [], "Other")).toEqual({
      measure: "Frames",
      ours: "1 fps",
      against: "Other is absent",
    });
  });
});

describe("the likeness of two pictures", () => {
  const picture = (zoom, light) =>
    Float64Array.from({ length: 256 * 128 }, (_, i) => {
      const [column, row] = [(i % 256) - 128, (i >> 8) - 64].map((at) => Math.floor(at / zoom / 4));
      return light((i % 256) / 256) * (200 + 150 * Math.sin(column * column * 12.9 + row * row * 78.2 + column * row));
    });
  const original = picture(1, () => 1);

  it("is high for one scene in other light, and low for another field of view or a blank picture", () => {
    expect(
      likenessOf(
        original,
        picture(1, (x) => 0.3 + 1.5 * x),
        256,
      ),
    ).toBeGreaterThan(0.95);
    expect(
      likenessOf(
        original,
        picture(1.1, () => 1),
        256,
      ),
    ).toBeLessThan(0.3);
    expect(
      likenessOf(
        original,
        picture(1, () => 0),
        256,
      ),
    ).toBe(0);
  });
});

describe.skipIf(process.platform === "win32")("a peer's program", () => {
  const map = { name: "room", path: "room.map" };
  function peerThat(script) {
    const folder = scratchFolder({});
    const program = join(folder, "Other");
    writeFileSync(program, `#!/bin/sh\n${script}\n`);
    chmodSync(program, 0o755);
    return new PeerProgram({ path: (...parts) => join(folder, ...parts) }, program);
  }

  it("is given its arguments in the documented order, and its last line is the frame rate", async () => {
    const peer = peerThat('test -d "$2" && test "$1 $3 $4 $5" = "room.map views 8x4 2" && echo loading && echo 62.5');
    expect([peer.name, await peer.fps(map, "views", "8x4", 2)]).toEqual(["Other", 62.5]);
  });

  it("hands its picture over as a PPM", async () => {
    const peer = peerThat(String.raw`printf 'P6\n2 1\n255\n\012\002\003\100\000\001' > "$6"`);
    expect([...(await peer.brightness(map, "0 0 0 0 0", "2x1"))]).toEqual([15, 65]);
  });

  it("is refused with the reason when it fails, prints no rate or writes no picture", async () => {
    await expect(peerThat("echo no wad >&2; exit 1").fps(map, "views", "8x4", 1)).rejects.toThrow(/on room.*no wad/s);
    await expect(peerThat("echo done").fps(map, "views", "8x4", 1)).rejects.toThrow('but printed "done"');
    await expect(peerThat("echo 1").brightness(map, "0 0 0 0 0", "2x1")).rejects.toThrow("binary PPM of 2x1");
  });
});
