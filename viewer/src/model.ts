import { Matrix4, Vector3 } from "three";
import type { Data } from "./data";
import { at, indexBy } from "./lists";
import type { Component, Coupling, Interface, Joint } from "./report";
import { number } from "./words";

/**
 * Something that can be selected. A group is a node of the product tree, and a designation stands for all that have it.
 * A link is an assumed link, and what is implied is a fastener that is not drawn.
 */
export interface Subject {
  type: "component" | "interface" | "group" | "class" | "joint" | "designation" | "link" | "implied";
  id: number;
}

export interface Extent {
  components: Set<number>;
  interfaces: Set<number>;
}

// Okabe and Ito's colours, then Paul Tol's muted ones: both sets are made for colour-blind readers.
const colours = [0xe69f00, 0x56b4e9, 0x009e73, 0xcc79a7, 0x0072b2, 0xd55e00, 0xf0e442, 0x882255, 0x44aa99, 0x999933, 0x6655bb, 0xddcc77];
const grey = 0xb4bac2;

const asJoint = ({ type, tangent, ratio, ...rest }: Coupling) => ({
  ...rest,
  type: type === "gear" ? "gearMesh" : "rackMesh",
  axis: tangent,
  oneSided: false,
  ratio: `${number(ratio)} ${type === "gear" ? "turns" : "mm"} a turn`,
});

/** The report, with the look-ups that tie its lists together. */
export class Model {
  readonly report;
  readonly classes: number[][];
  /** The joints, and then the gear meshes. */
  readonly joints: (Joint & { ratio?: string })[];
  readonly fasteners;
  readonly designations: [string, Component[]][];
  readonly subgroups;
  readonly members;
  private readonly interfaces;
  private readonly implied;
  private readonly largestMembers = new Map<number, number>();

  constructor(readonly data: Data) {
    const { report, outline } = data;
    this.report = report;
    this.classes = report.kinematics.classes;
    this.joints = [...report.kinematics.joints, ...report.kinematics.couplings.map(asJoint)];
    this.fasteners = new Map(report.fasteners.map((fastener) => [fastener.component, fastener]));
    this.designations = [...indexBy(report.components, (c) => (c.designation ? [c.designation] : []))].sort(([a], [b]) => (a < b ? -1 : 1));
    this.interfaces = indexBy(report.interfaces, (item) => item.components);
    this.implied = indexBy(report.impliedFasteners.keys(), (id) => this.impliedFastener(id).components);
    this.subgroups = indexBy(outline.groups.keys(), (id) => [at(outline.groups, id).parent]);
    this.members = indexBy(outline.parents.keys(), (id) => [at(outline.parents, id)]);
  }

  component = (id: number) => at(this.report.components, id);
  interface = (id: number) => at(this.report.interfaces, id);
  link = (id: number) => at(this.report.kinematics.assumedLinks, id);
  impliedFastener = (id: number) => at(this.report.impliedFasteners, id);
  impliedIn = (component: number) => this.implied.get(component) ?? [];
  classVolume = (id: number) => at(this.classes, id).reduce((sum, member) => sum + this.component(member).volume, 0);
  interfacesOf = (id: number) => this.interfaces.get(id) ?? [];
  names = (item: Interface) => item.components.map(this.label);
  kindName = (kind: string) => this.data.review.kinds[kind] ?? kind;
  intentName = (intent: string) => this.data.review.intents[intent] ?? intent;
  kindColour = (item: Pick<Interface, "kind">) => this.data.outline.palette[item.kind];
  designationColour = (index: number) => at(colours, index % colours.length);

  /** The map from the drawing of a component, or of an interface after them, to the scene. */
  placement(item: number): Matrix4 {
    const column = (i: number) => new Vector3().fromArray(this.data.placements, 12 * item + 3 * i);
    return new Matrix4().makeBasis(column(0), column(1), column(2)).setPosition(column(3));
  }

  /** The frame stays in the background. */
  classColour(id: number): number {
    const { frame } = this.report.kinematics;
    return id === frame ? grey : at(colours, (id > frame ? id - 1 : id) % colours.length);
  }

  /** A solid's own name is often only that of a modelling step, so its product's goes before it. */
  label = (id: number) => {
    const [{ name }, group] = [this.component(id), this.data.outline.groups[at(this.data.outline.parents, id)]];
    return group?.hasSeveralSolids && group.parent >= 0 && !name.includes(group.name) ? `${group.name} › ${name}` : name;
  };

  /** A class goes by its largest component. */
  className(id: number): string {
    const others = at(this.classes, id).length - 1;
    return others ? `${this.label(this.largest(id))} +${others}` : this.label(this.largest(id));
  }

  /** The components that make a joint. Where none touch, they are those of its absent pivot, or else the largest of each class. */
  jointComponents(id: number): number[] {
    const { interfaces, classes } = at(this.joints, id);
    if (interfaces.length) return interfaces.flatMap((item) => this.interface(item).components);
    const [fewer, other] = at(this.classes, classes[0]).length < at(this.classes, classes[1]).length ? classes : [classes[1], classes[0]];
    const stacks = at(this.classes, fewer).flatMap(this.impliedIn).map(this.impliedFastener);
    const pivot = stacks.find(({ components }) => components.some((member) => this.component(member).class === other));
    return pivot?.components ?? classes.map((rigid) => this.largest(rigid));
  }

  /** The groups above a component, nearest first. */
  ancestors(id: number): number[] {
    const { groups, parents } = this.data.outline;
    const chain = [];
    for (let group = at(parents, id); group >= 0; group = at(groups, group).parent) chain.push(group);
    return chain;
  }

  extent({ type, id }: Subject): Extent {
    const of = (components: number[], interfaces = components.flatMap((member) => this.interfacesOf(member).map((item) => item.id))) => ({
      components: new Set(components),
      interfaces: new Set(interfaces),
    });
    switch (type) {
      case "component":
        return of([id]);
      case "group":
        return of(this.within(id));
      case "class":
        return of(at(this.classes, id));
      case "designation":
        return of(at(this.designations, id)[1].map((component) => component.id));
      case "interface":
        return of(this.interface(id).components, [id]);
      case "joint":
        return of(this.jointComponents(id), at(this.joints, id).interfaces);
      case "link":
        return of(this.link(id).components, this.among(this.link(id).components));
      case "implied":
        return of(this.impliedFastener(id).components, []);
    }
  }

  private among([first, second]: [number, number]): number[] {
    return this.interfacesOf(first).flatMap((item) => (item.components.includes(second) ? [item.id] : []));
  }

  private largest(rigid: number): number {
    const larger = (best: number, next: number) => (this.component(next).volume > this.component(best).volume ? next : best);
    const id = this.largestMembers.get(rigid) ?? at(this.classes, rigid).reduce(larger);
    this.largestMembers.set(rigid, id);
    return id;
  }

  private within(group: number): number[] {
    return (this.members.get(group) ?? []).concat((this.subgroups.get(group) ?? []).flatMap((child) => this.within(child)));
  }
}
