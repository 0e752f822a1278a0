import { Box3, Matrix4, Quaternion, Vector3 } from "three";
import type { Drawing } from "../data";
import { at } from "../lists";
import type { Model } from "../model";
import type { ImpliedFastener, Joint } from "../report";
import { diagonal } from "../review/shape";
import { jointAxis, pin } from "./symbols";
import { Table } from "./table";

/** A joint's axis reaches past it by the lesser of these shares of the assembly and of the joint's smaller class. */
const overhang = { ofWhole: 0.08, ofClass: 0.25 };

export interface Item {
  drawing: Drawing;
  /** In the drawn position. */
  box: Box3;
  /** How far it moves when the view is fully exploded. */
  drift: Vector3;
  /** The rigid class that it moves with. */
  rigid: number;
}

/**
 * Everything that is drawn: the components, the interfaces, the implied fasteners and then the joints. The shaders read their placements
 * and looks from tables. A third table has a pose for each class that can move, so motion costs the same however large the classes are.
 */
export class Items {
  readonly list: Item[] = [];
  readonly firstInterface: number;
  readonly firstPin: number;
  readonly firstJoint: number;
  readonly placements: Table;
  readonly looks: Table;
  readonly poses: Table;
  /** The row of each jointed class in the table of poses. All other classes share row 0, which never moves. */
  private readonly rows: Map<number, number>;
  private readonly origin: Vector3;
  private readonly middle: Vector3;

  /** A joint's axis moves with the class that is its carrier. */
  constructor(
    private readonly model: Model,
    carrier: (joint: number) => number,
  ) {
    const { outline, drawings } = model.data;
    const { components, interfaces, impliedFasteners, kinematics } = model.report;
    this.firstInterface = components.length;
    this.firstPin = outline.items.length;
    this.firstJoint = this.firstPin + impliedFasteners.length;
    this.origin = new Vector3(...outline.origin);
    this.rows = new Map([...new Set(kinematics.joints.flatMap((joint) => joint.classes))].map((rigid, i) => [rigid, i + 1]));
    this.placements = new Table(this.firstJoint + model.joints.length, 5);
    this.looks = new Table(this.firstJoint + model.joints.length, 1);
    this.poses = new Table(this.rows.size + 1, 3);
    for (let row = 0; row <= this.rows.size; row++) this.poses.setMap(row, new Matrix4());

    const boxes = drawings.map((drawing) => new Box3().setFromArray(drawing.vertices));
    const placed = (index: number) => {
      const [drawing, placement] = [at(outline.items, index), model.placement(index)];
      return { drawing: at(drawings, drawing), box: at(boxes, drawing).clone().applyMatrix4(placement), placement };
    };
    const bodies = components.map(({ id }) => placed(id));
    const whole = bodies.reduce((sum, { box }) => sum.union(box), new Box3());
    this.middle = whole.getCenter(new Vector3());
    for (const [id, body] of bodies.entries()) this.add(body, this.awayFromMiddle(body.box), model.component(id).class);
    for (const { id, components } of interfaces) this.addWithSmallest(placed(this.firstInterface + id), components);
    for (const fastener of impliedFasteners) this.addWithSmallest(this.pinOf(fastener), fastener.components);
    const classBox = (rigid: number) => at(model.classes, rigid).reduce((sum, id) => sum.union(at(bodies, id).box), new Box3());
    const sizes = new Map([...new Set(model.joints.flatMap((joint) => joint.classes))].map((rigid) => [rigid, diagonal(classBox(rigid))]));
    for (const [id, joint] of model.joints.entries()) {
      const smaller = Math.min(...joint.classes.map((rigid) => sizes.get(rigid) ?? 0));
      this.addJoint(joint, id, carrier(id), Math.min(overhang.ofWhole * diagonal(whole), overhang.ofClass * smaller));
    }
  }

  setLook(index: number, colour: number, opacity: number) {
    this.looks.set(index, 0, [(colour >> 16) / 255, ((colour >> 8) & 255) / 255, (colour & 255) / 255, opacity]);
  }

  /** Takes the classes' poses in the report's frame, whose origin is not the scene's. */
  setPoses(poses: Map<number, Matrix4>) {
    const [there, back] = [new Matrix4().makeTranslation(this.origin), new Matrix4().makeTranslation(this.origin.clone().negate())];
    for (const [rigid, row] of this.rows) {
      const pose = poses.get(rigid);
      this.poses.setMap(row, pose ? back.clone().multiply(pose).multiply(there) : new Matrix4());
    }
  }

  opacity = (index: number) => this.looks.get(index, 0, 3);

  box(index: number, explosion: number): Box3 {
    const { box, drift } = at(this.list, index);
    return box.clone().applyMatrix4(this.pose(index)).translate(drift.clone().multiplyScalar(explosion));
  }

  componentBoxes = (explosion: number) => this.model.report.components.map(({ id }) => this.box(id, explosion));

  /** The end of a joint's axis that its direction points to. */
  tip(index: number, explosion: number): Vector3 {
    const drawn = new Vector3(0, 0, 1).applyMatrix4(this.placements.getMap(index, new Matrix4()));
    return drawn.applyMatrix4(this.pose(index)).addScaledVector(at(this.list, index).drift, explosion);
  }

  /** Where the shaders put the point of an item that is drawn at a place in the report's frame. */
  moved(index: number, point: Vector3): Vector3 {
    return point.clone().sub(this.origin).applyMatrix4(this.pose(index)).add(this.origin);
  }

  private pose = (index: number) => this.poses.getMap(this.placements.get(index, 4, 0), new Matrix4());
  private awayFromMiddle = (box: Box3) => box.getCenter(new Vector3()).sub(this.middle).multiplyScalar(2);

  private add({ drawing, box, placement }: Placed, drift: Vector3, rigid: number) {
    this.placements.setMap(this.list.length, placement);
    this.placements.set(this.list.length, 3, [...drift.toArray(), diagonal(box), this.rows.get(rigid) ?? 0]);
    this.list.push({ drawing, box, drift, rigid });
  }

  /** What lies between some components explodes and moves with the smallest of them. */
  private addWithSmallest(placed: Placed, components: number[]) {
    const { drift, rigid } = this.smallest(components);
    this.add(placed, drift, rigid);
  }

  private smallest(components: number[]): Item {
    return components.map((id) => at(this.list, id)).reduce((least, next) => (diagonal(least.box) < diagonal(next.box) ? least : next));
  }

  /** A pin stands out of its holes by its radius, so that it shows in solid parts too. */
  private pinOf({ axis, length, diameter }: ImpliedFastener): Placed {
    const direction = new Vector3(...axis.direction);
    const centre = new Vector3(...axis.origin).sub(this.origin).addScaledVector(direction, length / 2);
    const turn = new Quaternion().setFromUnitVectors(new Vector3(0, 0, 1), direction);
    return place(pin, new Matrix4().compose(centre, turn, new Vector3(diameter, diameter, length + diameter).divideScalar(2)));
  }

  /** An axis is drawn through the joint's interfaces, and somewhat past them. It explodes with the first of them. */
  private addJoint(joint: Joint, id: number, rigid: number, beyond: number) {
    const interfaces = joint.interfaces.map((id) => at(this.list, this.firstInterface + id));
    const box = interfaces.reduce((sum, item) => sum.union(item.box), new Box3());
    const origin = new Vector3(...joint.axis.origin).sub(this.origin);
    const direction = new Vector3(...joint.axis.direction);
    const centre = box.isEmpty() ? origin : box.getCenter(new Vector3()).sub(origin).projectOnVector(direction).add(origin);
    const length = box.getSize(new Vector3()).dot(new Vector3().fromArray(joint.axis.direction.map(Math.abs)));
    direction.multiplyScalar(length / 2 + beyond);
    const placement = new Matrix4().makeBasis(new Vector3(), new Vector3(), direction).setPosition(centre);
    const { drift } = interfaces[0] ?? this.smallest(this.model.jointComponents(id));
    this.add(place(jointAxis, placement), drift, rigid);
  }
}

interface Placed {
  drawing: Drawing;
  box: Box3;
  placement: Matrix4;
}

function place(drawing: Drawing, placement: Matrix4): Placed {
  return { drawing, box: new Box3().setFromArray(drawing.vertices).applyMatrix4(placement), placement };
}
