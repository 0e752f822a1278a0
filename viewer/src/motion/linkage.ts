import { at } from "../lists";
import type { Limit } from "../report";
import { errorOf, freeUnknowns, largest, leastSquares } from "./algebra";
import type { Equations } from "./equations";

// Steps and errors are in radians, or in units of the linkage's size.
/** No coordinate moves further than this between two solutions, which keeps the linkage on its branch. */
const stride = 0.03;
/** The step that finds the way in which a motion sets out. */
const firstStep = 1e-3;
const leastStep = 1e-7;
const converged = 1e-10;
const mostIterations = 12;
/** A joint that is drawn at its stop, and that a motion leaves alone, may stray this far past it. */
const limitSlack = 1e-5;
/** In millimetres. Joints have about this much play, so a loop that opens by less in a radian of motion does not bind. */
const play = 0.1;
const [leastNoise, mostNoise] = [2e-4, 0.01];
/** A loop that does not bind still opens no further than in this many radians. */
const mostOpening = 10;

export type Stop = Limit | "deadPoint";

/** The last position that was solved for, and the rates at which the coordinates follow the driven one there. */
interface Course {
  driven: number;
  values: number[];
  error: number;
  rates?: number[];
}

/** Joints that loops or meshes tie together. It follows one driven coordinate by continuation, with a secant predictor. */
export class Linkage {
  /** Which coordinates are set from outside. The others follow. */
  free: boolean[] = [];
  private readonly noise: number;
  private course: Course | undefined;

  /** A loop that is open by less than the tolerance, in millimetres, counts as closed. */
  constructor(
    readonly equations: Equations,
    private readonly tolerance: number,
  ) {
    this.noise = Math.min(Math.max(Math.max(play, tolerance) / equations.size, leastNoise), mostNoise);
  }

  /** Chooses the independent coordinates, the more appealing first. */
  choose(appeals: number[]) {
    this.free = freeUnknowns(this.equations.evaluate(), appeals, this.noise);
  }

  reset() {
    this.equations.values = this.equations.coordinates.map(() => 0);
    this.course = undefined;
  }

  /** Runs an experiment from the drawn position, and puts everything back. */
  trial<T>(experiment: () => T): T {
    const [values, course] = [this.equations.values, this.course];
    this.reset();
    const result = experiment();
    this.equations.values = values;
    this.course = course;
    return result;
  }

  /** Moves a free coordinate toward a value, in radians or millimetres, until it is there, something stops it, or the time is up. */
  move(driven: number, value: number, isLate = () => false): Stop | "arrived" | "late" {
    const { equations } = this;
    const goal = value / equations.unit(at(equations.coordinates, driven));
    if (this.course?.driven !== driven) this.course = { driven, values: equations.values, error: errorOf(equations.evaluate()) };
    let step = this.course.rates ? stride / largest(this.course.rates) : firstStep;
    for (;;) {
      const before = equations.values;
      const left = goal - at(before, driven);
      if (Math.abs(left) < converged) return "arrived";
      step = Math.min(step, Math.abs(left));
      const course = this.solve(this.course, at(before, driven) + Math.sign(left) * step, step);
      const stop = course ? this.passedLimit() : "deadPoint";
      if (course && !stop) {
        step = course === this.course ? 2 * step : stride / largest(course.rates ?? [1]);
        this.course = course;
        if (isLate()) return "late";
        continue;
      }
      equations.values = before;
      step /= 2;
      if (step < leastStep) return stop ?? "deadPoint";
    }
  }

  /** Sets the driven coordinate and closes the loops. It returns nothing if they do not close near where they were expected to. */
  private solve(course: Course, goal: number, step: number): Course | undefined {
    const { equations } = this;
    const { driven, values, rates } = course;
    const way = goal - at(values, driven);
    const expected = values.map((value, i) => (i === driven ? goal : value + way * (rates?.[i] ?? 0)));
    equations.values = expected;

    // Keeping straight on while the loops stay closed takes a parallelogram through its flat position, and a screw through many turns.
    const closed = this.tolerance / equations.size;
    if (rates && errorOf(equations.evaluate()) < closed) return course;
    if (rates && step * largest(rates) > 1.5 * stride) return undefined;

    const error = this.correct(expected);
    const moves = equations.values.map((value, i) => value - at(values, i));
    // Past a dead point the loops open as fast as the joints move. Sloppy axes open them far more slowly.
    const allowed = Math.min(course.error + this.noise * largest(moves), mostOpening * this.noise);
    if (!(error <= allowed)) return undefined;
    return { driven, values: equations.values, error, rates: way ? moves.map((move) => move / way) : rates };
  }

  /** Newton's method on the coordinates that follow. It returns the error that is left, or infinity if they stray. */
  private correct(expected: number[]): number {
    let [values, rows] = [expected, this.equations.evaluate()];
    for (let i = 0; i < mostIterations && errorOf(rows) > converged; i++) {
      const change = leastSquares(rows, this.free);
      values = values.map((value, column) => value + at(change, column));
      if (largest(values.map((value, column) => value - at(expected, column))) > stride) return Infinity;
      this.equations.values = values;
      rows = this.equations.evaluate();
      if (largest(change) < converged) break;
    }
    return errorOf(rows);
  }

  /** A dead point is no obstacle to a joint that follows: a rocker just turns back there. */
  private passedLimit(): Limit | undefined {
    for (const coordinate of this.equations.coordinates) {
      const { value, lower, upper } = coordinate;
      const slack = limitSlack * this.equations.unit(coordinate);
      if (lower && lower.cause !== "deadPoint" && value < lower.position - slack) return lower;
      if (upper && upper.cause !== "deadPoint" && value > upper.position + slack) return upper;
    }
    return undefined;
  }
}
