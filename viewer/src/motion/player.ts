import { batch, signal } from "@preact/signals";
import type { Matrix4 } from "three";
import type { Drive } from "./drives";
import type { Stop } from "./linkage";
import type { Mechanism } from "./mechanism";

/** The seconds in which a playing drive crosses its range. */
const crossing = 4;
/** In milliseconds. Solving yields after this long, and goes on in the next frame. */
const patience = 40;
/** In seconds. A slow frame slows the motion, rather than making it jump. */
const longestFrame = 0.1;

function timer(milliseconds: number): () => boolean {
  const deadline = performance.now() + milliseconds;
  return () => performance.now() > deadline;
}

/** Moves the mechanism as the user asks, and tells the panels and the 3D view. */
export class Player {
  readonly poses = signal(new Map<number, Matrix4>());
  /** The drives that are playing, each with the sign of its direction. */
  readonly playing = signal(new Map<Drive, number>());
  /** What ended the last move short of its goal. */
  readonly stopped = signal<{ drive: Drive; stop: Stop } | undefined>(undefined);
  private readonly goals = new Map<Drive, number>();
  private lastFrame: number | undefined;

  constructor(readonly mechanism: Mechanism) {}

  /** Where a drive is within its range. An endless one may have gone round many times. */
  place({ coordinate: { value }, range: [from, to], endless }: Drive): number {
    const slack = 1e-9 * (to - from);
    return endless && (value < from - slack || value > to + slack) ? value - (to - from) * Math.floor((value - from) / (to - from)) : value;
  }

  set(drive: Drive, place: number) {
    this.pause([drive]);
    this.goals.set(drive, drive.coordinate.value - this.place(drive) + place);
    this.update(0);
  }

  /** Starts some drives, or stops them if any is playing. */
  toggle(drives: Drive[]) {
    if (drives.some((drive) => this.playing.value.has(drive))) return this.pause(drives);
    for (const drive of drives) this.goals.delete(drive);
    this.playing.value = new Map([...this.playing.value, ...drives.map((drive) => [drive, 1] as const)]);
    this.stopped.value = undefined;
    this.update(0);
  }

  pause(drives = [...this.playing.value.keys()]) {
    if (this.playing.value.size) this.playing.value = new Map([...this.playing.value].filter(([drive]) => !drives.includes(drive)));
  }

  reset = () => {
    this.pause();
    this.goals.clear();
    this.mechanism.reset();
    this.stopped.value = undefined;
    this.update(0);
  };

  private update(seconds: number) {
    const share = patience / (this.goals.size + this.playing.value.size);
    batch(() => {
      for (const [drive, goal] of this.goals) {
        const result = drive.move(goal, timer(share));
        if (result !== "late") this.goals.delete(drive);
        this.stopped.value = result === "late" || result === "arrived" ? undefined : { drive, stop: result };
      }
      for (const [drive, sign] of this.playing.value) if (seconds) this.play(drive, sign * seconds, timer(share));
      this.poses.value = this.mechanism.poses();
    });
    if (this.lastFrame !== undefined || !(this.goals.size || this.playing.value.size)) return;
    this.lastFrame = performance.now();
    requestAnimationFrame(() => {
      const passed = (performance.now() - (this.lastFrame ?? 0)) / 1000;
      this.lastFrame = undefined;
      this.update(Math.min(passed, longestFrame));
    });
  }

  /** A drive turns back at the end of its range, and at whatever stops it sooner. */
  private play(drive: Drive, seconds: number, isLate: () => boolean) {
    const [from, to] = drive.range;
    const wanted = drive.coordinate.value + (seconds * (to - from)) / crossing;
    const goal = drive.endless ? wanted : Math.min(Math.max(wanted, from), to);
    const result = drive.move(goal, isLate);
    if (result !== "late" && (result !== "arrived" || goal !== wanted)) this.playing.value.set(drive, -Math.sign(seconds));
  }
}
