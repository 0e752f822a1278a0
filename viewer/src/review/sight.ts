// Judges how well a plane shows a fault, and finds the spot on it to point at.
import { Box3, type Plane, Vector3 } from "three";
import { at } from "../lists";
import type { Fault } from "./fault";
import { diagonal, Shape } from "./shape";
import { type Segment, Slice } from "./slice";

/** In millimetres. The parts on both sides of a gap or a contact should show at least this far from it. */
const partWindow = 1;
const mostOutlines = 8;
/** An overlap is sounded beside this many pieces of its outline, the longest ones. */
const mostSoundings = 24;
/** As shares of the overlap's depth, to either side of its outline. The furthest finds a plane that lies flat in it. */
const soundingOffsets = [0.5, -0.5, 0.15, -0.15, 1.5, -1.5];
/** An overlap that is longer on the plane than this many depths is a mere line in the view, and a cut across it is better. */
const [mostDepths, slenderWorth] = [30, 0.8];
/** The worth of a plane that meets an overlap where the facets of the parts do not show it. */
const barely = 0.01;
/** In millimetres: how far the facets of a round face lie from it, as Geometry/Polyline.cs has it. */
const facetError = 0.02;
/** A stretch belongs to a gap if it is as wide to within this share. */
const sameWidth = 0.25;

export interface Sight {
  /** From 0, where nothing of the fault is on the plane, to 1. */
  worth: number;
  spot: Vector3;
  /** The lines of a gap or of contacts on the plane. */
  lines: Segment[];
}

export function sight(fault: Fault, plane: Plane): Sight {
  const point = plane.projectPoint(fault.point, new Vector3());
  const slices = fault.shapes.map((shape) => shape.slice(plane));
  if (!fault.shape || fault.isOfFastener) return { worth: shareCut(slices), spot: point, lines: [] };
  if (fault.isSolidOverlap) return ofOverlap(fault, point, fault.shape.slice(plane), slices);
  if (fault.item?.kind === "clearance") return ofGap(fault, point, slices);
  if (fault.item?.kind === "interference") return ofShell(fault, plane, point);

  // A contact may have a hole at its centre, and a finding may be about two contacts.
  const outlines = interfaceSlices(fault, plane);
  const spot = fault.shape.slice(plane).nearest(point) ?? at(slices, 0).nearest(point) ?? point;
  const worth = (shownAt(spot, slices, partWindow) * (1 + 3 * shareCut(outlines))) / 4;
  return { worth, spot, lines: outlines.flatMap((outline) => outline.segments) };
}

const longerFirst = ([a, b]: Segment, [c, d]: Segment) => c.distanceTo(d) - a.distanceTo(b);
const interfaceSlices = (fault: Fault, plane: Plane) =>
  fault.finding.interfaces.slice(0, mostOutlines).map((id) => fault.shapeOf(id).slice(plane));
const shareCut = (slices: Slice[]) => slices.filter((slice) => slice.segments.length).length / slices.length;

/** From 0 to 1: whether each of some parts is cut within a reach of a spot, and by more than a corner. */
const shownAt = (spot: Vector3, parts: Slice[], reach: number) => Math.min(1, ...parts.map((part) => part.lengthNear(spot, reach) / reach));

/** A surface may lie deep within a solid, so only the surface need be near. */
function ofShell({ model, item }: Fault, plane: Plane, point: Vector3): Sight {
  const shells = (item?.components ?? []).filter((id) => !model.component(id).solid).map((id) => new Shape(model, id).slice(plane));
  return { worth: shownAt(point, shells, partWindow), spot: at(shells, 0).nearest(point) ?? point, lines: [] };
}

/** A gap shows best between two faces. Where only an edge or a corner comes close, it shows at the closest points. */
function ofGap(fault: Fault, point: Vector3, parts: Slice[]): Sight {
  const [first, second, gap] = [at(parts, 0), at(parts, 1), fault.thickness];
  const slack = sameWidth * gap + (fault.item?.shape === "planar" ? 0 : facetError);
  const lines = first.facing(second, Math.max(gap - slack, sameWidth * gap), gap + slack);
  const narrowest = first.plane.projectPoint(fault.narrowest ?? point, new Vector3());
  const longest = lines.toSorted(longerFirst)[0];
  if (longest) {
    const between = new Slice(first.plane, lines);
    const spot = (fault.item?.shape === "general" ? between.nearest(narrowest) : undefined) ?? longest[0].clone().lerp(longest[1], 0.5);
    return { worth: Math.min(1, 0.5 + between.lengthNear(spot, partWindow) / partWindow), spot, lines };
  }
  const width = parts.reduce((sum, part) => sum + (part.nearest(narrowest)?.distanceTo(narrowest) ?? Infinity), 0);
  const worth = 0.5 * shownAt(narrowest, parts, partWindow + gap) * Math.min(1, (gap + slack) / width);
  return { worth, spot: narrowest, lines };
}

/** An overlap looks as deep as it is only on a plane that crosses it squarely at its deepest. */
function ofOverlap(fault: Fault, point: Vector3, outline: Slice, solids: Slice[]): Sight {
  const depth = fault.thickness;
  const longest = outline.segments.toSorted(longerFirst).slice(0, mostSoundings);
  const soundings = longest.flatMap(([from, to]) => {
    const inward = to.clone().sub(from).cross(outline.plane.normal).setLength(depth);
    return soundingOffsets.map((share) => from.clone().lerp(to, 0.5).addScaledVector(inward, share));
  });
  let [spot, deepest] = [outline.nearest(point) ?? point, 0];
  for (const sounding of [point, ...soundings]) {
    const here = 2 * Math.min(...solids.map((solid) => solid.depthAt(sounding)));
    // Of places that are as deep but for rounding, the first stays.
    if (here > 1.05 * deepest) [spot, deepest] = [sounding, here];
  }
  const squareness = Math.max(Math.min(deepest / depth, depth / deepest) || 0, longest.length ? barely : 0);
  const isSlender = diagonal(new Box3().setFromPoints(outline.points)) > mostDepths * depth;
  const pieces = shareCut(interfaceSlices(fault, outline.plane));
  return { worth: (squareness * (isSlender ? slenderWorth : 1) * (1 + pieces)) / 2, spot, lines: [] };
}
