import { Box3, Line3, type Plane, Vector3 } from "three";

/** A piece of the line in which a plane meets a surface. */
export type Segment = [Vector3, Vector3];

/** Of no use but to be askew, so that a ray along it runs through no corner. */
const askew = new Vector3(0.5377, 0.3188, 0.7805);

/** The cosine of the widest angle at which two pieces still face each other. */
const facingCosine = 0.99;

/** The lines in which a plane meets a component or an interface. */
export class Slice {
  constructor(
    readonly plane: Plane,
    readonly segments: Segment[],
  ) {}

  get points(): Vector3[] {
    return this.segments.flat();
  }

  nearest(to: Vector3): Vector3 | undefined {
    const [line, foot, nearest] = [new Line3(), new Vector3(), new Vector3()];
    let least = Infinity;
    for (const [from, end] of this.segments) {
      const distance = line.set(from, end).closestPointToPoint(to, true, foot).distanceToSquared(to);
      if (!(distance < least)) continue;
      least = distance;
      nearest.copy(foot);
    }
    return least < Infinity ? nearest : undefined;
  }

  /** Whether a point of the plane is in the cut of a solid: a ray from it then crosses the outline an odd number of times. */
  contains(point: Vector3): boolean {
    const side = askew.clone().cross(this.plane.normal);
    const ray = side.clone().cross(this.plane.normal);
    const [level, start] = [side.dot(point), ray.dot(point)];
    let isInside = false;
    for (const [from, to] of this.segments) {
      const first = side.dot(from) - level;
      const second = side.dot(to) - level;
      if (first > 0 === second > 0) continue;
      if ((second * ray.dot(from) - first * ray.dot(to)) / (second - first) > start) isInside = !isInside;
    }
    return isInside;
  }

  /** How far a point of the plane is within the cut of a solid. It is zero outside. */
  depthAt(point: Vector3): number {
    return this.contains(point) ? (this.nearest(point)?.distanceTo(point) ?? 0) : 0;
  }

  /** The middle lines of the stretches where it runs beside another slice, between a least and a greatest distance from it. */
  facing(other: Slice, least: number, most: number): Segment[] {
    const theirs = other.near(this, most).map(([from, to]) => ({ from, to, direction: to.clone().sub(from).normalize() }));
    const stretches: Segment[] = [];
    for (const [start, end] of this.near(other, most)) {
      const [length, direction] = [start.distanceTo(end), end.clone().sub(start).normalize()];
      const side = direction.clone().cross(this.plane.normal);
      const [origin, level] = [direction.dot(start), side.dot(start)];
      for (const { from, to, direction: theirWay } of theirs) {
        if (Math.abs(theirWay.dot(direction)) < facingCosine) continue;
        const [first, second] = [direction.dot(from) - origin, direction.dot(to) - origin];
        const [low, high] = [Math.max(0, Math.min(first, second)), Math.min(length, Math.max(first, second))];
        if (high <= low) continue;
        const apart = (along: number) => side.dot(from) + ((along - first) / (second - first)) * (side.dot(to) - side.dot(from)) - level;
        const distance = Math.abs(apart((low + high) / 2));
        if (distance < least || distance > most) continue;
        const middle = (along: number) =>
          start
            .clone()
            .addScaledVector(direction, along)
            .addScaledVector(side, apart(along) / 2);
        stretches.push([middle(low), middle(high)]);
      }
    }
    return stretches;
  }

  /** Its length within a distance of a point. */
  lengthNear(point: Vector3, reach: number): number {
    let sum = 0;
    for (const [from, to] of this.segments) {
      const [length, offset] = [from.distanceTo(to), point.clone().sub(from)];
      const foot = offset.dot(to.clone().sub(from).normalize());
      const half = Math.sqrt(Math.max(0, reach ** 2 - offset.lengthSq() + foot ** 2));
      sum += Math.max(0, Math.min(length, foot + half) - Math.max(0, foot - half));
    }
    return sum;
  }

  private near(other: Slice, margin: number): Segment[] {
    const [zone, own] = [new Box3().setFromPoints(other.points).expandByScalar(margin), new Box3()];
    return this.segments.filter((segment) => own.setFromPoints(segment).intersectsBox(zone));
  }
}
