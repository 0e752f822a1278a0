import { useState } from "preact/hooks";
import { at } from "../lists";
import type { Model } from "../model";
import type { Drive } from "../motion/drives";
import type { Stop } from "../motion/linkage";
import type { Coordinate } from "../motion/pairs";
import { type State, slidersAtOnce, useViewer } from "../state";
import { count, degrees, spaced } from "../words";
import { Cause, Link, Swatch, Toggle } from "./parts";

/** A slider has at least this many steps. */
const leastSteps = 100;

/** A slider for each freedom of the mechanism. */
export function Motion() {
  const state = useViewer();
  const { player, model } = state;
  const [open, setOpen] = useState(true);
  if (!model.report.kinematics.joints.length) return null;
  const { drives, more } = state.sliders.value;
  const stopped = player.stopped.value;
  return (
    <section class="motion" aria-label="Motion">
      <div class="bar">
        <h2>
          <button type="button" aria-expanded={open} onClick={() => setOpen(!open)}>
            Freedoms
          </button>
        </h2>
        <button type="button" title="Run every slider below (P)" disabled={!drives.length} onClick={state.play}>
          {player.playing.value.size ? "Pause" : "Play"}
        </button>
        <button type="button" title="Go back to the drawn position (R)" onClick={player.reset}>
          Reset
        </button>
      </div>
      <div class="sliders" hidden={!open}>
        {drives.map((drive) => (
          <Slider key={drive} drive={drive} />
        ))}
        {more && (
          <button type="button" class="link" onClick={() => (state.mostSliders.value += slidersAtOnce)}>
            Show more
          </button>
        )}
        {remarks(state, drives).map((remark) => (
          <p key={remark} class="muted">
            {remark}
          </p>
        ))}
      </div>
      <p role="status">{stopped && <Reason stop={stopped.stop} />}</p>
    </section>
  );
}

function Slider({ drive }: { drive: Drive }) {
  const state = useViewer();
  const { player, model } = state;
  const { coordinate } = drive;
  const { joint } = coordinate.pair;
  const sense = player.mechanism.forest.sense(joint);
  const [base, moving] = sense > 0 ? joint.classes : [joint.classes[1], joint.classes[0]];
  const [name, against] = [model.className(moving), `${verb(coordinate)} ${model.className(base)}`];
  const [scale, unit] = coordinate.turns ? [sense * degrees, "°"] : [sense, " mm"];
  const { min, max, digits } = scaleOf(drive, scale);
  void player.poses.value;
  const place = scale * player.place(drive);
  const text = `${Number(place.toFixed(Math.max(digits, 1))) + 0}${unit}`;
  return (
    <div class="slider">
      <Link to={{ type: "joint", id: coordinate.pair.id }}>
        <span class="name" title={`${name} ${against}`}>
          <Swatch colour={model.classColour(moving)} />
          {name}
        </span>
        <span class="name muted">{against}</span>
      </Link>
      <span class="value">{text}</span>
      <input
        type="range"
        aria-label={`${name} ${against}`}
        aria-valuetext={text}
        min={min}
        max={max}
        step={1 / 10 ** digits}
        value={place}
        onInput={(event) => state.move(drive, event.currentTarget.valueAsNumber / scale)}
        onFocus={() => (state.handled.value = coordinate.pair.id)}
        onBlur={() => (state.handled.value = undefined)}
      />
      <Toggle on={player.playing.value.has(drive)} title={`Play ${name} ${against}`} onClick={() => state.playOne(drive)}>
        <span class="play" />
      </Toggle>
    </div>
  );
}

/** A slider's ends in the units shown, and the decimals of its step. It ends a step past a stop, so that it can be pushed against it. */
function scaleOf({ range, stops }: Drive, scale: number) {
  const digits = -Math.floor(Math.log10(Math.max(Math.abs(scale) * (range[1] - range[0]), 1) / leastSteps));
  const end = (side: 0 | 1) => {
    const outward = Math.sign(scale) * (side ? 1 : -1);
    const steps = outward * scale * range[side] * 10 ** digits;
    return (outward * (stops[side] ? Math.ceil(steps + 0.01) : Math.round(steps))) / 10 ** digits;
  };
  return { min: Math.min(end(0), end(1)), max: Math.max(end(0), end(1)), digits };
}

/** Where a joint has several turns or several slides, each goes by the axis that it is nearest to. */
function verb({ pair, turns, direction, lead }: Coordinate): string {
  const components = direction.toArray().map(Math.abs);
  const axis = "XYZ".charAt(components.indexOf(Math.max(...components)));
  const alone = pair.coordinates.filter((other) => other.turns === turns).length === 1;
  if (turns) return lead ? "screws in" : alone ? "turns on" : `turns about ${axis} on`;
  return alone ? "slides on" : `slides along ${axis} on`;
}

function Reason({ stop }: { stop: Stop }) {
  if (stop === "deadPoint") return <>Dead point: the linkage goes no further this way.</>;
  return (
    <>
      Stopped: <Cause limit={stop} />.
    </>
  );
}

/** What the motion leaves out, or gets only roughly right. */
function remarks({ model, player: { mechanism }, selection }: State, drives: Drive[]): string[] {
  const linkages = [...new Set(drives.map((drive) => drive.linkage))];
  const tied = linkages.flatMap(({ equations, free }) => (free.every(Boolean) ? [] : equations.coordinates));
  const contact = tied.find(({ pair }) => ["pointOnPlane", "lineOnPlane", "general"].includes(pair.joint.type))?.pair;
  const thread = linkages
    .flatMap(({ equations }) => equations.coordinates)
    .find(({ pair, lead }) => pair.joint.type === "helical" && !lead)?.pair;
  const unguided = mechanism.meshes.filter((mesh) => !mesh).length;
  return [
    !drives.length && (selection.value ? "Nothing moves the selection." : "Nothing can be moved."),
    contact && `The ${jointName(model, contact.id)} is taken as flat. On a curved face, that holds only near the drawn position.`,
    thread && `The ${jointName(model, thread.id)} has no known pitch, so it turns and slides separately.`,
    unguided > 0 && `Left out: ${count(unguided, "mesh", "meshes")} of gears that no joints carry.`,
    mechanism.frozen > 0 && `Left as drawn: ${count(mechanism.frozen, "joint")} in loops that are too entangled to solve.`,
  ].filter((remark) => typeof remark === "string");
}

function jointName(model: Model, id: number): string {
  const { type, classes } = at(model.joints, id);
  return `${spaced(type)} joint of ${classes.map((rigid) => model.className(rigid)).join(" and ")}`;
}
