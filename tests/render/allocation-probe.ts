// Prints the fewest bytes that a frame leaves on the heap, over rounds of 1,000 frames. It runs bundled, as the
// product does, because the test runner's wrappers round modules allocate.
import { getHeapSpaceStatistics } from "node:v8";
import { Camera } from "../../src/world/camera.ts";
import { Scene, Shape } from "../../src/world/scene.ts";
import { compileText } from "../support/compile.ts";
import { box, entity, roomMap } from "../support/maps.ts";
import { open } from "./support.ts";

const level = await compileText(roomMap([], [entity("func_wall", {}, [box([64, -32, 0], [96, 32, 96])])]));
const renderer = await open(level, 32, 16);
const camera = Camera.at(-100, 20, 64, 5, -10);
const scene = new Scene(level);
scene.links.link(scene.add(Shape.Model, 1));
scene.lightCount = 1;
scene.lights[0].radius = 150.5;
scene.lights[0].color.fill(0.3);
const young = () => getHeapSpaceStatistics().find((space) => space.space_name === "new_space").space_used_size;

// Until it is optimised, JavaScript boxes every fraction. A collection inside a round makes that round look negative.
let least = Number.POSITIVE_INFINITY;
for (let round = 0; round < 200 && least > 4; round++) {
  const before = young();
  for (let frame = 0; frame < 1000; frame++) renderer.render(camera, scene);
  if (young() >= before) least = Math.min(least, (young() - before) / 1000);
}
console.log(least);
