// Things that are shot or thrown. Like all of src/game/kit, this is made of what any game's code can use.

import { angleOf, pitchOf } from "../angles.ts";
import { STEP } from "../command.ts";
import type { GameEntity, GameEntityType, Point } from "../contract/entity.ts";
import type { Trace, World } from "../contract/world.ts";
import { defineGameEntity } from "./entity.ts";

export interface ProjectileDefinition {
  readonly name: string;
  readonly sprite?: string;
  readonly mesh?: string;
  readonly scale?: number;
  /** What its mesh or sprite loops as it flies. */
  readonly clip?: string;
  /** What is shown, at its own colours, where it ends. */
  readonly burst?: { readonly sprite: string; readonly clip: string; readonly seconds: number };
  readonly damage: number;
  /** The share of gravity that pulls it; 0 by default. */
  readonly gravityScale?: number;
  /** It glows, lights what it passes, and flashes where it ends. */
  readonly light?: { readonly color: Point; readonly radius: number };
  /** Hurts all that is within `radius` of where it ends: by `damage` at the middle, and less towards the edge. */
  readonly blast?: { readonly damage: number; readonly radius: number; readonly sparesAttacker?: boolean };
  /** It bounces off walls, and goes off after so many seconds or on meeting a body. */
  readonly fuse?: number;
  /** Where it ends. "impact" and 7 by default. */
  readonly sound?: string;
  readonly particles?: number;
  /** The sprite that it leaves on a wall: by default the level's `_scorch`, and "" for none. */
  readonly decal?: string;
}

interface ProjectileState {
  shooter: GameEntity | null;
}

interface WorkingState extends ProjectileState {
  secondsLeft: number;
  isFlying: boolean;
}

export type Projectile = GameEntityType<object, object, ProjectileState>;
type Flying = GameEntity<object, object, WorkingState>;

/** Traps that are wired in a loop would otherwise fire until the game stood still. */
const MAX_OF_A_KIND = 256;
const LIFE_SECONDS = 5;
const FLASH_SECONDS = 0.25;
/** Units from a wall at which it bursts, so that its light falls on the wall and not along it. */
const STAND_OFF = 10;
/** The share of its speed that a bounce leaves. */
const BOUNCINESS = 0.55;

export function defineProjectile(kind: ProjectileDefinition): Projectile {
  const { sprite = "", mesh = "", clip = "", light, fuse, sound = "impact" } = kind;
  const end = kind.burst ?? { sprite: "", clip: "", seconds: light ? FLASH_SECONDS : 0 };
  const clips = { [mesh]: [clip], [sprite]: [clip] };
  clips[end.sprite] = [...(clips[end.sprite] ?? []), end.clip];
  return defineGameEntity({
    classname: `projectile_${kind.name}`,
    internal: true,
    limit: MAX_OF_A_KIND,
    box: { min: [0, 0, 0], max: [0, 0, 0] },
    assets: { clips, sprites: [sprite, end.sprite, kind.decal ?? ""], meshes: [mesh], sounds: [sound] },
    state: { shooter: null, secondsLeft: fuse ?? LIFE_SECONDS, isFlying: true } as WorkingState,
    spawn(self) {
      if (!self.showMesh(mesh)) self.showSprite(sprite);
      self.scale = kind.scale ?? 1;
      if (clip) self.play(clip);
      if (!light) return;
      self.glow = 1;
      self.lightColor.set(light.color);
      self.lightRadius = light.radius;
    },
    step(self) {
      const { state } = self;
      state.secondsLeft -= STEP;
      if (state.isFlying) fly(self, kind);
      else if (state.secondsLeft <= 0 || end.seconds === 0) self.remove();
      else self.lightRadius = ((light?.radius ?? 0) * state.secondsLeft) / end.seconds;
    },
  });
}

/** It passes through whoever launched it. */
export function launch(projectile: Projectile, shooter: GameEntity, origin: Point, velocity: Point): GameEntity {
  const angles = [pitchOf(velocity), angleOf(velocity[0], velocity[1]), 0];
  const entity = shooter.game.spawn(projectile, { origin, angles });
  entity.state.shooter = shooter;
  entity.velocity.set(velocity);
  return entity;
}

/** Only the player's attacks hurt all things. Enemies neither press buttons nor kill each other. */
export function strike(victim: GameEntity, amount: number, attacker: GameEntity | null): void {
  if (victim.isPlayer || attacker?.isPlayer) victim.hurt(amount, attacker);
}

/** Marks the wall or door that a shot has hit. */
export function scorch(game: World, hit: Trace, scale: number, sprite = game.worldspawn.keys._scorch): void {
  const [x, y, z] = hit.end;
  // The angle comes from the place, so that scorching draws on no entity's luck.
  const angle = (97 * (x + 3 * y + 7 * z)) % 360;
  if (sprite && hit.entity) game.decal(sprite, hit.end, hit.normal, { on: hit.entity, scale, angle });
}

function fly(self: Flying, kind: ProjectileDefinition): void {
  const { origin, velocity, state, game } = self;
  velocity[2] -= (kind.gravityScale ?? 0) * game.gravity * STEP;
  const goal = [origin[0] + velocity[0] * STEP, origin[1] + velocity[1] * STEP, origin[2] + velocity[2] * STEP];
  const trace = game.trace(origin, goal, { ignore: state.shooter });
  self.followTrace(trace);
  const isTimeUp = state.secondsLeft <= 0;
  if (trace.hitSky || (isTimeUp && !trace.entity && !kind.fuse)) self.remove();
  else if (kind.fuse && trace.entity && trace.entity.solid !== "box" && !isTimeUp) bounce(velocity, trace.normal);
  else if (trace.entity || isTimeUp) burst(self, kind, trace);
}

function bounce(velocity: Float64Array, normal: Point): void {
  const into = velocity[0] * normal[0] + velocity[1] * normal[1] + velocity[2] * normal[2];
  for (let axis = 0; axis < 3; axis++) velocity[axis] = BOUNCINESS * (velocity[axis] - 2 * into * normal[axis]);
}

function burst(self: Flying, kind: ProjectileDefinition, trace: Trace): void {
  const { entity: hit, end, normal } = trace;
  const { origin, state, game } = self;
  const { sound = "impact", particles = 7, blast } = kind;
  self.hide();
  state.isFlying = false;
  state.secondsLeft = kind.burst?.seconds ?? FLASH_SECONDS;
  if (kind.burst && self.showSprite(kind.burst.sprite)) {
    self.play(kind.burst.clip, { loop: false, fade: 0, seconds: kind.burst.seconds });
    self.glow = 1;
  }
  for (let axis = 0; axis < 3; axis++) origin[axis] += STAND_OFF * normal[axis];
  game.particles(end, normal, particles);
  scorch(game, trace, blast ? Math.max(1, blast.radius / 40) : 1, kind.decal);
  if (sound) self.sound(sound, { volume: 0.7 });
  if (hit) strike(hit, kind.damage, state.shooter);
  if (blast) explode(self, blast, state.shooter, hit);
}

/**
 * Hurts the solid entities that are near `source` and in its sight; or the player alone, unless `attacker` is the player.
 * `spared` has been hit already.
 */
export function explode(
  source: GameEntity,
  { damage, radius, sparesAttacker }: NonNullable<ProjectileDefinition["blast"]>,
  attacker: GameEntity | null,
  spared: GameEntity | null = null,
): void {
  const { game } = source;
  const center = source.center();
  for (const other of game.entities) {
    if (other.solid === "none" || other === source || other === spared || !source.isNear(other, radius)) continue;
    if (sparesAttacker && other === attacker) continue;
    const { box } = other;
    const origin = source.locate(other);
    const nearest = center.map((part, axis) =>
      Math.min(Math.max(part, origin[axis] + box[axis]), origin[axis] + box[axis + 3]),
    );
    const [x, y, z] = nearest.map((part, axis) => part - center[axis]);
    const share = 1 - Math.sqrt(x * x + y * y + z * z) / radius;
    if (share > 0 && reaches(source, other, origin)) strike(other, damage * share, attacker);
  }
}

/** `seeming` is where the other's origin seems to be from the source. */
function reaches(source: GameEntity, other: GameEntity, seeming: Point): boolean {
  const isDirect = other.origin.every((part, axis) => part === seeming[axis]);
  const goal = other.center().map((part, axis) => part + (seeming[axis] - other.origin[axis]));
  const { fraction, passage } = source.game.trace(source.center(), goal, { ignore: other, as: "sight" });
  return fraction === 1 && isDirect === (passage === null);
}
