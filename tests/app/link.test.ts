import { expect, test } from "vitest";
import { DebugOptions } from "../../src/app/hud/debug-options.ts";
import { readLink, writeLink } from "../../src/app/link.ts";
import { Camera } from "../../src/world/camera.ts";

const read = (address) => readLink(new URL(address).searchParams);

test("an address carries level, camera and HUD state, and keeps what else it had", () => {
  const debug = Object.assign(new DebugOptions(), {
    overlay: "cells",
    portalTextures: true,
    frozen: Camera.at(1, 2, 3, 4, 5),
  });
  debug.culling.portal = debug.culling.coverage = false;
  const link = {
    level: "a b&c.level",
    camera: Camera.at(-16.25, 32, 64.5, -10, 270),
    flying: true,
    hud: "full",
    debug,
    lab: undefined,
  };
  const address = writeLink("http://host/folder/?threads=1&overlay=mip", link);
  expect(read(address)).toEqual(link);
  expect(address).toContain("threads=1");
  expect(address).toContain("camera=-16.25,32,64.5,-10,270");
});

// This address stands for every link that anyone has shared. Never change it.
test("a link of the first release means what it did", () => {
  const { debug, ...link } = read(
    "http://host/?level=a.level&camera=1,2,3,4,5&fly&hud=full&overlay=windows&off=back-face,frustum,portal,coverage&portal-textures=1&frozen=6,7,8,9,10&lab=bsp",
  );
  expect(link).toEqual({ level: "a.level", camera: Camera.at(1, 2, 3, 4, 5), flying: true, hud: "full", lab: "bsp" });
  expect({ ...debug }).toEqual({
    overlay: "windows",
    culling: { backFace: false, frustum: false, portal: false, coverage: false },
    portalTextures: true,
    frozen: Camera.at(6, 7, 8, 9, 10),
  });
  for (const overlay of "cells splits order overdraw depth mip light unlit leak".split(" ")) {
    expect(read(`http://host/?overlay=${overlay}`).debug.overlay).toBe(overlay);
  }
});

test.each([
  "fly=0",
  "camera=1,2,3",
  "camera=NaN,0,0,0,0",
  "camera=1e99,0,0,0,0",
  "frozen=,,,,",
  "overlay=__proto__",
  "hud=big",
  "off=constructor",
])("%s is left out", (query) => expect(read(`http://host/?${query}`)).toEqual(read("http://host/")));
