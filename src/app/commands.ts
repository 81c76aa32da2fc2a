// What each command key does.
import { Camera } from "../world/camera.ts";
import { encodePng } from "./display/display.ts";
import { saveFile } from "./dom.ts";
import { OVERLAY_NAMES, OVERLAYS, onOrOff } from "./hud/study.ts";
import { COMMANDS, type Command } from "./input/bindings.ts";
import { writeLink } from "./link.ts";
import type { Player } from "./player.ts";
import type { Session } from "./session.ts";
import { HUD_MODES } from "./settings.ts";

const after = <Value>(values: readonly Value[], value: Value) => values[(values.indexOf(value) + 1) % values.length];

function nextOverlay({ study, notices }: Player, { level }: Session): void {
  const offered = OVERLAY_NAMES.filter((name) => name !== "leak" || level.leakTrail.count > 0);
  study.overlay = after(offered, study.overlay);
  notices.toast(`Overlay: ${OVERLAYS[study.overlay].label}`, OVERLAYS[study.overlay].legend);
}

function toggleFreeze({ study, notices }: Player, session: Session): void {
  const { frozen } = study;
  study.frozen = frozen ? null : new Camera().copyFrom(session.camera);
  session.game.command.fly ||= !frozen;
  if (frozen) notices.toast("Culling follows the eye again");
  else notices.toast("Culling is frozen", "Fly out and look back to see what it left undrawn");
}

async function copyLink({ study, settings, notices, levelAddress }: Player, { camera, game }: Session): Promise<void> {
  const link = { level: levelAddress, camera, flying: game.command.fly, hud: settings.values.hud, study };
  const address = writeLink(location.href, link);
  history.replaceState(history.state, "", address);
  try {
    await navigator.clipboard.writeText(address);
    notices.toast("A link to this view is on the clipboard");
  } catch {
    notices.toast("A link to this view is in the address bar");
  }
}

async function saveScreenshot({ notices }: Player, { name, renderer }: Session): Promise<void> {
  const file = `${name}-${new Date().toISOString().replace(/\..*|[-:]/g, "")}.png`;
  saveFile(file, await encodePng(renderer));
  notices.toast(`Saved ${file}`);
}

export async function runCommand(command: Command, player: Player, session: Session): Promise<void> {
  const { study, settings, notices } = player;
  switch (command) {
    case "fly":
      session.game.command.fly = !session.game.command.fly;
      return notices.toast(session.game.command.fly ? "Flying" : "Walking");
    case "hud":
      return settings.change({ hud: after(HUD_MODES, settings.values.hud) });
    case "overlay":
      return nextOverlay(player, session);
    case "freeze":
      return toggleFreeze(player, session);
    case "zoom":
      return player.hud.map.nextZoom();
    case "portalTextures":
      study.portalTextures = !study.portalTextures;
      return notices.toast(`Portal textures ${onOrOff(study.portalTextures)}`);
    case "screenshot":
      return saveScreenshot(player, session);
    case "link":
      return player.usesAddress ? copyLink(player, session) : notices.toast("This page has no links to views");
    case "tour":
      return player.startTour(session);
    default:
      study.culling[command] = !study.culling[command];
      return notices.toast(
        `${COMMANDS[command].label} ${onOrOff(study.culling[command])}`,
        "The cost changes; the picture does not",
      );
  }
}
