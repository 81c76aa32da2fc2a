// What a map can say about a stop of its guided tour. The compiler's warnings, the entity type, the editor's definitions
// and the tables of docs/guided-tour.md all follow from this file.

export const STOP_CLASS = "info_guide_stop";

export const STOP_SHOWS = {
  plain: "The picture as it is",
  tree: "The planes of the BSP tree close in on the focus, one by one",
  order: "The picture fills in, in the order of the walk",
  cells: "A colour for each cell, the portals in outline, and the map",
  windows: "The window narrows at each portal down the middle of the view",
  door: "The func_door that is nearest to the focus opens and shuts",
  entity: "The actor goes round the path at the focus, lighting up the leaves that it touches",
  frozen: "Culling stays at the stop, and the eye flies out to look back",
  mirrors: "Mirrors reflect from one to four deep",
  linked: "Linked portals in outline, and the map",
  splits: "The edges of faces, coloured by their depth in the tree",
  overdraw: "The number of writes to each pixel",
  depth: "The depth of each pixel",
  mip: "The mip level of each pixel",
  light: "The lightmaps alone",
  unlit: "The textures alone",
} as const;

export const STOP_SWITCHES = {
  none: "The stop has no switch",
  culling: "Frustum, portal and coverage culling together, so that the whole tree is walked",
  "back-face": "Back-face culling",
  frustum: "Frustum culling",
  portal: "Portal culling",
  coverage: "Coverage culling, without which faces are painted back to front",
  doors: "The closing of portals by shut doors",
  freeze: "The freezing of the culling camera, at a stop that shows frozen",
  mirrors: "Reflections in mirrors",
  linked: "Views through linked portals and on monitors",
} as const;

export const STOP_FIGURES = [
  "nodes",
  "cells",
  "portals",
  "faces",
  "entities",
  "views",
  "spans",
  "overdraw",
  "time",
] as const;

export type StopShow = keyof typeof STOP_SHOWS;
export type StopSwitch = keyof typeof STOP_SWITCHES;
export type StopFigure = (typeof STOP_FIGURES)[number];

interface StopKey {
  readonly type: "text" | "name" | "target" | "mesh";
  readonly fallback: string;
  readonly description: string;
  readonly choices?: Readonly<Record<string, string>>;
}

const key = (fallback: string, description: string, type: StopKey["type"] = "text"): StopKey => {
  return { type, fallback, description };
};

export const STOP_KEYS = {
  title: key("", "The stop's heading"),
  text: key("", "A few sentences; \\n begins a new paragraph"),
  text_off: key("", "What is said instead while the switch is off"),
  angles: key("", "Pitch (down) and yaw of the view, in place of the angle"),
  show: { ...key("plain", "What the picture shows"), choices: STOP_SHOWS },
  switch: { ...key("none", "What the visitor can switch off"), choices: STOP_SWITCHES },
  figures: key("faces time", `The live figures, from: ${STOP_FIGURES.join(" ")}`),
  targetname: key("", "Its name in a link, and for the stop before it", "name"),
  target: key("", "The next stop, or the first path_corner on the way there", "target"),
  focus: key("", "The entity that the stop is about; without one, what is in the middle of the view", "target"),
  actor: key("", "With show entity: the mesh that goes round the path", "mesh"),
  animation: key("", "A clip for the actor to loop"),
  orbit: key("50 90 800", "With show frozen: the pitch, yaw and distance from which the eye looks back"),
};
