import { useEffect, useRef, useState } from "preact/hooks";
import { Vector3 } from "three";
import { at } from "../lists";
import { showsJoint } from "../scene/looks";
import { Stage } from "../scene/stage";
import { toggle, useViewer } from "../state";
import { spaced } from "../words";
import { Legend } from "./legend";
import { ReviewMarks } from "./review-marks";
import { Toolbar } from "./toolbar";

const mostJointLabels = 24;
/** A pointer that moves further than this many pixels drags rather than clicks. */
const clickSlack = 4;

export function Viewport() {
  const state = useViewer();
  const canvas = useRef<HTMLCanvasElement>(null);
  const pressed = useRef({ x: 0, y: 0 });
  const [stage, setStage] = useState<Stage | "failed" | undefined>(undefined);
  const ready = stage instanceof Stage ? stage : undefined;

  useEffect(() => {
    const drawable = document.createElement("canvas").getContext("webgl2") !== null;
    setStage(canvas.current && drawable ? new Stage(canvas.current, state) : "failed");
  }, [state]);

  function onClick(event: MouseEvent) {
    const dragged = Math.hypot(event.x - pressed.current.x, event.y - pressed.current.y) > clickSlack;
    if (ready && !dragged && !state.reviewing.value) state.select(ready.pick(event.offsetX, event.offsetY, event.shiftKey));
  }

  return (
    <main>
      <canvas
        ref={canvas}
        tabIndex={0}
        aria-label="3D view. Arrows move it, Shift and arrows turn it, plus and minus zoom."
        onPointerDown={({ x, y }) => Object.assign(pressed.current, { x, y })}
        onClick={onClick}
        onDblClick={state.zoom}
        onKeyDown={({ key, ctrlKey }) => !ctrlKey && "+=-".includes(key) && ready?.view.zoomBy(key === "-" ? 0.8 : 1.25)}
      />
      {stage === "failed" && <p class="empty">This browser has no WebGL 2, so there is no 3D view. The tables and the graph still work.</p>}
      {ready && <Overlays stage={ready} />}
      <Toolbar />
      {!state.reviewing.value && <Legend />}
    </main>
  );
}

/** The joints' labels and the axes, which follow the camera. */
function Overlays({ stage }: { stage: Stage }) {
  const state = useViewer();
  // Labels would cover the parts whose motion is being watched.
  const watching = state.player.poses.value.size > 0 && !state.subject.value;
  const joints = watching ? [] : [...state.model.joints.keys()].filter((id) => showsJoint(state, id));
  return (
    <div class="overlays" data-frames={stage.frames.value}>
      {state.reviewing.value && <ReviewMarks stage={stage} />}
      {stage.jointLabels(joints.length > mostJointLabels ? [] : joints).map(({ id, x, y }) => (
        <button
          key={id}
          type="button"
          class="joint"
          style={{ left: `${x}px`, top: `${y}px` }}
          onClick={() => state.select({ type: "joint", id })}
        >
          {spaced(at(state.model.joints, id).type)}
        </button>
      ))}
      <button
        type="button"
        class="axes"
        disabled={state.reviewing.value}
        title="Change which axis is up"
        onClick={() => toggle(state.yIsUp)}
      >
        <svg viewBox="-36 -36 72 72" aria-hidden="true">
          {["X", "Y", "Z"].map((name, axis) => {
            const { x, y } = new Vector3().setComponent(axis, 1).transformDirection(stage.view.camera.matrixWorldInverse);
            return (
              <g key={name}>
                <line x2={20 * x} y2={-20 * y} />
                <text x={28 * x} y={4 - 28 * y}>
                  {name}
                </text>
              </g>
            );
          })}
        </svg>
        {!state.reviewing.value && `${state.yIsUp.value ? "Y" : "Z"} up`}
      </button>
    </div>
  );
}
