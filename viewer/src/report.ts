// The parts of the JSON report (docs/report.schema.json) that the viewer shows.

export type Vector = [number, number, number];
export type Kind = "contact" | "interference" | "clearance";

/** How far a measure may be off. Null where that is not known. */
export type Bound = number | null;

export interface Axis {
  origin: Vector;
  direction: Vector;
}

export interface Component {
  id: number;
  name: string;
  path: string;
  solid: boolean;
  volume: number;
  volumeError: Bound;
  area: number;
  areaError: Bound;
  centroid: Vector;
  class: number;
  designation: string | null;
  size?: string;
  evidence?: string[];
  rivals?: Record<string, string>;
}

export interface Interface {
  id: number;
  components: [number, number];
  kind: Kind;
  shape: string;
  area?: number;
  areaError?: Bound;
  length?: number;
  lengthError?: Bound;
  volume?: number;
  volumeError?: Bound;
  depth?: number;
  depthError?: Bound;
  gap: number;
  gapError: Bound;
  location: Vector;
  normal?: Vector;
  axis?: Axis;
  closestPoints?: [Vector, Vector];
  radius?: number;
  outerRadius?: number;
  function: string | null;
  candidates?: string[];
  exact: boolean;
}

export interface Limit {
  position: number;
  cause: "clash" | "endStop" | "deadPoint" | "guideEnd";
  /** The two that meet or part there. A dead point has none. */
  components?: [number, number];
}

export interface Joint {
  type: string;
  classes: [number, number];
  axis: Axis;
  oneSided: boolean;
  pitch?: number;
  interfaces: number[];
  assumed?: boolean;
  evidence?: string[];
  lower?: Limit;
  upper?: Limit;
  /** The limits of a cylindrical joint along its axis. */
  slide?: { lower: Limit; upper: Limit };
}

export interface AssumedLink {
  rule: string;
  components: [number, number];
  evidence: string;
}

export interface ImpliedFastener {
  kind: string;
  size: string | null;
  diameter: number;
  length: number;
  axis: Axis;
  components: number[];
}

export interface Fastener {
  component: number;
  grip: number;
  clamped: number[];
}

export interface Coupling {
  type: "gear" | "rack";
  classes: [number, number];
  ratio: number;
  tangent: Axis;
  interfaces: number[];
}

export type Severity = "high" | "medium" | "low";

export interface Finding {
  id: string;
  kind: string;
  severity: Severity;
  components: number[];
  interfaces: number[];
  location: Vector;
  closingTolerance?: number;
  message: string;
  /** These two are on what is explained. */
  intent?: string;
  reason?: string;
}

export interface FindingGroup {
  /** Their ids. */
  findings: string[];
}

export interface Kinematics {
  classes: number[][];
  frame: number;
  assumedLinks: AssumedLink[];
  joints: Joint[];
  couplings: Coupling[];
  mobility: number | null;
}

export interface Report {
  tolerance: number;
  clearance: number;
  components: Component[];
  interfaces: Interface[];
  fasteners: Fastener[];
  impliedFasteners: ImpliedFastener[];
  kinematics: Kinematics;
  findings: Finding[];
  findingGroups: FindingGroup[];
  explained: Finding[];
  warnings: string[];
}
