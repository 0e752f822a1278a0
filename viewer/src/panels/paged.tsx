import type { ComponentChildren } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { number } from "../words";

interface Props<T> {
  rows: T[];
  /** The row that the page follows. */
  current: T | undefined;
  size: number;
  noun: string;
  render: (rows: T[]) => ComponentChildren;
}

/** A long list whose rows differ in height, a page at a time. */
export function Paged<T>({ rows, current, size, noun, render }: Props<T>) {
  const own = Math.floor(Math.max(0, current === undefined ? 0 : rows.indexOf(current)) / size);
  const [turned, turn] = useState<number | undefined>(undefined);
  useLayoutEffect(() => turn(undefined), [current]);
  const last = Math.max(0, Math.ceil(rows.length / size) - 1);
  const page = Math.min(turned ?? own, last);
  return (
    <>
      {render(rows.slice(page * size, (page + 1) * size))}
      {last > 0 && (
        <div class="pager">
          <button type="button" aria-label={`Earlier ${noun}`} disabled={page === 0} onClick={() => turn(page - 1)}>
            ‹
          </button>
          {number(page * size + 1)} to {number(Math.min((page + 1) * size, rows.length))} of {number(rows.length)} {noun}
          <button type="button" aria-label={`Later ${noun}`} disabled={page === last} onClick={() => turn(page + 1)}>
            ›
          </button>
        </div>
      )}
    </>
  );
}
