import { batch, computed, signal } from "@preact/signals";
import { at } from "../lists";
import type { Model } from "../model";
import type { Finding, Severity } from "../report";
import { Decisions } from "./decisions";
import { type Entry, entriesOf, first, isDecidable, searchText } from "./entries";
import { frame } from "./framing";
import { download, rulesFile } from "./rules-file";
import { Shelf } from "./storage";

/** How much the view takes in. */
export const scopes = ["fault", "parts", "assembly"] as const;
export type Scope = (typeof scopes)[number];

/** Where a reviewer is among the findings, and what the filter lets through. */
export class Review {
  readonly entries: Entry[];
  readonly decisions: Decisions;
  readonly showsExplained = signal(false);
  readonly query = signal("");
  readonly severities = signal<Record<Severity, boolean>>({ high: true, medium: true, low: true });
  readonly showsAccepted = signal(true);
  readonly scope = signal<Scope>("fault");

  readonly finding = signal<Finding | undefined>(undefined);
  readonly entry = computed(() => this.finding.value && this.entryOf.get(this.finding.value));
  readonly framing = computed(() => this.finding.value && frame(this.model, this.finding.value));

  /** The entries of the chosen list that pass the filter. An entry passes or fails with all its places. */
  readonly listed = computed(() => {
    const words = this.query.value.toLowerCase().split(/\s+/).filter(Boolean);
    const passes = (entry: Entry) => this.severities.value[first(entry).severity] && (this.showsAccepted.value || !this.isDone(entry));
    return this.entries
      .filter((entry) => (this.showsExplained.value ? entry.intent : !entry.intent && passes(entry)))
      .filter((entry) => words.every((word) => this.textOf(entry).includes(word)));
  });

  /** The notes that are being written, by the first finding of their entry. */
  private readonly drafts = signal(new Map<string, string | null>());
  private readonly entryOf = new Map<Finding, Entry>();
  private readonly texts = new Map<Entry, string>();
  private readonly draftShelf: Shelf;

  constructor(private readonly model: Model) {
    this.entries = entriesOf(model);
    for (const entry of this.entries) for (const place of entry.places) this.entryOf.set(place, entry);
    this.decisions = new Decisions(model.data.fingerprint);
    this.draftShelf = new Shelf(model.data.fingerprint, "drafts");
    this.drafts.value = this.draftShelf.read();
    const { findings, explained } = model.report;
    this.show(findings.find((finding) => !this.decisions.isAccepted(finding)) ?? findings[0] ?? explained[0]);
  }

  get draft(): string {
    return (this.entry.value && this.drafts.value.get(first(this.entry.value).id)) ?? "";
  }

  setDraft(text: string) {
    if (!this.entry.value) return;
    const [drafts, { id }] = [new Map(this.drafts.value), first(this.entry.value)];
    if (text) drafts.set(id, text);
    else drafts.delete(id);
    this.drafts.value = drafts;
    this.draftShelf.write(drafts);
  }

  isDone = (entry: Entry) => entry.places.every(this.decisions.isAccepted);

  show(finding: Finding | undefined) {
    if (!finding) return;
    batch(() => {
      this.finding.value = finding;
      this.showsExplained.value = finding.intent !== undefined;
    });
  }

  /** Changes the list or its filter, and goes to the first entry if the one in view is no longer listed. */
  relist(change: () => void) {
    batch(() => {
      change();
      const listed = this.listed.value;
      if (!listed.some((entry) => entry === this.entry.value)) this.finding.value = listed[0]?.places[0];
    });
  }

  /** The first place of the listed entry that comes next, or with a step of -1 of the one before. */
  entryBeside(step: 1 | -1): Finding | undefined {
    return this.neighbour(step)?.places[0];
  }

  /** The next place, or the one before. Past the end of an entry, that is in its neighbour. */
  placeBeside(step: 1 | -1): Finding | undefined {
    const places = this.entry.value?.places ?? [];
    const own = this.finding.value && places[places.indexOf(this.finding.value) + step];
    return own ?? this.neighbour(step)?.places.at(step > 0 ? 0 : -1);
  }

  /** Accepts the finding in view, or its whole entry, with the note that is being written. The next that is open comes into view. */
  accept(wholeEntry: boolean) {
    const [finding, entry] = [this.finding.value, this.entry.value];
    if (!finding || !entry || !isDecidable(entry)) return;
    const open = (wholeEntry ? entry.places : [finding]).filter((place) => !this.decisions.isAccepted(place));
    if (!open.length) return;
    batch(() => {
      this.decisions.accept(open, this.draft);
      if (this.isDone(entry)) this.setDraft("");
      const later = this.listed.value.filter((other) => other.rank > entry.rank && isDecidable(other));
      const onward = [entry.places.slice(entry.places.indexOf(finding)), entry.places, ...later.map((other) => other.places)].flat();
      this.show(onward.find((place) => !this.decisions.isAccepted(place)));
    });
  }

  /** The note goes back into its box, so that it can be mended and accepted again. */
  withdraw(findings: Finding[]) {
    if (!this.draft) this.setDraft(this.decisions.noteOf(at(findings, 0)) ?? "");
    this.decisions.withdraw(findings);
  }

  undo = () => {
    const notes = this.decisions.changes.value;
    const finding = this.decisions.undo();
    this.show(finding);
    if (finding && !this.draft && !this.decisions.isAccepted(finding)) this.setDraft(notes.get(finding.id) ?? "");
  };

  downloadRules = () => {
    const { rules } = this.model.data.review;
    const findings = this.entries.flatMap((entry) => entry.places);
    const name = rules?.name.includes(".") ? rules.name : `${document.title.replace(/\.\w+( and \d+ more)?$/, "")}.rules`;
    download(name, rulesFile(rules?.text ?? "", findings, this.decisions.changes.value));
    this.decisions.markDownloaded();
  };

  private neighbour(step: 1 | -1): Entry | undefined {
    const [listed, rank] = [this.listed.value, this.entry.value?.rank ?? -1];
    return step > 0 ? listed.find((entry) => entry.rank > rank) : listed.findLast((entry) => entry.rank < rank);
  }

  private textOf(entry: Entry): string {
    const text = this.texts.get(entry) ?? searchText(this.model, entry);
    this.texts.set(entry, text);
    return text;
  }
}
