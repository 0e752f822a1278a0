import { Box3, Matrix4, Quaternion, Vector3 } from "three";
import { at } from "../lists";
import type { Equation } from "./algebra";
import type { Mesh } from "./meshes";
import { advance, areParallel, type Coordinate, crossed, mostSkew, offset, type Step, velocity } from "./pairs";

/** In millimetres: parallel axes of one linkage that are closer than this are one line, as a lead screw's is in its bearing and its nut. */
const mostOffset = 0.3;
/** In millimetres. Joints that share one centre span nothing, so their linkage takes this size. */
const leastSize = 10;

/** What the loops and meshes of one linkage demand of its coordinates. Lengths are in units of its size, so they weigh as radians do. */
export class Equations {
  readonly size: number;
  /** The work done so far, as the number of slopes that have been worked out. */
  work = 0;
  private readonly loops;
  private readonly columns: Map<Coordinate, number>;

  constructor(
    readonly coordinates: Coordinate[],
    loops: Step[][],
    readonly meshes: Mesh[],
  ) {
    this.size = Math.max(leastSize, boxOf(coordinates).getSize(new Vector3()).length());
    this.columns = new Map(coordinates.map((coordinate, column) => [coordinate, column]));
    this.loops = loops.map(crossed).map((chain) => {
      const members = chain.map(([coordinate]) => coordinate);
      return { chain, columns: this.columnsOf(members), centre: boxOf(members).getCenter(new Vector3()) };
    });
    if (loops.length) straighten(coordinates);
  }

  /** The radians or millimetres in one unit of a coordinate. */
  unit = (coordinate: Coordinate) => (coordinate.turns ? 1 : this.size);

  get values(): number[] {
    return this.coordinates.map((coordinate) => coordinate.value / this.unit(coordinate));
  }

  set values(values: number[]) {
    for (const [column, coordinate] of this.coordinates.entries()) coordinate.value = at(values, column) * this.unit(coordinate);
  }

  /** The equations at the present values. */
  evaluate(): Equation[] {
    const rows = [...this.loops.flatMap((loop) => this.closure(loop)), ...this.meshes.map((mesh) => this.rolling(mesh))];
    for (const { slopes } of rows) this.work += slopes.length;
    return rows;
  }

  private columnsOf = (coordinates: Coordinate[]) => coordinates.map((coordinate) => this.columns.get(coordinate) ?? -1);

  /** Going round a loop must leave no turn and no shift. */
  private closure({ chain, columns, centre }: { chain: [Coordinate, number][]; columns: number[]; centre: Vector3 }): Equation[] {
    const pose = new Matrix4();
    const twists = chain.map(([coordinate, sign]) => {
      const { turns, lead } = coordinate;
      const [origin, direction] = [coordinate.origin.clone().applyMatrix4(pose), coordinate.direction.clone().transformDirection(pose)];
      const linear = velocity({ turns, lead, origin, direction }, centre).multiplyScalar((sign * this.unit(coordinate)) / this.size);
      advance(pose, coordinate, sign);
      return { linear, angular: direction.multiplyScalar(turns ? sign : 0) };
    });
    const { x, y, z, w } = new Quaternion().setFromRotationMatrix(pose);
    const errors = {
      linear: centre.clone().applyMatrix4(pose).sub(centre).divideScalar(this.size),
      angular: new Vector3(x, y, z).multiplyScalar(w < 0 ? -2 : 2),
    };
    return (["linear", "angular"] as const).flatMap((part) =>
      [0, 1, 2].map((axis) => ({
        error: errors[part].getComponent(axis),
        columns,
        slopes: twists.map((twist) => twist[part].getComponent(axis)),
      })),
    );
  }

  /** A small pinion in a large machine must count as much as a loop does, so the greatest slope is made one. */
  private rolling({ slips }: Mesh): Equation {
    const terms = [...slips];
    const slopes = terms.map(([coordinate, slip]) => slip * this.unit(coordinate));
    const scale = Math.max(...slopes.map(Math.abs)) || 1;
    const slip = terms.reduce((sum, [coordinate, rate]) => sum + rate * coordinate.value, 0);
    return { error: slip / scale, columns: this.columnsOf([...slips.keys()]), slopes: slopes.map((slope) => slope / scale) };
  }
}

const boxOf = (coordinates: Coordinate[]) => new Box3().setFromPoints(coordinates.map((coordinate) => coordinate.origin));

/** A planar loop moves only if its axes are truly parallel, and its slides square to them. Those of real models are only nearly so. */
function straighten(coordinates: Coordinate[]) {
  const turns = coordinates.filter((coordinate) => coordinate.turns);
  const done: Coordinate[] = [];
  for (const coordinate of [...turns, ...coordinates.filter((coordinate) => !coordinate.turns)]) {
    const { direction, origin } = coordinate;
    const parallel = done.filter((other) => areParallel(other.direction, direction));
    const square = done.find((other) => Math.abs(other.direction.dot(direction)) < mostSkew);
    if (parallel[0]) direction.copy(parallel[0].direction.clone().multiplyScalar(Math.sign(parallel[0].direction.dot(direction))));
    else if (square) direction.projectOnPlane(square.direction).normalize();
    const coaxial = parallel.find((other) => other.turns && offset(other, coordinate).length() < mostOffset);
    if (coaxial) origin.sub(offset(coaxial, coordinate));
    done.push(coordinate);
  }
}
