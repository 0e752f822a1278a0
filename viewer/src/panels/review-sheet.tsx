import { useLayoutEffect, useRef } from "preact/hooks";
import type { Finding } from "../report";
import { type Entry, isDecidable } from "../review/entries";
import { reviewColour } from "../scene/review-looks";
import { reviewShortcuts } from "../shortcuts";
import { useViewer } from "../state";
import { capital, number, point, spaced } from "../words";
import { InterfaceLink, Keys } from "./details";
import { Paged } from "./paged";
import { Link, List, Swatch } from "./parts";

const placesOnPage = 40;

/** The finding in view: what is wrong, where else, and the decision about it. */
export function ReviewSheet() {
  const { review } = useViewer();
  const [finding, entry] = [review.finding.value, review.entry.value];
  const box = useRef<HTMLElement>(null);
  useLayoutEffect(() => void box.current?.scrollTo(0, 0), [entry]);
  return (
    <aside ref={box} class="details sheet" aria-label="Details">
      {finding && entry ? <Sheet finding={finding} entry={entry} /> : <h2>No finding in view</h2>}
      <h3>Keys</h3>
      <Keys shortcuts={reviewShortcuts} />
    </aside>
  );
}

function Sheet({ finding, entry }: { finding: Finding; entry: Entry }) {
  const { model, review } = useViewer();
  const listed = review.listed.value;
  const part = ([index, id]: [number, number]) => {
    const { designation, size, path } = model.component(id);
    return (
      <>
        <Swatch colour={reviewColour(finding, index)} />
        <Link to={{ type: "component", id }}>{model.label(id)}</Link> {[size, spaced(designation ?? "")].filter(Boolean).join(" ")}
        <p class="muted path">{path}</p>
      </>
    );
  };
  return (
    <>
      <Stepper noun="entry" index={listed.indexOf(entry)} total={listed.length} beside={(step) => review.entryBeside(step)} />
      <Stepper noun="place" index={entry.places.indexOf(finding)} total={entry.places.length} beside={(step) => review.placeBeside(step)} />
      <div aria-live="polite">
        <h2>{capital(model.kindName(finding.kind))}</h2>
        <p class="muted">
          {!finding.intent && <span class={`swatch ${finding.severity}`} />}
          {finding.intent ? `Explained: ${model.intentName(finding.intent)}` : `${capital(finding.severity)} severity`}
        </p>
        <p class="message">{finding.message}</p>
        {!isDecidable(entry) && <p class="verdict">{finding.reason}</p>}
      </div>
      {isDecidable(entry) && <Decision finding={finding} entry={entry} />}
      <List title="Components" rows={[...(review.framing.value?.parts ?? []).entries()]} render={part} />
      {entry.places.length > 1 && <Places finding={finding} entry={entry} />}
      <List title="Interfaces" rows={finding.interfaces} render={(id) => <InterfaceLink id={id} from={undefined} />} />
      <dl>
        <dt>At</dt>
        <dd>{point(finding.location)}</dd>
        <dt>Id</dt>
        <dd>{finding.id}</dd>
      </dl>
    </>
  );
}

function Stepper(props: { noun: string; index: number; total: number; beside: (step: 1 | -1) => Finding | undefined }) {
  const { review } = useViewer();
  const { noun, index, total, beside } = props;
  const button = (step: 1 | -1, name: string) => (
    <button type="button" aria-label={`${name} ${noun}`} disabled={!beside(step)} onClick={() => review.show(beside(step))}>
      {step < 0 ? `‹ ${name}` : `${name} ›`}
    </button>
  );
  return (
    <div class="stepper actions">
      {button(-1, "Previous")}
      <span>{index < 0 ? "Filtered out" : `${capital(noun)} ${number(index + 1)} of ${number(total)}`}</span>
      {button(1, "Next")}
    </div>
  );
}

function Decision({ finding, entry }: { finding: Finding; entry: Entry }) {
  const { review } = useViewer();
  const note = review.decisions.noteOf(finding);
  const accepted = entry.places.filter(review.decisions.isAccepted);
  const open = entry.places.length - accepted.length;
  const [isOpen, isRepeated] = [note === undefined, entry.places.length > 1];

  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    // Shift and Enter asks for a new line, which a note cannot have.
    if (event.shiftKey) return;
    review.accept(event.ctrlKey || event.metaKey);
    document.getElementById("note")?.blur();
  }

  return (
    <div class="decision">
      {!isOpen && (
        <p class="verdict">
          ✓ Accepted{note && ": "}
          <bdi>{note}</bdi>
        </p>
      )}
      {open > 0 && (
        <textarea
          id="note"
          dir="auto"
          rows={2}
          aria-label="Note"
          placeholder="Why is it acceptable?"
          value={review.draft}
          onInput={(event) => review.setDraft(event.currentTarget.value)}
          onKeyDown={onKeyDown}
        />
      )}
      <div class="actions">
        <button type="button" class={isOpen ? "main" : ""} onClick={() => (isOpen ? review.accept(false) : review.withdraw([finding]))}>
          {isOpen ? "Accept" : "Withdraw"}
          {isRepeated && " this place"}
        </button>
        {open > Number(isOpen) && (
          <button type="button" class="main" onClick={() => review.accept(true)}>
            Accept {accepted.length ? "the remaining" : "all"} {number(open)}
          </button>
        )}
        {accepted.length > Number(!isOpen) && (
          <button type="button" onClick={() => review.withdraw(accepted)}>
            Withdraw all
          </button>
        )}
      </div>
    </div>
  );
}

function Places({ finding, entry }: { finding: Finding; entry: Entry }) {
  const { review } = useViewer();
  const render = (page: Finding[]) => (
    <ul class="places" aria-label="Places">
      {page.map((place) => (
        <li key={place.id}>
          <button type="button" aria-current={place === finding} title={place.message} onClick={() => review.show(place)}>
            <b>{number(entry.places.indexOf(place) + 1)}</b> {point(place.location)}
            {review.decisions.isAccepted(place) && <span class="note">✓ accepted</span>}
          </button>
        </li>
      ))}
    </ul>
  );
  return (
    <>
      <h3>Places</h3>
      <Paged rows={entry.places} current={finding} size={placesOnPage} noun="places" render={render} />
    </>
  );
}
