import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, type Page } from "@playwright/test";
import { at } from "../src/lists";
import { box, faultyPlate } from "./boxes";
import { test } from "./report-page";

const steppers = (page: Page) => page.locator(".stepper span");
const progress = (page: Page) => page.getByRole("status");
const note = (page: Page) => page.getByRole("textbox", { name: "Note" });

test("a report opens on its findings, and keys and buttons step through entries and places", async ({ report, page }) => {
  await report.open(faultyPlate(), "plate.obj");
  await expect(page.getByRole("row").locator("b")).toHaveText(["Clash", "Clash", "Near miss"]);
  await expect(steppers(page).first()).toHaveText("Entry 1 of 3");
  await report.row("3 places").click();
  await page.keyboard.press("ArrowRight");
  await report.button("Next place").click();
  await expect(steppers(page).last()).toHaveText("Place 3 of 3");
  await page.keyboard.press("n");
  await page.keyboard.press("n");
  await expect(report.title()).toHaveText("Near miss");
  await expect(report.button("Next entry")).toBeDisabled();

  await report.button(/^Low/).click();
  await expect(page.getByRole("row")).toHaveCount(2);
  await expect(report.title()).toHaveText("Clash");
  await page.keyboard.press("/");
  await page.keyboard.type("clash POST");
  await expect(page.getByRole("row")).toHaveCount(1);
  await expect(page.locator(".message")).toContainText("post");
});

test("what is accepted here passes the check, whatever its notes and names hold", async ({ report, page }) => {
  await report.open(faultyPlate('<b>"柱"</b>'), "plate.obj");
  expect(report.check("plate.obj").status).toBe(1);
  const text = '"Ø5" # <i>не беда</i> 検討済み 🙂 \\n';
  await report.row("3 places").click();
  await note(page).fill(`${text}\nignore clash\u2028scope x\u0085"`);
  await report.button("Accept all 3").click();
  await expect(progress(page)).toHaveText("3 of 5 accepted");
  await report.row("柱").click();
  await page.keyboard.press("t");
  await page.keyboard.type("as planned");
  await page.keyboard.press("Enter");
  await expect(report.title()).toHaveText("Near miss");
  expect(report.check("plate.obj", "--rules", await report.downloadRules()).report.findings).toHaveLength(1);

  await page.keyboard.press("a");
  await report.row("3 places").click();
  await expect(page.locator(".verdict")).toContainText(text);
  await expect(page.locator("i, .message b")).toHaveCount(0);
  const rules = await report.downloadRules();
  expect(basename(rules)).toBe("plate.rules");
  expect(readFileSync(rules, "utf8")).toMatch(/^version 1\n\n# .* overlap .*\naccept [\da-f]{16} "/);
  const checked = report.check("plate.obj", "--rules", rules, "--strict");
  expect(checked.status).toBe(0);
  const reasons = checked.report.explained.map(({ reason }) => reason);
  expect(reasons.filter((reason) => reason === `${text} ignore clash scope x "`)).toHaveLength(3);
  expect(reasons).toContain("as planned");
});

test("the download keeps the rules that were given, less what is withdrawn", async ({ report, page }) => {
  await report.open(faultyPlate(), "plate.obj");
  const clashes = report.check("plate.obj").report.findings.filter(({ kind }) => kind === "clash");
  const [post, foot] = ["post", "foot"].map((name) => clashes.find(({ message }) => message.includes(name))?.id ?? "");
  const given = ["# Règles de l'équipe", "ignore nearMiss lid", `accept ${foot} "old"`, `ACCEPT ${post?.toUpperCase()} "for now"`];
  const path = test.info().outputPath("team.rules");
  writeFileSync(path, `\ufeff${given.join("\r\n")}`, "utf16le");
  await report.open(faultyPlate(), "plate.obj", "--rules", path);
  await expect(progress(page)).toHaveText("0 of 2 accepted, and 2 by the rules");
  await page.keyboard.press("Shift+A");
  await report.tab("Explained").click();
  await report.row("for now").click();
  await report.button("Withdraw").click();

  const rules = await report.downloadRules();
  expect(basename(rules)).toBe("team.rules");
  expect(readFileSync(rules, "utf8")).toContain(`version 1\n${given.slice(0, 3).join("\n")}\n# withdrawn: ${given[3]}\n`);
  expect(report.check("plate.obj", "--rules", rules).report.findings.map(({ id }) => id)).toEqual([post]);

  await expect(note(page)).toHaveValue("for now");
  await note(page).fill("for good");
  await report.button("Accept").click();
  const checked = report.check("plate.obj", "--rules", await report.downloadRules());
  expect(checked.status).toBe(0);
  expect(checked.report.explained.map(({ reason }) => reason)).toEqual(expect.arrayContaining(["old", "for good"]));
});

test("undo takes back a step, and a reload loses nothing and keeps reports apart", async ({ report, page }) => {
  await report.open(faultyPlate(), "plate.obj");
  await report.row("3 places").click();
  await note(page).fill("welded");
  await report.button("Accept this place").click();
  await report.button("Accept the remaining 2").click();
  await page.keyboard.press("u");
  await expect(progress(page)).toHaveText("1 of 5 accepted");
  await expect(steppers(page).last()).toHaveText("Place 2 of 3");
  await note(page).fill("half a thou");
  await page.reload();
  await report.row("3 places").click();
  await expect(page.locator(".verdict")).toHaveText("✓ Accepted: welded");
  await expect(note(page)).toHaveValue("half a thou");
  await report.open(faultyPlate("pillar"), "plate.obj");
  await expect(progress(page)).toHaveText("0 of 5 accepted");
});

test("what is explained is out of the way, and shows its reason and its section", async ({ report, page }) => {
  await report.open(box("plate", [0, 0, 0], [200, 60, 10]) + box("pad", [20, 20, 9.98], [50, 40, 30]), "pad.obj", "--tolerance", "0.005");
  await expect(report.title()).toHaveText("Whole assembly");
  await report.tab("Findings").click();
  await expect(page.getByRole("rowgroup", { name: "Graze" }).getByRole("row")).toHaveCount(1);
  await expect(page.locator(".verdict")).toHaveText(at(report.check("pad.obj", "--tolerance", "0.005").report.explained, 0).reason ?? "");
  await expect(page.locator(".measure")).toHaveText(/^0\.02\d* mm deep$/);
  await expect(report.button("Accept")).toHaveCount(0);
});

test("a browser that keeps nothing says so", async ({ report, page }) => {
  await page.addInitScript(() => Object.defineProperty(window, "localStorage", { get: () => JSON.parse("refused") }));
  await report.open(faultyPlate(), "plate.obj");
  await page.keyboard.press("a");
  await expect(progress(page)).toHaveText("1 of 5 accepted");
  await expect(page.getByRole("alert")).toContainText("does not keep your work");
});

test("twenty thousand findings make few rows, and any can be reached", async ({ report, page }) => {
  await report.open(faultyPlate(), "plate.obj");
  await report.amend((changed) => {
    const copy = (i: number) => ({ ...at(changed.findings, 0), id: i.toString(16).padStart(16, "0"), message: `fault-${i}.` });
    changed.findings = Array.from({ length: 20_000 }, (_, i) => copy(i));
    const ids = changed.findings.map(({ id }) => id);
    changed.findingGroups = [{ findings: ids.slice(0, 10_000) }, ...ids.slice(10_000).map((id) => ({ findings: [id] }))];
  });
  expect(await page.locator(".review *, .sheet *").count()).toBeLessThan(1_500);
  await report.button("Accept all 10,000").click();
  await expect(progress(page)).toHaveText("10,000 of 20,000 accepted");
  await report.button("Later entries").click();
  await report.row("fault-10099.").click();
  await page.keyboard.press("p");
  await expect(page.getByRole("row", { selected: true })).toContainText("fault-10098.");
  await page.getByRole("searchbox", { name: "Filter" }).fill("fault-19999");
  await expect(page.locator(".message")).toHaveText("fault-19999.");
});
