import {
  Color,
  HalfFloatType,
  LinearSRGBColorSpace,
  Mesh,
  type Plane,
  PlaneGeometry,
  Scene,
  ShaderMaterial,
  Vector3,
  WebGLRenderTarget,
} from "three";
import fragmentShader from "./caps.frag.glsl";

/**
 * Fills the cut of a section. A ray from the plane leaves a solid once more than it enters it just where it starts inside, so adding up
 * back faces and taking away front faces leaves, in each pixel, the colour and the number of the solids that the plane cuts there.
 */
export class Caps {
  readonly counted = new Scene();
  readonly sums = new WebGLRenderTarget(1, 1, { type: HalfFloatType, depthBuffer: false });
  readonly sheet: Mesh;

  constructor(overlapColour: number, shared: Record<string, { value: unknown }>) {
    const overlap = new Color().setHex(overlapColour, LinearSRGBColorSpace);
    const uniforms = { ...shared, sums: { value: this.sums.texture }, overlap: { value: overlap } };
    this.sheet = new Mesh(new PlaneGeometry(), new ShaderMaterial({ uniforms, fragmentShader }));
  }

  /** Lays the sheet on a plane, facing what is cut away. */
  place(plane: Plane, size: number) {
    this.sheet.quaternion.setFromUnitVectors(new Vector3(0, 0, 1), plane.normal);
    plane.coplanarPoint(this.sheet.position);
    this.sheet.scale.setScalar(size);
  }
}
