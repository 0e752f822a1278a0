import { Vector3 } from "three";
import { at } from "../lists";
import type { Coupling } from "../report";
import { areParallel, type Coordinate, crossed, end, mostSkew, offset, type Step, velocity } from "./pairs";

/** The counted teeth overrule the pitch point, unless the two differ by more than this factor: then a gear turns about some other axis. */
const mostCorrection = 1.5;

/**
 * Gears in mesh, or a gear and its rack. Their pitch points do not slip along the tangent. The pitch point stays where it is in the
 * carrier, so this is one linear equation in the coordinates on the way from one to the other, even where the carrier turns (Willis).
 */
export class Mesh {
  /** For each coordinate, the slip in millimetres that a unit of it would make. */
  readonly slips: Map<Coordinate, number>;
  /** The class that holds the axes of both. */
  readonly carrier: number;

  constructor(
    { type, tangent, ratio }: Coupling,
    readonly way: Step[],
  ) {
    const [point, along] = [new Vector3(...tangent.origin), new Vector3(...tangent.direction)];
    this.slips = new Map(crossed(way).map(([coordinate, sign]) => [coordinate, sign * velocity(coordinate, point).dot(along)]));
    const [wheel, mate] = [at(way, 0), at(way, way.length - 1)].map(turnOf);
    const aboutWheel = (step: Step) => isAbout(turnOf(step), wheel, point);
    const beyond = way.findIndex((step) => !aboutWheel(step));
    this.carrier = end(at(way, Math.max(beyond - 1, 0)));

    // The pitch point of bevel gears is only where their teeth happen to meet.
    if (type !== "gear" || !wheel || !mate) return;
    const correction = Math.abs((this.slips.get(wheel) ?? 0) / (this.slips.get(mate) ?? 0)) / ratio;
    if (!(Math.max(correction, 1 / correction) < mostCorrection)) return;
    for (const [coordinate, slip] of this.slips) if (isAbout(coordinate, mate, point)) this.slips.set(coordinate, slip * correction);
  }
}

const turnOf = ({ pair }: Step) => pair.coordinates.find((coordinate) => coordinate.turns);

/** Whether a coordinate turns about a gear's axis, as nearly as matters at its pitch point. */
function isAbout(coordinate: Coordinate | undefined, gear: Coordinate | undefined, pitchPoint: Vector3): boolean {
  if (!coordinate?.turns || !gear || !areParallel(coordinate.direction, gear.direction)) return false;
  return offset(gear, coordinate).length() < mostSkew * velocity(gear, pitchPoint).length();
}
