/** A game.ts. `body` begins on line 2, and `fields` are more of the definition. */
export function gameCode(body = "", fields = ""): string {
  return `import { defineEntity, defineGame, key } from "halfspace/game";\n${body}\nexport default defineGame({ name: "test", ${fields} });\n`;
}
