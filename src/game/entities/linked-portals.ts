// The compiler has paired the portals and found the monitors' cameras. What is left for a game is to switch them.
import { vec3 } from "gl-matrix";
import type { LinkedPortal } from "../../world/linked-portal.ts";
import type { Entity } from "../entity.ts";
import { defineEntity } from "../entity-type.ts";
import type { Game } from "../game.ts";
import { FACING_KEYS, NAME_KEYS, positiveKey, textKey, vectorKey } from "../keys.ts";
import { isAtPortal } from "../motion/portals.ts";

const FLAGS = { startsClosed: { bit: 1, description: "Is a wall until it is triggered" } };
/** Units round a body that must be clear of an opening before it closes. */
const CLOSING_GAP = 0.5;

interface Switch {
  isOpen: boolean;
  /** A portal waits to close until nothing is in it. */
  wantsOpen: boolean;
  /** The two of a pair may share a name, and must then switch once and not twice. */
  switchedStep: number;
}

type Switchable = Entity<object, object, Switch>;

export function portalOf({ scene }: Game, id: number): LinkedPortal | undefined {
  return scene.linkedPortals.find(({ entity }) => entity === id);
}

function startingSwitch({ game, id }: Entity): Switch {
  const isOpen = !game.level.linkedPortals.startsClosed[portalOf(game, id)?.row ?? 0];
  return { isOpen, wantsOpen: isOpen, switchedStep: -1 };
}

function isBlocked({ roster }: Game, portal: LinkedPortal): boolean {
  const isIn = (body: Entity, side: LinkedPortal | null) => side !== null && isAtPortal(body, side, CLOSING_GAP);
  return roster.all.some((body) => {
    const isBody = !body.removed && (body.movable || body.solid === "box");
    return isBody && portal.partner && (isIn(body, portal) || isIn(body, portal.partner));
  });
}

/** The entities of a portal and of its partner. */
function switchesOf({ roster }: Game, { entity, partner }: LinkedPortal): Switchable[] {
  const isSwitch = ({ id, state }: Entity) => (id === entity || id === partner?.entity) && "wantsOpen" in state;
  return roster.all.filter(isSwitch) as Switchable[];
}

const SWITCHING = {
  brush: true,
  flags: FLAGS,
  state: startingSwitch,
  use({ game, state, id }: Switchable) {
    const portal = state.switchedStep !== game.steps && portalOf(game, id);
    if (!portal) return;
    const change = { wantsOpen: !state.wantsOpen, switchedStep: game.steps };
    for (const one of switchesOf(game, portal)) Object.assign(one.state, change);
  },
  step({ game, state, id }: Switchable) {
    const portal = state.isOpen !== state.wantsOpen && portalOf(game, id);
    if (!portal || (state.isOpen && isBlocked(game, portal))) return;
    for (const one of switchesOf(game, portal)) one.state.isOpen = state.wantsOpen;
    // At once, so that nothing that moves later in this step can enter a portal that is about to be a wall.
    for (const side of [portal, portal.partner]) if (side) side.isOpen = state.isOpen;
  },
};

export const funcPortal = defineEntity({
  classname: "func_portal",
  description:
    "One brush in a wall, whose face leads out of another func_portal of the same size. Triggering either closes or opens both.",
  keys: { ...NAME_KEYS, target: textKey("", "Its partner. One of the two must name the other", "target") },
  ...SWITCHING,
});

export const funcMonitor = defineEntity({
  classname: "func_monitor",
  description: "One brush, whose face shows what an info_camera sees. Triggering it switches it off or on.",
  keys: { ...NAME_KEYS, target: textKey("", "Its info_camera", "target") },
  ...SWITCHING,
});

export const infoCamera = defineEntity({
  classname: "info_camera",
  description: "What a func_monitor shows. A game's code may move and turn it.",
  color: [255, 160, 255],
  keys: {
    ...NAME_KEYS,
    ...FACING_KEYS,
    angles: vectorKey("Pitch (down), yaw and roll, in place of the angle"),
    fov: positiveKey(90, "Degrees across the picture"),
  },
});

/**
 * Writes the state of those entities into the scene, where sweeps, paths and the renderer read it. A pair of which
 * neither entity is in the game is as the map has it.
 */
export class PortalSwitches {
  private readonly links: { portal: LinkedPortal; switches: Switchable[]; camera?: Entity }[];

  constructor(private readonly game: Game) {
    this.links = game.scene.linkedPortals.map((portal) => {
      const named = portal.camera ? game.named(game.level.entities[portal.entity].keys.target) : [];
      return { portal, switches: switchesOf(game, portal), camera: named.find((other) => other.is(infoCamera)) };
    });
  }

  step(): void {
    for (let i = 0; i < this.links.length; i++) {
      const { portal, switches, camera } = this.links[i];
      portal.isOpen = !this.game.level.linkedPortals.startsClosed[portal.row];
      for (let j = 0; j < switches.length; j++) if (!switches[j].removed) portal.isOpen = switches[j].state.isOpen;
      if (!portal.camera || !camera) continue;
      vec3.copy(portal.camera.origin, camera.origin);
      vec3.copy(portal.camera.angles, camera.angles);
    }
  }
}
