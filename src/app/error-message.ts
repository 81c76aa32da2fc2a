import { InputError } from "../formats/diagnostics.ts";

/** To its players, a game of one's own is not Halfspace. */
const withoutBrand = (text: string) =>
  text
    .replace("a Halfspace level", "a level")
    .replace("this Halfspace", "this game")
    .replace("update Halfspace", "update the game");

/** Words for the player. What is not bad input is a fault of the engine or of a page's own code, and is logged too. */
export function errorMessage(error: unknown): string {
  if (error instanceof InputError) return withoutBrand(error.message);
  console.error(error);
  return `Unexpected ${String(error)}`;
}
