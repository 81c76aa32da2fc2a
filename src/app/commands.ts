// What each command key does.
import { Camera } from "../world/camera.ts";
import type { App } from "./app.ts";
import { encodePng } from "./display/display.ts";
import { saveFile } from "./dom.ts";
import { OVERLAY_NAMES, OVERLAYS, onOrOff } from "./hud/debug-options.ts";
import { COMMANDS, type Command } from "./input/bindings.ts";
import { writeLink } from "./link.ts";
import type { Session } from "./session.ts";
import { HUD_MODES } from "./settings.ts";

const after = <Value>(values: readonly Value[], value: Value) => values[(values.indexOf(value) + 1) % values.length];

function nextOverlay({ debug, notices }: App, { level }: Session): void {
  const offered = OVERLAY_NAMES.filter((name) => name !== "leak" || level.leakTrail.count > 0);
  debug.overlay = after(offered, debug.overlay);
  notices.toast(`Overlay: ${OVERLAYS[debug.overlay].label}`, OVERLAYS[debug.overlay].legend);
}

function toggleFreeze({ debug, notices }: App, session: Session): void {
  const { frozen } = debug;
  debug.frozen = frozen ? null : new Camera().copyFrom(session.camera);
  session.game.command.fly ||= !frozen;
  if (frozen) notices.toast("Culling follows the eye again");
  else notices.toast("Culling is frozen", "Fly out and look back to see what it left undrawn");
}

async function copyLink({ debug, settings, notices, levelAddress }: App, { camera, game }: Session): Promise<void> {
  const link = { level: levelAddress, camera, flying: game.command.fly, hud: settings.values.hud, debug };
  const address = writeLink(location.href, link);
  history.replaceState(history.state, "", address);
  try {
    await navigator.clipboard.writeText(address);
    notices.toast("A link to this view is on the clipboard");
  } catch {
    notices.toast("A link to this view is in the address bar");
  }
}

async function saveScreenshot({ notices }: App, { name, renderer }: Session): Promise<void> {
  const file = `${name}-${new Date().toISOString().replace(/\..*|[-:]/g, "")}.png`;
  saveFile(file, await encodePng(renderer));
  notices.toast(`Saved ${file}`);
}

export async function runCommand(command: Command, app: App, session: Session): Promise<void> {
  const { debug, settings, notices } = app;
  switch (command) {
    case "fly":
      session.game.command.fly = !session.game.command.fly;
      return notices.toast(session.game.command.fly ? "Flying" : "Walking");
    case "hud":
      return settings.change({ hud: after(HUD_MODES, settings.values.hud) });
    case "overlay":
      return nextOverlay(app, session);
    case "freeze":
      return toggleFreeze(app, session);
    case "zoom":
      return app.hud.map.nextZoom();
    case "portalTextures":
      debug.portalTextures = !debug.portalTextures;
      return notices.toast(`Portal textures ${onOrOff(debug.portalTextures)}`);
    case "screenshot":
      return saveScreenshot(app, session);
    case "link":
      return app.usesAddress ? copyLink(app, session) : notices.toast("This page has no links to views");
    case "tour":
      return app.startTour(session);
    default:
      debug.culling[command] = !debug.culling[command];
      return notices.toast(
        `${COMMANDS[command].label} ${onOrOff(debug.culling[command])}`,
        "The cost changes; the picture does not",
      );
  }
}
