import { Vector3 } from "three";
import { at } from "../lists";
import type { Model } from "../model";
import type { Finding, Interface, Vector } from "../report";
import { componentBoxes, diagonal, Shape } from "./shape";

/** Only so many of a finding's components guide the choice of its section. */
const mostShapes = 6;
/** A part that touches nothing is shown among this many of its nearest neighbours. */
const mostNeighbours = 16;

const fastenerKinds = ["misalignedHoles", "wrongSize", "bottomsOut", "shortEngagement", "emptyHole", "noToolAccess"];

/** A hole or a shank, in the scene. */
export interface Round {
  middle: Vector3;
  direction: Vector3;
  length: number;
  radius: number;
}

/** The geometry of a finding, in the scene. */
export class Fault {
  /** The finding's components, and for one that floats, the one that it misses. */
  readonly parts: number[];
  /** The first few of them, the smallest first. */
  readonly shapes: Shape[];
  /** The interface at the location, and its drawing. */
  readonly item: Interface | undefined;
  readonly shape: Shape | undefined;
  readonly point: Vector3;
  /** Midway between the closest points of a gap. */
  readonly narrowest: Vector3 | undefined;
  /** The holes and shanks at the location, the thinnest first. */
  readonly rounds: Round[];
  readonly isOfFastener: boolean;
  readonly isSolidOverlap: boolean;

  constructor(
    readonly model: Model,
    readonly finding: Finding,
  ) {
    const location = this.inScene(finding.location);
    const away = (item: Interface) => this.inScene(item.location).distanceTo(location);
    this.item = finding.interfaces.map(model.interface).sort((a, b) => away(a) - away(b))[0];
    this.shape = this.item && this.shapeOf(this.item.id);
    this.parts = [...new Set([...finding.components, ...(this.item?.components ?? [])])];
    this.isOfFastener = fastenerKinds.includes(finding.kind);
    this.isSolidOverlap = this.item?.kind === "interference" && this.item.components.every((id) => model.component(id).solid);

    const leading = this.item && !this.isOfFastener ? this.item.components : this.parts.slice(0, mostShapes);
    this.shapes = leading.map((id) => new Shape(model, id)).sort((a, b) => diagonal(a.box) - diagonal(b.box));
    this.rounds = (model.data.review.rounds[finding.id] ?? [])
      .map(({ axis, length, radius }) => {
        const direction = new Vector3(...axis.direction);
        return { middle: this.inScene(axis.origin).addScaledVector(direction, length / 2), direction, length, radius };
      })
      .sort((a, b) => a.radius - b.radius);

    const ends = this.item?.closestPoints;
    this.narrowest = ends && this.inScene(ends[0]).lerp(this.inScene(ends[1]), 0.5);
    // A gap of no regular shape is as narrow as it is said to be only between its closest points.
    this.point = this.item?.shape === "general" && !this.isOfFastener ? (this.narrowest ?? location) : location;
  }

  inScene = (point: Vector) => new Vector3(...point).sub(new Vector3(...this.model.data.outline.origin));
  shapeOf = (item: number) => new Shape(this.model, this.model.report.components.length + item);

  /** The depth of an overlap, the width of a gap, or how far a contact is from closing. It is zero where there is none. */
  get thickness(): number {
    // The measure of a fault of a fastener is none of these.
    if (this.isOfFastener) return 0;
    if (this.item?.kind === "contact") return this.finding.closingTolerance ?? 0;
    return this.item?.depth ?? this.item?.gap ?? 0;
  }

  /** The directions in which the overlap or the gap may be thin, the likeliest first. */
  across(): Vector3[] {
    const { item, shape, point } = this;
    if (!item) return [];
    if (item.normal) return [new Vector3(...item.normal)];
    const [from, to] = (item.closestPoints ?? []).map(this.inScene);
    if (from && to && !from.equals(to)) return [to.sub(from).normalize()];
    const nearest = shape?.nearest(point) ?? at(this.shapes, 0).nearest(point);
    return [...(shape?.directions().slice(0, 1) ?? []), ...(nearest ? [nearest.normal] : [])];
  }

  /** What lies round a finding whose own parts do not show what is wrong, the nearest first. */
  surroundings(): number[] {
    const { model, finding, point } = this;
    if (this.item && !this.isOfFastener && finding.kind !== "floating") return [];
    const own = new Set(this.parts);
    const others = model.report.components.filter(({ id }) => !own.has(id)).map(({ id }) => ({ id, box: at(componentBoxes(model), id) }));
    const ranked = others.map(({ id, box }) => ({
      id,
      away: box.distanceToPoint(point),
      middle: box.getCenter(new Vector3()).distanceTo(point),
    }));
    return ranked
      .sort((a, b) => a.away - b.away || a.middle - b.middle)
      .slice(0, mostNeighbours)
      .map(({ id }) => id);
  }
}
