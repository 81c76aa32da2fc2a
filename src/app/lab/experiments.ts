// What each page of the lab suggests trying, and what will then happen.
import { GALLERIES } from "../../lab/exhibits/floor-plans.ts";
import type { SceneName } from "../../lab/scenes.ts";

export interface Experiment {
  readonly action: string;
  readonly outcome: string;
  /** The page's settings once the action has been taken, as they are written in a link. */
  readonly fields: string;
}

/** How the first page begins, unless a link has its settings. A link's own defaults are the level and the engine. */
export const OPENING = ["scene_piercing", "left_scanline"];

export const SCENE_EXPERIMENTS: Record<SceneName | "level", readonly Experiment[]> = {
  cycle: [
    {
      action: "Put Newell's sort on the left, and step through it with the slider.",
      outcome:
        "It finds that the slats are waiting for each other, and cuts one in two. The painter's sort never checks.",
      fields: "scene_cycle,left_depth-sort,left-step_2",
    },
    {
      action: "Put the z-buffer on the right.",
      outcome: "The red patches go. A z-buffer decides at each pixel, so it needs no order at all.",
      fields: "scene_cycle,left_depth-sort,right_zbuffer",
    },
  ],
  piercing: [
    {
      action: "Pull the scanline algorithm's slider to the middle.",
      outcome: "A red tick marks where it finds that the two polygons cross, and divides the row between them.",
      fields: "scene_piercing,left_scanline,left-step_90",
    },
    {
      action: "Replace the painter's sort with the z-buffer.",
      outcome: "The gold tip comes back, and the red patch goes. A z-buffer decides at each pixel.",
      fields: "scene_piercing,left_scanline,right_zbuffer",
    },
  ],
  convex: [
    {
      action: "Compare back-face culling with ray casting, and turn the solid.",
      outcome: "The pictures always agree, yet back-face culling makes no depth test at all.",
      fields: "scene_convex,left_raycast,right_backface",
    },
  ],
  coplanar: [
    {
      action: "Give a z-buffer 16 bits of 1/z.",
      outcome:
        "The green and blue panels sink into the wall, and most of the gold. So far away, their depths round to the wall's.",
      fields: "scene_coplanar,left_raycast,right_zbuffer,right-depth-bits_16",
    },
    {
      action: "Keep 16 bits, but store z itself.",
      outcome: "The gold, green and blue panels come back, because the steps of z are as fine far off as near by.",
      fields: "scene_coplanar,left_raycast,right_zbuffer,right-depth-bits_16,right-depth-value_z",
    },
  ],
  level: [
    {
      action: "Walk the BSP tree from the back on the left, and from the front on the right.",
      outcome: "The pictures agree, but from the front no pixel is written twice: compare the pixel writes.",
      fields: "left_bsp-back-to-front,right_bsp-front-to-back",
    },
    {
      action: "Compare the engine's portals with a plain z-buffer.",
      outcome: "The z-buffer tests every polygon in the level. Portals never touch the rooms that are out of sight.",
      fields: "right_zbuffer",
    },
  ],
};

export const EXPERIMENTS = {
  bsp: [
    {
      action: "Drag the eye into another room.",
      outcome: "The painting order changes, but the tree does not. One tree serves every eye.",
      fields: "eye_56_30",
    },
    {
      action: "Choose the convex plan.",
      outcome: "The tree becomes a list, eight deep, since every wall has all the others on one side.",
      fields: "plan_convex",
    },
  ],
  lines: [
    {
      action: "Choose the cube, and stare at its wireframe.",
      outcome: "It seems to turn inside out, since nothing says which corner is nearer. The other two pictures do.",
      fields: "solid_cube",
    },
    {
      action: "Dash the hidden lines of the blocks.",
      outcome: "An edge changes from solid to dashed at the very point where it passes behind a facet.",
      fields: "solid_blocks,hidden_on",
    },
  ],
  horizon: [
    {
      action: "Draw only 30 of the curves.",
      outcome: "The newest curve is dashed in red where it runs between the two horizons. That part is left out.",
      fields: "step_30",
    },
    {
      action: "Choose the well.",
      outcome: "Its underside hangs below the front edge. Without the lower horizon it would be missing.",
      fields: "surface_well",
    },
  ],
  shading: [
    {
      action: "Raise the shininess, and move the lamp until its highlight lies between vertices.",
      outcome: "Gouraud shading all but loses the highlight. Phong shading keeps it, round and bright.",
      fields: "shininess_200,lamp_-0.35_0.35",
    },
    {
      action: "Raise the tessellation as far as it goes.",
      outcome: "Gouraud and Phong become hard to tell apart. Flat shading still shows its facets.",
      fields: "sides_64",
    },
  ],
  perspective: [
    {
      action: "Tilt the sheet until you look straight down on it.",
      outcome: "The two pictures agree, because all of the sheet is at the same depth.",
      fields: "orbit_89_0",
    },
    {
      action: "Subdivide the sheet.",
      outcome: "The kinks shrink with the triangles. Games did this while a division at each pixel was too dear.",
      fields: "divisions_8,triangles_off",
    },
  ],
  filtering: [
    {
      action: "Choose the checks, and press Walk.",
      outcome: "Point and bilinear show patterns in the distance that are not in the floor. The mipmaps fade to grey.",
      fields: "floor_checks",
    },
    {
      action: "Turn to a heading of 45°.",
      outcome: "The summed-area table blurs too, since no upright rectangle fits a patch that lies askew.",
      fields: "floor_checks,heading_45",
    },
  ],
  mapping: [
    {
      action: "Look down on the sphere.",
      outcome: "The cylindrical and spherical mappings pinch a whole row of letters into the pole. The atlas does not.",
      fields: "orbit_80_35",
    },
    {
      action: "Choose the cube.",
      outcome: "The planar mapping smears into stripes on the top. The atlas gives each side a chart, with no stretch.",
      fields: "solid_cube",
    },
  ],
  "art-gallery": [
    {
      action: "Choose the comb.",
      outcome: "It needs all five guards for its 15 corners, since no point can see the tips of two teeth.",
      fields: `corners_${GALLERIES.comb.flat().join("_")}`,
    },
    {
      action: "Choose the spiral, and drag its corners about.",
      outcome: "The triangles and the colours change, but there is never more than one guard for three corners.",
      fields: `corners_${GALLERIES.spiral.flat().join("_")}`,
    },
  ],
  stylized: [
    {
      action: "Lower the crease angle to 5°.",
      outcome:
        "The facets of the ring and the ball appear as lines, since even their gentle bends now count as creases.",
      fields: "crease_5",
    },
    {
      action: "Take the lines off, and move the lamp to one side.",
      outcome: "In the shadow of the banded picture the shapes run together. Cool-to-warm still tells them apart.",
      fields: "outline_off,lamp_-3_0.7",
    },
  ],
} satisfies Record<string, readonly Experiment[]>;
