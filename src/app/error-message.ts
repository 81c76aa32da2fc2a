import { InputError } from "../formats/diagnostics.ts";

/** Words for the player. What is not bad input is a fault of the engine or of a page's own code, and is logged too. */
export function errorMessage(error: unknown): string {
  if (error instanceof InputError) return error.message;
  console.error(error);
  return `Unexpected ${String(error)}`;
}
