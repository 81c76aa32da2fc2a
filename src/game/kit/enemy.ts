// What all enemies do: patrol, notice the player, chase, attack, flinch and die.
import { cosine, sine } from "../angles.ts";
import { STEP, THINKING_STEPS } from "../command.ts";
import type { EnemyAttack, EnemyDefinition, EnemyState, EnemyType } from "../contract/enemy.ts";
import type { GameEntity } from "../contract/entity.ts";
import { waitAt } from "../entities/markers.ts";
import { textKey } from "../keys.ts";
import { defineGameEntity } from "./entity.ts";

type Mode = EnemyState["mode"];

interface WorkingState extends EnemyState {
  mode: Mode;
  untilThought: number;
  /** When it may next leave a corner, attack and flinch, and when it last knew where the player was. */
  leaveTime: number;
  attackTime: number;
  flinchTime: number;
  seenTime: number;
  /** The attack that is under way, as its place in `attacks`, and how many blows are left of it. */
  attack: number;
  blowsLeft: number;
  /** What its next touch of the player does. */
  contactDamage: number;
  /** Rounds of its walk so far. */
  gait: number;
  circling: number;
}

type Enemy = GameEntity<object, { readonly deaf: boolean }, WorkingState>;

/** Seconds without sight of the player after which it goes back to its patrol. */
const PATIENCE = 12;
/** Units from a path_corner that count as being there. */
const AT_CORNER = 24;
/** While circling, it heads so many units away at this angle to the player. */
const CIRCLING_REACH = 64;
const CIRCLING_ANGLE = 100;
/** Units above the player's origin at which it flies. */
const HOVER = 48;
const USUAL = {
  windUpSeconds: 0.35,
  strikeSeconds: 0.35,
  restSeconds: 0.5,
  painSeconds: 0.25,
  deathSeconds: 0.3,
  stride: 88,
};
/** Seconds from one flinch to the next, or steady fire would keep it from ever attacking. */
const FLINCH_INTERVAL = 1;
/** Seconds in which a sudden clip takes over. */
const SNAP = 0.08;
/** Units in a step below which it is shown standing. */
const STILL = 0.1;
/** An explorer kills nothing, so an enemy that they come this near triggers what its death would have. */
const MEETING_RANGE = 768;

export function defineEnemy(kind: EnemyDefinition): EnemyType {
  const { mesh = "", sprite = "", attacks, sounds = {}, drops } = kind;
  const clips = [...Object.values(kind.clips ?? {}), ...attacks.flatMap(({ clip }) => clip ?? [])];
  return defineGameEntity({
    classname: kind.classname,
    description: kind.description,
    box: kind.box ?? { min: [-16, -16, -24], max: [16, 16, 40] },
    color: [255, 60, 60],
    keys: { target: textKey("", "A path_corner to patrol from; also triggered when it dies", "target") },
    flags: { deaf: { bit: 1, description: "Is not woken by shots that it hears" }, ...kind.flags },
    assets: {
      meshes: [mesh],
      sprites: [sprite],
      clips: { [mesh]: clips, [sprite]: clips },
      sounds: [...Object.values(sounds), ...attacks.map(({ sound = "" }) => sound)],
    },
    uses: [...attacks.flatMap(({ attack }) => attack.uses ?? []), ...(drops ? [drops] : []), ...(kind.uses ?? [])],
    state: {
      mode: "patrol",
      health: kind.health,
      corner: null,
      untilThought: 0,
      leaveTime: 0,
      attackTime: 0,
      flinchTime: 0,
      seenTime: 0,
      attack: 0,
      blowsLeft: 0,
      contactDamage: 0,
      gait: 0,
      circling: 1,
    } as WorkingState,
    spawn(self) {
      const { game, state } = self;
      if (game.deathmatch) return self.remove();
      if (!self.showMesh(mesh)) self.showSprite(sprite);
      self.scale = kind.scale ?? 1;
      self.skin = kind.skin ?? 0;
      for (const part of kind.hiddenParts ?? []) self.showPart(part, false);
      self.physics = kind.moves ?? "walk";
      self.lift = kind.lift ?? (self.physics === "walk" && standsOnOrigin(self) ? self.box[2] : 0);
      self.movable = self.touches = true;
      kind.spawn?.(self);
      if (self.removed) return;
      state.untilThought = Math.floor(self.random.between(0, THINKING_STEPS));
      if (game.explore) state.mode = "peaceful";
      else {
        game.tally.enemyTotal++;
        self.solid = "box";
      }
      if (kind.clips?.idle) animateWalk(self, kind, 0);
    },
    ready(self) {
      // One that is wedged in a wall would stop for good any door or floor that met it.
      self.movable = self.unstick();
      self.state.corner =
        self.game.named(self.keys.target).find(({ keys }) => keys.classname === "path_corner") ?? null;
    },
    step: (self) => step(self, kind),
    use: (self) => wake(self, kind),
    hurt: (self, amount, attacker) => hurt(self, kind, amount, attacker),
    timers: {
      strike: (self) => strike(self, kind),
      resume(self) {
        self.state.mode = "chase";
      },
      lieStill(self) {
        self.state.mode = "dead";
        if (kind.clips?.dead)
          self.play(kind.clips.dead, { loop: false, fade: kind.deathSeconds ?? USUAL.deathSeconds });
      },
    },
  });
}

/** Whether its mesh has its origin at its feet, as the characters of asset packs do, and not at its middle. */
function standsOnOrigin(self: Enemy): boolean {
  const bounds = self.meshBounds();
  return bounds !== null && Math.max(-bounds.min[2], 0) < bounds.max[2] / 10;
}

/** Spreading the defaults under the attack would let a member that is there but undefined erase one. */
function timingOf(attack: EnemyAttack) {
  const { windUpSeconds = USUAL.windUpSeconds, strikeSeconds = USUAL.strikeSeconds } = attack;
  return { windUpSeconds, strikeSeconds, restSeconds: attack.restSeconds ?? USUAL.restSeconds };
}

function step(self: Enemy, kind: EnemyDefinition): void {
  const { state, game, velocity } = self;
  if (state.mode === "dying" || state.mode === "dead") return;
  const thinks = state.untilThought-- === 0;
  if (thinks) {
    state.untilThought = THINKING_STEPS - 1;
    if (!self.movable) workLoose(self);
    if (state.mode === "chase") chase(self, kind);
    else if (state.mode === "peaceful") greet(self);
    else if (state.mode === "patrol" && (self.spotsPlayer() || (!self.flags.deaf && self.hearsShot())))
      wake(self, kind);
    else if (state.mode === "patrol") patrol(self, kind);
  }
  const { mode } = state;
  const body = game.player.entity;
  const isAtEase = mode === "patrol" || mode === "peaceful";
  self.facing = !isAtEase && (mode !== "chase" || isCircling(self, kind)) ? body : null;
  if (mode === "strike" && state.contactDamage > 0 && self.isNear(body, 2)) {
    body.hurt(state.contactDamage, self);
    state.contactDamage = 0;
  }
  // Its speed changes when it steers, so that is often enough to choose its clip.
  if (thinks && (isAtEase || mode === "chase"))
    animateWalk(self, kind, STEP * Math.sqrt(velocity[0] ** 2 + velocity[1] ** 2));
}

/** The door that it was wedged in may have opened, or its floor may have sunk. */
function workLoose(self: Enemy): void {
  const { origin, box, game } = self;
  const size = { min: box.subarray(0, 3), max: box.subarray(3) };
  self.movable = !game.trace(origin, origin, { box: size, ignore: self, as: "body" }).startsInside;
  if (self.movable) self.ground = null;
}

function greet(self: Enemy): void {
  const body = self.game.player.entity;
  if (self.state.seenTime > 0 || self.distanceTo(body) > MEETING_RANGE || !self.canSee(body)) return;
  self.state.seenTime = self.game.time;
  self.fireTargets(false);
}

function patrol(self: Enemy, kind: EnemyDefinition): void {
  const { state, origin, game } = self;
  const { corner } = state;
  if (!corner || game.time < state.leaveTime) self.stop();
  else if ((corner.origin[0] - origin[0]) ** 2 + (corner.origin[1] - origin[1]) ** 2 > AT_CORNER ** 2) {
    self.steerTowards(self.locate(corner), kind.patrolSpeed ?? kind.speed / 3);
  } else {
    state.leaveTime = game.time + waitAt(corner);
    state.corner = corner.findTarget() ?? null;
  }
}

function chase(self: Enemy, kind: EnemyDefinition): void {
  const { state, origin } = self;
  const { time, player, playing } = self.game;
  const sees = self.canSee(player.entity);
  if (sees) state.seenTime = time;
  if (!playing || time > state.seenTime + PATIENCE) {
    state.mode = "patrol";
    return;
  }
  if (sees && time >= state.attackTime && windUp(self, kind)) return;

  const [x, y, z] = self.locate(player.entity);
  const height = z + (self.physics === "fly" ? HOVER : 0);
  if (isCircling(self, kind)) {
    const around = self.yawTo(player.entity) + CIRCLING_ANGLE * state.circling;
    self.steerTowards(
      [origin[0] + CIRCLING_REACH * cosine(around), origin[1] + CIRCLING_REACH * sine(around), height],
      kind.speed,
    );
  } else if (sees && self.physics !== "walk") self.steerTowards([x, y, height], kind.speed);
  else self.pursue(player.entity, kind.speed);
}

/** False if no attack is in range. */
function windUp(self: Enemy, { attacks }: EnemyDefinition): boolean {
  const distance = self.distanceTo(self.game.player.entity);
  const index = attacks.findIndex(({ range, minRange = 0 }) => distance < range && distance >= minRange);
  if (index < 0) return false;
  const { repeats = 0, clip } = attacks[index];
  const { windUpSeconds, strikeSeconds } = timingOf(attacks[index]);
  self.state.attack = index;
  self.state.blowsLeft = 1 + repeats;
  enter(self, "windUp", windUpSeconds, "strike");
  if (typeof clip === "string") {
    self.play(clip, { loop: false, fade: SNAP, seconds: windUpSeconds + (1 + repeats) * strikeSeconds - SNAP });
  } else if (clip) self.play(clip[0], { loop: false, fade: windUpSeconds });
  return true;
}

function strike(self: Enemy, kind: EnemyDefinition): void {
  const { state, origin, game } = self;
  // A save from before the kind was changed may name an attack that it has lost.
  if (!kind.attacks[state.attack]) {
    state.mode = "chase";
    return;
  }
  const { attack, contactDamage = 0, clip, sound } = kind.attacks[state.attack];
  const { strikeSeconds, restSeconds } = timingOf(kind.attacks[state.attack]);
  if (sound) self.sound(sound);
  if (typeof clip === "object") self.play(clip[1], { loop: false, fade: SNAP });
  enter(self, "strike", strikeSeconds, --state.blowsLeft > 0 ? "strike" : "resume");
  state.attackTime = game.time + strikeSeconds + restSeconds * self.random.between(0.7, 1.3);
  state.circling = self.random.chance(0.5) ? 1 : -1;
  state.contactDamage = contactDamage;
  const victim = game.player.entity;
  if (!self.canSee(victim)) return;
  const seeming = self.locate(victim);
  const way = victim.center().map((part, axis) => part + (seeming[axis] - victim.origin[axis]) - origin[axis]);
  const inverse = 1 / (Math.sqrt(way[0] * way[0] + way[1] * way[1] + way[2] * way[2]) || 1);
  attack.perform(self, { origin, direction: way.map((part) => part * inverse), victim });
}

function enter(self: Enemy, mode: Mode, seconds: number, then: string): void {
  self.state.mode = mode;
  self.stop();
  self.cancel();
  self.after(seconds, then);
}

function wake(self: Enemy, kind: EnemyDefinition): void {
  const { state, game } = self;
  if (state.mode === "peaceful") return;
  state.seenTime = game.time;
  if (state.mode !== "patrol") return;
  state.mode = "chase";
  state.attackTime = game.time + (kind.attacks[0]?.restSeconds ?? USUAL.restSeconds) / 2;
  if (kind.sounds?.alert) self.sound(kind.sounds.alert);
}

function hurt(self: Enemy, kind: EnemyDefinition, amount: number, attacker: GameEntity | null): void {
  const { state, game } = self;
  const { painSeconds = USUAL.painSeconds, deathSeconds = USUAL.deathSeconds, clips = {}, sounds = {} } = kind;
  if (state.health <= 0 || state.mode === "peaceful") return;
  state.health -= amount;
  if (state.health > 0) {
    wake(self, kind);
    if (game.time < state.flinchTime) return;
    state.flinchTime = game.time + FLINCH_INTERVAL;
    if (sounds.pain) self.sound(sounds.pain);
    if (clips.pain) self.play(clips.pain, { loop: false, fade: SNAP, seconds: painSeconds });
    enter(self, "flinch", painSeconds, "resume");
    return;
  }
  game.tally.kills++;
  game.particles(self.origin, [0, 0, 1], 24);
  if (sounds.death) self.sound(sounds.death);
  if (clips.death) self.play(clips.death, { loop: false, fade: clips.dead ? deathSeconds : SNAP });
  else self.hide();
  enter(self, "dying", deathSeconds, "lieStill");
  self.solid = "none";
  self.physics = "fall";
  self.touches = false;
  if (kind.drops) game.spawn(kind.drops, { origin: self.origin });
  kind.died?.(self, attacker);
  self.fireTargets();
}

function isCircling(self: Enemy, { circlingDistance = 0 }: EnemyDefinition): boolean {
  const { time, player } = self.game;
  return time <= self.state.seenTime + THINKING_STEPS * STEP && self.distanceTo(player.entity) < circlingDistance;
}

/** `moved` is how far it goes in a step. */
function animateWalk(
  self: Enemy,
  { clips, sounds, idleSeconds, stride = USUAL.stride }: EnemyDefinition,
  moved: number,
): void {
  const { state } = self;
  const walk = (state.mode === "chase" && clips?.run) || clips?.walk;
  if (self.physics !== "walk" || moved < STILL || !walk) {
    const clip = (moved >= STILL && walk) || clips?.idle || walk;
    if (clip) self.play(clip, { seconds: idleSeconds });
    return;
  }
  const footfalls = Math.floor(2 * state.gait);
  state.gait += (THINKING_STEPS * moved) / stride;
  self.play(walk, { seconds: 1, speed: moved / STEP / stride });
  if (sounds?.step && Math.floor(2 * state.gait) > footfalls) self.sound(sounds.step, { volume: 0.6, radius: 700 });
}
