// Reads a level's guided tour from its entities. The compiler calls this to report mistakes and the page calls it to
// lead the tour, so the two agree on what a mistake leads to.
import { nearestName } from "../formats/spelling.ts";
import { quote } from "../formats/text.ts";
import {
  STOP_CLASS,
  STOP_FIGURES,
  STOP_KEYS,
  STOP_SHOWS,
  STOP_SWITCHES,
  type StopFigure,
  type StopShow,
  type StopSwitch,
} from "./guide.ts";
import { Contents, type Level, type LevelEntity } from "./level.ts";

export const MAX_STOPS = 100;
const MAX_CORNERS = 200;
const MAX_COORDINATE = 1e6;

type Point = readonly number[];
type KeyName = keyof typeof STOP_KEYS;

export interface GuideStop {
  /** Its index in `Level.entities`. */
  readonly entity: number;
  /** Its targetname, or else its number in the tour. */
  readonly name: string;
  readonly title: string;
  readonly text: readonly string[];
  readonly textOff: readonly string[];
  readonly origin: Point;
  readonly pitch: number;
  readonly yaw: number;
  readonly show: StopShow;
  readonly switch: StopSwitch;
  readonly figures: readonly StopFigure[];
  /** An index in `Level.entities`. */
  readonly focus: number | undefined;
  /** The corners of the path that begins at the focus. */
  readonly path: readonly Point[];
  /** Pitch, yaw and distance. */
  readonly orbit: Point;
  /** The corners on the way to the next stop. Undefined where the eye cannot fly there. */
  readonly route: readonly Point[] | undefined;
}

/** `key` is the one at fault, if one is. */
export type Complain = (entity: LevelEntity, key: string | undefined, problem: string) => void;

export function readGuideStops(level: Level, complain: Complain = () => {}): GuideStop[] {
  return new GuideReader(level, complain).readStops();
}

/** Undefined unless the text is nothing but numbers, and has at least `count`. */
function readNumbers(text: string | undefined, count: number): number[] | undefined {
  const numbers = (text ?? "").split(/\s+/).filter(Boolean).map(Number);
  return numbers.length >= count && numbers.every((value) => Math.abs(value) < MAX_COORDINATE) ? numbers : undefined;
}

const originOf = ({ keys }: LevelEntity): Point => readNumbers(keys.origin, 3)?.slice(0, 3) ?? [0, 0, 0];
const isStop = (entity: LevelEntity | undefined) => entity?.keys.classname === STOP_CLASS;
const isCorner = (entity: LevelEntity | undefined) => entity?.keys.classname === "path_corner";

function paragraphs(text = ""): string[] {
  return text.split(/\\n/).flatMap((paragraph) => paragraph.trim() || []);
}

/** Whether a line touches a solid leaf or the sky. */
function isBlocked({ nodes, leaves, planes }: Level, from: Point, to: Point): boolean {
  const pending = [{ node: 0, from, to }];
  for (let part = pending.pop(); part; part = pending.pop()) {
    const { node, from, to } = part;
    if (node < 0) {
      if (leaves.contents[~node] === Contents.Solid || leaves.contents[~node] === Contents.Sky) return true;
      continue;
    }
    const [x, y, z, offset] = planes.equation.subarray(4 * nodes.plane[node]);
    const [start, end] = [from, to].map((point) => x * point[0] + y * point[1] + z * point[2] - offset);
    const [first, last] = [start, end].map((distance) => nodes.children[2 * node + Number(distance < 0)]);
    const crossing =
      first === last ? to : from.map((value, axis) => value + ((to[axis] - value) * start) / (start - end));
    pending.push({ node: first, from, to: crossing });
    if (first !== last) pending.push({ node: last, from: crossing, to });
  }
  return false;
}

class GuideReader {
  /** The first entity with each name. */
  private readonly named = new Map<string, LevelEntity>();

  constructor(
    private readonly level: Level,
    private readonly complain: Complain,
  ) {
    for (const entity of level.entities) {
      const name = entity.keys.targetname;
      const earlier = this.named.get(name);
      if (name && !earlier) this.named.set(name, entity);
      else if (name && (isStop(entity) || isStop(earlier)))
        complain(entity, "targetname", `${quote(name)} is the name of a stop and of another entity; rename one`);
    }
  }

  readStops(): GuideStop[] {
    const all = this.level.entities.filter(isStop);
    if (all.length > MAX_STOPS)
      this.complain(all[MAX_STOPS], undefined, `a tour has at most ${MAX_STOPS} stops, so the rest are left out`);
    const ways = new Map(all.slice(0, MAX_STOPS).map((stop) => [stop, this.followTarget(stop)]));
    return this.putInOrder(ways).map((stop, at, ordered) => {
      const { corners, end } = ways.get(stop) as Way;
      const next = ordered[at + 1];
      return this.readStop(stop, at, next && this.readRoute(stop, end === next ? corners : [], next));
    });
  }

  /** Passes along the path_corners from the one that is named, until the path ends or comes round again. */
  private followPath(name: string | undefined): Way {
    const corners = new Set<LevelEntity>();
    let end = this.named.get(name ?? "");
    for (
      ;
      end && isCorner(end) && !corners.has(end) && corners.size < MAX_CORNERS;
      end = this.named.get(end.keys.target)
    )
      corners.add(end);
    return { corners: [...corners], end };
  }

  private followTarget(stop: LevelEntity): Way {
    const { target } = stop.keys;
    const way = this.followPath(target);
    // A target that names nothing is reported with those of all other entities.
    if (this.named.has(target) && !isStop(way.end)) {
      const remedy = `name the next stop, or a path of up to ${MAX_CORNERS} path_corners whose last targets it`;
      this.complain(stop, "target", `the target ${quote(target)} of this stop leads to no stop; ${remedy}`);
    }
    return way;
  }

  /** Each chain of stops is kept together, and the chains come in the order of the map. */
  private putInOrder(ways: ReadonlyMap<LevelEntity, Way>): LevelEntity[] {
    const targeted = new Set([...ways.values()].map(({ end }) => end));
    const stops = [...ways.keys()];
    const ordered = new Set<LevelEntity>();
    for (const first of [...stops.filter((stop) => !targeted.has(stop)), ...stops]) {
      for (let stop: LevelEntity | undefined = first; stop && ways.has(stop) && !ordered.has(stop); ) {
        const next: LevelEntity | undefined = ways.get(stop)?.end;
        ordered.add(stop);
        if (next && ordered.has(next)) {
          const problem = `this stop leads to ${quote(next.keys.targetname)}, which comes earlier in the tour`;
          this.complain(stop, "target", `${problem}; a stop is visited once, so change the target or remove it`);
        }
        stop = next;
      }
    }
    return [...ordered];
  }

  private readRoute(stop: LevelEntity, corners: readonly LevelEntity[], next: LevelEntity): Point[] | undefined {
    const chain = [stop, ...corners, next];
    const blocked = chain
      .slice(0, -1)
      .find((from, at) => isBlocked(this.level, originOf(from), originOf(chain[at + 1])));
    if (blocked && corners.length > 0) {
      const problem = `the tour's way from here to ${quote(blocked.keys.target)} is through a wall, so it fades instead`;
      this.complain(blocked, "target", `${problem}; move one of the two, or put a path_corner between them`);
    }
    return blocked ? undefined : corners.map(originOf);
  }

  private readStop(entity: LevelEntity, at: number, route: Point[] | undefined): GuideStop {
    const { keys } = entity;
    const focus = this.named.get(keys.focus);
    const [pitch, yaw] = keys.angles ? this.readNumbersOf(entity, "angles", 2) : [0, readNumbers(keys.angle, 1)?.[0]];
    const figures = (keys.figures || STOP_KEYS.figures.fallback).split(/[\s,]+/).filter(Boolean);
    const readChoice = <Word extends string>(key: KeyName, choices: Record<Word, string>) =>
      this.readWord(entity, key, keys[key], Object.keys(choices) as Word[]) ?? (STOP_KEYS[key].fallback as Word);
    const stop: GuideStop = {
      entity: this.level.entities.indexOf(entity),
      name: keys.targetname || String(at + 1),
      title: keys.title || `Stop ${at + 1}`,
      text: paragraphs(keys.text),
      textOff: paragraphs(keys.text_off),
      origin: originOf(entity),
      pitch: pitch ?? 0,
      yaw: yaw ?? 0,
      show: readChoice("show", STOP_SHOWS),
      switch: readChoice("switch", STOP_SWITCHES),
      figures: [...new Set(figures)].flatMap((word) => this.readWord(entity, "figures", word, STOP_FIGURES) ?? []),
      focus: focus && this.level.entities.indexOf(focus),
      path: this.followPath(keys.focus).corners.map(originOf),
      orbit: this.readNumbersOf(entity, "orbit", 3),
      route,
    };
    this.checkStop(entity, stop);
    return stop;
  }

  private readWord<Word extends string>(
    entity: LevelEntity,
    key: KeyName,
    text: string | undefined,
    words: readonly Word[],
  ): Word | undefined {
    const word = words.find((known) => known === text?.toLowerCase());
    if (word || !text) return word;
    const meant = nearestName(text, words);
    const remedy = meant ? `did you mean ${quote(meant)}?` : `use one of ${words.join(", ")}`;
    this.complain(entity, key, `a stop's ${key} cannot be ${quote(text)}; ${remedy}`);
    return undefined;
  }

  private readNumbersOf(entity: LevelEntity, key: KeyName, count: number): number[] {
    const text = entity.keys[key];
    const numbers = readNumbers(text, count);
    if (text && !numbers) this.complain(entity, key, `a stop's ${key} must be ${count} numbers, not ${quote(text)}`);
    return numbers ?? readNumbers(STOP_KEYS[key].fallback, count) ?? [];
  }

  /** For what is wrong with the keys taken together, or with the level round them. */
  private checkStop(entity: LevelEntity, stop: GuideStop): void {
    const { level } = this;
    const { keys } = entity;
    const { show, origin } = stop;
    const check = (isWrong: unknown, key: string | undefined, problem: string) => {
      if (isWrong) this.complain(entity, key, `this stop ${problem}`);
    };
    check(!keys.title, undefined, "has no heading; give it a title");
    check(stop.text.length === 0, undefined, "says nothing; give it a text");
    check(isBlocked(level, origin, origin), "origin", "is inside a wall; move it into the open");
    check(
      keys.focus && stop.focus === undefined,
      "focus",
      `has the focus ${quote(keys.focus ?? "")}, which names nothing`,
    );
    check(keys.text_off && !keys.switch, "text_off", "never says its text_off; give it a switch");
    check(
      stop.switch === "freeze" && show !== "frozen",
      "switch",
      'has nothing frozen to switch; give it show "frozen"',
    );
    check(keys.actor && show !== "entity", "actor", 'never shows its actor; give it show "entity"');
    check(
      show === "entity" && stop.path.length < 2,
      "show",
      "needs a path; give it a focus that names the first of two or more path_corners",
    );
    const hasDoor = () => level.entities.some((other) => other.keys.classname === "func_door");
    check(show === "door" && !hasDoor(), "show", "shows a door, but the map has no func_door");
    check(show === "linked" && level.linkedPortals.count === 0, "show", "shows linked portals, but the map has none");
  }
}

interface Way {
  readonly corners: readonly LevelEntity[];
  /** What the last corner targets. */
  readonly end: LevelEntity | undefined;
}
