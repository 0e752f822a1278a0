import { toggle, useViewer } from "../state";
import { count } from "../words";
import { Details } from "./details";
import { Graph } from "./graph";
import { Motion } from "./motion";
import { Tables } from "./tables";
import { Tree } from "./tree";
import { Viewport } from "./viewport";

export function App() {
  const state = useViewer();
  const { report } = state.model;
  return (
    <div class={state.largeGraph.value ? "app large-graph" : "app"}>
      <header>
        <span class="brand">Faying</span>
        <h1>{document.title}</h1>
        <span class="muted">
          {count(report.components.length, "component")} · {count(report.interfaces.length, "interface")}
        </span>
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
      <Viewport />
      <Tables />
      <Details />
      <Graph />
    </div>
  );
}
