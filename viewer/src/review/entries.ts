import { at, indexBy } from "../lists";
import type { Model } from "../model";
import type { Finding, Severity } from "../report";
import { spaced } from "../words";

export const severities: Severity[] = ["high", "medium", "low"];

/** The same parts in the same relation, with one finding for each place. */
export interface Entry {
  /** Its place among all entries. */
  rank: number;
  /** Why it is meant, if it is among the explained. */
  intent: string | undefined;
  places: Finding[];
}

/** The groups of findings as the report ranks them, and then the explained, intent by intent. */
export function entriesOf({ report, data }: Model): Entry[] {
  const byId = indexBy([...report.findings, ...report.explained], (finding) => [finding.id]);
  return [...report.findingGroups, ...data.review.explainedGroups].map((group, rank) => {
    const places = group.findings.flatMap((id) => byId.get(id) ?? []);
    return { rank, intent: at(places, 0).intent, places };
  });
}

/** The finding that stands for an entry. */
export const first = (entry: Entry) => at(entry.places, 0);

/** Whether a reviewer can accept it, or take that back. What the conventions explain needs no decision. */
export const isDecidable = ({ intent }: Entry) => intent === undefined || intent === "accepted";

/** All that the filter looks through, in lower case. */
export function searchText(model: Model, entry: Entry): string {
  const words = new Set([model.kindName(first(entry).kind), spaced(first(entry).kind), entry.intent ? model.intentName(entry.intent) : ""]);
  for (const { id, message, reason, components } of entry.places) {
    const parts = components.map(model.component).flatMap(({ path, designation }) => [path, spaced(designation ?? "")]);
    for (const text of [id, message, reason ?? "", ...parts]) words.add(text);
  }
  return [...words].join("\n").toLowerCase();
}
