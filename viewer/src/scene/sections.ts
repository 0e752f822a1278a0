import { type Box3, Plane, Vector3 } from "three";
import type { Framing } from "../review/framing";
import { diagonal } from "../review/shape";
import type { Section } from "../state";

/** As a share of the slider. It keeps the plane off faces that lie exactly in the middle. */
const nudge = 1e-4;

/** The plane of a section, whose normal points to what is cut away. */
export function planeOf({ axis, place, flipped }: Section, framing: Framing | undefined, whole: () => Box3): Plane {
  if (framing) return new Plane(framing.plane.normal, framing.plane.constant - (place - 0.5) * diagonal(framing.window));
  const { min, max } = whole();
  const plane = new Plane(new Vector3().setComponent(axis, 1), -min.lerp(max, place + nudge).getComponent(axis));
  return flipped ? plane.negate() : plane;
}
