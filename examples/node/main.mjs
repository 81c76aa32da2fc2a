// Compiles a map, drops a player's box to the floor, and draws what it sees:  node main.mjs MAP
import { writeFileSync } from "node:fs";
import { compileMap, createRenderer, saveLevel, sweepBox } from "halfspace";

const { level, warnings } = await compileMap(process.argv[2], { light: "fast" });
for (const warning of warnings) console.warn(warning);
writeFileSync("example.level", saveLevel(level));

const start = level.entities.find(({ keys }) => keys.classname === "info_player_start");
const [x, y, z] = (start?.keys.origin ?? "0 0 0").split(" ").map(Number);
const { end } = sweepBox(level, [x, y, z + 16], [x, y, z - 1024], { min: [-16, -16, -24], max: [16, 16, 32] });
console.log(`The floor is at z = ${Math.round(end[2] - 24)}.`);

const renderer = await createRenderer(level, { width: 640, height: 360, gamma: 1.25 });
const { width, height, pixels, stats } = renderer.render({
  eye: [x, y, end[2] + 22],
  yaw: Number(start?.keys.angle ?? 0),
});
const rgb = pixels.filter((_, i) => i % 4 !== 3);
writeFileSync("example.ppm", Buffer.concat([Buffer.from(`P6 ${width} ${height} 255\n`), rgb]));
console.log(`Drew ${stats.facesDrawn} of ${stats.faces} faces into example.ppm.`);
renderer.dispose();
