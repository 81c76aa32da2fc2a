// What each debug key does.
import { Camera } from "../world/camera.ts";
import { encodePng } from "./display/display.ts";
import { saveFile, timeStamp } from "./dom.ts";
import { type DebugOptions, OVERLAY_NAMES, OVERLAYS, onOrOff } from "./hud/debug-options.ts";
import type { TopDownMap } from "./hud/top-down-map.ts";
import { COMMANDS, type DebugCommand } from "./input/bindings.ts";
import { writeLink } from "./link.ts";
import type { Notices } from "./notices.ts";
import type { Session } from "./session.ts";
import { HUD_MODES, type SettingsStore } from "./settings.ts";

export interface CommandContext {
  readonly debug: DebugOptions;
  readonly settings: SettingsStore;
  readonly notices: Notices;
  readonly map: TopDownMap | undefined;
  /** Undefined where the page's address is not the app's to write. `level` is what that address named. */
  readonly address: { readonly level?: string } | undefined;
  startTour(session: Session): void;
}

const after = <Value>(values: readonly Value[], value: Value) => values[(values.indexOf(value) + 1) % values.length];

function nextOverlay({ debug, notices }: CommandContext, { level }: Session): void {
  const offered = OVERLAY_NAMES.filter((name) => name !== "leak" || level.leakTrail.count > 0);
  debug.overlay = after(offered, debug.overlay);
  notices.toast(`Overlay: ${OVERLAYS[debug.overlay].label}`, OVERLAYS[debug.overlay].legend);
}

function toggleFreeze({ debug, notices }: CommandContext, session: Session): void {
  const { frozen } = debug;
  debug.frozen = frozen ? null : new Camera().copyFrom(session.camera);
  session.game.command.fly ||= !frozen;
  if (frozen) notices.toast("Culling follows the eye again");
  else notices.toast("Culling is frozen", "Fly out and look back to see what it left undrawn");
}

async function copyLink(
  { debug, settings, notices, address }: CommandContext,
  { camera, game }: Session,
): Promise<void> {
  const link = { level: address?.level, camera, flying: game.command.fly, hud: settings.values.hud, debug };
  history.replaceState(history.state, "", writeLink(location.href, link));
  await notices.copyAddress("this view");
}

async function saveScreenshot({ notices }: CommandContext, { name, renderer }: Session): Promise<void> {
  const file = `${name}-${timeStamp(Date.now())}.png`;
  saveFile(file, await encodePng(renderer));
  notices.toast(`Saved ${file}`);
}

export async function runCommand(command: DebugCommand, context: CommandContext, session: Session): Promise<void> {
  const { debug, settings, notices } = context;
  switch (command) {
    case "fly":
      session.game.command.fly = !session.game.command.fly;
      return notices.toast(session.game.command.fly ? "Flying" : "Walking");
    case "hud":
      return settings.change({ hud: after(HUD_MODES, settings.values.hud) });
    case "overlay":
      return nextOverlay(context, session);
    case "freeze":
      return toggleFreeze(context, session);
    case "zoom":
      return context.map?.nextZoom();
    case "portalTextures":
      debug.portalTextures = !debug.portalTextures;
      return notices.toast(`Portal textures ${onOrOff(debug.portalTextures)}`);
    case "screenshot":
      return saveScreenshot(context, session);
    case "link":
      return context.address ? copyLink(context, session) : notices.toast("This page has no links to views");
    case "tour":
      return context.startTour(session);
    default:
      debug.culling[command] = !debug.culling[command];
      return notices.toast(
        `${COMMANDS[command].label} ${onOrOff(debug.culling[command])}`,
        "The cost changes; the picture does not",
      );
  }
}
