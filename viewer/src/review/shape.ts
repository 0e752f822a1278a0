import { Box3, Matrix4, type Plane, Triangle, Vector3 } from "three";
import type { Drawing } from "../data";
import { at } from "../lists";
import type { Model } from "../model";
import { type Segment, Slice } from "./slice";

/** Normals that agree in this many steps of each coordinate count as one direction. */
const normalSteps = 200;
const mostDirections = 3;

const mainDirections = new WeakMap<Drawing, Vector3[]>();
const placedBoxes = new WeakMap<Model, Box3[]>();
const ownBoxes = new WeakMap<Drawing, Box3>();

/** The triangles of a component or an interface, where they lie in the scene. */
export class Shape {
  private readonly drawing: Drawing;
  private readonly placement: Matrix4;
  private readonly inverse: Matrix4;

  /** The items are the components, and then the interfaces. */
  constructor(model: Model, item: number) {
    this.drawing = at(model.data.drawings, at(model.data.outline.items, item));
    this.placement = model.placement(item);
    this.inverse = this.placement.clone().invert();
  }

  get box(): Box3 {
    return this.boxIn(new Matrix4());
  }

  /** Its box after a map from the scene. */
  boxIn(map: Matrix4): Box3 {
    const own = ownBoxes.get(this.drawing) ?? new Box3().setFromArray(this.drawing.vertices);
    ownBoxes.set(this.drawing, own);
    return own.clone().applyMatrix4(map.clone().multiply(this.placement));
  }

  get hasSurface(): boolean {
    return this.drawing.triangles.length > 0;
  }

  slice(plane: Plane): Slice {
    const { vertices, triangles } = this.drawing;
    const [local, point] = [plane.clone().applyMatrix4(this.inverse), new Vector3()];
    const heights = new Float64Array(vertices.length / 3);
    for (let i = 0; i < heights.length; i++) heights[i] = local.distanceToPoint(point.fromArray(vertices, 3 * i));
    const crossing = (from: number, to: number) => {
      const share = at(heights, from) / (at(heights, from) - at(heights, to));
      return new Vector3()
        .fromArray(vertices, 3 * from)
        .lerp(point.fromArray(vertices, 3 * to), share)
        .applyMatrix4(this.placement);
    };

    const segments: Segment[] = [];
    for (let i = 0; i < triangles.length; i += 3) {
      let [down, up]: (Vector3 | undefined)[] = [];
      for (let side = 0; side < 3; side++) {
        const from = at(triangles, i + side);
        const to = at(triangles, i + ((side + 1) % 3));
        const startsAbove = at(heights, from) > 0;
        if (startsAbove === at(heights, to) > 0) continue;
        if (startsAbove) down = crossing(from, to);
        else up = crossing(from, to);
      }
      if (down && up) segments.push([down, up]);
    }
    return new Slice(plane, segments);
  }

  /** The point of the surface that is nearest to another, with the normal there. */
  nearest(to: Vector3): { point: Vector3; normal: Vector3 } | undefined {
    const [target, foot, point, normal] = [to.clone().applyMatrix4(this.inverse), new Vector3(), new Vector3(), new Vector3()];
    let least = Infinity;
    for (const facet of this.facets()) {
      const distance = facet.closestPointToPoint(target, foot).distanceToSquared(target);
      if (!(distance < least)) continue;
      least = distance;
      point.copy(foot);
      facet.getNormal(normal);
    }
    return least < Infinity ? { point: point.applyMatrix4(this.placement), normal: normal.transformDirection(this.placement) } : undefined;
  }

  /** The directions that most of its area faces, or faces away from. A part may be drawn askew in its own frame. */
  directions(): Vector3[] {
    const own = mainDirections.get(this.drawing) ?? this.countDirections();
    mainDirections.set(this.drawing, own);
    return own.map((direction) => direction.clone().transformDirection(this.placement));
  }

  private countDirections(): Vector3[] {
    const found = new Map<number, { normal: Vector3; area: number }>();
    const normal = new Vector3();
    for (const facet of this.facets()) {
      const [x = 0, y = 0, z = 0] = facet
        .getNormal(normal)
        .toArray()
        .map((value) => Math.round(normalSteps * value));
      const key = Math.abs((x * 4 * normalSteps + y) * 4 * normalSteps + z);
      const sum = found.get(key) ?? { normal: normal.clone(), area: 0 };
      sum.area += facet.getArea();
      found.set(key, sum);
    }
    return [...found.values()]
      .sort((a, b) => b.area - a.area)
      .slice(0, mostDirections)
      .map((sum) => sum.normal);
  }

  /** One triangle, in the drawing's frame, that is set to each facet with an area in turn. */
  private *facets(): Generator<Triangle> {
    const [{ vertices, triangles }, facet] = [this.drawing, new Triangle()];
    for (let i = 0; i < triangles.length; i += 3) {
      facet.a.fromArray(vertices, 3 * at(triangles, i));
      facet.b.fromArray(vertices, 3 * at(triangles, i + 1));
      facet.c.fromArray(vertices, 3 * at(triangles, i + 2));
      if (facet.getArea() > 0) yield facet;
    }
  }
}

export const diagonal = (box: Box3) => box.getSize(new Vector3()).length();

/** In the drawn position. They are shared, so they must not be changed. */
export function componentBoxes(model: Model): Box3[] {
  const boxes = placedBoxes.get(model) ?? model.report.components.map(({ id }) => new Shape(model, id).box);
  placedBoxes.set(model, boxes);
  return boxes;
}
