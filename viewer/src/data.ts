// Unpacks what Formats/Html puts in the page.
import type { Axis, FindingGroup, Kind, Report, Vector } from "./report";

export interface Drawing {
  vertices: Float32Array;
  triangles: Uint32Array;
  lines: Uint32Array;
  marker?: number | undefined;
  faceted: boolean;
}

/** How a joint moves, in more detail than the report gives. */
export interface Freedoms {
  turns: Vector[];
  slides: Vector[];
  /** The class in which the slides are fixed. The other one turns about the centre. */
  guide: number;
  centre: Vector;
}

export interface Outline {
  origin: Vector;
  palette: Record<Kind, number>;
  drawings: { sizes: [number, number, number]; marker?: number; faceted: boolean }[];
  /** The drawing of each component, and then of each interface. */
  items: number[];
  colours: number[];
  groups: { name: string; parent: number; hasSeveralSolids: boolean }[];
  parents: number[];
  joints: Freedoms[];
}

export interface ReviewData {
  /** The rules file that the report was made with. */
  rules?: { name: string; text: string };
  /** Plain words for the keys of the report. */
  kinds: Record<string, string>;
  intents: Record<string, string>;
  explainedGroups: FindingGroup[];
  /** By the id of a finding, the holes and shanks at its location. An axis starts at one end. */
  rounds: Record<string, { axis: Axis; length: number; radius: number }[]>;
}

export interface Data {
  /** Tells this report from others, for what the browser keeps about it. */
  fingerprint: string;
  review: ReviewData;
  report: Report;
  outline: Outline;
  drawings: Drawing[];
  /** Twelve numbers for each item: its three axes and its origin. */
  placements: Float32Array;
}

export async function load(): Promise<Data> {
  const outline: Outline = await unpack("outline").json();
  const numbers = await unpack("numbers").arrayBuffer();
  let offset = 0;
  const take = (count: number) => {
    offset += 4 * count;
    return [numbers, offset - 4 * count, count] as const;
  };
  const drawings = outline.drawings.map(({ sizes, marker, faceted }) => ({
    vertices: new Float32Array(...take(sizes[0])),
    triangles: new Uint32Array(...take(sizes[1])),
    lines: new Uint32Array(...take(sizes[2])),
    marker,
    faceted,
  }));
  const report: Report = await unpack("report").json();
  const review: ReviewData = await unpack("review").json();
  const fingerprint = digest(JSON.stringify([document.title, report.findings, review.rules]));
  return { fingerprint, report, review, outline, drawings, placements: new Float32Array(numbers, offset) };
}

/** Two 32-bit FNV-1a digests with different primes. The browser's own digests are missing on pages that are served without TLS. */
function digest(text: string): string {
  const fnv = (prime: number) => {
    let sum = 0x811c9dc5;
    for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), prime);
    return (sum >>> 0).toString(16);
  };
  return `${fnv(0x01000193)}-${fnv(0x9e3779b1)}`;
}

function unpack(id: string): Response {
  const text = atob(document.getElementById(id)?.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip")));
}
