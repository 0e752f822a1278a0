import { useMemo, useState } from "preact/hooks";
import { at } from "../lists";
import type { Subject } from "../model";
import { type State, useViewer } from "../state";
import { form, impliedName, measure, number, purpose, size, spaced } from "../words";
import { Table, type TableProps } from "./table";

export function Tables() {
  const state = useViewer();
  const tabs = useMemo(() => makeTabs(state), [state]);
  const [current, setCurrent] = useState(0);
  return (
    <section class="tables" aria-label="Tables">
      <div role="tablist">
        {tabs.map(({ label, count }, i) => (
          <button key={label} type="button" role="tab" aria-selected={i === current} onClick={() => setCurrent(i)}>
            {label} <span class={label === "Warnings" ? "badge alert" : "badge"}>{number(count)}</span>
          </button>
        ))}
      </div>
      {at(tabs, current).table()}
    </section>
  );
}

function tab<T>(props: TableProps<T>) {
  return { label: props.label, count: props.rows.length, table: () => <Table key={props.label} {...props} /> };
}

function makeTabs(state: State) {
  const { model, selection } = state;
  const { report } = model;
  const isSelected = (id: number) => selection.value?.components.has(id) ?? false;
  const designated = model.designations.flatMap(([, components], index) => components.map((component) => ({ ...component, index })));
  const grip = ({ id }: { id: number }) => model.fasteners.get(id)?.grip ?? 0;
  const tabs = [
    tab({
      label: "Interfaces",
      empty: "No two components touch, overlap or come within the clearance.",
      rows: report.interfaces,
      subject: ({ id }) => ({ type: "interface", id }),
      related: ({ id }) => selection.value?.interfaces.has(id) ?? false,
      columns: [
        { title: "Interface", width: 5, text: form, colour: model.kindColour },
        { title: "Between", width: 4, text: (item) => model.label(item.components[0]) },
        { title: "And", width: 4, text: (item) => model.label(item.components[1]) },
        { title: "Function", width: 5, text: purpose },
        { title: "Size", width: 3, text: size, value: (item) => measure(item)?.[0] ?? 0 },
      ],
    }),
    tab({
      label: "Fasteners",
      empty: "No fastener or other standard component was recognised.",
      rows: designated.sort((a, b) => Number(model.fasteners.has(b.id)) - Number(model.fasteners.has(a.id))),
      subject: ({ id }) => ({ type: "component", id }),
      related: ({ id }) => isSelected(id),
      columns: [
        {
          title: "Designation",
          width: 3,
          text: (row) => spaced(row.designation ?? ""),
          colour: (row) => model.designationColour(row.index),
        },
        { title: "Component", width: 5, text: (row) => model.label(row.id) },
        { title: "Thread", width: 2, text: (row) => row.size ?? "" },
        { title: "Clamps", width: 6, text: (row) => model.fasteners.get(row.id)?.clamped.map(model.label).join(", ") ?? "" },
        { title: "Grip", width: 2, text: (row) => (grip(row) ? `${number(grip(row))} mm` : ""), value: grip },
      ],
    }),
    tab({
      label: "Joints",
      empty: "No two rigid classes are joined so that they can move.",
      rows: model.joints.map((joint, id) => ({ ...joint, id })),
      subject: ({ id }) => ({ type: "joint", id }),
      related: (row) => row.interfaces.some((id) => selection.value?.interfaces.has(id)),
      columns: [
        {
          title: "Joint",
          width: 1,
          text: (row) => [spaced(row.type), row.oneSided && "one-sided", row.ratio, row.assumed && "assumed"].filter(Boolean).join(", "),
        },
        { title: "Between", width: 1, text: (row) => model.className(row.classes[0]), colour: (row) => model.classColour(row.classes[0]) },
        { title: "And", width: 1, text: (row) => model.className(row.classes[1]), colour: (row) => model.classColour(row.classes[1]) },
      ],
    }),
  ];
  const columns = [{ title: "What could not be read or worked out in full", width: 1, text: (row: string) => row }];
  const warnings = tab({ label: "Warnings", empty: "", rows: report.warnings, subject: () => undefined, related: () => false, columns });
  return [...tabs, ...[assumptionsTab(state), impliedTab(state), warnings].filter(({ count }) => count)];
}

/** The assumed joints, and then the assumed links. */
function assumptionsTab({ model, selection }: State) {
  const row = (subject: Subject, what: string, names: string[], components: number[], evidence: string) => ({
    subject,
    what,
    names,
    components,
    evidence,
  });
  const joints = [...model.joints.entries()]
    .filter(([, joint]) => joint.assumed)
    .map(([id, { type, classes, evidence }]) =>
      row(
        { type: "joint", id },
        `${spaced(type)} joint`,
        classes.map((rigid) => model.className(rigid)),
        model.jointComponents(id),
        evidence?.join(" ") ?? "",
      ),
    );
  const links = model.report.kinematics.assumedLinks.map(({ rule, components, evidence }, id) =>
    row({ type: "link", id }, `held: ${spaced(rule)}`, components.map(model.label), components, evidence),
  );
  return tab({
    label: "Assumed",
    empty: "",
    rows: [...joints, ...links],
    subject: (row) => row.subject,
    related: (row) => row.components.some((id) => selection.value?.components.has(id)),
    columns: [
      { title: "Assumed", width: 3, text: (row) => row.what },
      { title: "Between", width: 3, text: (row) => at(row.names, 0) },
      { title: "And", width: 3, text: (row) => at(row.names, 1) },
      { title: "Evidence", width: 6, text: (row) => row.evidence },
    ],
  });
}

function impliedTab({ model, selection }: State) {
  return tab({
    label: "Implied fasteners",
    empty: "",
    rows: model.report.impliedFasteners.map((fastener, id) => ({ ...fastener, id })),
    subject: ({ id }) => ({ type: "implied", id }),
    related: (row) => row.components.some((id) => selection.value?.components.has(id)),
    columns: [
      { title: "Not drawn", width: 2, text: impliedName },
      { title: "Through", width: 7, text: (row) => row.components.map(model.label).join(", ") },
      { title: "Hole", width: 2, text: (row) => `${number(row.diameter)} mm`, value: (row) => row.diameter },
      { title: "Length", width: 2, text: (row) => `${number(row.length)} mm`, value: (row) => row.length },
    ],
  });
}
