// What Quake's exploding boxes and Doom's barrels have in common.
import { type Assets, explode, type GameEntity, type ProjectileDefinition } from "../api/game.ts";

const HEALTH = 20;
/** From the last blow to the blast, so that a row of them goes off one by one. */
const FUSE_SECONDS = 0.15;

type Explosive = GameEntity<object, object, { health: number; attacker: GameEntity | null }>;

/** The members of an entity type that blows up when it has been hurt enough. `own` are the assets of its look. */
export function explosive(
  blast: NonNullable<ProjectileDefinition["blast"]>,
  { burst, sound }: Required<Pick<ProjectileDefinition, "burst" | "sound">>,
  own: Assets,
) {
  const { sprite, clip, seconds } = burst;
  return {
    assets: {
      ...own,
      sprites: [...(own.sprites ?? []), sprite],
      sounds: [sound],
      clips: { ...own.clips, [sprite]: [clip] },
    },
    state: { health: HEALTH, attacker: null } as Explosive["state"],
    ready(self: Explosive) {
      // One that is wedged in a wall would stop any door or floor that met it.
      self.movable = self.unstick();
      if (self.movable) self.physics = "fall";
    },
    hurt(self: Explosive, amount: number, attacker: GameEntity | null) {
      if (self.state.health <= 0) return;
      self.state.health -= amount;
      self.state.attacker = attacker;
      if (self.state.health <= 0) self.after(FUSE_SECONDS, "explode");
    },
    timers: {
      explode(self: Explosive) {
        self.solid = "none";
        self.showSprite(sprite);
        self.play(clip, { loop: false, fade: 0, seconds });
        self.scale = self.glow = 1;
        self.sound(sound);
        self.game.particles(self.center(), [0, 0, 1], 24);
        explode(self, blast, self.state.attacker);
        self.fireTargets();
        self.after(seconds, "vanish");
      },
      vanish: (self: Explosive) => self.remove(),
    },
  };
}
