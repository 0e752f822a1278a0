import { Matrix4 } from "three";
import type { Freedoms } from "../data";
import { at, indexBy } from "../lists";
import type { Kinematics } from "../report";
import { chooseDrives, type Drive, type Range } from "./drives";
import { Equations } from "./equations";
import { Forest } from "./forest";
import { Linkage } from "./linkage";
import { Mesh } from "./meshes";
import { advance, type Coordinate, crossed, Pair, type Step, start } from "./pairs";

/** A linkage with more coordinates than this would take seconds for each step, so it stays as it is drawn. */
const mostCoordinates = 600;

export interface Description extends Pick<Kinematics, "frame" | "joints" | "couplings"> {
  freedoms: Freedoms[];
  tolerance: number;
  volume(rigid: number): number;
  travel(slide: Coordinate): Range;
}

/** The joints and couplings of a report, set free to move. Linkages share no equation, so each is solved by itself. */
export class Mechanism {
  /** Those that move the most volume come first, so an arm is listed from its base to its tip, and an idle screw last. */
  readonly linkages: Linkage[] = [];
  /** One for each coupling, or nothing where no joints carry its two sides. */
  readonly meshes: (Mesh | undefined)[];
  /** How many joints are in linkages that are too large to move. */
  readonly frozen: number = 0;
  readonly forest: Forest;
  private readonly chosen = new Map<Linkage, Drive[]>();

  constructor(private readonly description: Description) {
    const { frame, joints, couplings, freedoms, tolerance, volume } = description;
    const pairs = joints.map((joint, id) => new Pair(id, joint, at(freedoms, id)));
    const volumes = new Map([...new Set(joints.flatMap((joint) => joint.classes))].map((rigid) => [rigid, volume(rigid)]));
    this.forest = new Forest(pairs, [frame, ...[...volumes].sort(([, a], [, b]) => b - a).map(([rigid]) => rigid)]);
    this.meshes = couplings.map((coupling) => {
      const way = this.forest.carriage(...coupling.classes);
      return way.length ? new Mesh(coupling, way) : undefined;
    });

    const [loops, meshes] = [this.forest.closures.map((pair) => this.forest.loop(pair)), this.meshes.filter((mesh) => mesh !== undefined)];
    const leader = tie([...loops, ...meshes.map((mesh) => mesh.way)]);
    const loopsOf = indexBy(loops, (way) => [leader(at(way, 0).pair)]);
    const meshesOf = indexBy(meshes, ({ way }) => [leader(at(way, 0).pair)]);
    const outward = [...[...this.forest.steps.values()].map((step) => step.pair), ...this.forest.closures];
    for (const [key, members] of indexBy(outward, (pair) => [leader(pair)])) {
      const coordinates = members.flatMap((pair) => pair.coordinates);
      if (coordinates.length > mostCoordinates) this.frozen += members.length;
      else this.linkages.push(new Linkage(new Equations(coordinates, loopsOf.get(key) ?? [], meshesOf.get(key) ?? []), tolerance));
    }
    const loads = this.forest.loads(volumes);
    const load = ({ equations }: Linkage) => Math.max(...equations.coordinates.map(({ pair }) => loads.get(pair) ?? 0));
    this.linkages.sort((a, b) => load(b) - load(a));
  }

  /** Choosing takes trials, so it waits until a linkage is asked for. */
  drives(linkage: Linkage): Drive[] {
    const drives = this.chosen.get(linkage) ?? chooseDrives(linkage, { depth: this.forest.depth, travel: this.description.travel });
    this.chosen.set(linkage, drives);
    return drives;
  }

  /** The linkages that move any of some classes, or that one of them is jointed to. */
  moving(classes: Set<number>): Linkage[] {
    const carriers = new Set<Pair>();
    for (const rigid of classes) {
      for (let step = this.forest.steps.get(rigid); step && !carriers.has(step.pair); step = this.forest.steps.get(start(step)))
        carriers.add(step.pair);
    }
    const concerns = ({ pair }: Coordinate) => carriers.has(pair) || pair.joint.classes.some((rigid) => classes.has(rigid));
    return this.linkages.filter(({ equations }) => equations.coordinates.some(concerns));
  }

  reset() {
    for (const linkage of this.chosen.keys()) linkage.reset();
  }

  /** The map from the drawn position to the present one, for each class that has moved. */
  poses(): Map<number, Matrix4> {
    const poses = new Map<number, Matrix4>();
    for (const [rigid, step] of this.forest.steps) {
      const carried = poses.get(start(step));
      if (!carried && step.pair.coordinates.every(({ value }) => !value)) continue;
      const pose = carried?.clone() ?? new Matrix4();
      for (const [coordinate, sign] of crossed([step])) advance(pose, coordinate, sign);
      poses.set(rigid, pose);
    }
    return poses;
  }
}

/** Ties together the joints along each way, by union-find. It returns the function that gives the leader of a joint's set. */
function tie(ways: Step[][]): (pair: Pair) => Pair {
  const parents = new Map<Pair, Pair>();
  function leader(pair: Pair): Pair {
    let top = pair;
    for (let next = parents.get(top); next; next = parents.get(top)) top = next;
    if (top !== pair) parents.set(pair, top);
    return top;
  }
  for (const way of ways) {
    const first = leader(at(way, 0).pair);
    for (const { pair } of way) if (leader(pair) !== first) parents.set(leader(pair), first);
  }
  return leader;
}
