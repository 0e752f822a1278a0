import { expect } from "@playwright/test";
import { caseText, test } from "./report-page";

const [contact, interference] = [0x0072b2, 0xd55e00];

test("a row selects in 3D, in the tree and in the graph", async ({ report, page }) => {
  await report.open(caseText("bolted-junction"));
  expect((await report.pixels(contact)).count).toBeGreaterThan(10_000);
  await report.row("cylindrical interference").click();
  await expect(report.title()).toHaveText("Cylindrical interference");
  await expect(page.locator("[role=treeitem].related .name")).toHaveText(["bolt", "nut"]);
  await expect(page.locator(".edge.chosen")).toHaveCount(1);
  const far = (await report.pixels(interference)).count;
  expect((await report.pixels(contact)).count).toBeLessThan(1_000);
  await report.button("Zoom").click();
  expect((await report.pixels(interference)).count).toBeGreaterThan(3 * far);
});

test("a click in 3D or in the graph selects the row", async ({ report, page }) => {
  await report.open(caseText("blocks"));
  const position = (await report.pixels(contact)).middle;
  await page.locator("canvas").click({ position: { x: position.x + 5, y: position.y } });
  await expect(page.getByRole("row", { selected: true })).toContainText("planar contact");
  await page.locator("canvas").click({ position, modifiers: ["Shift"] });
  await expect(page.getByRole("treeitem", { selected: true })).toHaveCount(1);
  await page.locator("canvas").click({ position: { x: 5, y: 150 } });
  await expect(report.title()).toHaveText("Whole assembly");
  await page.locator(".node").first().click();
  await expect(page.locator(".row.related[role=row]")).toContainText("planar contact");
});

test("a section opens the junction and shows its thread", async ({ report }) => {
  await report.open(caseText("bolted-junction"));
  await report.button("Parts").click();
  expect((await report.pixels(interference)).count).toBe(0);
  await report.button("Section").click();
  expect((await report.pixels(interference)).count).toBeGreaterThan(200);
});

test("exploding opens a gap between two blocks", async ({ report, page }) => {
  await report.open(caseText("blocks"));
  await page.locator("canvas").click({ modifiers: ["Shift"] });
  await expect(page.getByRole("treeitem", { selected: true })).toHaveCount(1);
  await page.keyboard.press("Escape");
  await page.getByLabel("Explode").fill("1");
  await page.locator("canvas").click({ modifiers: ["Shift"] });
  await expect(report.title()).toHaveText("Whole assembly");
});

test("isolating hides all but the selection", async ({ report, page }) => {
  await report.open(caseText("bolted-junction"));
  await page.getByRole("treeitem", { name: "washer" }).click();
  const corner = { position: { x: 480, y: 130 }, modifiers: ["Shift" as const] };
  await page.locator("canvas").click(corner);
  await expect(report.title()).toHaveText(/^plate/);
  await page.getByRole("treeitem", { name: "washer" }).click();
  await report.button("Isolate").click();
  await page.locator("canvas").click(corner);
  await expect(report.title()).toHaveText("Whole assembly");
});

test("the keyboard searches, sorts, selects and changes the theme", async ({ report, page }) => {
  await report.open(caseText("bolted-junction"));
  await page.keyboard.press("/");
  await page.keyboard.type("washer");
  await expect(page.locator("[role=treeitem] .name")).toHaveText(["bolted-junction", "washer"]);
  await report.button("Size").press("Enter");
  await expect(page.locator("[role=gridcell].number")).toHaveText(["0.2 mm gap", "90.94 mm²", "144.3 mm²"]);
  await page.getByRole("grid").press("End");
  await expect(page.locator(".details dl")).toContainText(/144\.3 mm² ± 0\.00\d+/);
  await page.keyboard.press("Escape");
  await expect(report.title()).toHaveText("Whole assembly");
  await report.button("Dark theme").press("Enter");
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(25, 30, 38)");
});

test("a finding leads to its interference", async ({ report, page }) => {
  await report.open(caseText("corner-clash"));
  await page.getByRole("tab", { name: "Findings" }).click();
  await report.row("overlap by 210 mm³").dblclick();
  await expect(report.title()).toHaveText("Clash");
  expect((await report.pixels(interference)).count).toBeGreaterThan(1_000);
});

test("a name that looks like markup stays text", async ({ report, page }) => {
  const name = "</script><b>x</b>";
  await report.open(caseText("bolted-junction").replaceAll("'washer'", `'${name}'`), "a&amp;b.step");
  await page.getByRole("treeitem", { name }).click();
  await expect(report.title()).toHaveText(name);
  await expect(page).toHaveTitle("a&amp;b.step");
  await expect(page.locator("b")).toHaveCount(0);
});

test("ten thousand components make few rows, and the last can be reached", async ({ report, page }) => {
  const tetrahedron = (x: number, y: number) =>
    `o piece-${x}-${y}\nv ${x} ${y} 0\nv ${x + 1} ${y} 0\nv ${x} ${y + 1} 0\nv ${x} ${y} 1\nf -4 -2 -3\nf -4 -3 -1\nf -4 -1 -2\nf -3 -2 -1\n`;
  await report.open(Array.from({ length: 10_000 }, (_, i) => tetrahedron(3 * (i % 100), 3 * Math.floor(i / 100))).join(""), "field.obj");
  await report.tab("Assembly").click();
  expect(await page.locator(".row").count()).toBeLessThan(100);
  await page.getByRole("tree").press("End");
  await expect(page.getByRole("treeitem", { selected: true })).toHaveText("piece-297-297");
});

test("a fastener shows its evidence, and a joint its classes", async ({ report, page }) => {
  await report.open(caseText("shoulder-screw"));
  await page.getByRole("tab", { name: "Fasteners" }).click();
  await report.row("shoulder screw").click();
  await expect(page.locator(".details .sentences").first()).toContainText("seats a plain shank");
  await page.keyboard.press("Escape");
  await report.button("Motion").click();
  await expect(page.getByRole("group", { name: "Legend" }).getByRole("button")).toHaveCount(2);
  await page.locator(".joint").click();
  await expect(report.title()).toHaveText("Revolute joint");
});
