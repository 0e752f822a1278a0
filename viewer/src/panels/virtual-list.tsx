import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Subject } from "../model";
import { useViewer } from "../state";

const [rowHeight, spareRows] = [26, 4];

interface Props<T> {
  role: "tree" | "grid";
  label: string;
  rows: T[];
  subject: (row: T) => Subject | undefined;
  /** Whether a row belongs to the selection, though it may not be what was chosen. */
  related: (row: T) => boolean;
  render: (row: T) => ComponentChildren;
  attributes?: (row: T) => Record<string, unknown>;
  onKey?: (key: string, row: T) => void;
  /** A row of the same height that stays at the top. */
  heading?: ComponentChildren;
  empty: string;
}

/** A list that makes only the rows in view. It selects by click and by key, and scrolls to what is selected elsewhere. */
export function VirtualList<T>({ role, label, rows, subject, related, render, attributes, onKey, heading, empty }: Props<T>) {
  const state = useViewer();
  const box = useRef<HTMLDivElement>(null);
  const [[top, height], setWindow] = useState<[number, number]>([0, 0]);
  const measure = () => box.current && setWindow([box.current.scrollTop, box.current.clientHeight]);
  const isChosen = (row: T) => {
    const own = subject(row);
    return own !== undefined && state.isSubject(own);
  };
  const chosen = state.subject.value ? rows.findIndex(isChosen) : -1;
  const current = chosen >= 0 || !state.subject.value ? chosen : rows.findIndex(related);

  useEffect(() => {
    const observer = new ResizeObserver(measure);
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    if (current < 0 || !box.current) return;
    const { scrollTop, clientHeight } = box.current;
    const [above, below] = [current * rowHeight, (current + (heading ? 2 : 1)) * rowHeight - clientHeight];
    if (scrollTop > above || scrollTop < below) box.current.scrollTop = scrollTop > above || chosen < 0 ? above : below;
  }, [state.subject.value, chosen]);

  function onKeyDown(event: KeyboardEvent) {
    if (event.target !== box.current) return;
    const page = Math.floor(height / rowHeight) - 1;
    const steps: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -Infinity, End: Infinity };
    const step = steps[event.key];
    const row = rows[step === undefined ? current : Math.max(0, Math.min(rows.length - 1, current + step))];
    if (row === undefined || !subject(row)) return;
    if (step !== undefined) {
      event.preventDefault();
      state.choose(subject(row));
    } else if (event.key === "Enter") state.zoom();
    else onKey?.(event.key, row);
  }

  const first = Math.max(0, Math.floor(top / rowHeight) - spareRows);
  const frame = {
    role,
    "aria-label": label,
    "aria-activedescendant": chosen < 0 ? undefined : `${role}-${chosen}`,
    tabIndex: 0,
    onKeyDown,
  };
  return (
    <div ref={box} class="list" onScroll={measure} {...frame}>
      {heading}
      {!rows.length && <p class="empty">{state.query.value ? "Nothing here matches the search." : empty}</p>}
      <div style={{ height: `${rows.length * rowHeight}px`, paddingTop: `${first * rowHeight}px` }}>
        {rows.slice(first, first + Math.ceil(height / rowHeight) + 2 * spareRows).map((row, i) => {
          const behaviour = {
            role: role === "tree" ? ("treeitem" as const) : ("row" as const),
            "aria-selected": first + i === chosen,
            onClick: () => state.choose(subject(row)),
            onDblClick: state.zoom,
          };
          return (
            <div
              key={first + i}
              id={`${role}-${first + i}`}
              class={related(row) ? "row related" : "row"}
              {...behaviour}
              {...attributes?.(row)}
            >
              {render(row)}
            </div>
          );
        })}
      </div>
    </div>
  );
}
