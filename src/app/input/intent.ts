/** What the player asks for in one frame. Each device adds its part. */
export class Intent {
  /** Each from -1 to 1. */
  forward = 0;
  right = 0;
  up = 0;
  jump = false;
  fire = false;
  /** The names of the game's own actions that are held. */
  readonly actions: string[] = [];
  /** Degrees to turn: downwards, and to the left. */
  pitch = 0;
  yaw = 0;

  clear(): void {
    this.forward = this.right = this.up = this.pitch = this.yaw = 0;
    this.jump = this.fire = false;
    if (this.actions.length > 0) this.actions.length = 0;
  }

  hold(action: string): void {
    if (!this.actions.includes(action)) this.actions.push(action);
  }

  /** A pointer or a stick has moved right and down by so many degrees, before the player's preferences. */
  aim(right: number, down: number, { sensitivity, invert }: { sensitivity: number; invert: boolean }): void {
    this.yaw -= right * sensitivity;
    this.pitch += down * sensitivity * (invert ? -1 : 1);
  }
}

export function clampAxis(value: number): number {
  return Math.max(-1, Math.min(1, value));
}
