import { modes, type State, toggle } from "./state";

/** The keys that work anywhere but in the search box. */
export const shortcuts: { keys: string[]; label: string; action: string; run: (state: State, key: string) => void }[] = [
  { keys: ["f"], label: "F", action: "zoom to the selection", run: (state) => state.zoom() },
  { keys: ["i"], label: "I", action: "isolate it", run: (state) => toggle(state.isolated) },
  { keys: ["escape"], label: "Esc", action: "select nothing", run: (state) => state.select() },
  { keys: ["e"], label: "E", action: "explode", run: explode },
  { keys: ["s"], label: "S", action: "section", run: (state) => state.toggleSection() },
  { keys: ["p"], label: "P", action: "play the motion, or pause it", run: (state) => state.play() },
  { keys: ["r"], label: "R", action: "go back to the drawn position", run: (state) => state.player.reset() },
  { keys: ["1", "2", "3", "4"], label: "1–4", action: "change the colouring", run: colour },
  { keys: ["/"], label: "/", action: "search", run: () => document.getElementById("search")?.focus() },
];

function explode(state: State) {
  state.explosion.value = state.explosion.value ? 0 : 0.5;
}

function colour(state: State, key: string) {
  state.mode.value = modes[Number(key) - 1] ?? state.mode.value;
}

export function listenForShortcuts(state: State) {
  addEventListener("keydown", (event) => {
    const typing = event.target instanceof HTMLInputElement && event.target.type === "search";
    const shortcut = shortcuts.find(({ keys }) => keys.includes(event.key.toLowerCase()));
    if (!shortcut || typing || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    shortcut.run(state, event.key);
  });
}
