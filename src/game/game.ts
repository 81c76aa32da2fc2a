// The game: a simulation in fixed steps, shown in between them. `step` alone changes what happens, from nothing but
// the command, so a game is the same at any frame rate. `present` only writes the scene, the camera and the sounds.
import type { Level } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
import { Camera } from "../world/camera.ts";
import { Scene } from "../world/scene.ts";
import { vector } from "../world/vector.ts";
import { wrapAngle } from "./angles.ts";
import { Command, STEP } from "./command.ts";
import { presentInstances, presentLights } from "./effects/instances.ts";
import { LightStyles } from "./effects/light-styles.ts";
import { Shots } from "./effects/shots.ts";
import { Sparks } from "./effects/sparks.ts";
import { Scent } from "./enemies/scent.ts";
import { Entity } from "./entity.ts";
import type { EntityType } from "./entity-type.ts";
import type { KeyTexts } from "./keys.ts";
import { Collision } from "./motion/collision.ts";
import { type Place, Player } from "./player/player.ts";
import { placeAtStart } from "./player/start.ts";
import { View } from "./player/view.ts";
import { Roster } from "./roster.ts";
import { type Fog, type Rules, readRules } from "./rules.ts";
import { ShutDoors } from "./shut-doors.ts";
import { Sounds } from "./sounds.ts";
import { spawnEntities } from "./spawn.ts";
import { type Skill, Status } from "./status.ts";
import { Targets } from "./targets.ts";

export type { Place };

export interface GameOptions {
  /** Normal by default. */
  readonly skill?: Skill;
  /** Spawns what a deathmatch would have, and no enemies. */
  readonly deathmatch?: boolean;
  /** More entity types. One with a built-in classname replaces the built-in type. */
  readonly types?: readonly EntityType[];
  /** Where to begin. If a wall stands there now, the player begins there flying. */
  readonly place?: Place;
}

/** A longer frame slows the game down instead, so that it never falls ever further behind. */
const LONGEST_FRAME = 0.25;
const MESSAGE_SECONDS = 3;
const MAX_PITCH = 89;

export class Game {
  // What the host reads and writes.
  readonly command = new Command();
  readonly status = new Status();
  readonly camera = new Camera();
  readonly scene: Scene;
  readonly sounds: Sounds;
  readonly fog: Fog;
  /** The classes in the level that have no type. */
  readonly unknownClasses: readonly string[];
  /** Stills the view's bob, lean and kick, and flickering lights. */
  reducedMotion = false;

  // What entities use.
  readonly skill: Skill;
  readonly deathmatch: boolean;
  readonly rules: Rules;
  /** In seconds, at the end of the present step. */
  time = 0;
  readonly roster = new Roster();
  readonly targets = new Targets(this);
  readonly collision: Collision;
  readonly scent: Scent;
  readonly shots = new Shots(this);
  readonly sparks: Sparks;
  readonly styles: LightStyles;
  /** What is hit and stood on where no other entity is. */
  readonly world: Entity;
  readonly player: Player;
  readonly view: View;

  private readonly shutDoors: ShutDoors;
  private steps = 0;
  /** Seconds that have passed since the last step. */
  private spare = 0;
  private idling = false;
  private messageTime = 0;
  private jumpTapped = false;
  private fireTapped = false;

  constructor(
    readonly level: Level,
    { skill = 1, deathmatch = false, types = [], place }: GameOptions = {},
  ) {
    this.skill = this.status.nextSkill = skill;
    this.deathmatch = deathmatch;
    this.rules = readRules(level.entities[0]?.keys);
    this.fog = this.rules.fog;
    this.status.title = this.rules.title;
    this.scene = new Scene(level);
    this.sounds = new Sounds(this.scene);
    this.sparks = new Sparks(this.scene);
    this.styles = new LightStyles(this.scene);
    this.collision = new Collision(this);
    this.scent = new Scent(this);
    this.world = new Entity(this, { classname: "worldspawn" }, 0);
    this.player = new Player(this);
    this.view = new View(this);
    this.unknownClasses = spawnEntities(this, level, types);
    this.shutDoors = new ShutDoors(this.scene, this.roster.all);
    this.shutDoors.step();
    placeAtStart(this);
    if (place && !this.player.moveTo(place)) this.player.moveTo({ ...place, flying: true });
    this.present();
  }

  /** False on the title screen, after death and after the exit. */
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
    const { roster, status } = this;
    this.time = ++this.steps * STEP;
    if (this.playing) status.time += STEP;
    if (this.time >= this.messageTime) status.message = "";
    roster.rememberPlaces();
    this.player.step();
    this.collision.reportTouches();
    this.targets.step();
    roster.stepAll();
    roster.renew();
    this.shutDoors.step();
    this.view.step();
  }

  present(camera = this.camera): void {
    const { scene, roster } = this;
    const fraction = this.spare / STEP;
    scene.time = Math.max(this.time - STEP + this.spare, 0);
    this.view.present(fraction);
    presentInstances(scene, roster.all, fraction);
    presentLights(scene, roster.all, fraction, camera.origin);
    this.sparks.present();
    this.styles.present(this.reducedMotion);
    this.sounds.hear(camera);
  }

  /** Where the player is, for `GameOptions.place`. */
  place(): Place {
    const { player, command } = this;
    return { origin: [...player.eye(vector())], pitch: command.pitch, yaw: command.yaw, flying: player.flying };
  }

  /** An entity with no behaviour yet. */
  addEntity(keys: KeyTexts = {}, model = NONE): Entity {
    const entity = new Entity(this, keys, model);
    this.roster.all.push(entity);
    this.targets.add(entity);
    return entity;
  }

  /** Shows a message for a while. The sound is played unless that message is showing already. */
  say(text: string, sound?: string): void {
    const message = text.replaceAll("\\n", "\n");
    if (sound && message !== this.status.message) this.sounds.play(sound);
    this.status.message = message;
    this.messageTime = this.time + MESSAGE_SECONDS;
  }

  private catchUp(seconds: number): void {
    const { command } = this;
    const { jump, fire } = command;
    // On a fast display, a tap may begin and end between two steps.
    this.jumpTapped ||= jump;
    this.fireTapped ||= fire;
    this.spare += seconds > 0 ? Math.min(seconds, LONGEST_FRAME) : 0;
    for (; this.spare >= STEP; this.spare -= STEP) {
      command.jump = jump || this.jumpTapped;
      command.fire = fire || this.fireTapped;
      this.jumpTapped = this.fireTapped = false;
      this.step();
    }
    command.jump = jump;
    command.fire = fire;
  }
}
