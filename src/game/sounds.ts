// What the listener hears. Sound takes the shortest path through portals: the path's length sets the loudness, its
// last bend the direction, and the shut doors on it the muffling. Playing is left to whoever has a loudspeaker.
// Nothing here affects the simulation.
import { vec3 } from "gl-matrix";
import { NONE } from "../level/tables.ts";
import { anglesToAxes, type Camera } from "../world/camera.ts";
import { minDistance } from "../world/linked-portal.ts";
import { Passage } from "../world/passage.ts";
import { Paths } from "../world/paths.ts";
import { cellAt, contentsAt, isLiquid } from "../world/point.ts";
import { Route } from "../world/route.ts";
import type { Scene } from "../world/scene.ts";
import { clampToBounds, type Vector, vector } from "../world/vector.ts";
import type { Entity } from "./entity.ts";

/** Units of path over which a sound fades to nothing, unless it says otherwise. */
export const USUAL_RADIUS = 1200;
export const MAX_RADIUS = 2000;
const HEARING = { range: MAX_RADIUS, doorCost: 250, narrowest: 0 };
/** The share of loudness that full muffling takes. */
const MUFFLED_LOSS = 0.6;
const LIQUID_MUFFLING = 0.7;
/** Within this many units, a sound is less and less to one side. */
const NEAR = 48;
/** Paths are found again after this many seconds, or once the listener has moved this many units. */
const STALE_SECONDS = 0.25;
const STALE_DISTANCE = 48;
/** Sounds begun beyond this many in one frame are dropped. */
const MAX_STARTS = 32;
/** Where to look for open space round a source that is set into a wall. */
const PROBES = [0, 12, 40].flatMap((reach) => {
  return [0, 1, 2].flatMap((axis) => [reach, -reach].map((part) => vector().fill(part, axis, axis + 1)));
});

/** A sound as it reaches the listener. */
export interface Voice {
  readonly name: string;
  /** From 0 to 1. */
  readonly loudness: number;
  /** From 0, clear, to 1, behind a shut door. */
  readonly muffling: number;
  /** Right, up and forward from the listener. Of length 1 at a distance, and 0 for the listener's own sounds. */
  readonly direction: Vector;
}

/** An entity's looping sound. */
export interface LoopingSound {
  readonly name: string;
  readonly volume: number;
  readonly radius: number;
}

class Sound implements Voice {
  name = "";
  loudness = 0;
  muffling = 0;
  readonly direction = vector();
  playing = true;
  /** Null for the listener's own. */
  source: Entity | null = null;
  volume = 1;
  radius = USUAL_RADIUS;
  /** Where it seems to come from, and how far it has come to get there. */
  readonly apparent = vector();
  travelled = Number.POSITIVE_INFINITY;
  behindDoor = false;
  /** Through the linked portals on its way. */
  readonly passage = new Passage();
  /** The spread of paths that those were found with. */
  spread = NONE;
}

export class Sounds {
  /** Called for each sound that has begun and can be heard. The voice is reused. */
  onPlay: ((voice: Voice) => void) | null = null;
  private readonly running: Sound[] = [];
  /** Every looping sound of the level. A silent one has loudness 0. */
  readonly loops: readonly Voice[] = this.running;

  private readonly loopOf = new Map<Entity, Sound>();
  private readonly starts = Array.from({ length: MAX_STARTS }, () => new Sound());
  private startCount = 0;
  private readonly paths: Paths;
  private readonly route: Route;
  private spread = 0;
  private spreadTime = Number.NEGATIVE_INFINITY;
  private listenerInCell = false;
  private submerged = false;
  private readonly listener = vector();
  private readonly axes = new Float64Array(9);
  private readonly place = vector();
  private readonly probe = vector();

  constructor(private readonly scene: Scene) {
    this.paths = new Paths(scene.level, scene.closedPortals, HEARING, scene.linkedPortals);
    this.route = new Route(scene.level, scene.linkedPortals);
  }

  /** With no source, the sound is the listener's own. */
  play(name: string, source: Entity | null = null, volume = 1, radius = USUAL_RADIUS): void {
    if (this.startCount < MAX_STARTS) configure(this.starts[this.startCount++], name, source, volume, radius);
  }

  /** Replaces the entity's loop. The player's is the listener's own. */
  setLoop(entity: Entity, loop: LoopingSound | null): void {
    const earlier = this.loopOf.get(entity);
    if (earlier) earlier.playing = false;
    this.loopOf.delete(entity);
    if (!loop) return;
    // A voice keeps its name and stays in the list, so that whoever plays it sees it fall silent.
    let sound = this.running.find(({ name, playing }) => !playing && name === loop.name);
    if (!sound) {
      sound = new Sound();
      this.running.push(sound);
    }
    configure(sound, loop.name, entity.isPlayer ? null : entity, loop.volume, loop.radius).playing = true;
    this.loopOf.set(entity, sound);
  }

  /** Reports the sounds begun since the last call and refreshes the loops. */
  update(listener: Camera): void {
    this.updateLoops(listener);
    for (let i = 0; i < this.startCount; i++) {
      this.propagate(this.starts[i]);
      if (this.starts[i].loudness > 0) this.onPlay?.(this.starts[i]);
    }
    this.startCount = 0;
  }

  updateLoops(listener: Camera): void {
    vec3.copy(this.listener, listener.origin);
    anglesToAxes(this.axes, listener.angles);
    this.submerged = isLiquid(contentsAt(this.scene.level, listener.origin));
    for (let index = 0; index < this.running.length; index++) {
      const sound = this.running[index];
      if (sound.playing) this.propagate(sound);
      else sound.loudness = 0;
    }
  }

  private propagate(sound: Sound): void {
    const { listener, axes, place } = this;
    const { source, direction } = sound;
    vec3.zero(direction);
    sound.muffling = 0;
    sound.loudness = source ? 0 : sound.volume;
    if (!source) return;

    // A large thing, such as a door, is heard from its nearest point.
    clampToBounds(place, vec3.subtract(place, listener, source.origin), source.box);
    vec3.add(place, place, source.origin);
    if (minDistance(this.scene.linkedPortals, place, listener) >= sound.radius) return;
    this.refreshPaths();
    if (sound.spread !== this.spread) this.trace(sound);
    if (sound.travelled === 0) sound.passage.pointAcross(sound.apparent, place);

    vec3.subtract(place, sound.apparent, listener);
    const distance = vec3.length(place);
    const nearness = Math.max(1 - (distance + sound.travelled) / sound.radius, 0);
    sound.loudness = sound.volume * nearness * nearness * (sound.behindDoor ? 1 - MUFFLED_LOSS : 1);
    sound.muffling = sound.behindDoor ? 1 : this.submerged ? LIQUID_MUFFLING : 0;
    vec3.scale(place, place, 1 / Math.max(distance, NEAR));
    for (let i = 0; i < 3; i++) {
      const at = 3 * ((i + 1) % 3);
      direction[i] = place[0] * axes[at] + place[1] * axes[at + 1] + place[2] * axes[at + 2];
    }
  }

  private refreshPaths(): void {
    const { time } = this.scene;
    const moved = vec3.distance(this.paths.source, this.listener);
    if (time < this.spreadTime + STALE_SECONDS && moved < STALE_DISTANCE) return;
    this.spread++;
    this.spreadTime = time;
    this.listenerInCell = this.paths.spreadFrom(this.listener);
  }

  /** Finds the path from `place`. Where either end is outside the map there is none, and sound goes straight. */
  private trace(sound: Sound): void {
    const { route, probe } = this;
    sound.spread = this.spread;
    sound.travelled = 0;
    sound.behindDoor = false;
    sound.passage.reset();
    if (!this.listenerInCell || !this.probeForCell()) return;
    if (!this.paths.routeTo(route, probe)) {
      sound.travelled = Number.POSITIVE_INFINITY;
      return;
    }
    sound.behindDoor = route.doors > 0;
    sound.passage.copyFrom(route.passage);
    if (route.count === 2) return;
    route.passage.pointAcross(sound.apparent, route.points[route.count - 2]);
    sound.travelled = route.length - vec3.distance(sound.apparent, this.paths.source);
  }

  /** Starts a little towards the listener, so that a shut door is not muffled by itself. */
  private probeForCell(): boolean {
    const { place, probe, listener } = this;
    vec3.scaleAndAdd(place, place, vec3.normalize(probe, vec3.subtract(probe, listener, place)), 1);
    for (const offset of PROBES) {
      if (cellAt(this.scene.level, vec3.add(probe, place, offset)) !== NONE) return true;
    }
    return false;
  }
}

function configure(sound: Sound, name: string, source: Entity | null, volume: number, radius: number): Sound {
  sound.name = name;
  sound.source = source;
  sound.volume = Math.min(Math.max(volume, 0), 1);
  sound.radius = Math.min(radius, MAX_RADIUS);
  sound.spread = NONE;
  return sound;
}
