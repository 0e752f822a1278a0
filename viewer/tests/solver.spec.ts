// The solver against closed forms. These tests need no browser.
import { expect, test } from "@playwright/test";
import { at } from "../src/lists";
import type { Vector } from "../src/report";
import { build, degree, distance, FourBar, joint, mesh, X, Y, Z } from "./mechanisms";

const crankRocker = new FourBar(60, 20, 70, 45);
const jumps = [170, -175, 3, 720, -91, 0].map((angle) => angle * degree);

test("a crank-rocker is driven by its crank, and keeps its branch through any jump", () => {
  const { drives, drive, where } = build(crankRocker.joints());
  expect(drives.map(({ coordinate, endless }) => [coordinate.pair.joint.classes, endless])).toEqual([[[0, 3], true]]);
  for (const turn of jumps) {
    expect(drive().move(turn)).toBe("arrived");
    expect(distance(where(1, crankRocker.rockerPin(0)), crankRocker.rockerPin(turn))).toBeLessThan(0.02);
  }
});

test("a rocker's own dead points do not stop its crank, and a crank that cannot go round still gets the slider", () => {
  const joints = crankRocker.joints();
  at(joints, 0).lower = { position: -0.01, cause: "deadPoint" };
  expect(build(joints).drive().endless).toBe(true);
  Object.assign(at(joints, 3), { lower: { position: -1, cause: "clash" }, upper: { position: 4, cause: "clash" } });
  expect(build(joints).drive().range).toEqual([-1, 4]);
});

test("a linkage that is nearly a parallelogram does not jump to its other branch", () => {
  const bar = new FourBar(60, 29.5, 60, 30);
  const { drive, where } = build(bar.joints());
  for (const turn of jumps) {
    drive().move(turn);
    expect(distance(where(1, bar.rockerPin(0)), bar.rockerPin(turn))).toBeLessThan(0.2);
  }
});

test("a parallelogram stays one through its flat positions, with a third link and small errors too", () => {
  const joints = new FourBar(60, 30, 60.003, 30).joints();
  for (const more of [[], [joint("revolute", [0, 4], [25, 0, 0]), joint("revolute", [2, 4], [25, 30, 0])]]) {
    const { drives, drive, angle } = build([...joints, ...more]);
    expect(drives).toHaveLength(1);
    for (const turn of [90, 91, 270, 400, -90, -89, -180].map((angle) => angle * degree)) {
      expect(drive().move(turn)).toBe("arrived");
      expect(angle(2)).toBeCloseTo(0, 3);
    }
  }
});

test("a linkage that is drawn flat gets one slider, which moves it", () => {
  const pivots: [[number, number], number][] = [
    [[0, 1], 0],
    [[1, 2], 30],
    [[2, 3], 90],
    [[0, 3], 60],
  ];
  const { drives, drive, where } = build(pivots.map(([classes, x]) => joint("revolute", classes, [x, 0, 0])));
  expect(drives).toHaveLength(1);
  expect(drive().move(1)).toBe("arrived");
  expect(distance(where(2, [90, 0, 0]), where(3, [90, 0, 0]))).toBeLessThan(0.02);
});

test("axes that are a degree out of parallel do not bind a planar loop", () => {
  const joints = crankRocker.joints();
  at(joints, 1).axis.direction = [0.017, 0, 1];
  at(joints, 2).axis.direction = [0.003, -0.01, -1];
  const { drives, drive, where } = build(joints);
  expect(drives).toHaveLength(1);
  expect(drive().move(4)).toBe("arrived");
  expect(distance(where(1, crankRocker.rockerPin(0)), crankRocker.rockerPin(4))).toBeLessThan(0.02);
});

test("a triple rocker stops at its dead point, and comes back on the same branch", () => {
  const bar = new FourBar(60, 40, 45, 45);
  const { drive, where } = build(bar.joints().toReversed());
  const joints = drive().coordinate.pair.joint.classes;
  // Either side link may be driven. It is at its dead point where the two other moving links are in line.
  const [other, pin, reach] = joints[1] === 3 ? [[60, 0, 0] as Vector, bar.crankPin(0), 90] : [[0, 0, 0] as Vector, bar.rockerPin(0), 85];
  expect(drive().endless).toBe(false);
  for (const turn of [6, 6, -6, 6]) {
    expect(drive().move(turn)).toBe("deadPoint");
    expect(distance(where(joints[1], pin), other)).toBeCloseTo(reach, 1);
    expect(drive().coordinate.value).toBeCloseTo(drive().range[turn > 0 ? 1 : 0], 2);
  }
  expect(drive().move(0)).toBe("arrived");
  expect(distance(where(2, bar.rockerPin(0)), bar.rockerPin(0))).toBeLessThan(0.05);
});

test("a slider-crank follows its closed form until the slider meets its stop", () => {
  const stop = { position: -10, cause: "clash" as const, components: [7, 8] as [number, number] };
  const reach = (turn: number) => 20 * Math.cos(turn) + Math.sqrt(60 ** 2 - (20 * Math.sin(turn)) ** 2);
  const { drive, where } = build([
    joint("prismatic", [0, 3], [80, 0, 0], X, { lower: stop }),
    joint("revolute", [2, 3], [80, 0, 0]),
    joint("revolute", [1, 2], [20, 0, 0]),
    joint("revolute", [0, 1], [0, 0, 0]),
  ]);
  drive().move(0.5);
  expect(where(3, [80, 0, 0]).x).toBeCloseTo(reach(0.5), 1);
  expect(drive().move(3)).toBe(stop);
  expect(where(3, [80, 0, 0]).x).toBeCloseTo(70, 2);
  expect(reach(drive().range[0])).toBeCloseTo(70, 1);
});

test("a spatial loop on ball joints stays closed, and its rod's spin is a second freedom", () => {
  const [near, far]: [Vector, Vector] = [
    [0, 10, 0],
    [60, 20, 40],
  ];
  const { drives, where } = build([
    joint("revolute", [0, 1], [0, 0, 0]),
    joint("spherical", [1, 2], near),
    joint("spherical", [2, 3], far),
    joint("revolute", [0, 3], [60, 20, 0], Y),
  ]);
  expect(drives.map(({ coordinate }) => coordinate.pair.id)).toHaveLength(2);
  expect(drives.find(({ coordinate }) => coordinate.pair.id === 0)?.move(5)).toBe("arrived");
  expect(distance(where(1, near), where(3, far))).toBeCloseTo(distance(near, far), 1);
});

test("a slot stays with the class that has it", () => {
  // A crank's pin runs in the slot of a lever, which therefore always points at the pin.
  const slot = joint("general", [1, 2], [20, 0, 0], Z, { slides: [X], guide: 2 });
  const { drive, angle } = build([joint("revolute", [0, 1], [0, 0, 0]), joint("revolute", [0, 2], [-50, 0, 0]), slot]);
  drive().move(2);
  expect(angle(2)).toBeCloseTo(Math.atan2(20 * Math.sin(2), 50 + 20 * Math.cos(2)), 3);
});

test("outer gears turn against each other, however their axes point, and the range is a turn of the slower", () => {
  for (const axis of [Z, [0, 0, -1] as Vector]) {
    const joints = [joint("revolute", [0, 1], [0, 0, 0]), joint("revolute", [0, 2], [40, 0, 0], axis)];
    const { drive, angle } = build(joints, [mesh("gear", [1, 2], 1 / 3, [10, 0, 0], Y)]);
    drive().move(1.5);
    expect([angle(1), angle(2)]).toEqual([expect.closeTo(1.5, 6), expect.closeTo(-0.5, 6)]);
    expect(drive().range[1]).toBeCloseTo(3 * Math.PI, 4);
  }
});

test("bevel gears keep the ratio of their teeth, though they meet off the pitch cone", () => {
  const joints = [joint("revolute", [0, 1], [0, 0, 0]), joint("revolute", [0, 2], [0, 0, 0], X)];
  const { drive, where } = build(joints, [mesh("gear", [1, 2], 0.5, [11, 0, 19], Y)]);
  drive().move(1);
  expect(distance(where(2, Z), [0, Math.sin(0.5), Math.cos(0.5)])).toBeLessThan(1e-6);
});

test("a planetary gear follows Willis's equation", () => {
  // The ring is the frame, the sun is class 1, and the carrier is class 2. The radii are 10, 15 and 40.
  const planets = [0, 120, 240].map((angle, i) => ({ rigid: 3 + i, x: Math.cos(angle * degree), y: Math.sin(angle * degree) }));
  const { mechanism, drives, drive, angle } = build(
    [
      joint("revolute", [0, 2], [0, 0, 9]),
      joint("revolute", [0, 1], [0, 0, 0]),
      ...planets.map(({ rigid, x, y }) => joint("revolute", [2, rigid], [25 * x, 25 * y, 0])),
    ],
    planets.flatMap(({ rigid, x, y }) => [
      mesh("gear", [1, rigid], 10 / 15, [10 * x, 10 * y, 0], [-y, x, 0]),
      mesh("gear", [rigid, 0], 15 / 40, [40 * x, 40 * y, 0], [y, -x, 0]),
    ]),
  );
  expect(drives).toHaveLength(1);
  drive().move(3);
  expect([1, 2, 3, 4, 5].map(angle)).toEqual([3, 3 / 5, -1, -1, -1].map((turn) => expect.closeTo(turn, 6)));
  expect(mechanism.meshes.map((mesh) => mesh?.carrier)).toEqual([2, 2, 2, 2, 2, 2]);
});

test("a lead screw feeds its carriage by its pitch, though its nut is a little off its axis", () => {
  const { drives, drive, where } = build([
    joint("prismatic", [0, 1], [0, 30, 0], [1, 0.002, 0]),
    joint("helical", [1, 2], [0, 0.1, 0], X, { pitch: 2 }),
    joint("revolute", [0, 2], [200, 0, 0], X),
  ]);
  expect(drives).toHaveLength(1);
  expect(drive().range[1]).toBeCloseTo(25 * 2 * Math.PI, 3);
  expect(drive().move(20 * Math.PI)).toBe("arrived");
  // A right-handed screw that turns forward, and cannot advance, draws its nut back.
  expect(where(1, [0, 0, 0]).x).toBeCloseTo(-20, 3);
});

test("a joint has a slider for each freedom, and a mechanism that is not on the frame moves too", () => {
  const slide = { lower: { position: -3, cause: "clash" }, upper: { position: 80, cause: "guideEnd" } } as const;
  const { drives, drive, where } = build([joint("cylindrical", [1, 2], [10, 0, 0], Z, { slide })]);
  expect(drive(0).range).toEqual([-3, 80]);
  expect(drives.map(({ coordinate }) => coordinate.turns)).toEqual([false, true]);
  drive(0).move(7);
  drive(1).move(Math.PI);
  expect(distance(where(2, [0, 0, 0]), [20, 0, 7])).toBeLessThan(1e-9);
  expect(distance(where(1, X), X)).toBe(0);
});

test("a scissor lift of 300 joints has one freedom, and rises by its closed form", () => {
  // Each stage is a cross of two links. The second link's foot runs in a slot of the frame.
  const stages = 100;
  const joints = [joint("revolute", [0, 1], [0, 0, 0]), joint("general", [0, 2], [40, 0, 0], Z, { slides: [X] })];
  for (let i = 0; i < stages; i++) {
    joints.push(joint("revolute", [2 * i + 1, 2 * i + 2], [20, 30 * i + 15, 0]));
    if (i) joints.push(joint("revolute", [2 * i, 2 * i + 1], [0, 30 * i, 0]), joint("revolute", [2 * i - 1, 2 * i + 2], [40, 30 * i, 0]));
  }
  const { drives, drive, where } = build(joints);
  expect(drives).toHaveLength(1);
  expect(drive().move(0.2)).toBe("arrived");
  expect(where(2 * stages, [0, 30 * stages, 0]).y / stages).toBeCloseTo(50 * Math.sin(Math.atan2(30, 40) + 0.2), 2);
});
