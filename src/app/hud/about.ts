/** What each part of the HUD says of itself when it is pointed at. */
export const ABOUT = {
  fps: "Frames shown in the last second. It cannot go above the screen's refresh rate.",
  work: "The mean time that a frame takes, from reading the input to handing the picture to the browser. Under 16.7 ms leaves room for 60 frames a second.",
  p99: "The slow frames: of the last 240 gaps between frames, 99 in 100 were no longer than this. A stutter shows here first.",
  graph:
    "The last few seconds, with the newest frame on the right. Amber is the work in each frame, and teal the time between frames. The two rules mark 60 and 30 frames a second.",
  map: "The level from above, with north up and you as the white arrow. The walk reached the teal cells. Amber is the part of each that can be seen through the portals on the way to it.",

  time: "The stages below, added up over all the threads. With several threads it can be more than the work of a frame.",
  simulation: "Milliseconds spent on the game: movement, collisions, enemies and sound.",
  visibility: "Milliseconds spent walking the BSP tree, following portals and cutting the visible faces into spans.",
  spans: "Milliseconds spent filling the world's spans with texels.",
  surfaces: "Milliseconds spent multiplying textures by their lightmaps, for surfaces that were not in the cache.",
  entities: "Milliseconds spent drawing meshes, sprites, doors and other moving things.",
  blit: "Milliseconds spent handing the finished picture to the browser.",
  shadows: "Milliseconds spent on the shadows of moving things.",
  decals: "Milliseconds spent on marks that lie on walls, such as moss and scorches.",
  tone: "Milliseconds spent on the tone curve, which keeps bright light from clipping to white.",
  bloom: "Milliseconds spent on the glow round bright things.",
  stylize: "Milliseconds spent on banded tones, cool-to-warm shading and outlines.",
  portals: "Milliseconds spent walking the views through linked portals and on monitors.",

  faces:
    "All the polygons of the world. Each line below takes away those that one test culled, and the rest are drawn.",
  facesRemovedByPortals:
    "Faces in cells that no chain of portals reached, or outside the window through which their cell is seen.",
  facesRemovedByFrustum: "Faces outside the frustum, which is the pyramid of space that the picture shows.",
  facesRemovedAsBackFaces: "Faces that look away from you. They are the far sides of solid things.",
  facesRemovedAsCovered: "Faces that are wholly hidden by nearer ones, which were drawn first.",
  facesDrawn: "The world's faces that own at least one pixel of the picture. All the others were culled.",

  nodes:
    "Nodes of the BSP tree that the walk entered, out of all of them. Each node is a plane that splits space in two.",
  cells:
    "Cells that the walk entered, out of all of them. A cell is a convex piece of open space. One that is seen again in a mirror counts again.",
  portalsTested:
    "Portals that the walk came to and checked for being in sight, out of all of them. A portal is the opening between two cells.",
  portalsPassed:
    "Portals that were in sight, so that the walk went on through them. A portal is the opening between two cells.",
  linkedViews:
    "Extra views drawn through linked portals and on monitors. A linked portal leads out of another, anywhere in the level.",
  entitiesLinked: "Doors, meshes and sprites in the level. Each is listed in the cells that it touches.",
  entitiesDrawn:
    "Entities that were skipped, and entities that were drawn. Only those in the cells that the walk reached are looked at.",

  spanCount: "Runs of pixels that were filled. A span is the part of one face that shows on one row of the picture.",
  overdraw:
    "How many times each pixel was shaded, on average, counting opaque things only. At 1.00 no work was painted over.",
  cacheHits:
    "How often a lit texture was ready in the surface cache. Each miss multiplies a piece of texture by its lightmap.",
  threads:
    "The threads that share the drawing; and the views in this frame: your own, and one for each mirror, linked portal and monitor in sight.",
  picture:
    "The size of the picture that is drawn, before it is stretched to the window; and which of Pixi's renderers shows it.",

  backFace: "Skips the faces that look away from you. With it off the cost changes, and the picture does not.",
  frustum: "Skips nodes and faces outside the picture. With it off the cost changes, and the picture does not.",
  portal:
    "Enters only the cells that can be seen through a chain of portals. With it off the cost changes, and the picture does not.",
  coverage:
    "Skips what is behind pixels that are already drawn. With it off, faces are painted back to front, over each other.",
  portalTextures: "Replaces what lies beyond a distant portal with a stored image of it.",
  texturesShown: "The stored images of portals that this frame showed, and those that it had to make anew.",
  facesSaved: "The faces that are in those images, and so were not drawn in this frame.",
  textureMemory: "The memory that the stored images take.",
  freeze: "Leaves the culling camera where you are, so that you can fly out and see how little it draws.",
  overlay: "Paints the picture to show how it was made: by cell, by order of drawing, by depth and so on.",
} as const;
