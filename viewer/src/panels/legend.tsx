import type { Kind } from "../report";
import { pinColour } from "../scene/looks";
import { toggle, useViewer } from "../state";
import { capital, number, spaced } from "../words";
import { Swatch } from "./parts";

const mostClasses = 12;
const kinds: Kind[] = ["contact", "interference", "clearance"];

/** Says what the colours mean. An entry shows or hides its kind of interface, or selects its designation or class. */
export function Legend() {
  const state = useViewer();
  const { model } = state;
  const entries = {
    interfaces: () =>
      kinds.map((kind) => ({
        name: capital(kind),
        colour: model.kindColour({ kind }),
        count: model.report.interfaces.filter((item) => item.kind === kind).length,
        shown: state.kinds.value[kind],
        choose() {
          state.kinds.value = { ...state.kinds.value, [kind]: !state.kinds.value[kind] };
        },
      })),
    designations: () =>
      model.designations.map(([name, components], id) => ({
        name: capital(spaced(name)),
        colour: model.designationColour(id),
        count: components.length,
        shown: undefined,
        choose: () => state.select({ type: "designation", id }),
      })),
    classes: () =>
      model.classes.slice(0, mostClasses).map((_, id) => ({
        name: model.className(id),
        colour: model.classColour(id),
        count: undefined,
        shown: undefined,
        choose: () => state.select({ type: "class", id }),
      })),
    parts: () => [],
  }[state.mode.value]();
  const implied = model.report.impliedFasteners.length;
  const pins = {
    name: "Implied fasteners",
    colour: pinColour,
    count: implied,
    shown: state.showsImplied.value,
    choose: () => toggle(state.showsImplied),
  };
  return (
    <div class="legend" role="group" aria-label="Legend">
      {[...(implied && state.mode.value !== "parts" ? [pins] : []), ...entries].map(({ name, colour, count, shown, choose }) => (
        <button key={choose} type="button" aria-pressed={shown} title={shown === undefined ? "Select" : "Show or hide"} onClick={choose}>
          <Swatch colour={colour} />
          <span class="name">{name}</span>
          {count !== undefined && <span class="note">{number(count)}</span>}
        </button>
      ))}
      {state.mode.value === "classes" && model.classes.length > mostClasses && <p>and {number(model.classes.length - mostClasses)} more</p>}
      {state.mode.value === "designations" && !entries.length && <p>No standard component was recognised.</p>}
    </div>
  );
}
