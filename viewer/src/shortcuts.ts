import { scopes } from "./review/review";
import { modes, type State, toggle } from "./state";

export interface Shortcut {
  keys: string[];
  label: string;
  action: string;
  run: (state: State, event: KeyboardEvent) => void;
}

const focus = (id: string) => () => document.getElementById(id)?.focus();

/** The keys that work anywhere but in a box for text. */
export const shortcuts: Shortcut[] = [
  { keys: ["f"], label: "F", action: "zoom to the selection", run: (state) => state.zoom() },
  { keys: ["i"], label: "I", action: "isolate it", run: (state) => toggle(state.isolated) },
  { keys: ["escape"], label: "Esc", action: "select nothing", run: (state) => state.select() },
  { keys: ["e"], label: "E", action: "explode", run: explode },
  { keys: ["s"], label: "S", action: "section", run: (state) => state.toggleSection() },
  { keys: ["p"], label: "P", action: "play the motion, or pause it", run: (state) => state.play() },
  { keys: ["r"], label: "R", action: "go back to the drawn position", run: (state) => state.player.reset() },
  { keys: ["1", "2", "3", "4"], label: "1–4", action: "change the colouring", run: colour },
  { keys: ["/"], label: "/", action: "search", run: focus("search") },
  { keys: ["n"], label: "N", action: "review the findings", run: (state) => state.enterReview() },
];

/** The keys that take their place in a review. */
export const reviewShortcuts: Shortcut[] = [
  { keys: ["n", "p", "arrowdown", "arrowup"], label: "N P", action: "next and previous entry, also ↓ ↑", run: stepEntry },
  { keys: [".", ",", "arrowright", "arrowleft"], label: ". ,", action: "next and previous place, also → ←", run: stepPlace },
  { keys: ["t"], label: "T", action: "type a note; Enter accepts", run: focus("note") },
  { keys: ["a"], label: "A", action: "accept; with Shift, the whole entry", run: accept },
  { keys: ["u"], label: "U", action: "undo", run: (state) => state.review.undo() },
  { keys: ["1", "2", "3"], label: "1–3", action: "fault, parts or assembly", run: widen },
  { keys: ["f"], label: "F", action: "frame it again", run: (state) => state.zoom() },
  { keys: ["s"], label: "S", action: "section", run: (state) => state.toggleSection() },
  { keys: ["i"], label: "I", action: "isolate", run: (state) => toggle(state.isolated) },
  { keys: ["/"], label: "/", action: "filter", run: focus("filter") },
  { keys: ["escape"], label: "Esc", action: "leave the review", run: (state) => state.leaveReview() },
];

function explode(state: State) {
  state.explosion.value = state.explosion.value ? 0 : 0.5;
}

function colour(state: State, { key }: KeyboardEvent) {
  state.mode.value = modes[Number(key) - 1] ?? state.mode.value;
}

function stepEntry({ review }: State, { key }: KeyboardEvent) {
  review.show(review.entryBeside(["n", "arrowdown"].includes(key.toLowerCase()) ? 1 : -1));
}

function stepPlace({ review }: State, { key }: KeyboardEvent) {
  review.show(review.placeBeside([".", "ArrowRight"].includes(key) ? 1 : -1));
}

/** A key that is held down would accept findings that nobody has seen. */
function accept({ review }: State, { repeat, shiftKey }: KeyboardEvent) {
  if (!repeat) review.accept(shiftKey);
}

function widen({ review }: State, { key }: KeyboardEvent) {
  review.scope.value = scopes[Number(key) - 1] ?? review.scope.value;
}

export function listenForShortcuts(state: State) {
  addEventListener("keydown", (event) => {
    const target = event.target instanceof HTMLElement ? event.target : document.body;
    if (target.matches("textarea, [type=search]")) {
      if (event.key === "Escape" && state.reviewing.value && !event.isComposing) target.blur();
      return;
    }
    const hasOwnArrows = event.key.startsWith("Arrow") && target.matches("canvas, input");
    const shortcut = (state.reviewing.value ? reviewShortcuts : shortcuts).find(({ keys }) => keys.includes(event.key.toLowerCase()));
    if (!shortcut || hasOwnArrows || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    shortcut.run(state, event);
  });
}
