// How the status display shows the kinds of ammunition that Quake and Doom have.
import { defineItem, type Item } from "../api/game.ts";

const ROUNDS = "M4 22V8l3-6 3 6v14zm10 0V8l3-6 3 6v14z";
const LOOKS = {
  bullets: { icon: ROUNDS, color: "#e6c36a" },
  nails: { icon: "M3 2h8v3H8v12l-1 5-1-5V5H3zm10 0h8v3h-3v12l-1 5-1-5V5h-3z", color: "#c3c9d1" },
  shells: { icon: "M4 3h6v14h1v4H3v-4h1zm10 0h6v14h1v4h-8v-4h1z", color: "#ff8a5c" },
  rockets: { icon: "M12 1l4 6v9l4 6H4l4-6V7z", color: "#c79a6b" },
  cells: { icon: "M14 1L4 14h6l-1 9 11-14h-7z", color: "#7fd6ff" },
};

export function ammunition(name: keyof typeof LOOKS, max: number): Item {
  return defineItem({ name, max, ...LOOKS[name] });
}
