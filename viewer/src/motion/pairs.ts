// Joints as chains of screw motions. Every axis is given in the drawn position, so motions compose as a product of exponentials.
import { Matrix4, Vector3 } from "three";
import type { Freedoms } from "../data";
import type { Joint, Limit, Vector } from "../report";

export const fullTurn = 2 * Math.PI;
/** The sine of 1.5°. Axes that are closer than this to parallel, or to square, were meant to be so. */
export const mostSkew = 0.026;

/** One turn or slide of a joint. */
export interface Coordinate {
  pair: Pair;
  turns: boolean;
  origin: Vector3;
  direction: Vector3;
  /** The millimetres that a thread advances in a radian. */
  lead: number;
  lower?: Limit | undefined;
  upper?: Limit | undefined;
  /** Radians or millimetres from the drawn position. */
  value: number;
}

/** A joint as it is crossed on a way through the mechanism: forward is from its first class to its second. */
export interface Step {
  pair: Pair;
  forward: boolean;
}

/** A joint with its coordinates, in order from its first class to its second. */
export class Pair {
  readonly coordinates: Coordinate[];

  constructor(
    readonly id: number,
    readonly joint: Joint,
    freedoms: Freedoms,
  ) {
    const axis = new Vector3(...joint.axis.direction).normalize();
    const make = (turns: boolean) => (direction: Vector3) => {
      const own = turns === (joint.type !== "prismatic") ? joint : joint.slide;
      const limits = direction.equals(axis) ? { lower: own?.lower, upper: own?.upper } : {};
      return {
        pair: this,
        turns,
        origin: new Vector3(...freedoms.centre),
        direction,
        lead: (joint.pitch ?? 0) / fullTurn,
        value: 0,
        ...limits,
      };
    };
    // Nothing says how far a thread of unknown pitch advances, so its slide is left to the user.
    const slides = joint.type === "helical" && !joint.pitch ? [joint.axis.direction] : freedoms.slides;
    this.coordinates = [...basis(slides, axis).map(make(false)), ...basis(freedoms.turns, axis).map(make(true))];
    if (freedoms.guide === joint.classes[1]) this.coordinates.reverse();
  }

  /** The step that leaves one of its classes. */
  from = (rigid: number): Step => ({ pair: this, forward: this.joint.classes[0] === rigid });
}

export const start = ({ pair, forward }: Step) => pair.joint.classes[forward ? 0 : 1];
export const end = ({ pair, forward }: Step) => pair.joint.classes[forward ? 1 : 0];

/** The coordinates along a way, each with the sign in which it is crossed. */
export function crossed(way: Step[]): [Coordinate, number][] {
  return way.flatMap(({ pair, forward }) =>
    (forward ? pair.coordinates : pair.coordinates.toReversed()).map((coordinate): [Coordinate, number] => [coordinate, forward ? 1 : -1]),
  );
}

const [screw, shift] = [new Matrix4(), new Vector3()];

/** Carries a pose across one coordinate. */
export function advance(pose: Matrix4, { turns, origin, direction, lead, value }: Coordinate, sign: number) {
  const amount = sign * value;
  screw.makeRotationAxis(direction, turns ? amount : 0);
  shift.copy(origin).applyMatrix4(screw).negate().add(origin);
  pose.multiply(screw.setPosition(shift.addScaledVector(direction, turns ? lead * amount : amount)));
}

/** How fast a coordinate moves a point. */
export function velocity({ turns, origin, direction, lead }: Pick<Coordinate, "turns" | "origin" | "direction" | "lead">, point: Vector3) {
  return turns ? origin.clone().sub(point).cross(direction).addScaledVector(direction, lead) : direction.clone();
}

export const areParallel = (a: Vector3, b: Vector3) => a.clone().cross(b).length() < mostSkew;

/** From the axis of one coordinate to the origin of another. */
export const offset = (from: Coordinate, to: Coordinate) => to.origin.clone().sub(from.origin).projectOnPlane(from.direction);

/** Square directions with the same span as those given. The joint's axis comes first if it lies in that span, since limits refer to it. */
function basis(directions: Vector[], axis: Vector3): Vector3[] {
  const given = directions.map((direction) => new Vector3(...direction).normalize());
  const across = (direction: Vector3, others: Vector3[]) => others.reduce((rest, other) => rest.projectOnPlane(other), direction.clone());
  if (across(axis, given).length() > mostSkew) return given;
  const found = [axis.clone()];
  while (found.length < given.length) {
    const rests = given.map((direction) => across(direction, found));
    found.push(rests.reduce((best, rest) => (rest.length() > best.length() ? rest : best)).normalize());
  }
  return found;
}
