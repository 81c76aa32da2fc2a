// The state that an address can carry:
//   ?level=URL &camera=x,y,z,pitch,yaw &fly &hud=full &overlay=cells &off=portal,back-face &portal-textures
//   &frozen=x,y,z,pitch,yaw &lab=PAGE
// Anyone can write an address, so whatever does not parse is left out.
import { Camera } from "../world/camera.ts";
import { CULLING_STAGES, DebugOptions, OVERLAY_NAMES } from "./hud/debug-options.ts";
import { HUD_MODES, type Settings } from "./settings.ts";

export interface Link {
  readonly level?: string;
  readonly camera?: Camera;
  readonly flying: boolean;
  readonly hud?: Settings["hud"];
  readonly debug: DebugOptions;
  /** The lab's own page, which may be empty. */
  readonly lab?: string;
}

const MAX_COORDINATE = 1e6;
const STAGE_WORDS = { backFace: "back-face", frustum: "frustum", portal: "portal", coverage: "coverage" };

/** `fly` and `fly=1` are on; `fly=0` is as good as none. */
const isOn = (value: string | null) => value !== null && value !== "0" && value !== "false";

function readCamera(text: string | null): Camera | undefined {
  const values = (text ?? "").split(",").map(Number.parseFloat);
  if (values.length !== 5 || !values.every((value) => Math.abs(value) < MAX_COORDINATE)) return undefined;
  const [x, y, z, pitch, yaw] = values;
  return Camera.at(x, y, z, Math.max(-90, Math.min(90, pitch)), yaw);
}

function writeCamera({ origin, angles }: Camera): string {
  return [...origin, angles[0], ((angles[1] % 360) + 360) % 360].map((value) => Number(value.toFixed(2))).join(",");
}

export function readLink(query: URLSearchParams): Link {
  const debug = new DebugOptions();
  debug.overlay = OVERLAY_NAMES.find((name) => name === query.get("overlay")) ?? "none";
  for (const stage of CULLING_STAGES) debug.culling[stage] = !query.get("off")?.split(",").includes(STAGE_WORDS[stage]);
  debug.portalTextures = isOn(query.get("portal-textures"));
  debug.frozen = readCamera(query.get("frozen")) ?? null;
  return {
    level: query.get("level") || undefined,
    camera: readCamera(query.get("camera")),
    flying: isOn(query.get("fly")),
    hud: HUD_MODES.find((mode) => mode === query.get("hud")),
    debug,
    lab: query.get("lab") ?? undefined,
  };
}

/** Returns `address` with the link's state in place of any that it had. */
export function writeLink(address: string, { level, camera, flying, hud, debug, lab }: Link): string {
  const off = CULLING_STAGES.filter((stage) => !debug.culling[stage]).map((stage) => STAGE_WORDS[stage]);
  return withParameters(address, {
    level,
    camera: camera && writeCamera(camera),
    fly: flying ? "1" : undefined,
    hud,
    overlay: debug.overlay === "none" ? undefined : debug.overlay,
    off: off.join(",") || undefined,
    "portal-textures": debug.portalTextures ? "1" : undefined,
    frozen: debug.frozen ? writeCamera(debug.frozen) : undefined,
    lab,
  });
}

/** Sets each parameter of an address, or removes it where the value is undefined. */
export function withParameters(address: string, values: Record<string, string | undefined>): string {
  const url = new URL(address);
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined) url.searchParams.delete(name);
    else url.searchParams.set(name, value);
  }
  url.search = url.search.replaceAll("%2C", ",");
  return url.href;
}
