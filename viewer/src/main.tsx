import { effect } from "@preact/signals";
import { render } from "preact";
import { load } from "./data";
import { Model } from "./model";
import { App } from "./panels/app";
import { listenForShortcuts } from "./shortcuts";
import { State, StateContext } from "./state";
import layout from "./styles/layout.css";
import marks from "./styles/marks.css";
import motion from "./styles/motion.css";
import panels from "./styles/panels.css";
import review from "./styles/review.css";
import view from "./styles/view.css";

async function start() {
  const state = new State(new Model(await load()));
  document.head.append(Object.assign(document.createElement("style"), { textContent: layout + view + panels + motion + review + marks }));
  document.body.replaceChildren();
  effect(() => {
    document.documentElement.dataset.theme = state.dark.value ? "dark" : "light";
  });
  listenForShortcuts(state);
  render(
    <StateContext.Provider value={state}>
      <App />
    </StateContext.Provider>,
    document.body,
  );
}

start().catch((error) => {
  document.body.textContent = `This report cannot be opened. The file may be damaged, or the browser too old (${error}).`;
});
