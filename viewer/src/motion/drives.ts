// Chooses which coordinates of a linkage get a slider, and how far each goes.
import { at } from "../lists";
import type { Linkage } from "./linkage";
import { type Coordinate, fullTurn } from "./pairs";

/** The work that trying out one linkage may take: some fifteen times what a four-bar needs. Other stops are found as the user meets them. */
const mostWork = 1_000_000;
const mostCranks = 6;
/** In radians or sizes: far enough to tell a true motion from the shake of a linkage that is drawn flat. */
const nudge = 0.05;
/** A follower that moves less than this for a unit of the drive stands still. */
const leastRate = 1e-4;
const mostTurns = 500;

export type Range = [number, number];

/** What the choice needs to know of the assembly. */
export interface Surroundings {
  /** How many joints lie between a class and the one that stands still. */
  depth(rigid: number): number;
  /** A likely travel for a slide that nothing limits. */
  travel(slide: Coordinate): Range;
}

/** One independent motion: a coordinate that the user sets, and that the rest of its linkage follows. */
export class Drive {
  readonly coordinate: Coordinate;
  /** From where to where it goes, in radians or millimetres. */
  readonly range: Range;
  /** For each end of the range, whether something stops it there. */
  readonly stops: [boolean, boolean];
  /** Whether it turns on past the ends of its range. */
  readonly endless: boolean;

  constructor(
    readonly linkage: Linkage,
    private readonly column: number,
    surroundings: Surroundings,
  ) {
    this.coordinate = at(linkage.equations.coordinates, column);
    const { lower, upper, turns } = this.coordinate;
    const { range, feeds } = this.usualRange(surroundings);
    const cycles = turns && !feeds;
    // A stop may lie anywhere in a whole cycle, and so beyond the half of it that the range has on either side.
    // The range of a feed may end just at a limit of its slide, which only a trial past it shows to be a stop.
    const reach = (end: number, sign: number) => (cycles ? 2 * end : end + sign * nudge * linkage.equations.unit(this.coordinate));
    const [from, to] = [lower?.position ?? reach(range[0], -1), upper?.position ?? reach(range[1], 1)];
    const [back, ahead] = [this.stopBefore(from) ?? lower?.position, this.stopBefore(to) ?? upper?.position];
    this.range = [back ?? range[0], ahead ?? range[1]];
    this.stops = [back !== undefined, ahead !== undefined];
    this.endless = cycles && !this.stops.includes(true);
  }

  move = (value: number, isLate?: () => boolean) => this.linkage.move(this.column, value, isLate);

  private stopBefore(value: number): number | undefined {
    return this.linkage.trial(() => {
      const result = attempt(this.linkage, this.column, value);
      return result === "arrived" || result === "late" ? undefined : this.coordinate.value;
    });
  }

  /** A drive that feeds a rack or a nut goes as far as that slides. Another goes through one turn of the slowest gear. */
  private usualRange({ travel }: Surroundings): { range: Range; feeds: boolean } {
    const { coordinate } = this;
    const { coordinates, meshes } = this.linkage.equations;
    if (!coordinate.turns) return { range: travel(coordinate), feeds: false };
    const geared = new Set(meshes.flatMap((mesh) => [...mesh.slips.keys()]));
    const threads = coordinates.filter((other) => other.lead);
    const rates = geared.size || threads.length ? this.rates() : [];
    let [half, fed]: [number, Range | undefined] = [fullTurn / 2, undefined];
    for (const [other, rate] of rates) {
      const advance = other.turns ? other.lead * rate : geared.has(other) ? rate : 0;
      if (advance) fed = overlap(fed ?? [-mostTurns * fullTurn, mostTurns * fullTurn], this.fedRange(other, rates, travel, advance));
      else if (geared.has(other)) half = Math.max(half, Math.min(fullTurn / 2 / Math.abs(rate), mostTurns * fullTurn));
    }
    return { range: fed ?? [-half, half], feeds: fed !== undefined };
  }

  /** A nut goes as far as its guide lets it, where a guide keeps pace with it, and otherwise along its thread. */
  private fedRange(feed: Coordinate, rates: [Coordinate, number][], travel: Surroundings["travel"], advance: number): Range {
    const keepsPace = ([other, rate]: [Coordinate, number]) => !other.turns && Math.abs(Math.abs(rate / advance) - 1) < nudge;
    const slides: [Coordinate, number][] = [[feed, advance], ...(feed.turns ? rates.filter(keepsPace) : [])];
    const ranges = slides.map(([slide, rate]): Range => {
      const [from, to] = travel(slide);
      const limits = slide.turns ? undefined : slide;
      const ends = [(limits?.lower?.position ?? from) / rate, (limits?.upper?.position ?? to) / rate];
      return [Math.min(...ends), Math.max(...ends)];
    });
    return ranges.reduce(overlap);
  }

  /** The coordinates that move with it at the drawn position, itself among them, and how fast. */
  private rates(): [Coordinate, number][] {
    return this.linkage.trial(() => {
      if (this.move(nudge) !== "arrived") this.move(-nudge);
      const rates = this.linkage.equations.coordinates.map((other): [Coordinate, number] => [other, other.value / this.coordinate.value]);
      return rates.filter(([, rate]) => Math.abs(rate) > leastRate);
    });
  }
}

/** Chooses the drives of a linkage that is in its drawn position. */
export function chooseDrives(linkage: Linkage, surroundings: Surroundings): Drive[] {
  const { coordinates } = linkage.equations;
  const level = ({ pair }: Coordinate) => Math.min(...pair.joint.classes.map(surroundings.depth));
  const base = Math.min(...coordinates.map(level));
  const onBase = (coordinate: Coordinate) => level(coordinate) === base;
  // Of two that are alike, the first wins.
  const appeals = coordinates.map((coordinate, column) => appeal(coordinate, onBase(coordinate)) * (1 - 1e-6 * column));
  linkage.choose(appeals);
  if (!linkage.free.every(Boolean)) {
    const cranks = [...coordinates.entries()].filter(([, coordinate]) => coordinate.turns && onBase(coordinate)).map(([column]) => column);
    preferCrank(linkage, appeals, cranks);
    dropShakes(linkage, appeals);
  }
  return [...coordinates.keys()].filter((column) => linkage.free[column]).map((column) => new Drive(linkage, column, surroundings));
}

/** Moves a linkage as far as the work that is left for trials allows. */
function attempt(linkage: Linkage, column: number, value: number) {
  const isLate = () => linkage.equations.work > mostWork;
  return isLate() ? "late" : linkage.move(column, value, isLate);
}

const overlap = (a: Range, b: Range): Range => [Math.max(a[0], b[0]), Math.min(a[1], b[1])];

/** People drive a joint on the base before one further out, a turn before a slide, and a hinge before a ball joint or a contact. */
function appeal({ pair, turns }: Coordinate, onBase: boolean): number {
  return ((onBase ? 10 : 1) * (turns ? 3 : 1)) / pair.coordinates.length ** 2;
}

/** Makes free the turn on the base that goes furthest, up to a whole turn. Of equals, one that is free already stays so. */
function preferCrank(linkage: Linkage, appeals: number[], cranks: number[]) {
  const usual = linkage.free;
  let [best, furthest] = [usual, 0];
  for (const crank of cranks.toSorted((a, b) => Number(usual[b]) - Number(usual[a])).slice(0, mostCranks)) {
    if (linkage.equations.work > mostWork || furthest > fullTurn - nudge) break;
    linkage.choose(appeals.with(crank, Number.MAX_SAFE_INTEGER));
    if (!linkage.free[crank]) continue;
    const reach = (value: number) =>
      linkage.trial(() => {
        attempt(linkage, crank, value);
        return at(linkage.equations.values, crank);
      });
    const ahead = reach(fullTurn);
    const travel = ahead - reach(ahead - fullTurn);
    if (travel > furthest + nudge) [best, furthest] = [linkage.free, travel];
  }
  linkage.free = best;
}

/** A linkage that is drawn flat has a freedom too many, which cannot move while the others are held. It follows instead. */
function dropShakes(linkage: Linkage, appeals: number[]) {
  for (const column of [...appeals.keys()].sort((a, b) => at(appeals, a) - at(appeals, b))) {
    const way = nudge * linkage.equations.unit(at(linkage.equations.coordinates, column));
    const binds = (value: number) => linkage.trial(() => attempt(linkage, column, value)) === "deadPoint";
    if (linkage.free[column] && binds(way) && binds(-way)) linkage.free[column] = false;
  }
}
