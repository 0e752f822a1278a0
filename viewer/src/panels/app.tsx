import { toggle, useViewer } from "../state";
import { count, number } from "../words";
import { Details } from "./details";
import { Graph } from "./graph";
import { Motion } from "./motion";
import { ReviewList } from "./review-list";
import { ReviewSheet } from "./review-sheet";
import { Tables } from "./tables";
import { Tree } from "./tree";
import { Viewport } from "./viewport";

export function App() {
  const state = useViewer();
  const { report } = state.model;
  const [reviewing, findings] = [state.reviewing.value, report.findings.length];
  return (
    <div class={reviewing ? "app reviewing" : state.largeGraph.value ? "app large-graph" : "app"}>
      <header>
        <span class="brand">Faying</span>
        <h1>{document.title}</h1>
        <span class="muted">
          {count(report.components.length, "component")} · {count(report.interfaces.length, "interface")}
        </span>
        <div role="tablist">
          <button type="button" role="tab" aria-selected={reviewing} onClick={() => state.enterReview()}>
            Findings <span class={findings ? "badge alert" : "badge"}>{number(findings)}</span>
          </button>
          <button type="button" role="tab" aria-selected={!reviewing} onClick={() => state.leaveReview()}>
            Assembly
          </button>
        </div>
        <button type="button" onClick={() => toggle(state.dark)}>
          {state.dark.value ? "Light" : "Dark"} theme
        </button>
      </header>
      <nav aria-label="Product tree">
        <input
          id="search"
          type="search"
          placeholder="Search the tree and the tables"
          aria-label="Search"
          onInput={(event) => {
            state.query.value = event.currentTarget.value;
          }}
        />
        <Tree />
        <Motion />
      </nav>
      {reviewing && <ReviewList />}
      <Viewport />
      <Tables />
      {reviewing ? <ReviewSheet /> : <Details />}
      {!reviewing && <Graph />}
    </div>
  );
}
