import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { at } from "../lists";
import type { Model, Subject } from "../model";
import type { Bound, Finding, Joint, Limit } from "../report";
import { type Shortcut, shortcuts } from "../shortcuts";
import { type State, useViewer } from "../state";
import { capital, count, degrees, form, impliedName, number, point, purpose, size, spaced } from "../words";
import { Assumptions } from "./assumptions";
import { Cause, Link, List, Swatch } from "./parts";

interface Sheet {
  title: string;
  subtitle?: string;
  facts?: [string, ComponentChildren][];
  evidence?: string[] | undefined;
  rivals?: [string, string][];
}

/** All that the report says about the selection. */
export function Details() {
  const state = useViewer();
  const { model, subject, selection } = state;
  const sheet = subject.value ? describe(state, subject.value) : overview(model);
  const components = subject.value?.type === "component" ? [] : [...(selection.value?.components ?? [])];
  const interfaces = subject.value?.type === "interface" ? [] : [...(selection.value?.interfaces ?? [])];
  const own = subject.value?.type === "component" ? subject.value.id : undefined;
  const about = (list: Finding[]) => (own === undefined ? [] : list.filter((finding) => finding.components.includes(own)));
  const findingLink = (finding: Finding) => (
    <button type="button" class="link" onClick={() => state.enterReview(finding)}>
      {finding.message}
    </button>
  );
  const box = useRef<HTMLElement>(null);
  useLayoutEffect(() => void box.current?.scrollTo(0, 0), [subject.value]);
  return (
    <aside ref={box} class="details" aria-label="Details" aria-live="polite">
      <h2>{sheet.title}</h2>
      {sheet.subtitle && <p class="muted">{sheet.subtitle}</p>}
      <Facts facts={sheet.facts ?? []} />
      <List title="Evidence" rows={sheet.evidence ?? []} render={capital} />
      <List title="Ruled out" rows={sheet.rivals ?? []} render={([name, reason]) => `${capital(spaced(name))}: ${reason}`} />
      <List title="Findings" rows={about(model.report.findings)} render={findingLink} />
      <List title="Explained" rows={about(model.report.explained)} render={findingLink} />
      <Assumptions />
      <List title="Components" rows={components} render={(id) => <Link to={{ type: "component", id }}>{model.label(id)}</Link>} />
      <List title="Interfaces" rows={interfaces} render={(id) => <InterfaceLink id={id} from={own} />} />
      {!subject.value && <Help />}
    </aside>
  );
}

function Facts({ facts }: { facts: [string, ComponentChildren][] }) {
  return (
    <dl>
      {facts.filter(([, value]) => value).flatMap(([name, value]) => [<dt key={name}>{name}</dt>, <dd key={`${name}:`}>{value}</dd>])}
    </dl>
  );
}

export function InterfaceLink({ id, from }: { id: number; from: number | undefined }) {
  const { model } = useViewer();
  const item = model.interface(id);
  const others = item.components.filter((other) => other !== from).map(model.label);
  return (
    <Link to={{ type: "interface", id }}>
      <Swatch colour={model.kindColour(item)} />
      {others.join(" / ")} <span class="muted">{[item.function ? purpose(item) : form(item), size(item)].filter(Boolean).join(", ")}</span>
    </Link>
  );
}

function Help() {
  return (
    <>
      <h3>Using this page</h3>
      <p class="muted">Click to select, and Shift-click for the component behind. Drag to turn, right-drag to move, and scroll to zoom.</p>
      <Keys shortcuts={shortcuts} />
    </>
  );
}

export function Keys({ shortcuts }: { shortcuts: Shortcut[] }) {
  return (
    <ul class="keys">
      {shortcuts.map(({ label, action }) => (
        <li key={label}>
          <kbd>{label}</kbd> {action}
        </li>
      ))}
    </ul>
  );
}

const amount = (value: number | undefined, unit: string) => value !== undefined && value !== 0 && `${number(value)} ${unit}`;

function bounded(value: number | undefined, bound: Bound | undefined, unit: string) {
  const text = amount(value, unit);
  if (!text) return text;
  return (
    <>
      {text} <span class="muted">{typeof bound === "number" ? `± ${number(bound)}` : "(error unknown)"}</span>
    </>
  );
}

/** The limits of a joint's second class against its first, or with a sense of -1 of its first against its second. */
function limits({ type, lower, upper, slide }: Joint, sense: number): [string, ComponentChildren][] {
  const fact = (name: string, limit: Limit | undefined, slides: boolean): [string, ComponentChildren] => [
    name,
    limit && (
      <>
        {number(sense * limit.position * (slides ? 1 : degrees))}
        {slides ? " mm" : "°"}, where <Cause limit={limit} />
      </>
    ),
  ];
  const pair = (verb: string, ends: (Limit | undefined)[], slides: boolean) =>
    (sense > 0 ? ends : ends.toReversed()).map((limit, i) => fact(`${verb} ${i ? "on" : "back"} to`, limit, slides));
  if (type === "prismatic") return pair("Slides", [lower, upper], true);
  return [...pair("Turns", [lower, upper], false), ...pair("Slides", [slide?.lower, slide?.upper], true)];
}

function overview({ report, classes }: Model): Sheet {
  const { mobility, joints, assumedLinks } = report.kinematics;
  const assumed = [
    [assumedLinks.length, "link"],
    [joints.filter((joint) => joint.assumed).length, "joint"],
    [report.impliedFasteners.length, "fastener"],
  ] as const;
  return {
    title: "Whole assembly",
    facts: [
      [
        "Contact area",
        amount(
          report.interfaces.reduce((sum, item) => sum + (item.kind === "contact" ? (item.area ?? 0) : 0), 0),
          "mm²",
        ),
      ],
      ["Motion", `${count(classes.length, "rigid class", "rigid classes")}, ${count(joints.length, "joint")}`],
      ["Mobility", typeof mobility === "number" && count(mobility, "degree of freedom", "degrees of freedom")],
      [
        "Assumed",
        assumed
          .filter(([amount]) => amount)
          .map(([amount, what]) => count(amount, what))
          .join(", "),
      ],
      ["Tolerance", amount(report.tolerance, "mm")],
      ["Clearance", amount(report.clearance, "mm")],
    ],
  };
}

function describe({ model, player }: State, { type, id }: Subject): Sheet {
  const classLink = (id: number) => (
    <Link to={{ type: "class", id }}>
      <Swatch colour={model.classColour(id)} />
      {model.className(id)}
    </Link>
  );
  switch (type) {
    case "component": {
      const item = model.component(id);
      const { name, path, designation, solid, centroid, evidence, rivals, size, class: rigid } = item;
      const facts: Sheet["facts"] = [
        ["Designation", spaced(designation ?? "")],
        ["Thread", size],
        ["Grip", amount(model.fasteners.get(id)?.grip, "mm")],
        ["Rigid class", classLink(rigid)],
        ["Volume", solid ? bounded(item.volume, item.volumeError, "mm³") : "none: an open shell"],
        ["Area", bounded(item.area, item.areaError, "mm²")],
        ["Centroid", point(centroid)],
      ];
      return { title: name, subtitle: path, facts, evidence, rivals: Object.entries(rivals ?? {}) };
    }
    case "interface": {
      const item = model.interface(id);
      const facts: Sheet["facts"] = [
        ["Function", purpose(item)],
        ["Area", bounded(item.area, item.areaError, "mm²")],
        ["Volume", bounded(item.volume, item.volumeError, "mm³")],
        ["Length", bounded(item.length, item.lengthError, "mm")],
        ["Depth", bounded(item.depth, item.depthError, "mm")],
        ["Gap", bounded(item.gap, item.gapError, "mm")],
        ["Radius", amount(item.radius, "mm")],
        ["Outer radius", amount(item.outerRadius, "mm")],
        ["Location", point(item.location)],
      ];
      return { title: capital(form(item)), subtitle: `Interface ${id}${item.exact ? "" : ". Its measures are estimates."}`, facts };
    }
    case "joint": {
      const joint = at(model.joints, id);
      const facts: Sheet["facts"] = [
        ["Between", classLink(joint.classes[0])],
        ["And", classLink(joint.classes[1])],
        ["Through", point(joint.axis.origin)],
        ["Along", point(joint.axis.direction)],
        ["Pitch", amount(joint.pitch, "mm")],
        ["Ratio", joint.ratio],
        ...limits(joint, player.mechanism.forest.sense(joint)),
      ];
      return {
        title: capital(spaced(joint.type)) + (joint.ratio ? "" : " joint"),
        subtitle: [joint.assumed && "Assumed: the interfaces alone do not make it.", joint.oneSided && "One-sided: it can lift off."]
          .filter(Boolean)
          .join(" "),
        facts,
        evidence: joint.evidence,
      };
    }
    case "link": {
      const { rule, components, evidence } = model.link(id);
      const facts: Sheet["facts"] = [
        ["Rule", spaced(rule)],
        ["Rigid class", classLink(model.component(components[0]).class)],
      ];
      return {
        title: "Assumed link",
        subtitle: "These two are taken to move as one, though their interfaces would let them move.",
        facts,
        evidence: [evidence],
      };
    }
    case "implied": {
      const fastener = model.impliedFastener(id);
      const facts: Sheet["facts"] = [
        ["Narrowest hole", amount(fastener.diameter, "mm")],
        ["Length", amount(fastener.length, "mm")],
        ["From", point(fastener.axis.origin)],
        ["Along", point(fastener.axis.direction)],
      ];
      return { title: `Implied ${impliedName(fastener)}`, subtitle: "It is not drawn. A stack of empty holes shows it.", facts };
    }
    case "class":
      return { title: model.className(id), subtitle: "A rigid class: these components move as one." };
    case "designation":
      return { title: capital(spaced(at(model.designations, id)[0])), subtitle: count(at(model.designations, id)[1].length, "component") };
    case "group":
      return { title: at(model.data.outline.groups, id).name, subtitle: "Subassembly" };
  }
}
