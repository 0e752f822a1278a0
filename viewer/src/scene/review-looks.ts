import { at } from "../lists";
import type { Finding } from "../report";
import type { Framing } from "../review/framing";
import type { State } from "../state";
import type { Items } from "./items";
import { opacities } from "./looks";

/** Far from the orange of an overlap and the green of a gap, and from each other. */
const colours = [0x7fb5e6, 0xe3d9a8, 0xc5a8d8, 0xb4bac2, 0x8fd0cf, 0xd9b3b3];
const seeThrough = 0.22;

/** The colour of a finding's part, by its place among them. All that floats together has one, and what it misses has the next. */
export function reviewColour({ kind, components }: Finding, index: number): number {
  return at(colours, kind === "floating" ? Number(index >= components.length) : index % colours.length);
}

/** A finding's parts are solid while they are cut open, and let the fault show through them while they are not. */
export function applyReviewLooks(items: Items, state: State, framing: Framing | undefined) {
  const { model, review } = state;
  const ghost = state.dark.value ? 0xa9b6c8 : 0x6f7d90;
  const rest = !framing || review.scope.value === "assembly" ? opacities.ghost : state.isolated.value ? 0 : opacities.faint;
  for (let index = 0; index < items.firstJoint; index++) items.setLook(index, ghost, index < items.firstInterface ? rest : 0);
  const finding = review.finding.value;
  if (!framing || !finding) return;

  const isCut = state.cut.value !== undefined;
  for (const id of framing.surroundings) items.setLook(id, ghost, opacities.ghost);
  for (const [index, id] of framing.parts.entries()) {
    const opaque = model.component(id).solid ? opacities.closed : 1;
    items.setLook(id, reviewColour(finding, index), isCut ? opaque : seeThrough);
  }
  if (isCut) return;
  for (const item of finding.interfaces.map(model.interface)) items.setLook(items.firstInterface + item.id, model.kindColour(item), 1);
}
