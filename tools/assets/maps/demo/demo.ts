// maps/demo.map. The cloister is the hub: the east wing ends at the silver key, which opens the west wing,
// which ends at the gold key, which opens the nave and the way out.
import { SUN_MANGLE } from "../kit/lights.ts";
import { writeMap } from "../kit/plan.ts";
import { area } from "../kit/site.ts";
import { approach } from "./approach.ts";
import { cameras } from "./cameras.ts";
import { cloister } from "./cloister.ts";
import { crypt } from "./crypt.ts";
import { enfilade } from "./enfilade.ts";
import { folly } from "./folly.ts";
import { gallery } from "./gallery.ts";
import { gatehouse } from "./gatehouse.ts";
import { guide } from "./guide.ts";
import { library } from "./library.ts";
import { mirrors } from "./mirrors.ts";
import { nave } from "./nave.ts";
import { orrery } from "./orrery.ts";
import { supplies } from "./supplies.ts";
import { tower } from "./tower.ts";
import { well } from "./well.ts";
import { works } from "./works.ts";

const WORLD = {
  message: "The Brass Abbey",
  _goal: "Find the silver key, then the gold, and reach the orrery.",
  _sunlight: 300,
  _sun_mangle: SUN_MANGLE,
  _sunlight_color: "255 214 156",
  _sunlight_dirt: -1,
  _sun2: 100,
  _sun2_mangle: "215 -30 0",
  _sun2_color: "170 185 255",
  _sunlight2: 180,
  _sunlight2_dirt: -1,
  _sunlight2_color: "160 185 255",
  _sunlight3: 200,
  _sunlight3_color: "255 215 200",
  _minlight: 28,
  _minlight_color: "170 180 255",
  _gamma: 0.9,
  _bounce: 1,
  _dirt: 1,
  _dirtscale: 0.75,
  _moving_shadows: 0.9,
  _tonemap: 1,
  _bloom: 0.8,
  _scorch: "scorch",
};

export function demoMap(): string {
  return writeMap(WORLD, [
    area("Approach", approach),
    area("Cloister", cloister),
    area("Gatehouse", gatehouse),
    area("Enfilade", enfilade),
    area("Hall of mirrors", mirrors),
    area("Stair tower", tower),
    area("Crypt", crypt),
    area("Well", well),
    area("Gallery", gallery),
    area("Lava works", works),
    area("Library", library),
    area("Nave", nave),
    area("Orrery", orrery),
    area("Folly", folly),
    area("Supplies", supplies),
    area("Cameras", cameras),
    area("Guided tour", guide),
  ]);
}
