// A small level that uses every table of the level format, and a game in it that uses every field of a save.
// Extend both when the formats grow. The files that were stored before stay as they are.
import { encodeWav } from "../../tools/assets/sounds/wav.ts";
import { newGame, usualCatalogue } from "../../tools/node/usual-game.ts";
import { find, play } from "../game/support.ts";
import { PALETTE, png } from "../support/art.ts";
import { compileText } from "../support/compile.ts";
import { box, boxWithHole, entity, mapText, playerStart, prism, room } from "../support/maps.ts";
import { mdl, puppet, spr } from "../support/models.ts";

const chequer = (a, b) => png(16, 16, (x, y) => ((x ^ y) & 8 ? a : b));

async function files() {
  const doll = puppet();
  const colors = doll.uvs.flatMap(([u, v]) => [u, v, 0.2]);
  doll.primitive.setAttribute("COLOR_0", doll.values("VEC3", colors));
  return {
    "textures/wall.png": chequer([150, 140, 120], [110, 100, 90]),
    "textures/bumpy.png": chequer([90, 120, 160], [70, 90, 130]),
    "textures/brass.png": png(16, 16, [200, 150, 40]),
    "textures/heights.png": chequer([255, 255, 255], [0, 0, 0]),
    "textures/materials.ini": "[bumpy]\nbump-map = heights\n\n[brass]\nspecular = 1\n",
    "sprites/blot.png": chequer([200, 20, 20], [40, 0, 0]),
    "sounds/bell.wav": encodeWav(Int16Array.of(0, 900, 0, -900), 8000),
    "gfx/palette.lmp": PALETTE,
    "maps/doll.glb": await doll.glb(),
    "progs/flag.mdl": mdl([1, 2, 3].map((frame) => ({ name: `wave${frame}`, x: 8 * frame }))),
    "progs/puff.spr": spr(
      2,
      [40, 200].map((index) => [index, 16]),
    ),
  };
}

function map() {
  const at = (classname, origin, keys = {}) => entity(classname, { origin, ...keys });
  const block = (classname, x, keys = {}, y = -184) =>
    entity(classname, keys, [box([x, y, 0], [x + 24, y + 24, 24], "brass")]);
  const doorway = [
    [128, -32, 0],
    [144, 32, 96],
  ];
  const octagon = [
    [8, 20],
    [-8, 20],
    [-20, 8],
    [-20, -8],
    [-8, -20],
    [8, -20],
    [20, -8],
    [20, 8],
  ];
  const walls = room([-256, -192, 0], [384, 192, 128], ([, , up]) => (up > 0 ? "bumpy" : "wall"));
  return mapText(
    [...walls, ...boxWithHole([128, -192, 0], [144, 192, 128], doorway)],
    [
      playerStart([-160, 0, 24]),
      at("light", [-60, 0, 100], { light: 500, _color: "1 0.9 0.7" }),
      at("light", [260, 0, 100], { light: 300, targetname: "lamp", _color: "0.5 0.7 1" }),
      at("light", [100, -150, 24], { light: 200, delay: 2 }),
      entity("func_door", { angle: -1, sounds: 2, speed: 40 }, [box([132, -32, 0], [140, 32, 96], "brass")]),
      entity("func_detail", { _phong: 1 }, [
        prism(
          octagon.map(([x, y]) => [x + 60, y + 120]),
          0,
          128,
          "brass",
        ),
      ]),
      entity("func_portal", { targetname: "west" }, [box([-272, -48, 0], [-256, 48, 112])]),
      entity("func_portal", { target: "west" }, [box([384, -48, 0], [400, 48, 112])]),
      at("misc_mesh", [60, 60, 48], { mesh: "doll", animation: "reach", angle: 180 }),
      at("misc_model", [60, -70, 48], { model: "progs/flag.mdl", animation: "wave", angle: 180 }),
      at("misc_model", [0, -30, 80], { model: "progs/puff.spr", frame: 1 }),
      at("misc_decal", [-40, 0, 4], { sprite: "blot", scale: 2 }),
      at("ambient_sound", [0, 0, 64], { sound: "bell" }),
      at("misc_light", [300, 100, 64], { orbit: 20, sprite: "none" }),
      at("trigger_relay", [0, 0, 32], { target: "lamp", delay: 0.9 }),
      at("trigger_counter", [0, 0, 32]),
      at("path_corner", [200, -184, 0], { targetname: "a", target: "b" }),
      at("path_corner", [340, -184, 0], { targetname: "b", target: "a" }),
      block("func_train", 200, { target: "a" }),
      ...["func_button", "func_door_secret", "func_plat", "func_rotating", "func_floor"].map((name, i) =>
        block(name, 48 * i - 240),
      ),
      ...["trigger_multiple", "trigger_hurt", "trigger_push", "trigger_teleport"].map((name, i) =>
        block(name, 48 * i - 240, {}, 160),
      ),
      at("monster_sentinel", [300, 0, 24], { angle: 180 }),
      at("monster_wisp", [-200, 120, 64], { angle: 270 }),
      at("item_armor1", [-120, 0, 8]),
      at("info_intermission", [-200, 0, 100]),
      at("info_null", [0, 100, 64]),
    ],
    { message: "Sample", _tonemap: 1, _moving_shadows: 0.5 },
  );
}

export async function sampleLevel() {
  return compileText(map(), { files: await files(), light: "fast", gameFor: usualCatalogue });
}

export function sampleSave(level): string {
  const game = newGame(level);
  for (const name of ["monster_sentinel", "func_button", "func_door_secret", "trigger_relay"]) find(game, name).use();
  play(game, 1, { forward: 0.5, fire: true });
  find(game, "trigger_relay").use();
  play(game, 0.2, { fire: true });
  // What none of the level's own entities has done by now.
  const odd = find(game, "info_null");
  odd.showMesh("doll");
  odd.showPart("square", false);
  odd.attachTo(find(game, "misc_mesh"), "hand");
  const looks = { skin: 1, lift: 2, scale: 0.5, opacity: 0.5, castsShadow: false, switched: true, groundMaterial: 0 };
  Object.assign(odd, looks, { crushTime: 1, facing: game.player.entity });
  odd.groundNormal.set([0, 0.6, 0.8]);
  return game.save({ level: "sample", savedAt: Date.UTC(2026, 0), carried: game.carry() });
}
