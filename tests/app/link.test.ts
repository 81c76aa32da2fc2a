import { expect, test } from "vitest";
import { Study } from "../../src/app/hud/study.ts";
import { readLink, writeLink } from "../../src/app/link.ts";
import { Camera } from "../../src/world/camera.ts";

const read = (address) => readLink(new URL(address).searchParams);

test("an address carries level, camera and HUD state, and keeps what else it had", () => {
  const study = Object.assign(new Study(), {
    overlay: "cells",
    portalTextures: true,
    frozen: Camera.at(1, 2, 3, 4, 5),
  });
  study.culling.portal = study.culling.coverage = false;
  const link = {
    level: "a b&c.level",
    camera: Camera.at(-16.25, 32, 64.5, -10, 270),
    flying: true,
    hud: "full",
    study,
    lab: undefined,
  };
  const address = writeLink("http://host/folder/?threads=1&overlay=mip", link);
  expect(read(address)).toEqual(link);
  expect(address).toContain("threads=1");
  expect(address).toContain("camera=-16.25,32,64.5,-10,270");
});

test.each([
  "camera=1,2,3",
  "camera=NaN,0,0,0,0",
  "camera=1e99,0,0,0,0",
  "frozen=,,,,",
  "overlay=__proto__",
  "hud=big",
  "off=constructor",
])("%s is left out", (query) => expect(read(`http://host/?${query}`)).toEqual(read("http://host/")));
