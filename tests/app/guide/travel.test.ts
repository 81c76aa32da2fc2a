import { expect, test } from "vitest";
import { Doors } from "../../../src/app/guide/doors.ts";
import { Glide } from "../../../src/app/guide/travel.ts";
import { wrapAngle } from "../../../src/game/angles.ts";
import { Game } from "../../../src/game/game.ts";
import { Camera } from "../../../src/world/camera.ts";
import { compileText } from "../../support/compile.ts";
import { box, entity, mapText, playerStart, room } from "../../support/maps.ts";

const lockedDoor = entity("func_door", { angle: -1, spawnflags: 8 }, [box([400, -64, 0], [408, 64, 128])]);
const level = await compileText(mapText(room([-64, -256, 0], [900, 256, 256]), [playerStart([0, 0, 24]), lockedDoor]));

test.each([4, 60])("at %d frames a second, a glide opens the door on its way and turns gently to its goal", (rate) => {
  const game = new Game(level);
  const doors = new Doors(game);
  const eye = Camera.at(0, 0, 50, 30, 90);
  const glide = new Glide(eye, [[700, 0, 50]], Camera.at(700, 200, 80, -10, 185), doors);
  const body = { min: [-8, -8, -8], max: [8, 8, 8] };
  let frames = 0;
  for (let isMoving = true; isMoving && frames < 20 * rate; frames++) {
    const yaw = eye.angles[1];
    isMoving = glide.advance(eye, 1 / rate);
    doors.advance(1 / rate);
    game.idle(1 / rate, eye);
    expect(Math.abs(eye.angles[1] - yaw) * rate).toBeLessThan(121);
    expect(game.trace(eye.origin, eye.origin, { box: body, as: "sight" }).startsInside).toBe(false);
  }
  expect(frames / rate).toBeLessThan(10);
  const misses = [eye.origin[0] - 700, eye.origin[1] - 200, eye.angles[0] + 10, wrapAngle(eye.angles[1] - 185)];
  expect(Math.hypot(...misses)).toBeLessThan(0.3);
  expect(game.trace([380, 0, 50], [420, 0, 50], { as: "sight" }).fraction).toBeLessThan(1);
});
