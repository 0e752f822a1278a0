// Writes the rules that Formats/RulesReader.cs reads.
import type { Finding } from "../report";

/** By the id of a finding: the note with which it is accepted, or null where an acceptance in the rules is withdrawn. */
export type Changes = Map<string, string | null>;

/** A rule ends with its line, and the reader also ends a line at a form feed and at Unicode's separators. */
export const oneLine = (text: string) => text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ").trim();

const quoted = (text: string) => `"${oneLine(text).replaceAll('"', '""')}"`;
const acceptedId = (line: string) => /^\s*accept\s+"?([\da-f-]+)/i.exec(line)?.[1]?.toLowerCase() ?? "";

/** The rules that the report was made with, and then what is newly accepted. A line that no longer holds becomes a comment. */
export function rulesFile(given: string, findings: Finding[], changes: Changes): string {
  const lines = given.trim() ? given.trimEnd().split("\n") : [];
  const kept = lines.map((line) => (changes.has(acceptedId(line)) ? `# withdrawn: ${line}` : line));
  const version = lines.some((line) => /^\s*version\s/i.test(line)) ? [] : ["version 1"];
  const added: string[] = [];
  let lastComment = "";
  for (const { id, message } of findings) {
    const note = changes.get(id);
    if (typeof note !== "string") continue;
    const comment = `# ${oneLine(message)}`;
    if (comment !== lastComment) added.push("", comment);
    lastComment = comment;
    added.push(`accept ${id} ${quoted(note)}`);
  }
  return `${[...version, ...kept, ...added].join("\n")}\n`;
}

export function download(name: string, text: string) {
  // With a type of text, browsers would add ".txt" to the name.
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
}
