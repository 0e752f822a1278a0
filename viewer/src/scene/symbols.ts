// The drawings of what the model does not have: the axis of a joint, and the pin that stands for an implied fastener.
import { CylinderGeometry } from "three";
import type { Drawing } from "../data";

const sides = 20;

/** From -1 to 1 along Z. */
export const jointAxis: Drawing = {
  vertices: Float32Array.of(0, 0, -1, 0, 0, 1),
  triangles: new Uint32Array(),
  lines: Uint32Array.of(0, 1),
  faceted: false,
};

const cylinder = new CylinderGeometry(1, 1, 2, sides).rotateX(Math.PI / 2);
// The vertices of the two rims come first, each rim with its first one repeated.
const rim = (first: number) => Array.from({ length: sides }, (_, i) => [first + i, first + i + 1]).flat();

/** Of radius 1, from -1 to 1 along Z. */
export const pin: Drawing = {
  vertices: Float32Array.from(cylinder.getAttribute("position").array),
  triangles: Uint32Array.from(cylinder.getIndex()?.array ?? []),
  lines: Uint32Array.from([...rim(0), ...rim(sides + 1)]),
  faceted: false,
};
