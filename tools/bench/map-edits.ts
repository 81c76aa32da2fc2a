// Small edits to the text of the demo, as an author would make between two saves. Each takes a place from 0 to 1 in the
// map's list of such things.

const STEP = 8;

const ORIGIN_OF = (classes: string) => new RegExp(`"classname" "(?:${classes})"\\n"origin" "\\S+`, "g");
const FIRST_DETAIL_BRUSH = /"classname" "func_detail"\n(".*\n)*\{\n\([^}]*\}/g;

function editOne(text: string, pattern: RegExp, place: number, edit: (found: string) => string): string {
  const all = [...text.matchAll(pattern)];
  const { 0: found, index } = all[Math.floor(place * all.length)];
  return text.slice(0, index) + edit(found) + text.slice(index + found.length);
}

const moveOrigin = (found: string) => found.replace(/[^"]+$/, (x) => `${Number(x) + STEP}`);
const moveBrush = (found: string) => found.replace(/(?<=\( )\S+/g, (x) => `${Number(x) + STEP}`);

export const moveLight = (text: string, place: number) => editOne(text, ORIGIN_OF("light"), place, moveOrigin);

export const moveEntity = (text: string, place: number) =>
  editOne(text, ORIGIN_OF("monster_\\w+|item_\\w+"), place, moveOrigin);

export const moveDetailBrush = (text: string, place: number) => editOne(text, FIRST_DETAIL_BRUSH, place, moveBrush);

/** Moving a wall of the world would open a leak, so a piece of detail becomes structural as it moves. */
export const moveStructuralBrush = (text: string, place: number) =>
  editOne(text, FIRST_DETAIL_BRUSH, place, (found) => {
    const brush = found.slice(found.indexOf("{"));
    return `"classname" "func_group"\n${moveBrush(brush)}\n}\n{\n${found.slice(0, -brush.length)}`;
  });
