// Draws the README's moving picture: a few shots of the demo, as an animated WebP. It needs ImageMagick.
//   npm run script -- tools/pictures/readme.ts [the demo's compiled level]
import { execFileSync } from "node:child_process";
import { LineOverlays } from "../../src/app/hud/line-overlays.ts";
import { Log } from "../../src/compiler/log.ts";
import { Camera } from "../../src/world/camera.ts";
import { openFile } from "../node/compile.ts";
import { writeAtomically } from "../node/disk.ts";
import { projectPath } from "../node/project.ts";
import { createRenderer } from "../node/renderer.ts";
import { newGame } from "../node/usual-game.ts";
import { demoMap } from "../serve/app.ts";

/** Twice the size that is shown. Halving it smooths the texels, which otherwise take most of the file. */
const [WIDTH, HEIGHT] = [1440, 720];
const FRAMES_A_SECOND = 20;

/** Each camera is x, y, z, pitch and yaw. */
const DOORWAYS = [640, 572, 50, 0, 0];
const ABOVE = [720, 220, 300, 29, 50];
const SHOTS = [
  { seconds: 2, from: [-150, 270, 60, -10, 70], to: [-70, 296, 76, -9, 79] },
  { seconds: 2, from: [16, -856, 58, -9, 16], to: [64, -800, 58, -9, -3] },
  { seconds: 1, from: [570, 576, 50, 0, 0], to: DOORWAYS },
  // The culling camera stays behind while the eye leaves, which shows how little of the level that frame drew.
  { seconds: 2, from: DOORWAYS, to: ABOVE, frozen: DOORWAYS },
  { seconds: 1, from: ABOVE, to: ABOVE, frozen: DOORWAYS },
];

function cameraAt([x, y, z, pitch, yaw]: number[]): Camera {
  return Object.assign(Camera.at(x, y, z, pitch, yaw), { fieldOfView: 100 });
}

/** Joins still WebP files. ImageMagick's own animation keeps blocks that hardly change, which smears the sky. */
function animate(stills: readonly Buffer[]): Buffer {
  const littleEndian = (bytes: number, ...values: number[]) =>
    Buffer.from(values.flatMap((value) => Array.from({ length: bytes }, (_, at) => (value >> (8 * at)) & 255)));
  const chunk = (name: string, ...parts: Buffer[]) =>
    Buffer.concat([Buffer.from(name), littleEndian(4, Buffer.concat(parts).length), ...parts]);
  const [IS_ANIMATED, DOES_NOT_BLEND, FILE_HEADER_BYTES] = [2, 2, 12];
  const size = littleEndian(3, WIDTH / 2 - 1, HEIGHT / 2 - 1);
  const header = [littleEndian(3, 0, 0), size, littleEndian(3, 1000 / FRAMES_A_SECOND), Buffer.of(DOES_NOT_BLEND)];
  return chunk(
    "RIFF",
    Buffer.from("WEBP"),
    chunk("VP8X", littleEndian(4, IS_ANIMATED), size),
    chunk("ANIM", Buffer.alloc(6)),
    ...stills.map((still) => chunk("ANMF", ...header, still.subarray(FILE_HEADER_BYTES))),
  );
}

const { level } = await openFile(process.argv[2] ?? demoMap(), {}, new Log());
const game = newGame(level, { explore: true });
const renderer = await createRenderer(level, 1);
const overlays = new LineOverlays(level, renderer);
renderer.resize(WIDTH, HEIGHT);
Object.assign(renderer.settings, { gamma: 1.25, filter: "bilinear", keepDepth: true, fogDensity: game.fog.density });
renderer.settings.fogColor.set(game.fog.color);

const frames: Buffer[] = [];
for (const { seconds, from, to, frozen } of SHOTS) {
  renderer.settings.cullingCamera = frozen ? cameraAt(frozen) : null;
  const count = seconds * FRAMES_A_SECOND;
  for (let frame = 0; frame < count; frame++) {
    const camera = cameraAt(from.map((value, index) => value + ((to[index] - value) * frame) / count));
    game.idle(1 / FRAMES_A_SECOND, camera);
    renderer.render(camera, game.scene);
    overlays.draw("none", camera);
    const options = `-size ${WIDTH}x${HEIGHT} -depth 8 rgba:- -alpha off -scale 50% -quality 50 webp:-`;
    frames.push(execFileSync("convert", options.split(" "), { input: renderer.pixels }));
  }
}
writeAtomically(projectPath("docs", "images", "demo.webp"), animate(frames));
