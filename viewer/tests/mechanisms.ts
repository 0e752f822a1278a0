// Mechanisms from their dimensions, for the tests of the solver.
import { Vector3 } from "three";
import type { Freedoms } from "../src/data";
import { at } from "../src/lists";
import { Mechanism } from "../src/motion/mechanism";
import type { Coupling, Joint, Vector } from "../src/report";

export const [X, Y, Z]: [Vector, Vector, Vector] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
export const degree = Math.PI / 180;

type Spec = Joint & Partial<Freedoms>;

export function joint(type: string, classes: [number, number], origin: Vector, direction = Z, more: Partial<Spec> = {}): Spec {
  const turns = type === "spherical" ? [X, Y, Z] : type === "prismatic" ? [] : [direction];
  const slides = type === "prismatic" || type === "cylindrical" ? [direction] : [];
  return { type, classes, axis: { origin, direction }, oneSided: false, interfaces: [], turns, slides, ...more };
}

export function mesh(type: Coupling["type"], classes: [number, number], ratio: number, origin: Vector, direction: Vector): Coupling {
  return { type, classes, ratio, tangent: { origin, direction }, interfaces: [] };
}

/** Class 0 is the frame, lower classes are larger, and a slide is likely to go 50 mm either way. */
export function build(joints: Spec[], couplings: Coupling[] = []) {
  const freedoms = joints.map(({ turns = [], slides = [], guide, classes, axis }) => ({
    turns,
    slides,
    guide: guide ?? classes[0],
    centre: axis.origin,
  }));
  const mechanism = new Mechanism({
    frame: 0,
    joints,
    couplings,
    freedoms,
    tolerance: 0.01,
    volume: (rigid) => -rigid,
    travel: () => [-50, 50],
  });
  const drives = mechanism.linkages.flatMap((linkage) => mechanism.drives(linkage));
  /** Where a point of a class is now. */
  const where = (rigid: number, point: Vector) => {
    const pose = mechanism.poses().get(rigid);
    return pose ? new Vector3(...point).applyMatrix4(pose) : new Vector3(...point);
  };
  /** How far a class has turned about Z. */
  const angle = (rigid: number) => {
    const { x, y } = where(rigid, X).sub(where(rigid, [0, 0, 0]));
    return Math.atan2(y, x);
  };
  return { mechanism, drives, drive: (index = 0) => at(drives, index), where, angle };
}

/** A planar four-bar with its crank's pivot at the origin, its rocker's on the X axis, and its crank drawn along Y. */
export class FourBar {
  constructor(
    readonly frame: number,
    readonly crank: number,
    readonly coupler: number,
    readonly rocker: number,
  ) {}

  crankPin = (turn: number): Vector => [-this.crank * Math.sin(turn), this.crank * Math.cos(turn), 0];

  /** By the law of cosines, on the branch that is drawn. */
  rockerPin(turn: number): Vector {
    const [x, y] = this.crankPin(turn);
    const diagonal = Math.hypot(x - this.frame, y);
    const angle =
      Math.atan2(y, x - this.frame) - Math.acos((diagonal ** 2 + this.rocker ** 2 - this.coupler ** 2) / (2 * diagonal * this.rocker));
    return [this.frame + this.rocker * Math.cos(angle), this.rocker * Math.sin(angle), 0];
  }

  /** The frame is class 0. The rocker comes first, so that the order of the joints does not favour the crank. */
  joints(rocker = 1, coupler = 2, crank = 3): Spec[] {
    return [
      joint("revolute", [0, rocker], [this.frame, 0, 0]),
      joint("revolute", [rocker, coupler], this.rockerPin(0)),
      joint("revolute", [coupler, crank], this.crankPin(0)),
      joint("revolute", [0, crank], [0, 0, 0]),
    ];
  }
}

export const distance = (a: Vector3 | Vector, b: Vector3 | Vector) => new Vector3(...a).distanceTo(new Vector3(...b));
