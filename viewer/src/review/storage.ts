import { signal } from "@preact/signals";

/** Texts by name, kept in the browser for one report. A browser may refuse to keep anything, or run out of room. */
export class Shelf {
  /** Whether the last attempt to keep something worked. */
  readonly works = signal(true);
  private readonly key: string;

  constructor(fingerprint: string, name: string) {
    this.key = `faying/${fingerprint}/${name}`;
  }

  /** Where a text is null, the name is kept without one. What is damaged reads as nothing. */
  read(): Map<string, string | null> {
    try {
      const pairs = Object.entries(JSON.parse(localStorage.getItem(this.key) ?? "{}"));
      return new Map(pairs.filter((pair): pair is [string, string | null] => typeof pair[1] === "string" || pair[1] === null));
    } catch {
      return new Map();
    }
  }

  write(texts: Map<string, string | null>) {
    try {
      if (texts.size) localStorage.setItem(this.key, JSON.stringify(Object.fromEntries(texts)));
      else localStorage.removeItem(this.key);
      this.works.value = true;
    } catch {
      this.works.value = false;
    }
  }

  /** Calls back when another tab with the same report writes. */
  watch(changed: () => void) {
    addEventListener("storage", (event) => event.key === this.key && changed());
  }
}
