import { useState } from "preact/hooks";
import { at } from "../lists";
import type { Model } from "../model";
import type { Drive } from "../motion/drives";
import type { Stop } from "../motion/linkage";
import type { Coordinate } from "../motion/pairs";
import { type State, slidersAtOnce, useViewer } from "../state";
import { count, spaced } from "../words";
import { Link, Swatch, Toggle } from "./parts";

/** A slider has at least this many steps. */
const leastSteps = 100;
const degrees = 180 / Math.PI;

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
  const { coordinate, range } = drive;
  const [base, moving] = coordinate.pair.joint.classes.toSorted(
    (a, b) => player.mechanism.forest.depth(a) - player.mechanism.forest.depth(b),
  );
  const [name, against] = [model.className(moving ?? 0), `${verb(coordinate)} ${model.className(base ?? 0)}`];
  const [scale, unit] = coordinate.turns ? [degrees, "°"] : [1, " mm"];
  const digits = -Math.floor(Math.log10(Math.max(scale * (range[1] - range[0]), 1) / leastSteps));
  // The ends are rounded outward, so that the slider can be pushed against a stop.
  const rounded = (value: number, round: (value: number) => number) =>
    round(Number((scale * value * 10 ** digits).toFixed(3))) / 10 ** digits;
  void player.poses.value;
  const place = scale * player.place(drive);
  const text = `${Number(place.toFixed(Math.max(digits, 1))) + 0}${unit}`;
  return (
    <div class="slider">
      <Link to={{ type: "joint", id: coordinate.pair.id }}>
        <span class="name" title={`${name} ${against}`}>
          <Swatch colour={model.classColour(moving ?? 0)} />
          {name}
        </span>
        <span class="name muted">{against}</span>
      </Link>
      <span class="value">{text}</span>
      <input
        type="range"
        aria-label={`${name} ${against}`}
        aria-valuetext={text}
        min={rounded(range[0], Math.floor)}
        max={rounded(range[1], Math.ceil)}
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

/** Where a joint has several turns or several slides, each goes by the axis that it is nearest to. */
function verb({ pair, turns, direction, lead }: Coordinate): string {
  const components = direction.toArray().map(Math.abs);
  const axis = "XYZ".charAt(components.indexOf(Math.max(...components)));
  const alone = pair.coordinates.filter((other) => other.turns === turns).length === 1;
  if (turns) return lead ? "screws in" : alone ? "turns on" : `turns about ${axis} on`;
  return alone ? "slides on" : `slides along ${axis} on`;
}

function Reason({ stop }: { stop: Stop }) {
  const { model } = useViewer();
  if (stop === "deadPoint") return <>Dead point: the linkage goes no further this way.</>;
  const link = (id: number) => <Link to={{ type: "component", id }}>{model.label(id)}</Link>;
  return (
    <>
      Stopped: {link(stop.components[0])} meets {link(stop.components[1])}.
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
