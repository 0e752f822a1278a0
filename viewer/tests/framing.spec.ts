import { writeFileSync } from "node:fs";
import { expect, type Page } from "@playwright/test";
import { box, faultyPlate } from "./boxes";
import { caseText, test } from "./report-page";

const [interference, secondPart] = [0xd55e00, 0xe3d9a8];

/** In the main view, from its scale bar. */
async function pixelsPerMillimetre(page: Page): Promise<number> {
  const scale = page.locator(".scale");
  return ((await scale.boundingBox())?.width ?? 0) / Number.parseFloat(await scale.innerText());
}

test("a hidden overlap is cut squarely, however its parts are turned", async ({ report, page }) => {
  await report.open(box("plate", [0, 0, 0], [200, 60, 10], 33) + box("post", [90, 20, 7], [110, 40, 50], 33), "turned.obj");
  await expect(page.locator(".measure")).toHaveText("3 mm deep");
  // The view is 18° off square, which takes a twentieth from an area, and the cut has a dark border.
  const area = (await report.pixels(interference)).count / (await pixelsPerMillimetre(page)) ** 2;
  expect(area / (20 * 3)).toBeGreaterThan(0.9);
  expect(area / (20 * 3)).toBeLessThan(1);
});

test("a tiny overlap on a huge part is in view, and a detail shows its depth", async ({ report, page }) => {
  await report.open(box("deck", [0, 0, 0], [6000, 3000, 100]) + box("beam", [5999, 2999, 99.7], [9000, 5000, 400]), "deck.obj");
  await expect(page.locator(".loupe")).toHaveText("Detail, 3 mm across");
  expect(await pixelsPerMillimetre(page)).toBeGreaterThan(10);
  // The overlap is 1 mm by 0.3 mm, and the detail has 63 pixels to a millimetre.
  expect((await report.pixels(interference)).count).toBeGreaterThan(0.85 * 0.3 * 63 ** 2);
});

test("a gap is drawn along its length, and opened in the detail", async ({ report, page }) => {
  await report.open(faultyPlate(), "plate.obj");
  await report.row("Near miss").click();
  await expect(page.locator(".measure")).toHaveText("0.04 mm gap");
  await expect(page.locator(".loupe")).toHaveText("Detail, 0.4 mm across");
  const length = ((await page.locator(".outline").last().boundingBox())?.width ?? 0) / (await pixelsPerMillimetre(page));
  expect(length).toBeGreaterThan(28);
  expect(length).toBeLessThan(41);
  expect((await report.pixels(interference)).count).toBe(0);
});

test("a finding without interfaces is cut along the hole at its location", async ({ report, page }) => {
  await report.open(caseText("bolted-junction"), "junction.step", "--rules", rulesWith("clearance 0.3 bolt plate1"));
  await report.amend(({ findings }) => {
    for (const finding of findings) Object.assign(finding, { kind: "noToolAccess", interfaces: [] });
  });
  await expect(report.title()).toHaveText("Fastener out of reach");
  // The bolt lies along Z, which stands upright at nearly its full length.
  const z = page.locator(".axes line").last();
  expect(Number(await z.getAttribute("y2"))).toBeLessThan(-19);
  await expect(page.locator(".marks .axis")).toHaveAttribute("d", /^M/);
  expect((await report.pixels(secondPart)).count).toBeGreaterThan(5_000);
});

test("a floating part is shown with its nearest neighbour, faintly", async ({ report, page }) => {
  const stand = box("plate", [0, 0, 0], [200, 60, 10]) + box("stop", [190, 10, 10], [200, 50, 30]);
  await report.open(stand + box("cube", [40, 20, 35], [60, 40, 55]), "cube.obj");
  await expect(report.title()).toHaveText("Floating part");
  const [plate, view] = [await page.locator(".marks .faint").boundingBox(), await page.locator("canvas").boundingBox()];
  expect(plate?.y).toBeLessThan((view?.y ?? 0) + (view?.height ?? 0));
  expect(await pixelsPerMillimetre(page)).toBeGreaterThan(8);
});

test("leaving a review gives back the view as it was", async ({ report, page }) => {
  await report.open(faultyPlate(), "plate.obj");
  await page.keyboard.press("Escape");
  await expect(report.title()).toHaveText("Whole assembly");
  await page.getByRole("treeitem", { name: "post" }).click();
  await page.getByLabel("Explode").fill("0.3");
  await page.locator("canvas").press("Shift+ArrowLeft");
  await page.locator("canvas").press("+");
  await page.locator("canvas").blur();
  const before = await report.picture();
  await page
    .locator(".details")
    .getByRole("button", { name: /overlap/ })
    .click();
  await expect(page.locator(".message")).toContainText("post");
  await page.keyboard.press("n");
  await page.keyboard.press("3");
  await report.tab("Assembly").click();
  await expect(report.title()).toHaveText("post");
  await expect.poll(async () => (await report.picture()).equals(before)).toBe(true);
});

function rulesWith(line: string): string {
  const path = test.info().outputPath("given.rules");
  writeFileSync(path, line);
  return path;
}
