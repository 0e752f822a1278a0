import { at } from "../lists";
import type { State } from "../state";
import type { Items } from "./items";

export const opacities = { ghost: 0.07, faint: 0.02, tinted: 0.11, clearance: 0.4, dimmed: 0.03, pin: 0.6, closed: 2 };
export const pinColour = 0x9a4fd6;
const handledAxis = 0xe8112d;
const tint = 0xe69f00;
/** Tells apart the parts that the file gives no colour. */
const partColours = [0xb4bac2, 0x9db8d4, 0xd3c4a2, 0xa3c2b0, 0xc4adc6, 0x8f9bab, 0xd0ae9f];

/** Gives every item its colour and opacity. What is selected keeps its look, and the rest fades, or goes if the selection is isolated. */
export function applyLooks(items: Items, state: State) {
  const { model } = state;
  const [mode, subject, selection, kinds] = [state.mode.value, state.subject.value, state.selection.value, state.kinds.value];
  const rest = (opacity: number) => (state.isolated.value ? 0 : opacity);
  const ghost = state.dark.value ? 0xa9b6c8 : 0x6f7d90;
  const designations = new Map(model.designations.map(([name], index) => [name, model.designationColour(index)]));
  // Solid components would hide the interfaces that are being asked about.
  const inward = mode === "interfaces" || ["interface", "joint", "link", "implied"].includes(subject?.type ?? "");

  for (const { id, designation, solid, class: rigid } of model.report.components) {
    const own = at(model.data.outline.colours, id);
    const colour = {
      interfaces: undefined,
      designations: designations.get(designation ?? ""),
      classes: model.classColour(rigid),
      parts: own < 0 ? at(partColours, at(model.data.outline.items, id) % partColours.length) : own,
    }[mode];
    const opaque = solid ? opacities.closed : 1;
    if (!selection) items.setLook(id, colour ?? ghost, colour === undefined ? opacities.ghost : opaque);
    else if (!selection.components.has(id)) items.setLook(id, ghost, rest(opacities.faint));
    else items.setLook(id, colour ?? tint, inward || colour === undefined ? opacities.tinted : opaque);
  }

  for (const item of model.report.interfaces) {
    const shown = mode === "interfaces" && kinds[item.kind];
    const usual = item.kind === "clearance" ? opacities.clearance : 1;
    let opacity = shown ? usual : 0;
    if (selection?.interfaces.has(item.id)) opacity = subject?.type === "interface" ? 1 : inward && kinds[item.kind] ? usual : 0;
    else if (selection) opacity = shown ? rest(opacities.dimmed) : 0;
    items.setLook(items.firstInterface + item.id, model.kindColour(item), opacity);
  }

  for (const [id, { components }] of model.report.impliedFasteners.entries()) {
    const shown = state.showsImplied.value && mode !== "parts";
    const related = subject?.type !== "implied" && components.some((component) => selection?.components.has(component));
    const usual = shown ? (!selection || related ? opacities.pin : rest(opacities.dimmed)) : 0;
    items.setLook(items.firstPin + id, pinColour, state.isSubject({ type: "implied", id }) ? 1 : usual);
  }
}

/** The joints' axes have looks of their own, since they follow the slider that is in hand. */
export function applyAxisLooks(items: Items, state: State) {
  const ink = state.dark.value ? 0xffffff : 0x14181f;
  for (const id of state.model.joints.keys())
    items.setLook(items.firstJoint + id, state.handled.value === id ? handledAxis : ink, showsJoint(state, id) ? 1 : 0);
}

export function showsJoint(state: State, id: number): boolean {
  const subject = state.subject.value;
  if (state.reviewing.value) return false;
  if (state.handled.value === id) return true;
  if (state.mode.value !== "classes") return false;
  if (subject?.type === "class") return at(state.model.joints, id).classes.includes(subject.id);
  return !subject || state.isSubject({ type: "joint", id });
}
