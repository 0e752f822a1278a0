import { Box3, Matrix4, type Plane, Vector3 } from "three";
import { at } from "../lists";
import type { Model } from "../model";
import type { Finding, Interface } from "../report";
import { type Cut, chooseCut, sameLine } from "./cut";
import { Fault, type Round } from "./fault";
import { componentBoxes, diagonal, Shape } from "./shape";
import type { Sight } from "./sight";
import type { Segment } from "./slice";

/** The view takes in this share of the fault's own size on each side of it. */
const shareOfFault = 0.35;
/** The same where whole parts are at fault. */
const shareOfWhole = 0.12;
/** In millimetres. Round a small fault it takes in this much, or less if that shows the whole of the smaller part. */
const usualContext = 16;
/** Round holes, it takes in this many of their radii. */
const radiiOfContext = 5;
/** The smallest part at an axis, mostly a fastener, is shown whole if it is no longer than this many times the fault and its context. */
const longestWhole = 3;
/** The side from which the assembly is first seen. A section faces it if it can. */
const usualEye = new Vector3(0.62, -1, 0.52);

/** How a finding is shown. All is in the scene's frame. */
export interface Framing {
  /** The components that are solid, and those that are faint. */
  parts: number[];
  surroundings: number[];
  /** Its normal points to the viewer, and to what is cut away. */
  plane: Plane;
  /** Where the fault is on the plane. */
  spot: Vector3;
  /** The frame of the view, with its origin at the spot, and what of that frame the view takes in. */
  axes: Matrix4;
  window: Box3;
  /** The lines on the plane that its caps do not show: those of gaps and contacts, of open shells, of what is faint, and of axes. */
  outlines: { lines: Segment[]; shells: Segment[]; surroundings: Segment[]; axes: Segment[] };
  /** The interface at the spot, with its depth or its gap. */
  item: Interface | undefined;
  thickness: number;
}

export function frame(model: Model, finding: Finding): Framing {
  const fault = new Fault(model, finding);
  const neighbours = fault.surroundings();
  const cut = chooseCut(fault, neighbours[0]);
  const plane = facingViewer(fault, cut.plane);
  const axes = upright(plane.normal, cut.along).setPosition(cut.spot);
  const toView = axes.clone().invert();
  const isOfWholeParts = finding.kind === "duplicate" || (!fault.item && !fault.isOfFastener);
  const window = isOfWholeParts ? windowOnParts(fault, toView, neighbours[0]) : windowOnFault(fault, cut, toView);
  const surroundings = neighbours.filter((id) => at(componentBoxes(model), id).distanceToPoint(cut.spot) < diagonal(window));
  const { parts, item, thickness } = fault;
  return { parts, surroundings, plane, spot: cut.spot, axes, window, outlines: outlinesOf(fault, cut, surroundings), item, thickness };
}

function outlinesOf({ model, parts, rounds }: Fault, { plane, lines }: Cut & Sight, surroundings: number[]): Framing["outlines"] {
  const of = (components: number[]) => components.flatMap((id) => new Shape(model, id).slice(plane).segments);
  const shells = of(parts.filter((id) => !model.component(id).solid));
  const isOnPlane = (axis: Segment) => axis.every((end) => Math.abs(plane.distanceToPoint(end)) < sameLine);
  const axes = rounds.map((round) => endsOf(round, round.radius)).filter(isOnPlane);
  return { lines, shells, surroundings: of(surroundings), axes };
}

function endsOf({ middle, direction, length }: Round, beyond: number): Segment {
  const half = direction.clone().multiplyScalar(length / 2 + beyond);
  return [middle.clone().sub(half), middle.clone().add(half)];
}

/** The greater share of the smallest part stays. */
function facingViewer(fault: Fault, plane: Plane): Plane {
  const { box } = at(fault.shapes, 0);
  const height = plane.distanceToPoint(box.getCenter(new Vector3()));
  const isLopsided = Math.abs(height) > 0.1 * diagonal(box);
  return (isLopsided ? height > 0 : plane.normal.dot(usualEye) < 0) ? plane.clone().negate() : plane;
}

/** Of the four ways to lay a direction level or upright, the one that keeps Z, or else Y, most nearly up. */
function upright(normal: Vector3, along: Vector3): Matrix4 {
  const side = along.clone().cross(normal).normalize();
  const height = (direction: Vector3) => direction.z + 0.1 * direction.y;
  const up = [along, side].flatMap((way) => [way, way.clone().negate()]).reduce((a, b) => (height(b) > height(a) ? b : a));
  return new Matrix4().makeBasis(up.clone().cross(normal), up, normal);
}

/** For a finding that is about whole parts. Their nearest neighbour shows how far off they are. */
function windowOnParts(fault: Fault, toView: Matrix4, neighbour: number | undefined): Box3 {
  const window = new Box3();
  for (const id of fault.parts) window.union(new Shape(fault.model, id).boxIn(toView));
  const nearest = neighbour === undefined ? undefined : new Shape(fault.model, neighbour).nearest(fault.point);
  if (nearest && fault.finding.kind === "floating") window.expandByPoint(nearest.point.applyMatrix4(toView));
  [window.min.z, window.max.z] = [0, 0];
  return window.expandByScalar(shareOfWhole * diagonal(window));
}

function windowOnFault(fault: Fault, { plane, round, lines }: Cut & Sight, toView: Matrix4): Box3 {
  const around = (points: Vector3[]) => new Box3().setFromPoints(points.map((point) => point.clone().applyMatrix4(toView)));
  const core = new Box3(new Vector3(), new Vector3());
  if (round && fault.isOfFastener) core.union(around(endsOf(round, 0)).expandByScalar(round.radius));
  else core.union(around([...(fault.shape?.slice(plane).points ?? []), ...lines.flat()]));

  // Holes can miss each other without a fastener, and then the parts round them say nothing.
  const isOfHoles = round && fault.finding.kind === "misalignedHoles" && fault.parts.length < 3;
  const wanted = isOfHoles ? radiiOfContext * round.radius : diagonal(at(fault.shapes, 0).box) / 2;
  const context = Math.max(shareOfFault * diagonal(core), Math.min(usualContext, wanted));
  const window = core.clone().expandByScalar(context);
  const cuts = fault.shapes.map((shape) => around(shape.slice(plane).points));
  if (round && !isOfHoles && diagonal(at(cuts, 0)) < longestWhole * diagonal(window)) window.union(at(cuts, 0));
  // Empty space is no context.
  const material = cuts.reduce((sum, box) => sum.union(box), core.clone());
  window.intersect(material.expandByScalar(context / 4));
  [window.min.z, window.max.z] = [0, 0];
  return window;
}
