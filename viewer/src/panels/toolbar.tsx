import { scopes } from "../review/review";
import { modes, type Section, toggle, useViewer } from "../state";
import { capital } from "../words";
import { Toggle } from "./parts";

const modeNames = { interfaces: "Interfaces", designations: "Designations", classes: "Motion", parts: "Parts" };

export function Toolbar() {
  const state = useViewer();
  const [section, reviewing] = [state.cut.value, state.reviewing.value];
  function set<T>(signal: { value: T }, value: T) {
    signal.value = value;
  }
  const cut = (change: Partial<Section>) => set(state.section, section && { ...section, ...change });
  return (
    <div class="toolbar">
      <div class="segments" role="group" aria-label={reviewing ? "Take in" : "Colour by"}>
        {reviewing
          ? scopes.map((scope) => (
              <Toggle key={scope} on={state.review.scope.value === scope} onClick={() => set(state.review.scope, scope)}>
                {capital(scope)}
              </Toggle>
            ))
          : modes.map((mode) => (
              <Toggle key={mode} on={state.mode.value === mode} onClick={() => set(state.mode, mode)}>
                {modeNames[mode]}
              </Toggle>
            ))}
      </div>
      <div class="segments">
        <button type="button" title="Zoom to the selection, or to everything (F)" onClick={state.zoom}>
          Zoom
        </button>
        <Toggle on={state.isolated.value} title="Hide what is not selected (I)" onClick={() => toggle(state.isolated)}>
          Isolate
        </Toggle>
        <Toggle on={section !== undefined} title="Cut with a plane (S)" onClick={state.toggleSection}>
          Section
        </Toggle>
        {!reviewing && <Slider label="Explode" value={state.explosion.value} onInput={(value) => set(state.explosion, value)} />}
        {reviewing && section && <Slider label="At" value={section.place} onInput={(place) => cut({ place })} />}
      </div>
      {!reviewing && section && (
        <div class="segments" role="group" aria-label="Section plane">
          {["X", "Y", "Z"].map((name, axis) => (
            <Toggle key={name} on={section.axis === axis} onClick={() => cut({ axis, flipped: axis === 1 && !state.yIsUp.value })}>
              {name}
            </Toggle>
          ))}
          <Slider label="At" value={section.place} onInput={(place) => cut({ place })} />
          <button type="button" onClick={() => cut({ flipped: !section.flipped })}>
            Flip
          </button>
        </div>
      )}
    </div>
  );
}

function Slider({ label, value, onInput }: { label: string; value: number; onInput: (value: number) => void }) {
  return (
    <label>
      {label}
      <input type="range" min="0" max="1" step="0.005" value={value} onInput={(event) => onInput(event.currentTarget.valueAsNumber)} />
    </label>
  );
}
