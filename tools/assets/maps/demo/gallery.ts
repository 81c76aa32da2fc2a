// The gallery: one labelled exhibit for each kind of material, and a knot for each kind of shading.
import { steps } from "../../numbers.ts";
import { PLAQUE_HEIGHT, PLAQUES } from "../../textures/plaques.ts";
import { rib, spandrels } from "../kit/arches.ts";
import { boxCorners } from "../kit/brush.ts";
import { light, spotlight } from "../kit/lights.ts";
import { course, GILDED, pilaster, trim } from "../kit/masonry.ts";
import { ambience, announce, sentinel } from "../kit/props.ts";
import { EAST, NORTH, type Site, SOUTH } from "../kit/site.ts";

type Label = (typeof PLAQUES)[number];

const VAULT = { width: 384, spring: 208, rise: 64 };

/** Its lower edge is at the site. */
function plaque(site: Site, label: Label, scale = 0.6): void {
  const [half, height] = [Math.round(56 * scale), Math.round(PLAQUE_HEIGHT * scale)];
  const top = height * (PLAQUES.indexOf(label) + 1);
  const front = { texture: "plaques", frame: boxCorners([0, -half, top - height * PLAQUES.length], [0, half, top]) };
  site.box([0, -half, 0], [2, half, height], { side: "brass", front });
}

/** Exhibits stand on the site, which is the floor of a niche 112 wide and high, and 48 deep. */
const panel = (front: string) => (niche: Site) => niche.box([0, -48, 8], [8, 48, 104], { side: "brass", front });

function baluster(texture: string) {
  return (niche: Site) => {
    const piece = niche.at(26, 0).post(20, 0, 14, texture).drum(9, 14, 40, texture, 22).drum(22, 40, 56, texture);
    piece.drum(22, 56, 80, texture, 8).drum(8, 80, 96, texture, 18);
  };
}

function coloredShadows(niche: Site): void {
  // Luxels follow texels, so a small copy of the texture gives sharp shadows.
  const front = { texture: "chalk", frame: boxCorners([0, 0, 0], [0, 16, 16]) };
  niche.as("func_detail", { _world_units_per_luxel: 4 }).box([0, -48, 8], [8, 48, 104], { side: "brass", front });
  niche.at(30, 0).drum(3, 0, 64, "iron").drum(3, 40, 56, "iron", 12).drum(12, 56, 72, "iron", 3);
  for (const [index, hue] of (["ruby", "emerald", "sapphire"] as const).entries())
    spotlight(niche.at(110, 60 * index - 60, 0, 150 + 30 * index), [0, 0, 56], hue, 330, 300, { pitch: 0, cone: 56 });
}

function sunburst(niche: Site): void {
  panel("sunburst")(niche);
  niche.put("misc_light", [44, 0, 56], { orbit: 26, speed: 50, radius: 130, _color: "255 240 210" });
}

function chromeBall(niche: Site): void {
  niche.put("misc_mesh", [34, 0, 54], { mesh: "gazing_ball", solid: 1 });
  niche.at(34, 0).drum(14, 0, 26, "brass", 5).put("info_null", [60, 0, 54], { targetname: "gallery_probe" });
}

function screenedWindow(niche: Site): void {
  panel("window_rose")(niche);
  for (const z of [0, 37, 74])
    niche.as("func_detail_fence").box([42, -56, z], [44, 56, z + 37], { side: "skip", front: "{railing" });
}

function displayCase(niche: Site): void {
  niche.put("misc_mesh", [22, 0, 0], { mesh: "urn", scale: 1.8, angle: 0 });
  niche.box([44, -56, 0], [46, 56, 112], { side: "skip", front: "glass" });
}

const EXHIBITS: readonly (readonly [Label, (niche: Site) => void])[] = [
  ["LIGHTMAP", coloredShadows],
  ["BUMP MAP", sunburst],
  ["EMISSION", panel("runes")],
  ["CUBE MAP", chromeBall],
  ["DISPLACED", panel("boulders")],
  ["MARBLE", baluster("marble")],
  ["WOOD", baluster("burl")],
  ["ANIMATED", panel("+0clockwork")],
  ["LIQUID", (niche) => niche.structural().box([0, -56, 0], [24, 56, 112], "*aether")],
  ["FENCE", screenedWindow],
  ["GLASS", displayCase],
  ["MIRROR", panel("mirror")],
];

function bay(wall: Site, [label, build]: (typeof EXHIBITS)[number]): void {
  const niche = wall.at(-48, 0, 28).sharp();
  niche.room([0, -56, 0], [48, 56, 112], { wall: "chalk", floor: "chalk", back: "damask_blue" });
  build(niche);
  course(wall, [-76, 76], [0, 28], 4, trim("wainscot", "beam"));
  course(wall, [-64, 64], [140, 148], 6, trim("gilt", "brass"));
  for (const side of [-1, 1]) wall.box([0, side * 56, 28], [4, side * 64, 140], "brass");
  plaque(wall.at(4, 0, 12), label, 0.75);
  if (label !== "LIGHTMAP" && label !== "EMISSION")
    spotlight(wall.at(110, 24, 0, 190), [0, 0, 140], "day", 390, 440, { pitch: -26, cone: 70 });
}

export function gallery(map: Site): void {
  const site = map.at(-1184, 576);
  site.room([-576, -192, 0], [576, 192, 272], { wall: "damask_green", floor: "parquet", ceiling: "coffers" });
  // The gaps in the vault are for the skylights.
  spandrels(site, VAULT, [-384, -192], "chalk", "coffers");
  spandrels(site, VAULT, [0, 576], "chalk", "coffers");
  for (const x of steps(-384, 384, 192))
    rib(site.at(x, 0), VAULT, [-12, 12], [-10, 2], { side: "brass", bottom: "chalk" });
  for (const [index, exhibit] of EXHIBITS.entries()) {
    const x = 480 - 192 * (index >> 1);
    bay(index % 2 ? site.at(x, -192, 0, NORTH) : site.at(x, 192, 0, SOUTH), exhibit);
  }
  for (const wall of [site.at(0, 192, 0, SOUTH), site.at(0, -192, 0, NORTH)]) {
    course(wall, [-576, 576], [192, 208], 16, trim("cornice", "chalk"));
    for (const y of steps(-384, 384, 192)) pilaster(wall.at(0, y), 14, 10, 192, GILDED);
  }
  for (const [index, label] of (["FLAT", "GOURAUD", "PHONG", "BANDED", "GOOCH"] as const).entries()) {
    const stand = site
      .at(224 - 112 * index, 0)
      .post(22, 0, 8, trim("gilt", "brass"))
      .post(18, 8, 28, "chalk");
    stand.put("misc_mesh", [0, 0, 54], { mesh: `knot_${label.toLowerCase()}`, spin: 30 });
    for (const turn of [0, 90, 180, 270]) plaque(stand.turned(turn).at(18, 0, 18), label, 0.32);
  }
  for (const x of [-480, -288, -96, 96, 288, 480]) light(site, [x, 0, 130], "candle", 220, 300);
  for (const x of [-480, -96]) {
    site.room([x - 80, -144, 272], [x + 80, 144, 288], { wall: "chalk", ceiling: "sky_clouds" });
    for (const y of [-48, 48]) site.box([x - 80, y - 3, 272], [x + 80, y + 3, 280], "brass");
    light(site, [x, 0, 220], "dusk", 200, 320);
  }
  plaque(site.at(12, 0, 248, EAST), "SKY", 0.875);
  announce(site.at(500, 0), "The gallery of materials");
  sentinel(site.at(-500, 0, 0, EAST));
  ambience(site, [-96, 130, 90], "clockwork", 300, 0.5);
}
