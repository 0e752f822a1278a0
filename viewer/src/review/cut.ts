// Chooses the plane that shows a fault: along its screw or hole if it has one, and else across its thin direction.
import { Plane, Vector3 } from "three";
import { at } from "../lists";
import type { Fault, Round } from "./fault";
import { Shape } from "./shape";
import { type Sight, sight } from "./sight";

/** In millimetres. Axes and points that are closer than this are taken to meet. */
export const sameLine = 0.02;
/** The sine of the angle under which two directions span no plane. */
const leastSine = 0.05;
/** In millimetres. It keeps the plane off the faces and seams that lie exactly in it. */
const nudge = 0.002;
/** In millimetres: how far a plane may move from a corner to cut into its part. */
const pastCorner = 0.1;
/** The plainer planes are tried first, and a later one must show this many times as much. */
const clearlyBetter = 1.15;
/** A fault belongs to a hole or a shank if it reaches no further from the axis than this many radii. A head is about two. */
const widestAroundRound = 3;
/** A plane along an axis is kept if it shows this share of what the best other plane does. */
const enoughForAxis = 0.5;

export interface Cut {
  plane: Plane;
  /** A direction in the plane, which the view keeps level or upright. */
  along: Vector3;
  /** The hole or shank whose axis is in the plane. */
  round?: Round | undefined;
}

export function chooseCut(fault: Fault, neighbour: number | undefined): Cut & Sight {
  const directions = fault.shapes.slice(0, 2).flatMap((shape) => shape.directions());
  directions.push(new Vector3(0, 1, 0), new Vector3(1, 0, 0));
  const round = fault.rounds.find((candidate) => isAround(fault, candidate));
  const axial = round && best(fault, cutsAlong(fault, round, directions));
  // The corners of a square shaft that is turned in its hole all show only on a plane across it.
  const enough = fault.isSolidOverlap && fault.finding.interfaces.length > 2 ? 1 / clearlyBetter : enoughForAxis;
  if (axial && (axial.worth >= enough || fault.isOfFastener)) return axial;

  const thin = fault.across();
  const toNeighbour = neighbour === undefined ? undefined : new Shape(fault.model, neighbour).nearest(fault.point)?.normal;
  if (!thin.length) thin.push(toNeighbour ?? at(directions, 0));
  if (round && fault.isSolidOverlap) thin.push(...radial(round, fault.point));
  const crossing = best(fault, cutsAcross(fault, thin, round ? [...directions, round.direction] : directions));
  return axial && axial.worth >= enough * crossing.worth ? axial : crossing;
}

const areParallel = (one: Vector3, other: Vector3) => one.clone().cross(other).length() < leastSine;
const offAxis = ({ middle, direction }: Round, point: Vector3) => point.clone().sub(middle).projectOnPlane(direction);

/** The direction from an axis to a point, unless the point is on it. */
function radial(round: Round, point: Vector3): Vector3[] {
  const offset = offAxis(round, point);
  return offset.length() > sameLine ? [offset.normalize()] : [];
}

function isAround(fault: Fault, round: Round): boolean {
  const { item, shape } = fault;
  if (!item || fault.isOfFastener) return true;
  if (item.axis) return areParallel(new Vector3(...item.axis.direction), round.direction);
  if (!shape?.hasSurface) return offAxis(round, fault.point).length() < widestAroundRound * round.radius;
  const width = shape.box
    .getSize(new Vector3())
    .toArray()
    .sort((a, b) => a - b);
  return at(width, 1) < 2 * widestAroundRound * round.radius && offAxis(round, fault.point).length() < widestAroundRound * round.radius;
}

function cut(point: Vector3, along: Vector3, normal: Vector3): Cut[] {
  const square = normal.clone().projectOnPlane(along);
  if (square.length() < leastSine) return [];
  const plane = new Plane().setFromNormalAndCoplanarPoint(square.normalize(), point);
  plane.constant += nudge;
  return [{ plane, along }];
}

/** The planes that hold an axis. One that also holds a second axis shows how far the two are apart. */
function cutsAlong(fault: Fault, round: Round, directions: Vector3[]): Cut[] {
  const { middle, direction } = round;
  const through = (point: Vector3) => radial(round, point).map((way) => way.cross(direction));
  const parallel = fault.rounds.filter((other) => areParallel(other.direction, direction));
  const shared = parallel.flatMap((other) => through(other.middle));
  const normals =
    fault.isOfFastener && shared.length ? shared.slice(0, 1) : [...shared, ...directions, ...through(fault.narrowest ?? fault.point)];
  return distinct(normals.flatMap((normal) => cut(middle, direction, normal))).map((found) => ({ ...found, round }));
}

/** The planes that hold a thin direction, square to the parts' faces where they can be. */
function cutsAcross(fault: Fault, thin: Vector3[], directions: Vector3[]): Cut[] {
  const { point, narrowest, finding, model } = fault;
  const others = [narrowest, ...finding.interfaces.slice(0, 2).map((id) => fault.inScene(model.interface(id).location))];
  const toOthers = others.flatMap((other) => (other && other.distanceTo(point) > sameLine ? [other.clone().sub(point).normalize()] : []));
  const normals = (across: Vector3) => [
    ...directions.flatMap((direction) => [direction, direction.clone().cross(across)]),
    ...toOthers.map((way) => way.clone().cross(across)),
  ];
  const cuts = distinct(thin.flatMap((across) => normals(across).flatMap((normal) => cut(point, across, normal))));
  if (fault.isSolidOverlap) return cuts;
  // A corner may be all that is close, and a plane through a corner can miss the part.
  const beside = (shift: number) => cuts.map(({ plane, along }) => ({ plane: new Plane(plane.normal, plane.constant + shift), along }));
  return [0, -2 * nudge, pastCorner, -pastCorner].flatMap(beside);
}

function distinct(cuts: Cut[]): Cut[] {
  return cuts.filter(({ plane }, i) => !cuts.slice(0, i).some((earlier) => areParallel(earlier.plane.normal, plane.normal)));
}

function best(fault: Fault, cuts: Cut[]): Cut & Sight {
  const rated = (index: number) => ({ ...at(cuts, index), ...sight(fault, at(cuts, index).plane) });
  let leader = rated(0);
  for (let index = 1; index < cuts.length && clearlyBetter * leader.worth < 1; index++) {
    const next = rated(index);
    if (next.worth > clearlyBetter * leader.worth) leader = next;
  }
  return leader;
}
