// Two rooms that meet in a doorway in the plane x = 0: either really, or through a linked portal, with the far room
// turned and moved away. The far room is a prefab, so that its textures turn with it.
import { compileText } from "./compile.ts";
import { box, boxWithHole, entity, mapText, playerStart, room, wedge } from "./maps.ts";

export const AWAY = [1500, -700, 96];

/** The doorway is 96 wide and 112 high, and the wall is 16 thick on each side of the plane. */
function half(side, isOpenAir = false) {
  const [near, far] = [0, 16 * side].sort((a, b) => a - b);
  // The two floors overlap in the doorway, so they have one texture.
  const texture = ([, , up]) => (up > 0 ? "wall" : side < 0 ? "brick" : "stone");
  const walls = room([side < 0 ? -384 : 0, -192, 0], [side < 0 ? 0 : 384, 192, 192], texture);
  const hole = [
    [near, -48, 0],
    [far, 48, 112],
  ];
  if (isOpenAir) walls[5] = box([-400, -208, 192], [0, 208, 208], "sky");
  const shell = walls.toSpliced(side < 0 ? 1 : 0, 1);
  return [...shell, ...boxWithHole([near, -192, 0], [far, 192, 192], hole)];
}

/** Its side in the plane x = 0 faces the room that lies towards `side`. */
function opening(side, keys) {
  const [near, far] = [0, -16 * side].sort((a, b) => a - b);
  return entity("func_portal", keys, [box([near, -48, 0], [far, 48, 112], "shut")]);
}

/** With no `yaw` the rooms are built together. What `far` adds is given where it would then be. */
export function twoRooms(
  yaw,
  { near = [], far = [], farBrushes = [], keys = {}, world = {}, isOpenAir = false, ...options } = {},
) {
  const isLinked = yaw !== undefined;
  const furniture = [box([160, 40, 0], [200, 80, 192]), wedge([120, -160, 0], [260, -90, 60]), ...farBrushes];
  const farEntities = [entity("info_null", { origin: [300, 0, 64] }), ...far];
  const prefab = mapText(
    [...half(1), ...furniture],
    [...farEntities, ...(isLinked ? [opening(1, { target: "a" })] : [])],
  );
  const placed = entity("misc_external_map", {
    origin: isLinked ? AWAY : [0, 0, 0],
    _external_map: "prefabs/far.map",
    _external_map_angle: yaw ?? 0,
  });
  const entities = [playerStart([-200, 0, 24]), placed, ...near];
  const text = mapText(
    half(-1, isOpenAir),
    isLinked ? [...entities, opening(-1, { targetname: "a", ...keys })] : entities,
    world,
  );
  return compileText(text, { ...options, files: { "maps/prefabs/far.map": prefab, ...options.files } });
}

/** Where a point of the far room is, once that has been turned and moved away. */
export function away([x, y, z], yaw) {
  const [cos, sin] = [Math.cos((yaw * Math.PI) / 180), Math.sin((yaw * Math.PI) / 180)];
  return [AWAY[0] + x * cos - y * sin, AWAY[1] + x * sin + y * cos, AWAY[2] + z];
}

/** A corridor from x = 0 to 256, 96 wide and 112 high, whose ends lead into each other. */
export function loopMap(brushes = [], entities = []) {
  const ends = [
    entity("func_portal", { targetname: "west" }, [box([-16, -48, 0], [0, 48, 112], "shut")]),
    entity("func_portal", { target: "west" }, [box([256, -48, 0], [272, 48, 112], "shut")]),
  ];
  const walls = room([0, -48, 0], [256, 48, 112]);
  return mapText([...walls, ...brushes], [playerStart([128, 0, 24]), ...ends, ...entities]);
}
