// Small pieces that several panels use.
import type { ComponentChildren } from "preact";
import type { Subject } from "../model";
import type { Limit } from "../report";
import { useViewer } from "../state";
import { hex, number } from "../words";

const mostListed = 40;

export function Swatch({ colour }: { colour: number }) {
  return <span class="swatch" style={{ background: hex(colour) }} />;
}

export function Link({ to, children }: { to: Subject; children: ComponentChildren }) {
  const state = useViewer();
  return (
    <button type="button" class="link" onClick={() => state.choose(to)}>
      {children}
    </button>
  );
}

export function Toggle({
  on,
  onClick,
  title,
  children,
}: {
  on: boolean;
  onClick: () => void;
  title?: string;
  children: ComponentChildren;
}) {
  return (
    <button type="button" aria-pressed={on} title={title} onClick={onClick}>
      {children}
    </button>
  );
}

export function List<T>({ title, rows, render }: { title: string; rows: T[]; render: (row: T) => ComponentChildren }) {
  if (!rows.length) return null;
  return (
    <>
      <h3>{title}</h3>
      <ul class={title === "Evidence" || title === "Ruled out" ? "sentences" : ""}>
        {rows.slice(0, mostListed).map((row) => (
          <li key={row}>{render(row)}</li>
        ))}
        {rows.length > mostListed && <li class="muted">and {number(rows.length - mostListed)} more</li>}
      </ul>
    </>
  );
}

/** What ends a joint's travel, as a clause. */
export function Cause({ limit: { cause, components } }: { limit: Limit }) {
  const { model } = useViewer();
  if (!components) return <>the linkage is at a dead point</>;
  const link = (id: number) => <Link to={{ type: "component", id }}>{model.label(id)}</Link>;
  return (
    <>
      {link(components[0])} and {link(components[1])} {cause === "guideEnd" ? "come apart" : "meet"}
    </>
  );
}
