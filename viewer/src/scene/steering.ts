import { Vector3 } from "three";
import { at } from "../lists";
import type { Framing } from "../review/framing";
import { diagonal } from "../review/shape";
import type { State } from "../state";
import type { Camera } from "./camera";
import type { Items } from "./items";

/** Measuring more moved components than this in every frame would slow the motion. */
const mostKeptInView = 5_000;
/** In the frame of a finding's section. A little off square, the parts behind the cut keep their depth. */
const eye = new Vector3(0.26, 0.2, 1);

/** Decides what the camera looks at: the assembly, the selection, or the finding in view. */
export class Steering {
  private showsWhole = true;
  private yIsUp: boolean;
  /** The way back to the view from before a review. */
  private goBack: (() => void) | undefined;

  constructor(
    private readonly view: Camera,
    private readonly items: Items,
    private readonly state: State,
    private readonly size: number,
  ) {
    this.yIsUp = state.yIsUp.peek();
    view.setUp(this.yIsUp);
    this.fitSelection();
  }

  aim() {
    const { view, state, goBack } = this;
    if (state.reviewing.value) {
      this.goBack ??= view.remember();
      return this.showFinding(state.framing.value);
    }
    this.goBack = undefined;
    if (goBack) return goBack();
    if (this.yIsUp !== state.yIsUp.value) view.setUp(state.yIsUp.value);
    this.yIsUp = state.yIsUp.value;
    this.fitSelection();
  }

  /** A review has other panels round the canvas, and they come and go after the view is fitted. */
  resized() {
    if (!this.view.isFitted) return;
    if (this.goBack) this.aim();
    else if (this.showsWhole) this.fitWhole();
  }

  /** A view of the whole assembly stays one when an arm swings out, until the user takes the camera. */
  keepInView() {
    const { model, player, reviewing } = this.state;
    if (reviewing.value || this.goBack || !this.view.isFitted || !this.showsWhole) return;
    const moved = [...player.poses.value.keys()].map((rigid) => at(model.classes, rigid));
    if (moved.reduce((sum, members) => sum + members.length, 0) <= mostKeptInView) this.view.widen(moved.flat().map(this.box));
  }

  private box = (index: number) => this.items.box(index, this.state.explosion.value);
  private fitWhole = () => this.view.fit(this.items.componentBoxes(this.state.explosion.value), 0);

  private fitSelection() {
    const [subject, selection] = [this.state.subject.value, this.state.selection.value];
    this.showsWhole = !selection;
    if (!selection) return this.fitWhole();
    const components = [...selection.components].map(this.box);
    if (!selection.interfaces.size || !["interface", "joint"].includes(subject?.type ?? "")) return this.view.fit(components, 0);
    // An interface may be a point, so some of the smallest component stays in view around it.
    const smallest = components.reduce((least, box) => Math.min(least, diagonal(box)), this.size);
    const interfaces = [...selection.interfaces].map((id) => this.box(this.items.firstInterface + id));
    this.view.fit(interfaces, Math.min(smallest, this.size / 4));
  }

  private showFinding(framing: Framing | undefined) {
    const scope = this.state.review.scope.value;
    if (!framing || scope === "assembly") {
      this.view.setUp(this.yIsUp);
      return this.fitWhole();
    }
    const { spot, axes, window, parts } = framing;
    this.view.look(spot, eye.clone().transformDirection(axes), new Vector3().setFromMatrixColumn(axes, 1));
    if (scope === "parts") this.view.fit(parts.map(this.box), 0);
    else this.view.fitPlaced(window, axes);
  }
}
