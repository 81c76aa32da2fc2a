// Keys are bound by their place, and named by what this keyboard prints there: W A S D is Z Q S D in France.
// Chromium says what the layout is. Elsewhere each key's name is learnt when it is first pressed.

const NAMES = new Map([
  ["Mouse0", "Click"],
  ["Mouse1", "Middle click"],
  ["Mouse2", "Right click"],
  ["ArrowUp", "↑"],
  ["ArrowDown", "↓"],
  ["ArrowLeft", "←"],
  ["ArrowRight", "→"],
  ["ShiftLeft", "Shift"],
]);

/** The digits are left out, since their keys show them even where it takes Shift to type them. */
const VARIES_WITH_LAYOUT = /^(Key|Intl|Bracket|Back(quote|slash)|Semicolon|Quote|Comma|Period|Slash|Minus|Equal)/;

/** There is one keyboard, however many apps the page has. */
const layout = new Map<string, string>();

interface KeyboardApi {
  getLayoutMap?(): Promise<ReadonlyMap<string, string>>;
}

export function keyName(code: string): string {
  const fixed = NAMES.get(code) ?? layout.get(code);
  return fixed ?? code.replace(/^(Key|Digit)/, "").replace(/(?<=[a-z])(?=[A-Z\d])/g, " ");
}

/** `character` is what the key types with no modifier. */
export function learnKey(code: string, character: string): void {
  if (!VARIES_WITH_LAYOUT.test(code) || !/^\S$/u.test(character)) return;
  // The capital of ß is two letters.
  const capital = character.toUpperCase();
  layout.set(code, capital.length === character.length ? capital : character);
}

/** Keeps the names up to date, with those of the key caps under `root`, which carry their codes in `data-code`. */
export function followKeyboardLayout(root: HTMLElement, signal: AbortSignal): void {
  const relabel = () => {
    for (const cap of root.querySelectorAll<HTMLElement>("kbd[data-code]"))
      cap.textContent = keyName(cap.dataset.code ?? "");
  };
  const askForLayout = async () => {
    const keyboard: KeyboardApi | undefined = Reflect.get(navigator, "keyboard");
    // A frame is refused unless its page allows it.
    const map = await keyboard?.getLayoutMap?.().catch(() => undefined);
    map?.forEach((character, code) => void learnKey(code, character));
    relabel();
  };
  const onKey = ({ code, key, shiftKey, altKey, ctrlKey, metaKey, repeat }: KeyboardEvent) => {
    if (shiftKey || altKey || ctrlKey || metaKey || repeat) return;
    const before = keyName(code);
    learnKey(code, key);
    if (keyName(code) !== before) relabel();
  };
  root.addEventListener("keydown", onKey, { signal, capture: true });
  addEventListener("focus", askForLayout, { signal });
  void askForLayout();
}
