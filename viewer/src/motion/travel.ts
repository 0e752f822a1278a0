import { Vector3 } from "three";
import { at } from "../lists";
import type { Model } from "../model";
import type { Range } from "./drives";
import type { Coordinate } from "./pairs";

/** Whatever else, a slide may go this share of the shorter side's length either way. */
const leastShare = 0.25;
/** So many components show how long one side of a joint is. */
const mostMeasured = 50;

/** A likely travel for a slide that nothing limits: as far as the shorter of its two sides stays within the length of the longer. */
export function likelyTravel(model: Model, { pair, direction }: Coordinate): Range {
  const touching = [...new Set(model.jointComponents(pair.id))];
  const side = (rigid: number) => {
    const members = touching.filter((id) => model.component(id).class === rigid);
    return span(model, members.length ? members : at(model.classes, rigid), direction);
  };
  const [first, second] = [side(pair.joint.classes[0]), side(pair.joint.classes[1])];
  const least = leastShare * Math.min(first[1] - first[0], second[1] - second[0]);
  const flush = [first[0] - second[0], first[1] - second[1]];
  return [Math.min(-least, ...flush), Math.max(least, ...flush)];
}

/** From where to where some components reach along a direction. */
function span(model: Model, components: number[], direction: Vector3): Range {
  const { drawings, outline } = model.data;
  const point = new Vector3();
  let [from, to] = [Infinity, -Infinity];
  for (const id of components.slice(0, mostMeasured)) {
    const { vertices } = at(drawings, at(outline.items, id));
    const placement = model.placement(id);
    for (let i = 0; i < vertices.length; i += 3) {
      const along = point.fromArray(vertices, i).applyMatrix4(placement).dot(direction);
      [from, to] = [Math.min(from, along), Math.max(to, along)];
    }
  }
  return from <= to ? [from, to] : [0, 0];
}
