import { effect, signal, untracked } from "@preact/signals";
import { Box3, type Object3D, type OrthographicCamera, Vector3, Vector4, WebGLRenderer, WebGLRenderTarget } from "three";
import { at } from "../lists";
import type { Subject } from "../model";
import type { Vector } from "../report";
import type { State } from "../state";
import { Camera } from "./camera";
import { Items } from "./items";
import { applyAxisLooks, applyLooks } from "./looks";
import { Loupe } from "./loupe";
import { Passes } from "./passes";
import { applyReviewLooks } from "./review-looks";
import { planeOf } from "./sections";
import { Steering } from "./steering";

const [labelWidth, labelHeight] = [80, 20];

/** The 3D view. It follows the state, and draws only when something has changed. */
export class Stage {
  /** Counts the frames drawn, for the overlays that follow the camera. */
  readonly frames = signal(0);
  readonly view: Camera;
  readonly loupe: Loupe;
  private readonly renderer: WebGLRenderer;
  private readonly items: Items;
  private readonly passes: Passes;
  private readonly pickTarget = new WebGLRenderTarget();
  private readonly size: number;
  private pending = false;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly state: State,
  ) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.items = new Items(state.model, (id) => carrierOf(state, id));
    this.passes = new Passes(this.items, state.model.kindColour({ kind: "interference" }));
    this.size = this.whole().getSize(new Vector3()).length() || 1;
    this.view = new Camera(canvas, 4 * this.size, this.redraw);
    this.loupe = new Loupe(this.size);
    // For tests and scripts: where the point of a component that is drawn at some place is shown now.
    Object.assign(canvas, { shownAt: (component: number, point: Vector) => this.items.moved(component, new Vector3(...point)).toArray() });
    this.resize();
    const steering = new Steering(this.view, this.items, state, this.size);
    new ResizeObserver(() => {
      this.resize();
      steering.resized();
    }).observe(canvas);
    canvas.addEventListener("webglcontextrestored", this.redraw);

    this.follow(() => {
      if (state.reviewing.value) applyReviewLooks(this.items, state, state.framing.value);
      else applyLooks(this.items, state);
      this.passes.cull();
    });
    this.follow(() => {
      applyAxisLooks(this.items, state);
      this.passes.cull();
    });
    this.follow(() => {
      this.items.setPoses(state.reviewing.value ? new Map() : state.player.poses.value);
      untracked(() => steering.keepInView());
    });
    this.follow(() => this.passes.uniforms.ink.value.setScalar(state.dark.value && state.mode.value === "interfaces" ? 0.85 : 0.05));
    this.follow(() => this.cut());
    this.follow(() => {
      this.passes.uniforms.explosion.value = state.explosion.value;
      void [state.zooms.value, state.yIsUp.value, state.reviewing.value, state.framing.value, state.review.scope.value];
      untracked(() => steering.aim());
    });
  }

  get pixelsPerUnit(): number {
    return (this.view.camera.zoom * this.canvas.clientHeight) / 2;
  }

  /** Where a point of the scene is on the canvas. */
  onScreen = (point: Vector3) => {
    const { x, y } = point.clone().project(this.view.camera);
    return { x: ((1 + x) * this.canvas.clientWidth) / 2, y: ((1 - y) * this.canvas.clientHeight) / 2 };
  };

  /** What is at a place on the canvas. Interfaces and solid components come before ghosts. */
  pick(x: number, y: number, onlyComponents: boolean): Subject | undefined {
    const { firstInterface, firstPin, firstJoint, list } = this.items;
    const index = (onlyComponents ? undefined : this.itemAt(x, y, firstInterface, list.length)) ?? this.itemAt(x, y, 0, firstInterface);
    if (index === undefined) return undefined;
    if (index < firstInterface) return { type: "component", id: index };
    if (index < firstPin) return { type: "interface", id: index - firstInterface };
    return index < firstJoint ? { type: "implied", id: index - firstPin } : { type: "joint", id: index - firstJoint };
  }

  /** Where to label some joints, in pixels: at the tips of their axes, moved down where two would meet. */
  jointLabels(ids: number[]): { id: number; x: number; y: number }[] {
    const labels = ids.map((id) => ({ id, ...this.onScreen(this.items.tip(this.items.firstJoint + id, this.state.explosion.value)) }));
    for (const [i, label] of labels.sort((a, b) => a.y - b.y).entries()) {
      for (const above of labels.slice(0, i))
        if (Math.abs(above.x - label.x) < labelWidth) label.y = Math.max(label.y, above.y + labelHeight);
    }
    return labels;
  }

  private whole = () => this.items.componentBoxes(this.state.explosion.value).reduce((sum, box) => sum.union(box), new Box3());

  private follow(update: () => unknown) {
    effect(() => {
      update();
      this.redraw();
    });
  }

  private redraw = () => {
    if (this.pending) return;
    this.pending = true;
    requestAnimationFrame(() => {
      this.pending = false;
      this.passes.uniforms.pixelsPerUnit.value = this.pixelsPerUnit;
      this.drawSeen(this.view.camera, new Vector4(0, 0, this.canvas.clientWidth, this.canvas.clientHeight));
      this.drawLoupe();
      this.frames.value++;
    });
  };

  private drawLoupe() {
    const { loupe, state, canvas } = this;
    const framing = state.showsOwnCut.value ? state.framing.value : undefined;
    loupe.aim(framing, this.pixelsPerUnit);
    if (!framing || !loupe.width) return;
    loupe.place(this.onScreen(framing.spot), canvas.clientWidth, canvas.clientHeight);
    this.drawSeen(loupe.camera, loupe.area, this.passes.caps.sheet);
  }

  private drawSeen(camera: OrthographicCamera, area: Vector4, seen: Object3D = this.passes.seen) {
    const { caps } = this.passes;
    caps.sums.viewport.copy(area).multiplyScalar(this.renderer.getPixelRatio()).round();
    this.renderer.setViewport(area);
    this.renderer.setScissor(area);
    this.renderer.setScissorTest(true);
    if (caps.sheet.visible) this.draw(caps.counted, caps.sums, camera);
    this.draw(seen, null, camera);
  }

  private draw(scene: Object3D, target: WebGLRenderTarget | null, camera = this.view.camera) {
    this.renderer.setRenderTarget(target);
    this.renderer.render(scene, camera);
  }

  private resize() {
    const [width, height] = [this.canvas.clientWidth || 1, this.canvas.clientHeight || 1];
    this.renderer.setDrawingBufferSize(width, height, Math.min(devicePixelRatio, 2));
    this.passes.uniforms.pixelRatio.value = this.renderer.getPixelRatio();
    this.passes.uniforms.viewSize.value.set(width, height);
    this.pickTarget.setSize(width, height);
    this.passes.caps.sums.setSize(this.canvas.width, this.canvas.height);
    this.view.setAspect(width / height);
    this.redraw();
  }

  private cut() {
    const { cut, framing, review, explosion } = this.state;
    const { caps, uniforms } = this.passes;
    const plane = cut.value && planeOf(cut.value, framing.value, this.whole);
    caps.sheet.visible = plane !== undefined;
    uniforms.section.value.fromArray(plane ? [...plane.normal, plane.constant] : [0, 0, 0, 0]);
    if (plane) caps.place(plane, 8 * this.size);
    // Exploded components pass through each other, and facets can cross a narrow gap. Neither is an interference.
    const isOverlap = framing.value?.item?.kind === "interference" || review.finding.value?.kind === "duplicate";
    uniforms.marksOverlaps.value = framing.value ? isOverlap : explosion.value === 0;
  }

  private itemAt(x: number, y: number, ghostsFrom: number, end: number): number | undefined {
    const [pixel, column, row] = [new Uint8Array(4), Math.floor(x), this.pickTarget.height - 1 - Math.floor(y)];
    this.passes.uniforms.pickRange.value.set(ghostsFrom, end);
    Object.assign(this.pickTarget, { scissorTest: true }).scissor.set(column, row, 1, 1);
    this.draw(this.passes.picked, this.pickTarget);
    this.renderer.readRenderTargetPixels(this.pickTarget, column, row, 1, 1, pixel);
    const number = new DataView(pixel.buffer).getUint32(0) >>> 8;
    return number ? number - 1 : undefined;
  }
}

/** The class that a joint's axis stays with: the joint's guide, or the carrier of two gears. */
function carrierOf({ model, player }: State, id: number): number {
  const { joints } = model.data.outline;
  return joints[id]?.guide ?? player.mechanism.meshes[id - joints.length]?.carrier ?? at(model.joints, id).classes[0];
}
