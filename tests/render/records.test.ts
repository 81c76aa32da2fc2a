import { expect, it } from "vitest";
import { InputRecord, MaterialRecord } from "#kernels/render";
import { createMemory } from "../../src/geometry/kernel-memory.ts";
import { instantiateKernels } from "../../src/render/instantiate-kernels.ts";
import { compileKernels } from "../../src/render/kernel-module.ts";
import { MAX_DYNAMIC_LIGHTS } from "../../src/render/kernels/layout.ts";

it("a thread that starts late leaves the shared records as they were", async () => {
  const memory = createMemory(1, true);
  const bytes = new Uint8Array(memory.buffer).fill(7);
  await instantiateKernels(await compileKernels(true), memory);
  expect(bytes.findIndex((byte) => byte !== 7)).toBe(-1);
});

it("has no address for a light past the last", async () => {
  const kernels = await instantiateKernels(await compileKernels(false), createMemory(1, false));
  expect(kernels.lightAddress(MAX_DYNAMIC_LIGHTS - 1)).toBeLessThan(kernels.allocate(0));
  expect(() => kernels.lightAddress(MAX_DYNAMIC_LIGHTS)).toThrow(WebAssembly.RuntimeError);
});

it("a record's view gives back each kind of field, and writes nothing outside the record", () => {
  const bytes = new Uint8Array(32 + InputRecord.SIZE + 15 - ((InputRecord.SIZE + 15) % 16)).fill(7);
  const record = new InputRecord(bytes.buffer, 16);
  const fields = { time: 1.5, lightCount: -3, filter: "trilinear", underwater: false, timeStages: true };
  Object.assign(record, fields, { eye: [1, 2, 3] });
  expect(record).toMatchObject(fields);
  expect([...record.eye]).toEqual([1, 2, 3, 0]);
  expect(new Set([...bytes.subarray(0, 16), ...bytes.subarray(16 + InputRecord.SIZE)])).toEqual(new Set([7]));
});

it("packs records at multiples of 16 bytes", () => {
  const blank = new MaterialRecord(new ArrayBuffer(256));
  const packed = MaterialRecord.pack([blank, Object.create(blank, { shininess: { value: 9 } })]);
  const stride = 16 * Math.ceil(MaterialRecord.SIZE / 16);
  expect(packed.length).toBe(2 * stride);
  expect([0, stride].map((at) => new MaterialRecord(packed.buffer, at).shininess)).toEqual([0, 9]);
});
