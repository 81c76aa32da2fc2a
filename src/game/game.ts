// The game: a simulation in fixed steps, shown in between them. `step` alone changes what happens, from nothing but
// the command, so a game is the same at any frame rate. `present` only writes the scene, the camera and the sounds.

import type { Level } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
import { indexOfName } from "../world/assets.ts";
import { Camera } from "../world/camera.ts";
import { contentsAt } from "../world/point.ts";
import { Scene } from "../world/scene.ts";
import { Pathfinder } from "./ai/pathfinder.ts";
import { wrapAngle } from "./angles.ts";
import { Catalogue } from "./catalogue.ts";
import { Command, STEP } from "./command.ts";
import type { GameRules } from "./contract/definition.ts";
import type { GameEntityType, Point, SoundOptions } from "./contract/entity.ts";
import type { DecalOptions, SpawnOptions, Tally, Texts, Trace, TraceOptions, World } from "./contract/world.ts";
import { Decals } from "./effects/decals.ts";
import { presentInstances, presentLights } from "./effects/instances.ts";
import { LightStyles } from "./effects/light-styles.ts";
import { Particles } from "./effects/particles.ts";
import { PortalSwitches } from "./entities/linked-portals.ts";
import { worldspawn } from "./entities/worldspawn.ts";
import { Entity } from "./entity.ts";
import type { EntityType } from "./entity-type.ts";
import { Collision } from "./motion/collision.ts";
import { FirstPerson } from "./player/first-person.ts";
import { type Place, PlayerCharacter } from "./player/player.ts";
import { placeAtStart } from "./player/start.ts";
import { Roster } from "./roster.ts";
import { type Fog, type Rules, readRules } from "./rules.ts";
import { applyCarry, type Carry, carryOf } from "./save/carry.ts";
import { type Progress, readSave, writeSave } from "./save/envelope.ts";
import { restoreGame, snapshotGame } from "./save/snapshot.ts";
import { ShutDoors } from "./shut-doors.ts";
import { Sounds } from "./sounds.ts";
import { Spawner } from "./spawner.ts";
import { type Skill, Status } from "./status.ts";
import { Targets } from "./targets.ts";

export type { Carry, Place };

export interface GameOptions {
  /** Without one there are only the engine's own doors, triggers, lights and props. */
  readonly definition?: GameRules;
  /** More entity types, which replace any of the same classname. */
  readonly types?: readonly EntityType[];
  /** Normal by default. */
  readonly skill?: Skill;
  /** Spawns what a deathmatch would have, and no enemies. */
  readonly deathmatch?: boolean;
  /** The player is unarmed, nothing hurts and nothing is locked. */
  readonly explore?: boolean;
  /** Where to begin. If a wall stands there now, the player begins there flying. */
  readonly place?: Place;
  /** What the player brings from the level before. */
  readonly carry?: Carry;
  /** What `save` gave. It decides all the options above but the first two. Throws InputError if it cannot be used. */
  readonly save?: string;
  /** What errors call the save. */
  readonly saveName?: string;
  /** Takes each exception of the game's code, and the step then goes on without that handler. By default it is thrown. */
  readonly onError?: (error: unknown) => void;
}

export interface GameEvent {
  readonly name: string;
  readonly detail: unknown;
}

const NO_GAME: GameRules = { name: "" };
/** A longer frame slows the game down instead, so that it never falls ever further behind. */
const LONGEST_FRAME = 0.25;
const MESSAGE_SECONDS = 3;
const MAX_PITCH = 89;
/** By `Contents`. A clip brush fills no leaf. */
const CONTENTS_NAMES = ["empty", "solid", "sky", "water", "slime", "lava", "empty"] as const;

/** The parts of a step that run the game's own code, before the entities' steps. */
const PHASES: readonly ((game: Game) => void)[] = [
  (game) => game.player.step(),
  (game) => game.definition.step?.(game),
  (game) => game.collision.reportTouches(),
  (game) => game.targets.step(),
];

function rethrow(error: unknown): never {
  throw error;
}

export class Game implements World {
  // What the host reads and writes.
  readonly command = new Command();
  readonly status = new Status();
  readonly camera = new Camera();
  readonly scene: Scene;
  readonly sounds: Sounds;
  readonly fog: Fog;
  /** Stills the view's bob, lean and kick, and flickering lights. */
  reducedMotion = false;
  /** Called between steps, when the game may be saved. */
  onEvent: ((event: GameEvent) => void) | null = null;

  // What entities use.
  readonly definition: GameRules;
  readonly catalogue: Catalogue;
  readonly skill: Skill;
  readonly deathmatch: boolean;
  readonly explore: boolean;
  readonly rules: Rules;
  steps = 0;
  /** In seconds, at the end of the present step. */
  time = 0;
  messageTime = 0;
  /** The game's own state, by the names given to `defineState`. */
  ownState: Record<string, object> = {};
  readonly roster = new Roster();
  readonly targets = new Targets(this);
  readonly spawner: Spawner;
  readonly collision: Collision;
  readonly pathfinder: Pathfinder;
  readonly styles: LightStyles;
  readonly decals: Decals;
  readonly worldspawn: Entity;
  readonly player: PlayerCharacter;
  readonly firstPerson: FirstPerson;

  private readonly onError: (error: unknown) => void;
  private readonly sparks: Particles;
  private readonly shutDoors: ShutDoors;
  private readonly portalSwitches: PortalSwitches;
  private readonly events: GameEvent[] = [];
  /** Seconds that have passed since the last step. */
  private spare = 0;
  private idling = false;
  /** What has been pressed since the last step. On a fast display, a tap may begin and end between two. */
  private readonly tapped = { jump: false, fire: false, actions: [] as string[] };

  constructor(
    readonly level: Level,
    {
      definition = NO_GAME,
      types,
      place,
      carry,
      save,
      saveName = "save",
      onError = rethrow,
      ...mode
    }: GameOptions = {},
  ) {
    const saved = save === undefined ? undefined : readSave(save, saveName, level, definition.name);
    const { skill = 1, deathmatch = false, explore = false } = saved ?? mode;
    this.onError = onError;
    this.definition = definition;
    this.catalogue = new Catalogue(definition, types);
    this.skill = this.status.nextSkill = skill;
    this.deathmatch = deathmatch;
    this.explore = explore;
    this.rules = readRules(level.entities[0]?.keys);
    this.fog = this.rules.fog;
    this.status.title = this.rules.title;
    this.scene = new Scene(level);
    this.sounds = new Sounds(this.scene);
    this.sparks = new Particles(this.scene);
    this.styles = new LightStyles(this.scene);
    this.decals = new Decals(this.scene, this.rules.maxDecals);
    this.collision = new Collision(this);
    this.pathfinder = new Pathfinder(this);
    this.spawner = new Spawner(this);
    this.worldspawn = new Entity(this, 0, worldspawn, { ...level.entities[0]?.keys, origin: "0 0 0" }, 0);
    this.player = new PlayerCharacter(this);
    this.firstPerson = new FirstPerson(this);
    if (saved) restoreGame(this, saved, saveName);
    else {
      if (carry) applyCarry(this, carry);
      this.spawner.spawnLevel();
    }
    this.shutDoors = new ShutDoors(this.scene, this.roster.all);
    this.shutDoors.step();
    this.portalSwitches = new PortalSwitches(this);
    this.portalSwitches.step();
    if (!saved) {
      placeAtStart(this);
      if (place && !this.player.moveTo(place)) this.player.moveTo({ ...place, flying: true });
      this.attempt((game) => definition.start?.(game), this);
      this.roster.renew();
    }
    this.pose(this.camera, 0);
    // The other sounds that have begun wait for the first frame, by which time somebody is listening.
    this.sounds.updateLoops(this.camera);
  }

  get playing(): boolean {
    return !this.idling && !this.status.dead && !this.status.won;
  }

  /** Turns the view by so many degrees. It shows in the next frame, without waiting for a step. */
  look(pitch: number, yaw: number): void {
    const { command } = this;
    command.pitch = Math.min(Math.max(command.pitch + pitch, -MAX_PITCH), MAX_PITCH);
    command.yaw = wrapAngle(command.yaw + yaw);
  }

  /** Plays for the length of a frame, with the present command, and presents the result. */
  advance(seconds: number): void {
    this.idling = false;
    this.catchUp(seconds);
    this.present();
  }

  /** Lets the level live on without the player, as seen and heard from another camera. */
  idle(seconds: number, camera = this.camera): void {
    this.idling = true;
    this.catchUp(seconds);
    this.present(camera);
  }

  step(): void {
    const { roster, status, events } = this;
    this.time = ++this.steps * STEP;
    if (this.playing) status.time += STEP;
    if (this.time >= this.messageTime) status.message = "";
    roster.rememberPlaces();
    for (let index = 0; index < PHASES.length; index++) this.attempt(PHASES[index], this);
    roster.stepAll();
    roster.renew();
    this.shutDoors.step();
    this.portalSwitches.step();
    this.firstPerson.step();
    if (events.length > 0) for (const event of events.splice(0)) this.onEvent?.(event);
  }

  /** Runs what may call the game's own code. */
  attempt<Subject>(run: (subject: Subject) => void, subject: Subject): void {
    try {
      run(subject);
    } catch (error) {
      this.onError(error);
    }
  }

  /** `fraction` is how far to go from the step before the last to the last. */
  present(camera = this.camera, fraction = this.spare / STEP): void {
    this.pose(camera, fraction);
    this.sounds.update(camera);
  }

  private pose(camera: Camera, fraction: number): void {
    const { scene, roster } = this;
    scene.time = Math.max(this.time - STEP * (1 - fraction), 0);
    this.firstPerson.present(fraction);
    presentInstances(scene, roster.all, fraction);
    scene.animate();
    presentLights(scene, roster.all, fraction, camera.origin);
    this.sparks.present();
    this.decals.present();
    this.styles.present(this.reducedMotion);
  }

  /** The level as it is found at the start, with no player in it. */
  startingScene(): Scene {
    this.idle(0, new Camera());
    return this.scene;
  }

  /** Where the player is, for `GameOptions.place`. */
  place(): Place {
    const { player, command } = this;
    return { origin: [...player.eye()], pitch: command.pitch, yaw: command.yaw, flying: player.flying };
  }

  /** For `GameOptions.carry`. */
  carry(): Carry {
    return carryOf(this);
  }

  /** For `GameOptions.save`. Call it between steps. */
  save(progress?: Progress): string {
    return writeSave(snapshotGame(this), this.level, this.definition.name, progress);
  }

  // The rest is described in contract/world.ts.

  get gravity(): number {
    return this.rules.gravity;
  }

  get mapEntities(): Level["entities"] {
    return this.level.entities;
  }

  get entities(): readonly Entity[] {
    return this.roster.all.filter(({ removed }) => !removed);
  }

  get tally(): Tally {
    return this.status;
  }

  named(name: string | undefined): readonly Entity[] {
    return this.targets.named(name);
  }

  spawn<V extends object, F extends object, S extends object>(
    type: GameEntityType<V, F, S> | string,
    options: SpawnOptions = {},
    model = NONE,
  ): Entity<V, F, S> {
    return this.spawner.spawn(typeof type === "string" ? type : type.classname, options, model) as Entity<V, F, S>;
  }

  trace(from: Point, to: Point, options?: TraceOptions): Trace {
    return this.collision.trace(from, to, options);
  }

  contentsAt(point: Point) {
    return CONTENTS_NAMES[contentsAt(this.level, point)];
  }

  hasAsset(name: string): boolean {
    return indexOfName(this.level.meshes, name) !== NONE || indexOfName(this.level.sprites, name) !== NONE;
  }

  say(text: string, sound?: string): void {
    const message = String(text).replaceAll("\\n", "\n");
    if (sound && message !== this.status.message) this.sounds.play(sound);
    this.status.message = message;
    this.messageTime = this.time + MESSAGE_SECONDS;
  }

  sayText(name: keyof Texts, blanks: Readonly<Record<string, string | number>> = {}, sound?: string): void {
    const text = this.catalogue.texts[name];
    this.say(
      text.replace(/\{(item|count)\}/g, (blank, key) => String(blanks[key] ?? blank)),
      sound,
    );
  }

  labelOf(item: string): string {
    const { label = item } = this.catalogue.items.get(item) ?? {};
    return typeof label === "function" ? label(this) : label;
  }

  sound(name: string, { volume }: SoundOptions = {}): void {
    this.sounds.play(name, null, volume);
  }

  playMusic(path: string | null): void {
    this.status.music = path === null ? null : String(path);
  }

  particles(origin: Point, away: Point, count: number): void {
    this.sparks.burst(origin, away, count);
  }

  decal(sprite: string, origin: Point, normal: Point, options?: DecalOptions): boolean {
    return this.decals.add(sprite, origin, normal, options);
  }

  emit(name: string, detail?: unknown): void {
    this.events.push({ name, detail });
  }

  exit(nextMap = ""): void {
    if (!this.playing) return;
    this.status.won = true;
    this.status.nextMap = nextMap;
    this.sounds.play("exit");
    this.emit("exit", { map: nextMap });
  }

  private catchUp(seconds: number): void {
    const { command, tapped } = this;
    const { jump, fire, actions } = command;
    tapped.jump ||= jump;
    tapped.fire ||= fire;
    for (const action of actions) if (!tapped.actions.includes(action)) tapped.actions.push(action);
    this.spare += seconds > 0 ? Math.min(seconds, LONGEST_FRAME) : 0;
    for (; this.spare >= STEP; this.spare -= STEP) {
      command.jump = jump || tapped.jump;
      command.fire = fire || tapped.fire;
      command.actions = tapped.actions.length > 0 ? tapped.actions.splice(0) : actions;
      tapped.jump = tapped.fire = false;
      this.step();
    }
    command.jump = jump;
    command.fire = fire;
    command.actions = actions;
  }
}
