import {
  type BufferGeometry,
  CustomBlending,
  DoubleSide,
  LineSegments,
  Mesh,
  type Object3D,
  OneFactor,
  Points,
  Scene,
  ShaderMaterial,
  type ShaderMaterialParameters,
  Vector2,
  Vector3,
  Vector4,
} from "three";
import { type Batch, batches } from "./batches";
import { Caps } from "./caps";
import fragmentShader from "./item.frag.glsl";
import vertexShader from "./item.vert.glsl";
import type { Items } from "./items";

/** The scene that is seen, and the one that draws each item in the colour of its number, for picking. */
export class Passes {
  readonly seen = new Scene();
  readonly picked = new Scene();
  readonly caps: Caps;
  readonly uniforms;
  private readonly drawn: { object: Object3D; users: number[]; takes: (opacity: number) => boolean }[] = [];

  constructor(
    private readonly items: Items,
    overlapColour: number,
  ) {
    this.uniforms = {
      placements: { value: items.placements.texture },
      poses: { value: items.poses.texture },
      looks: { value: items.looks.texture },
      explosion: { value: 0 },
      marksOverlaps: { value: true },
      pixelsPerUnit: { value: 1 },
      pixelRatio: { value: 1 },
      viewSize: { value: new Vector2() },
      pickRange: { value: new Vector2() },
      section: { value: new Vector4() },
      ink: { value: new Vector3() },
    };
    const surfaces = [
      ...batches(items, "surface", 0, items.firstInterface),
      ...batches(items, "surface", items.firstInterface, items.firstJoint),
    ];
    const strokes = batches(items, "stroke", 0, items.firstJoint);
    const markers = batches(items, "marker", 0, items.firstJoint);
    const axes = batches(items, "stroke", items.firstJoint, items.list.length);
    const blended = { transparent: true, depthWrite: false };
    // Faces give way to their edges, and ghosts to the interfaces on them.
    const behind = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 40 };

    this.add(this.seen, Mesh, surfaces, ["SOLID"], behind);
    this.add(this.seen, Mesh, surfaces, ["GHOST"], { ...blended, ...behind, polygonOffsetFactor: 3, polygonOffsetUnits: 120 });
    this.add(this.seen, LineSegments, batches(items, "edge", 0, items.firstJoint), ["EDGE"], blended);
    this.add(this.seen, Mesh, strokes, ["STROKE"], blended);
    this.add(this.seen, Points, markers, ["MARKER"], blended);
    this.add(this.seen, Mesh, axes, ["STROKE"], { ...blended, depthTest: false });

    this.caps = new Caps(overlapColour, this.uniforms);
    this.seen.add(this.caps.sheet);
    this.add(this.caps.counted, Mesh, surfaces, ["CAP"], { blending: CustomBlending, blendSrc: OneFactor, blendDst: OneFactor });

    this.add(this.picked, Mesh, surfaces, ["PICK"], behind);
    this.add(this.picked, Mesh, strokes, ["PICK", "STROKE"]);
    this.add(this.picked, Points, markers, ["PICK", "MARKER"]);
    this.add(this.picked, Mesh, axes, ["PICK", "STROKE"], { depthTest: false });
  }

  /** The shader would drop the items of other passes, but leaving out whole batches spares it the work. */
  cull() {
    for (const { object, users, takes } of this.drawn) object.visible = users.some((index) => takes(this.items.opacity(index)));
  }

  private add(
    scene: Scene,
    Drawn: new (geometry: BufferGeometry, material: ShaderMaterial) => Mesh | LineSegments | Points,
    parts: Batch[],
    flags: string[],
    settings: ShaderMaterialParameters = {},
  ) {
    const defines = Object.fromEntries(flags.map((flag) => [flag, ""]));
    const material = new ShaderMaterial({ uniforms: this.uniforms, vertexShader, fragmentShader, defines, side: DoubleSide, ...settings });
    const renderOrder = scene.children.length;
    const takes = (opacity: number) =>
      opacity > 0 && !flags.includes(opacity < 1 ? "SOLID" : "GHOST") && (opacity > 1 || !flags.includes("CAP"));
    for (const { geometry, users } of parts) {
      const object = Object.assign(new Drawn(geometry, material), { frustumCulled: false, renderOrder });
      scene.add(object);
      this.drawn.push({ object, users, takes });
    }
  }
}
