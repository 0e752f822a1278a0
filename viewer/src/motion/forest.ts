import { indexBy } from "../lists";
import type { Joint } from "../report";
import { end, type Pair, type Step, start } from "./pairs";

/** A joint with more freedoms than a ball joint is a mere contact, which carries no gear. */
const mostGuidedFreedoms = 3;

/** A spanning forest of the classes over their joints. The joints that it leaves out close loops. */
export class Forest {
  /** The step into each class from its parent. Parents come first. */
  readonly steps = new Map<number, Step>();
  readonly closures: Pair[];
  private readonly depths = new Map<number, number>();
  private readonly around: Map<number, Pair[]>;

  /** Of each connected set of classes, the one that comes first among the roots stands still. */
  constructor(pairs: Pair[], roots: number[]) {
    const guidesFirst = pairs.toSorted((a, b) => a.coordinates.length - b.coordinates.length);
    this.around = indexBy(guidesFirst, (pair) => pair.joint.classes);
    for (const root of roots) if (!this.depths.has(root)) this.grow(root);
    const used = new Set([...this.steps.values()].map((step) => step.pair));
    this.closures = pairs.filter((pair) => !used.has(pair));
  }

  /** How many joints lie between a class and the one that stands still. */
  depth = (rigid: number) => this.depths.get(rigid) ?? 0;

  /** 1 if a joint's second class is the one that moves, since it is further from the root, and -1 if its first is. */
  sense = ({ classes }: Joint) => (this.depth(classes[0]) > this.depth(classes[1]) ? -1 : 1);

  /** For each joint of the forest, the volume of all the classes that it carries. */
  loads(volumes: Map<number, number>): Map<Pair, number> {
    const [sums, loads] = [new Map(volumes), new Map<Pair, number>()];
    for (const [rigid, step] of [...this.steps].reverse()) {
      const sum = sums.get(rigid) ?? 0;
      loads.set(step.pair, sum);
      sums.set(start(step), (sums.get(start(step)) ?? 0) + sum);
    }
    return loads;
  }

  /** The way round the loop that a joint closes, from the class that is nearest to the root. */
  loop(closure: Pair): Step[] {
    const [down, up]: [Step[], Step[]] = [[], []];
    let [first, second] = closure.joint.classes;
    while (first !== second) {
      const deeper = this.depth(first) > this.depth(second) ? first : second;
      const step = this.steps.get(deeper);
      if (!step) break;
      if (deeper === first) {
        down.unshift(step);
        first = start(step);
      } else {
        up.push(step.pair.from(second));
        second = start(step);
      }
    }
    return [...down, { pair: closure, forward: true }, ...up];
  }

  /** The shortest way from a gear to its mate through what carries them. It is empty if there is none. */
  carriage(wheel: number, mate: number): Step[] {
    const ways = new Map<number, Step[]>([[wheel, []]]);
    for (const [rigid, way] of ways) {
      for (const pair of this.around.get(rigid) ?? []) {
        const step = pair.from(rigid);
        if (pair.coordinates.length > mostGuidedFreedoms || ways.has(end(step))) continue;
        if (end(step) !== mate) ways.set(end(step), [...way, step]);
        else if (way.length) return [...way, step];
      }
    }
    return [];
  }

  private grow(root: number) {
    this.depths.set(root, 0);
    const queue = [root];
    for (const rigid of queue) {
      for (const pair of this.around.get(rigid) ?? []) {
        const step = pair.from(rigid);
        if (this.depths.has(end(step))) continue;
        this.depths.set(end(step), this.depth(rigid) + 1);
        this.steps.set(end(step), step);
        queue.push(end(step));
      }
    }
  }
}
