import { expect } from "@playwright/test";
import type { Vector } from "../src/report";
import { degree, distance } from "./mechanisms";
import { caseText, sampleText, test } from "./report-page";

const [firstClass, implied] = [0xe69f00, 0x9a4fd6];

test("dragging takes the four-bar through a whole turn with its loop closed", async ({ report, page }) => {
  // It is a parallelogram, so its rocker keeps the angle of its crank, even through the two positions in which it lies flat.
  const [crank, coupler, rocker] = [1, 2, 3];
  const [crankPin, rockerPin, rockerPivot]: [Vector, Vector, Vector] = [
    [0, 30, 0],
    [60, 30, 0],
    [60, 0, 0],
  ];
  await report.open(caseText("four-bar"));
  await expect(report.sliders()).toHaveCount(1);
  await expect(report.sliders()).toHaveAccessibleName("crank turns on frame");
  const { x, y, width, height } = (await report.sliders().boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  const angles: number[] = [];
  for (let i = 0; i <= 24; i++) {
    await page.mouse.move(x + (i * width) / 24, y + height / 2);
    const angle = await report.settled();
    const pin: Vector = [-30 * Math.sin(angle * degree), 30 * Math.cos(angle * degree), 0];
    expect(distance(await report.shownAt(crank, crankPin), pin)).toBeLessThan(0.02);
    expect(distance(await report.shownAt(coupler, crankPin), pin)).toBeLessThan(0.02);
    for (const link of [coupler, rocker])
      expect(distance(await report.shownAt(link, rockerPin), [60 + pin[0], pin[1], 0])).toBeLessThan(0.02);
    expect(distance(await report.shownAt(rocker, rockerPivot), rockerPivot)).toBeLessThan(0.02);
    angles.push(angle);
  }
  await page.mouse.up();
  expect([angles[0], angles.at(-1)]).toEqual([-180, 180]);
  expect(Math.max(...angles.map((angle, i) => angle - (angles[i - 1] ?? angle)))).toBeLessThan(25);
});

test("a moved part is drawn, picked and cut where it now is", async ({ report, page }) => {
  await report.open(caseText("four-bar"));
  await report.button("Motion").click();
  const before = (await report.pixels(firstClass)).middle;
  await report.sliders().fill("150");
  const position = (await report.pixels(firstClass)).middle;
  expect(Math.hypot(position.x - before.x, position.y - before.y)).toBeGreaterThan(50);
  await page.locator("canvas").click({ position, modifiers: ["Shift"] });
  await expect(report.title()).toHaveText("crank");
  await report.button("Isolate").click();
  await report.button("Zoom").click();
  const whole = (await report.pixels(firstClass)).count;
  expect(whole).toBeGreaterThan(30_000);
  await report.button("Section").click();
  await report.button("Flip").click();
  expect((await report.pixels(firstClass)).count).toBeLessThan(whole);
});

test("the press's rack follows its lever, by keyboard too", async ({ report }) => {
  // The pinion has 18 teeth of module 1.5, and the rack is on its -Y side.
  const [rack, lever, radius] = [20, 27, 13.5];
  await report.open(sampleText("press"));
  await expect(report.sliders()).toHaveCount(1);
  await report.sliders().fill("29");
  await report.sliders().press("ArrowRight");
  expect(await report.settled()).toBe(30);
  expect(distance(await report.shownAt(lever, [0, -48, 275]), [0, -48 - 50, 175 + 100 * Math.cos(30 * degree)])).toBeLessThan(0.01);
  expect(distance(await report.shownAt(rack, [0, -70, 175]), [0, -70, 175 - radius * 30 * degree])).toBeLessThan(0.01);
});

test("play moves the mechanism, pause stops it, and reset brings it back", async ({ report, page }) => {
  const pin: Vector = [0, 30, 0];
  const away = async () => distance(await report.shownAt(2, pin), pin);
  await report.open(caseText("four-bar"));
  await report.button("Play").click();
  await expect.poll(away, { intervals: [50] }).toBeGreaterThan(20);
  await report.button("Pause").click();
  const paused = await away();
  await report.frames(5);
  expect(await away()).toBe(paused);
  await page.keyboard.press("r");
  expect(await away()).toBeLessThan(1e-4);
  expect(await report.settled()).toBe(0);
});

test("a limit on a joint that follows ends the slider, and names its pair", async ({ report, page }) => {
  await report.open(sampleText("press"));
  await report.amend(({ kinematics }) => {
    for (const joint of kinematics.joints)
      if (joint.type === "prismatic") joint.lower = { position: -13.5, cause: "clash", components: [2, 21] };
  });
  await report.sliders().press("End");
  expect(await report.settled()).toBe(57.3);
  await expect(page.getByRole("status")).toHaveText("Stopped: anvil and button meet.");
  await report.sliders().press("ArrowLeft");
  await expect(page.getByRole("status")).toBeEmpty();
});

test("the view draws back as a lever swings out of it", async ({ report }) => {
  await report.open(sampleText("press"));
  await report.button("Motion").click();
  const before = (await report.pixels(firstClass)).count;
  await report.sliders().fill("-50");
  await report.settled();
  await report.button("Reset").click();
  expect((await report.pixels(firstClass)).count).toBeLessThan(0.95 * before);
});

test("a swept travel ends the slider", async ({ report, page }) => {
  // The bars are 10 mm wide, so the coupler meets the frame when the 30 mm crank holds it only that far away.
  await report.open(caseText("four-bar"), "four-bar.step", "--sweep");
  await report.sliders().press("Home");
  expect(await report.settled()).toBeCloseTo(-Math.acos(10 / 30) / degree, 0);
  await expect(page.getByRole("status")).toHaveText("Stopped: frame and coupler meet.");
});

test("a block that only rests on another is shown as assumed to be held, and gets no slider", async ({ report, page }) => {
  await report.open(caseText("blocks"));
  await page.getByRole("tab", { name: "Assumed" }).click();
  await report.row("held: resting").click();
  await expect(page.locator(".details .sentences")).toContainText("300 mm²");
  await expect(report.sliders()).toHaveCount(0);
});

test("what is assumed says so with its evidence, and what is implied is drawn", async ({ report, page }) => {
  const evidence = "<b>Two</b> stacks of holes are empty.";
  await report.open(caseText("four-bar"));
  await report.amend(({ kinematics, impliedFasteners }) => {
    kinematics.assumedLinks.push({ rule: "someNewRule", components: [0, 1], evidence });
    Object.assign(kinematics.joints[3] ?? {}, { assumed: true, evidence: ["Its pin is not drawn."], interfaces: [] });
    const axis = { origin: [60, 30, 0] as Vector, direction: [0, 0, 1] as Vector };
    impliedFasteners.push({ kind: "pivot", size: null, diameter: 6, length: 8, axis, components: [2, 3] });
  });
  await page.getByRole("tab", { name: "Assumed" }).click();
  await report.row("some new rule").click();
  await expect(report.title()).toHaveText("Assumed link");
  await expect(page.locator(".details .sentences")).toHaveText(evidence);
  await page.getByRole("treeitem", { name: "crank" }).click();
  await expect(page.locator(".details")).toContainText(`Some new rule: frame${evidence}`);
  await expect(page.locator("b")).toHaveCount(0);
  await report.row("Its pin is not drawn").click();
  await expect(page.locator(".details")).toContainText(/Revolute jointAssumed.*Its pin is not drawn.*6 mm pivot/);

  await page.getByRole("tab", { name: "Implied fasteners" }).click();
  await report.row("6 mm pivot").click();
  const { count, middle } = await report.pixels(implied);
  expect(count).toBeGreaterThan(1_000);
  await page.locator("canvas").click({ position: middle });
  await expect(report.title()).toHaveText("Implied 6 mm pivot");
});
