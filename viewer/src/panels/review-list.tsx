import { useLayoutEffect, useRef } from "preact/hooks";
import { indexBy } from "../lists";
import { type Entry, first, severities } from "../review/entries";
import { toggle, useViewer } from "../state";
import { capital, count, number } from "../words";
import { Paged } from "./paged";
import { List, Toggle } from "./parts";

const entriesOnPage = 100;

/** The entries of a review with their filter, and below them what has come of it. */
export function ReviewList() {
  const { model, review } = useViewer();
  const { findings, explained, warnings } = model.report;
  const showsExplained = review.showsExplained.value;
  const choose = (wanted: boolean) => review.relist(() => Object.assign(review.showsExplained, { value: wanted }));
  return (
    <section class="review" aria-label="Review">
      <div role="tablist">
        <button type="button" role="tab" aria-selected={!showsExplained} onClick={() => choose(false)}>
          To review <span class="badge">{number(findings.length)}</span>
        </button>
        <button type="button" role="tab" aria-selected={showsExplained} onClick={() => choose(true)}>
          Explained <span class="badge">{number(explained.length)}</span>
        </button>
      </div>
      <Filter />
      <Entries />
      {warnings.length > 0 && (
        <details class="warnings">
          <summary>{count(warnings.length, "warning")} about what was read or worked out</summary>
          <List title="Warnings" rows={warnings} render={capital} />
        </details>
      )}
      <Outcome />
    </section>
  );
}

function Filter() {
  const { model, review } = useViewer();
  const bySeverity = indexBy(model.report.findings, (finding) => [finding.severity]);
  const shown = review.severities.value;
  return (
    <div class="filter">
      <input
        id="filter"
        type="search"
        placeholder="Filter by part, kind or any word"
        aria-label="Filter"
        value={review.query.value}
        onInput={({ currentTarget: { value } }) => review.relist(() => Object.assign(review.query, { value }))}
      />
      {!review.showsExplained.value && (
        <div role="group" aria-label="Show">
          {severities.map((severity) => (
            <Toggle
              key={severity}
              on={shown[severity]}
              title="Show or hide"
              onClick={() => review.relist(() => Object.assign(review.severities, { value: { ...shown, [severity]: !shown[severity] } }))}
            >
              <span class={`swatch ${severity}`} />
              {capital(severity)} {number(bySeverity.get(severity)?.length ?? 0)}
            </Toggle>
          ))}
          <Toggle on={review.showsAccepted.value} title="Show or hide" onClick={() => review.relist(() => toggle(review.showsAccepted))}>
            Accepted
          </Toggle>
        </div>
      )}
    </div>
  );
}

function Entries() {
  const { model, review } = useViewer();
  const [listed, box] = [review.listed.value, useRef<HTMLDivElement>(null)];
  useLayoutEffect(() => box.current?.querySelector("[aria-selected=true]")?.scrollIntoView({ block: "nearest" }), [review.entry.value]);
  const headingOf = (entry: Entry) => (entry.intent ? model.intentName(entry.intent) : `${first(entry).severity} severity`);
  const byHeading = indexBy(listed, (entry) => [headingOf(entry)]);
  const placesUnder = (heading: string) => (byHeading.get(heading) ?? []).reduce((sum, entry) => sum + entry.places.length, 0);
  const [all, none] = review.showsExplained.value
    ? [model.report.explained, "Nothing here looks like a fault and is meant."]
    : [model.report.findings, "No clash, duplicate, near miss or other fault was found."];
  const render = (page: Entry[]) =>
    [...indexBy(page, (entry) => [headingOf(entry)])].map(([heading, entries]) => (
      <div key={`${heading} ${entries[0]?.rank}`} role="rowgroup" aria-label={capital(heading)}>
        <h3>
          {capital(heading)} <span class="note">{count(placesUnder(heading), "place")}</span>
        </h3>
        {entries.map((entry) => (
          <Row key={entry.rank} entry={entry} />
        ))}
      </div>
    ));
  return (
    <div ref={box} class="list" role="grid" aria-label="Entries">
      {!listed.length && <p class="empty">{all.length ? "Nothing here passes the filter." : none}</p>}
      <Paged rows={listed} current={review.entry.value} size={entriesOnPage} noun="entries" render={render} />
    </div>
  );
}

function Row({ entry }: { entry: Entry }) {
  const { model, review } = useViewer();
  const { kind, severity, message, reason } = first(entry);
  const accepted = entry.places.filter(review.decisions.isAccepted).length;
  const status = accepted === entry.places.length ? "accepted" : `${number(accepted)} accepted`;
  return (
    <div
      role="row"
      class={`entry ${entry.intent ? "meant" : severity}${!entry.intent && review.isDone(entry) ? " done" : ""}`}
      aria-selected={entry === review.entry.value}
      onClick={() => review.show(first(entry))}
    >
      <div role="gridcell">
        <b>{capital(model.kindName(kind))}</b>
        {entry.places.length > 1 && <span class="badge">{count(entry.places.length, "place")}</span>}
        {(accepted > 0 || entry.intent === "accepted") && <span class="note">{accepted ? `✓ ${status}` : "withdrawn"}</span>}
      </div>
      <div role="gridcell">{message}</div>
      {reason && (
        <div role="gridcell" class="muted">
          {reason}
        </div>
      )}
    </div>
  );
}

function Outcome() {
  const { model, review } = useViewer();
  const { decisions } = review;
  const [{ findings, explained }, { rules }] = [model.report, model.data.review];
  const [accepted, earlier] = [findings, explained].map((list) => list.filter(decisions.isAccepted).length);
  return (
    <footer>
      <p role="status">
        <b>
          {number(accepted ?? 0)} of {number(findings.length)} accepted
        </b>
        {earlier ? `, and ${number(earlier)} by the rules` : ""}
      </p>
      <progress value={accepted} max={findings.length || 1} aria-label="Accepted" />
      <div class="actions">
        <button type="button" class="main" onClick={review.downloadRules}>
          Download rules
        </button>
        <button type="button" title="Take back the last step (U)" disabled={!decisions.steps.value.length} onClick={review.undo}>
          Undo
        </button>
      </div>
      <p class="muted">
        {rules
          ? `The download has all of ${rules.name} as it was for this report, and can replace it.`
          : "This report was made without rules. If you have a rules file, append the download to it."}
      </p>
      {!decisions.shelf.works.value && <p role="alert">This browser does not keep your work. Download the rules before you leave.</p>}
    </footer>
  );
}
