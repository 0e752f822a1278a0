import { Box3, OrthographicCamera, Vector3 } from "three";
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

  /** The controls fix their upright axis when they are made, so another axis needs new ones. */
  setUp(yIsUp: boolean) {
    this.controls?.dispose();
    this.camera.up.set(0, yIsUp ? 1 : 0, yIsUp ? 0 : 1);
    this.camera.position.set(0.62, yIsUp ? 0.52 : -1, yIsUp ? 1 : 0.52).setLength(this.reach);
    this.controls = Object.assign(new OrbitControls(this.camera, this.canvas), { zoomToCursor: true, keyRotateSpeed: 10, keyPanSpeed: 20 });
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
