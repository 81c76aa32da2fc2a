// The guided tour. docs/guided-tour.md explains the keys.
import type { Point } from "../kit/brush.ts";
import type { Keys } from "../kit/plan.ts";
import { patrol } from "../kit/props.ts";
import type { Site } from "../kit/site.ts";

interface Stop {
  readonly name: string;
  readonly origin: Point;
  readonly text: readonly string[];
  readonly off: readonly string[];
  readonly keys: Keys;
  /** The corners on the way to the next stop. */
  readonly way?: readonly Point[];
}

const STOPS: readonly Stop[] = [
  {
    name: "tree",
    origin: [-250, 290, 250],
    keys: {
      title: "A tree splits space",
      angles: "22 48 0",
      show: "tree",
      focus: "guide_point",
      switch: "culling",
      figures: "nodes time",
    },
    text: [
      "The compiler cut this abbey in two with a plane, then cut each half again, until every piece was convex. The cuts form a BSP tree, and the pieces are its leaves.",
      "Watch it find the white box. At each plane one side is ruled out, and takes a colour. The renderer rules out whole branches in the same way: switch that off to see what it saves.",
    ],
    off: [
      "Now the renderer rules out nothing. It visits every node of the tree, in every room of the abbey.",
      "The picture is exactly the same. Only the cost has changed: compare the two columns below.",
    ],
  },
  {
    name: "order",
    origin: [-60, 110, 60],
    keys: {
      title: "Near things come first",
      angles: "-6 62 0",
      show: "order",
      switch: "coverage",
      figures: "overdraw spans",
    },
    text: [
      "Nothing on the far side of a plane can hide anything on your side. So a walk of the tree that always takes your side first meets the faces from front to back, with no sorting.",
      "Here is one frame in slow motion. A pixel that has been drawn is covered, and is never drawn again. When all are covered, the walk stops.",
    ],
    off: [
      "With no record of what is covered, the faces must be painted from back to front, each over the last. This is the painter's algorithm.",
      "The colours count the writes to each pixel. All but the last of them were wasted.",
    ],
    way: [
      [0, 260, 64],
      [0, 410, 64],
      [150, 450, 64],
      [190, 576, 62],
      [980, 576, 62],
    ],
  },
  {
    name: "cells",
    origin: [1064, 548, 66],
    keys: {
      title: "Cells and portals",
      angles: "0 174 0",
      show: "cells",
      switch: "portal",
      figures: "cells entities time",
    },
    text: [
      "The upper branches of the tree divide the open space into convex cells, each in its own colour here. The opening between two cells is a portal, outlined in white.",
      "The renderer starts in your cell, and enters another only if it can see a portal that leads there. Look round, and watch the cells light up on the map.",
    ],
    off: [
      "Without portals, the renderer must try every branch whose bounding box is in view and not yet covered.",
      "The walls stop most of those. But look at the map: it now wanders on past the far door, and draws the entities there too.",
    ],
  },
  {
    name: "windows",
    origin: [640, 576, 60],
    keys: {
      title: "Each portal narrows the view",
      angles: "0 0 0",
      show: "windows",
      switch: "culling",
      figures: "cells nodes time",
    },
    text: [
      "The next room can be seen only through its doorway. The renderer keeps that doorway's rectangle on the screen as a window, and skips whatever in the room falls outside it.",
      "Each further doorway is clipped to the window before it, so the window can only shrink. On the map it is the amber wedge. Turn aside, and the far rooms drop out.",
    ],
    off: [
      "With no windows, and no other culling, every room is entered and every face in it is tried.",
      "The whole map has lit up, for a picture that shows a few doorways.",
    ],
  },
  {
    name: "door",
    origin: [790, 576, 60],
    keys: {
      title: "A shut door closes its portal",
      angles: "0 180 0",
      show: "door",
      switch: "doors",
      figures: "faces cells time",
    },
    text: [
      "Behind this door is the cloister. As the door shuts it closes the portal in the doorway, and the walk goes no further. Watch the count of faces fall, and the cloister go dark on the map.",
      "Quake works out what can be seen ahead of time, so it draws the room behind a shut door. Here the question is asked afresh in every frame.",
    ],
    off: [
      "Now the portal stays open whatever the door does. The cloister is drawn, and then the door is drawn over it.",
      "The count of faces no longer falls when the door shuts.",
    ],
  },
  {
    name: "entity",
    origin: [690, 500, 120],
    keys: {
      title: "An entity moves from leaf to leaf",
      angles: "28 26 0",
      show: "entity",
      focus: "guide_wisp0",
      actor: "wisp",
      animation: "fly",
      switch: "culling",
      figures: "entities time",
    },
    text: [
      "The tree is fixed, but things move through it. As this wisp flies, its bounding box is pushed down the tree to find the leaves that it touches. They light up here.",
      "The wisp is then listed in the cells of those leaves. The renderer reads the lists of only the cells that it enters, so an entity in another room costs it nothing.",
    ],
    off: [
      "Now every cell is entered, so every list is read.",
      "All the entities in the abbey are sent to be drawn, even those behind you or behind several walls.",
    ],
    way: [[790, 576, 60]],
  },
  {
    name: "frozen",
    origin: [1150, 576, 60],
    keys: {
      title: "The same frame, from outside",
      angles: "0 0 0",
      show: "frozen",
      orbit: "48 58 1120",
      switch: "freeze",
      figures: "faces cells time",
    },
    text: [
      "We have left the camera behind, in blue, and flown out through the roof. Only what that camera would draw is being drawn.",
      "This is all of the abbey that its frame needs: one room, and a strip of each room beyond. Look round to circle it.",
    ],
    off: [
      "Culling follows your own eye again, so here is the abbey that was left out.",
      "You can see into the rooms because a wall has only one face, and that looks inwards.",
    ],
  },
  {
    name: "mirror",
    origin: [2336, 940, 64],
    keys: {
      title: "A mirror is one more portal",
      angles: "-5 4 0",
      show: "mirrors",
      switch: "mirrors",
      figures: "views cells time",
    },
    text: [
      "A mirror is a portal that leads back into its own room. The renderer reflects the eye in it and walks the tree again, with the mirror's outline as the window.",
      "These mirrors face each other, so each reflection holds more mirrors. Every one is another walk, but through a smaller window.",
    ],
    off: ["The mirrors are plain walls now, and the frame has a single view."],
  },
  {
    name: "linked",
    origin: [-10, -850, 70],
    keys: {
      title: "So is a door to somewhere else",
      angles: "-4 12 0",
      show: "linked",
      switch: "linked",
      figures: "views cells time",
    },
    text: [
      "This hut has a whole hall inside it. Its doorway, in pink, is a linked portal: the renderer moves the eye to the hall, far away on the map, and carries on the same walk from there.",
      "That is the end of the tour. Choose Explore to walk through this door yourself, and press H for all the counters.",
    ],
    off: ["With the link cut, the hut is as small as it looks, and its doorway is a wall."],
  },
];

export function guide(map: Site): void {
  for (const [index, { name, origin, text, off, keys, way = [] }] of STOPS.entries()) {
    const names = [...way.map((_, corner) => `guide_${name}${corner}`), STOPS[index + 1]?.name];
    const words = { text: text.join("\\n"), text_off: off.join("\\n") };
    map.put("info_guide_stop", origin, { targetname: name, ...(names[0] && { target: names[0] }), ...keys, ...words });
    for (const [at, corner] of way.entries())
      map.put("path_corner", corner, { targetname: names[at], target: names[at + 1] });
  }
  map.put("info_null", [-70, 480, 12], { targetname: "guide_point" });
  patrol(map, "guide_wisp", [760, 576, 22], [920, 576, 22]);
}
