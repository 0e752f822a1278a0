import { OrthographicCamera, Vector3, Vector4 } from "three";
import type { Framing } from "../review/framing";

/** In pixels: the side of the loupe, its distance from the edge of the view, and the room for the toolbar and its caption. */
const [side, inset, headroom] = [190, 10, 64];
/** In pixels. It keeps this far from the spot that it shows. */
const berth = 50;
/** In pixels. A gap or an overlap that is thinner than this in the view gets the loupe. */
const thinnestSeen = 10;
/** The loupe is this many times as wide as the fault is thick. */
const thicknesses = 10;
/** In millimetres. Closer than this, the facets of round faces would be all that shows. */
const narrowest = 0.2;

/** A detail view of the caps alone, square to the section, for a fault that is too thin to see in its context. */
export class Loupe {
  readonly camera = new OrthographicCamera();
  /** Where it is on the canvas, in pixels from the lower left corner. */
  readonly area = new Vector4();
  /** In millimetres across, or undefined while it is not needed. */
  width: number | undefined;

  /** The reach must take in all that lies behind the plane, since the caps are counted from it. */
  constructor(private readonly reach: number) {}

  aim(framing: Framing | undefined, pixelsPerUnit: number) {
    this.width = undefined;
    if (!framing?.thickness || framing.thickness * pixelsPerUnit >= thinnestSeen) return;
    // A surface has no cap.
    if (framing.outlines.shells.length) return;
    const width = Math.max(thicknesses * framing.thickness, narrowest);
    if (side / width < 1.5 * pixelsPerUnit) return;
    this.width = width;
    const half = width / 2;
    Object.assign(this.camera, { left: -half, right: half, top: half, bottom: -half, near: 0, far: 2 * this.reach });
    this.camera.updateProjectionMatrix();
    this.camera.quaternion.setFromRotationMatrix(framing.axes);
    this.camera.position.copy(new Vector3(0, 0, this.reach).applyMatrix4(framing.axes));
  }

  /** In the lower right corner, unless the spot is there. */
  place(spot: { x: number; y: number }, width: number, height: number) {
    const covers = Math.max(width - spot.x, height - spot.y) < inset + side + berth;
    this.area.set(width - inset - side, covers ? Math.max(inset, height - headroom - side) : inset, side, side);
  }
}
