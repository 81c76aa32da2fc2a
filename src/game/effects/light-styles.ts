// A light style is a text read at ten letters a second: "a" is dark, "m" is as baked and "z" is about double.
import type { Scene } from "../../world/scene.ts";

const LETTERS_PER_SECOND = 10;
const DARK = "a".charCodeAt(0);
const NORMAL = "m".charCodeAt(0) - DARK;

/** Each has the character that authors expect of its number. */
export const USUAL_STYLES = [
  { name: "steady", pattern: "m" },
  { name: "flicker", pattern: "mnmlmonmmpnmlmnomnmqonm" },
  { name: "slow strong pulse", pattern: "aabcdefhijlmoprstuwxyyzzzyyxwutsrpomljihfedcba" },
  { name: "candle", pattern: "mmlmmkhdbehkmmlmmmgcaadgjlmmm" },
  { name: "fast strobe", pattern: "ma" },
  { name: "gentle pulse", pattern: "jjklmnpqrtuvwxyyxwvutrqpnmlk" },
  { name: "another flicker", pattern: "nomnqpnmomlnponmn" },
  { name: "another candle", pattern: "mmkgcbdhlmmmmlieaacfjmmlmm" },
  { name: "guttering candle", pattern: "mlmfbaekmmdaabglmmmhcfmmkbaadhm" },
  { name: "slow strobe", pattern: "zzzzzzzzaaaaaaaa" },
  { name: "fluorescent flicker", pattern: "mmmammmmaamammmmmamaammmmma" },
  { name: "slow pulse", pattern: "bbcdefhijlmnopqrrrqponmljihfedc" },
];

export class LightStyles {
  /** By style, where the level has set one. */
  patterns: Record<number, string> = {};

  constructor(private readonly scene: Scene) {}

  /** Style 0 is always steady. Whatever is not a letter is left out. */
  set(style: number, pattern: string): void {
    if (style > 0 && style in this.scene.styles)
      this.patterns[style] = pattern.toLowerCase().replace(/[^a-z]/g, "") || "m";
  }

  /** Styles jump from letter to letter, since every change makes the renderer light their surfaces anew. */
  present(steady: boolean): void {
    const { styles, time } = this.scene;
    const letter = Math.floor(time * LETTERS_PER_SECOND);
    for (let style = 1; style < styles.length; style++) {
      const pattern = this.patterns[style] ?? (style < USUAL_STYLES.length ? USUAL_STYLES[style].pattern : "m");
      if (steady && pattern.length > 1) styles[style] = 1;
      else styles[style] = (pattern.charCodeAt(letter % pattern.length) - DARK) / NORMAL;
    }
  }
}
