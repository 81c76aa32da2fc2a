import { expect, it } from "vitest";
import { parseCameras } from "../../src/formats/cameras.ts";

it.each([
  "1 2 3 -4.5 90\n0 0 0 0 1e2",
  "\ufeff# views\r\n\r\n 1\t2\t3\t-4.5\t+90 // the first\r\n0 0 0 0 100.\r\n",
  "X,Y,Z,Pitch,Yaw\n1,2,3,-4.5,90\n0;0;0;0;100\n;;;;",
])("reads the same cameras from %j", (text) => {
  expect(parseCameras(text, "c.txt")).toEqual([
    [1, 2, 3, -4.5, 90],
    [0, 0, 0, 0, 100],
  ]);
});

it.each([
  ["0 0 0 0 0\n1 2 3 4", /c\.txt:2: .*five numbers.*not 4/],
  ["1 2 3 4,5 6", /c\.txt:1: .*decimals with a point/],
  ["1 2 3 4,5", /c\.txt:1: .*decimals with a point/],
  ["1 2 0x3 4 5", /c\.txt:1: .*"0x3"/],
  ["1 2 1e30 4 5", /c\.txt:1: .*"1e30"/],
  ["\n", /c\.txt: .*no camera/],
])("refuses %j", (text, message) => {
  expect(() => parseCameras(text, "c.txt")).toThrow(message);
});
