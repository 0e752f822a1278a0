// Dense linear algebra for the loop equations. Matrices are flat, and every index is in range by construction.

/** One equation: its error, and how that changes with the unknowns that it names. */
export interface Equation {
  error: number;
  columns: number[];
  slopes: number[];
}

/** Keeps the normal equations solvable where an unknown has no effect, and is far below any effect that matters. */
const damping = 1e-11;

const get = (numbers: ArrayLike<number>, index: number) => numbers[index] as number;

export const errorOf = (equations: Equation[]) => Math.sqrt(equations.reduce((sum, { error }) => sum + error * error, 0));
export const largest = (numbers: number[]) => numbers.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** The Gauss-Newton step: the change of the unknowns that are not held which leaves the least error. Equations may repeat each other. */
export function leastSquares(equations: Equation[], held: boolean[]): number[] {
  const size = held.length;
  const [matrix, right] = [new Float64Array(size * size), new Float64Array(size)];
  for (const { error, columns, slopes } of equations) {
    for (const [i, row] of columns.entries()) {
      const slope = get(slopes, i);
      if (held[row] || !slope) continue;
      right[row] = get(right, row) - slope * error;
      for (let j = 0; j < columns.length; j++) {
        const column = get(columns, j);
        if (column <= row && !held[column]) matrix[row * size + column] = get(matrix, row * size + column) + slope * get(slopes, j);
      }
    }
  }
  return solveCholesky(matrix, right);
}

/** Solves a positive semidefinite system, given its lower triangle. It skips the zeros with which each row begins. */
function solveCholesky(matrix: Float64Array, right: Float64Array): number[] {
  const size = right.length;
  for (let i = 0; i < size; i++) {
    let first = 0;
    while (first < i && !matrix[i * size + first]) first++;
    for (let j = first; j <= i; j++) {
      let sum = get(matrix, i * size + j);
      for (let k = first; k < j; k++) sum -= get(matrix, i * size + k) * get(matrix, j * size + k);
      matrix[i * size + j] = j < i ? sum / get(matrix, j * size + j) : Math.sqrt(Math.max(sum, 0) + damping);
    }
    let sum = get(right, i);
    for (let k = first; k < i; k++) sum -= get(matrix, i * size + k) * get(right, k);
    right[i] = sum / get(matrix, i * size + i);
  }
  for (let i = size - 1; i >= 0; i--) {
    right[i] = get(right, i) / get(matrix, i * size + i);
    for (let k = 0; k < i; k++) right[k] = get(right, k) - get(matrix, i * size + k) * get(right, i);
  }
  return [...right];
}

/**
 * Which unknowns stay free when the equations have settled all that they can, by Gram-Schmidt with column pivoting.
 * The greater an unknown's appeal, the later it is given up. An effect that is smaller than the noise settles nothing.
 */
export function freeUnknowns(equations: Equation[], appeals: number[], noise: number): boolean[] {
  const open = new Map(appeals.map((_, column) => [column, new Float64Array(equations.length)]));
  for (const [row, { columns, slopes }] of equations.entries())
    for (const [i, column] of columns.entries()) open.get(column)?.set([get(slopes, i)], row);
  for (;;) {
    let [best, merit] = [-1, 0];
    for (const [column, effect] of open) {
      const length = Math.sqrt(dot(effect, effect));
      if (length > noise && length / get(appeals, column) > merit) [best, merit] = [column, length / get(appeals, column)];
    }
    const pivot = open.get(best);
    if (!pivot) return appeals.map((_, column) => open.has(column));
    open.delete(best);
    const square = dot(pivot, pivot);
    for (const effect of open.values()) {
      const share = dot(effect, pivot) / square;
      for (let i = 0; share && i < effect.length; i++) effect[i] = get(effect, i) - share * get(pivot, i);
    }
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += get(a, i) * get(b, i);
  return sum;
}
