import { afterEach, expect, test, vi } from "vitest";
import { GamepadInput } from "../../../src/app/input/gamepad.ts";
import { Intent } from "../../../src/app/input/intent.ts";
import { parseSettings } from "../../../src/app/settings.ts";

afterEach(() => vi.unstubAllGlobals());

/** No `gamepadconnected` event ever comes, as for an app that is mounted after it. */
function mountWith(getGamepads) {
  vi.stubGlobal("addEventListener", () => {});
  vi.stubGlobal("navigator", { getGamepads });
  const presses = [];
  const input = new GamepadInput((press) => presses.push(press), new AbortController().signal);
  const frame = () => {
    const intent = new Intent();
    input.poll();
    input.addTo(intent, 1, parseSettings(null));
    return intent;
  };
  return { frame, presses };
}

const padOf = (mapping, axes) => ({ id: "pad", index: 0, connected: true, mapping, axes, buttons: [] });

test("a pad that connected before the app was mounted is seen in the first frame", () => {
  expect(mountWith(() => [null, padOf("standard", [1, -1, 0, 0])]).frame()).toMatchObject({ forward: 1, right: 1 });
});

test("a pad that connects with no event is found, without asking in every frame", () => {
  const getGamepads = vi.fn(() => []);
  const { frame } = mountWith(getGamepads);
  for (let count = 0; count < 300; count++) frame();
  expect(getGamepads.mock.calls.length).toBeLessThan(15);
  getGamepads.mockReturnValue([padOf("standard", [0, -1, 0, 0])]);
  expect(Array.from({ length: 40 }, frame).at(-1).forward).toBe(1);
});

test.each([
  ["triggers that rest at one end", [0, 0, -1, -1], [0, 0, -1, -1]],
  ["triggers that read 0 until they are first pulled", [0, 0, 0, 0], [0, 0, -1, 0]],
  ["a hat and a throttle", [0.02, 0, 1, 3.29], [0.02, 0, 1, 3.29]],
  ["pedals", [1, -1], [1, -1]],
])("an idle pad of unknown layout with %s does nothing", (_, first, later) => {
  const pad = padOf("", first);
  const { frame, presses } = mountWith(() => [pad]);
  expect(frame()).toEqual(new Intent());
  pad.axes = later;
  expect(frame()).toEqual(new Intent());
  expect(presses).toEqual([]);
});

test("the first stick of a pad of unknown layout walks and turns", () => {
  const pad = padOf("", [0, 0, -1, -1]);
  const { frame } = mountWith(() => [pad]);
  frame();
  pad.axes = [1, -1, -1, -1];
  expect(frame()).toMatchObject({ forward: 1, right: 0, yaw: -200, pitch: 0 });
});

test.each([undefined, () => expect.fail("forbidden")])("a page that may not ask for gamepads goes on", (ask) => {
  expect(mountWith(ask).frame()).toEqual(new Intent());
});
