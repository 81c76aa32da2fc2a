// Walks a level that three.js draws. docs/gltf.md has the steps, which end with:
//   npx halfspace compile MAP -o public/first.level
//   npx halfspace convert public/first.level -o public/first.glb
// ?level=NAME opens another pair of files, and ?camera=x,y,z,pitch,yaw shows one still picture, as `halfspace render` would.
import { loadLevel } from "halfspace/level";
import { createGame } from "halfspace/player";
import { MathUtils, Mesh, MeshStandardMaterial, TorusKnotGeometry, WebGLRenderer } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { halfspacePlugin } from "./baked-light.js";
import { LevelView } from "./level-view.js";
import { toThree } from "./space.js";

const STEP = 1 / 60;
const DEGREES_PER_PIXEL = 0.15;

const query = new URLSearchParams(location.search);
const canvas = document.querySelector("canvas");
const status = document.querySelector("#status");

async function download(path) {
  const response = await fetch(encodeURIComponent(path));
  // Vite answers for a missing file with the page itself.
  if (!response.ok || response.headers.get("Content-Type")?.includes("html"))
    throw new Error(`there is no public/${path}`);
  return response.arrayBuffer();
}

async function start() {
  const name = query.get("level") ?? "first";
  const [bytes, glb] = await Promise.all([download(`${name}.level`), download(`${name}.glb`)]);
  const level = loadLevel(bytes, `${name}.level`);
  const gltf = await new GLTFLoader().register(halfspacePlugin).parseAsync(glb, "");
  // For a project's own entities, add its definition: { game, explore: true }.
  const game = createGame(level, { explore: true });
  const view = new LevelView(level, gltf, game);
  const renderer = new WebGLRenderer({ canvas });
  const fit = () => renderer.setSize(innerWidth, innerHeight, false);
  addEventListener("resize", fit);
  fit();

  if (query.has("camera")) {
    const [x, y, z, pitch = 0, yaw = 0] = query.get("camera").split(",").map(Number);
    view.draw(renderer, { eye: [x, y, z], pitch, yaw }, query.get("culling") !== "off");
    status.hidden = true;
  } else walk(game, view, renderer);
  // For the browser's console.
  globalThis.example = { game, view, renderer };
}

function walk(game, view, renderer) {
  const held = new Set();
  const axis = (more, less) => Number(held.has(more)) - Number(held.has(less));
  let { pitch, yaw } = game.view;
  let isCulling = query.get("culling") !== "off";
  addEventListener("keydown", ({ code, repeat }) => {
    held.add(code);
    if (code === "KeyC" && !repeat) isCulling = !isCulling;
  });
  addEventListener("keyup", ({ code }) => held.delete(code));
  addEventListener("blur", () => held.clear());
  canvas.addEventListener("click", () => canvas.requestPointerLock());
  canvas.addEventListener("mousemove", ({ movementX, movementY }) => {
    if (document.pointerLockElement !== canvas) return;
    yaw -= movementX * DEGREES_PER_PIXEL;
    pitch = MathUtils.clamp(pitch + movementY * DEGREES_PER_PIXEL, -89, 89);
  });

  // A model of three.js's own, which goes with the player and takes the light of each place.
  const knot = new Mesh(new TorusKnotGeometry(0.1, 0.035, 48, 8), new MeshStandardMaterial({ color: 0x909090 }));
  view.scene.add(knot);
  view.addBody(knot);

  let played;
  renderer.setAnimationLoop((milliseconds) => {
    const now = milliseconds / 1000;
    // After a long frame the game slows down, and does not race to catch up.
    for (played = Math.max(played ?? now, now - 0.25); played < now; played += STEP) {
      const [forward, right] = [axis("KeyW", "KeyS"), axis("KeyD", "KeyA")];
      game.step({ forward, right, pitch, yaw: yaw + 2 * axis("ArrowLeft", "ArrowRight"), jump: held.has("Space") });
      // A teleporter or a linked portal may have turned the player.
      yaw = game.player.yaw;
    }
    view.followGame();
    const { eye, time } = game.view;
    const toKnot = MathUtils.degToRad(yaw - 25 + 8 * Math.sin(time));
    knot.position.copy(toThree([eye[0] + 40 * Math.cos(toKnot), eye[1] + 40 * Math.sin(toKnot), eye[2] - 10]));
    knot.rotation.set(time / 2, time, 0);
    view.draw(renderer, { eye, pitch, yaw }, isCulling);

    const { triangles, calls } = renderer.info.render;
    const counts = `${triangles} triangles in ${calls} draw calls. C turns portal culling ${isCulling ? "off" : "on"}.`;
    status.textContent = `${game.message}\n${counts} Click to look; WASD walks; Space jumps.`.trim();
  });
}

start().catch((error) => {
  status.textContent = `The level cannot be shown: ${error.message}`;
  throw error;
});
