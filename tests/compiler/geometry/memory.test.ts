import { expect, it, onTestFinished, vi } from "vitest";
import { box, roomMap } from "../../support/maps.ts";

it("blames the map when its geometry outgrows the kernels' memory", async () => {
  const { Memory } = WebAssembly;
  onTestFinished(() => {
    Object.assign(WebAssembly, { Memory });
    vi.resetModules();
  });
  WebAssembly.Memory = new Proxy(Memory, { construct: () => new Memory({ initial: 72, maximum: 72 }) });
  // The compiler keeps the memory of its last compile, so it has to be loaded afresh.
  vi.resetModules();
  const { compileText, MAP_PATH } = await import("../../support/compile.ts");
  const crates = Array.from({ length: 1600 }, (_, i) => {
    const [x, y] = [10 * (i % 40) - 200, 10 * Math.floor(i / 40) - 200];
    return box([x, y, 0], [x + 8, y + 8, 8 + (i % 7)]);
  });
  await expect(compileText(roomMap(crates))).rejects.toThrow(`${MAP_PATH}: error: the geometry needs more than`);
});
