import type { PlayerState } from "../api/player-types.ts";
import type { Page } from "./menus/menu.ts";
import type { Session } from "./session.ts";

export type AppState = PlayerState;

/** All that a part needs to see where the app is, and to move it on. */
export interface StateMachine {
  readonly state: AppState;
  /** Undefined while there is no level. */
  readonly session: Session | undefined;
  /** Shows `page` as the menu, or no menu. */
  enter(state: AppState, page?: Page): void;
  /** Leaves whatever is going on for the page that suits the game: its title, its pause or its end. */
  showMenu(): void;
}
