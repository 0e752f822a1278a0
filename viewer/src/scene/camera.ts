import { Box3, type Matrix4, OrthographicCamera, Vector3 } from "three";
import { OrbitControls } from "three/examples/jsm/controls/OrbitControls.js";

const margin = 1.16;

/** A parallel projection, as in CAD, that orbits about an upright axis. At a zoom of one, the view is two millimetres high. */
export class Camera {
  readonly camera = new OrthographicCamera();
  /** Whether the view is as it was last fitted, or widened since. The user has not moved it. */
  isFitted = false;
  private controls?: OrbitControls;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly reach: number,
    private readonly changed: () => void,
  ) {
    Object.assign(this.camera, { near: 0, far: 2 * reach });
  }

  setUp(yIsUp: boolean) {
    this.look(new Vector3(), new Vector3(0.62, yIsUp ? 0.52 : -1, yIsUp ? 1 : 0.52), new Vector3(0, yIsUp ? 1 : 0, yIsUp ? 0 : 1));
  }

  /** Gives a way back to the view as it is now. */
  remember(): () => void {
    const [{ isFitted }, { zoom, position, up }] = [this, this.camera.clone()];
    const target = this.controls?.target.clone() ?? new Vector3();
    return () => {
      this.look(target, position.clone().sub(target), up);
      this.zoomBy(zoom / this.camera.zoom);
      this.isFitted = isFitted;
    };
  }

  /** Looks at a target from a direction. The controls fix their upright axis when they are made, so this needs new ones. */
  look(target: Vector3, from: Vector3, up: Vector3) {
    this.controls?.dispose();
    this.camera.up.copy(up);
    this.controls = Object.assign(new OrbitControls(this.camera, this.canvas), { zoomToCursor: true, keyRotateSpeed: 10, keyPanSpeed: 20 });
    this.camera.position.copy(from).setLength(this.reach).add(target);
    this.controls.target.copy(target);
    this.controls.update();
    this.controls.listenToKeyEvents(this.canvas);
    this.controls.addEventListener("change", () => {
      this.isFitted = false;
      this.changed();
    });
  }

  setAspect(aspect: number) {
    Object.assign(this.camera, { left: -aspect, right: aspect }).updateProjectionMatrix();
  }

  zoomBy(factor: number) {
    this.isFitted = false;
    this.camera.zoom *= factor;
    this.camera.updateProjectionMatrix();
    this.changed();
  }

  /** Fills the view with some boxes, keeping its direction. Nothing smaller than a least size fills it. */
  fit(boxes: Box3[], leastSize: number) {
    this.show(this.seen(boxes), leastSize, margin);
  }

  /** The same for a box in a frame of its own. */
  fitPlaced(box: Box3, placement: Matrix4) {
    this.camera.updateMatrixWorld();
    this.show(box.clone().applyMatrix4(this.camera.matrixWorldInverse.clone().multiply(placement)), 0, margin);
  }

  /** Draws back just far enough to take in some boxes too. */
  widen(boxes: Box3[]) {
    const seen = this.seen(boxes);
    const [x, y] = [this.camera.right / this.camera.zoom, 1 / this.camera.zoom];
    const view = new Box3(new Vector3(-x, -y, -2 * this.reach), new Vector3(x, y, 0));
    if (!view.containsBox(seen)) this.show(view.union(seen), 0, 1);
  }

  /** The box around some others, in the camera's frame. */
  private seen(boxes: Box3[]): Box3 {
    this.camera.updateMatrixWorld();
    return boxes.reduce((sum, box) => sum.union(box.applyMatrix4(this.camera.matrixWorldInverse)), new Box3());
  }

  private show(seen: Box3, leastSize: number, margin: number) {
    if (!this.controls || seen.isEmpty()) return;
    const [size, centre] = [seen.getSize(new Vector3()), this.camera.localToWorld(seen.getCenter(new Vector3()))];
    this.camera.position.sub(this.controls.target).add(centre);
    this.controls.target.copy(centre);
    this.controls.update();
    this.zoomBy(2 / (margin * Math.max(size.x / this.camera.right, size.y, leastSize)) / this.camera.zoom);
    this.isFitted = true;
  }
}
