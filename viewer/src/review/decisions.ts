import { signal } from "@preact/signals";
import type { Finding } from "../report";
import { type Changes, oneLine } from "./rules-file";
import { Shelf } from "./storage";

/** What a step replaced. Undefined stands for no change to the report. */
type Step = Map<Finding, string | null | undefined>;

/** What the reviewer has accepted, over what the report's own rules accept already. */
export class Decisions {
  readonly changes = signal<Changes>(new Map());
  readonly steps = signal<Step[]>([]);
  readonly shelf: Shelf;
  private downloaded: Changes | undefined;

  constructor(fingerprint: string) {
    this.shelf = new Shelf(fingerprint, "decisions");
    this.changes.value = this.shelf.read();
    this.shelf.watch(() => {
      this.changes.value = this.shelf.read();
    });
    addEventListener("beforeunload", (event) => this.wouldBeLost() && event.preventDefault());
  }

  /** The note with which a finding is accepted, which may be empty. It is undefined for one that is not accepted. */
  noteOf = ({ id, intent, reason }: Finding): string | undefined => {
    const change = this.changes.value.get(id);
    if (change !== undefined) return change ?? undefined;
    return intent === "accepted" ? reason : undefined;
  };

  isAccepted = (finding: Finding) => this.noteOf(finding) !== undefined;

  /** What is accepted already keeps its note. */
  accept(findings: Finding[], note: string) {
    const open = findings.filter((finding) => !this.isAccepted(finding));
    this.take(new Map(open.map((finding) => [finding, oneLine(note)])));
  }

  withdraw(findings: Finding[]) {
    const accepted = findings.filter(this.isAccepted);
    this.take(new Map(accepted.map((finding) => [finding, finding.intent === "accepted" ? null : undefined])));
  }

  /** Takes back the last step, and gives the first finding that it was about. */
  undo(): Finding | undefined {
    const step = this.steps.value.at(-1);
    if (!step) return undefined;
    this.steps.value = this.steps.value.slice(0, -1);
    this.apply(step);
    return step.keys().next().value;
  }

  markDownloaded() {
    this.downloaded = this.changes.value;
  }

  private wouldBeLost = () => !this.shelf.works.value && this.changes.value.size > 0 && this.changes.value !== this.downloaded;

  private take(step: Step) {
    if (!step.size) return;
    const before: Step = new Map([...step.keys()].map((finding) => [finding, this.changes.value.get(finding.id)]));
    this.steps.value = [...this.steps.value, before];
    this.apply(step);
  }

  private apply(step: Step) {
    const changes = new Map(this.changes.value);
    for (const [{ id }, note] of step) {
      if (note === undefined) changes.delete(id);
      else changes.set(id, note);
    }
    this.changes.value = changes;
    this.shelf.write(changes);
  }
}
