import { Vector3, type Vector4 } from "three";
import type { Framing } from "../review/framing";
import type { Stage } from "../scene/stage";
import { useViewer } from "../state";
import { hex, number } from "../words";

const mostPins = 60;
/** In pixels: the ring round the spot, and how far up and to the side its label stands. */
const [ring, leader] = [13, 56];
/** In pixels. The scale bar is the longest round length within this. */
const longestBar = 120;

/** What is drawn over the view of a finding: its outline and measure, a scale, and in the whole assembly its other places. */
export function ReviewMarks({ stage }: { stage: Stage }) {
  const state = useViewer();
  const { model, review } = state;
  const framing = review.framing.value;
  void stage.frames.value;
  if (!framing) return null;

  const origin = new Vector3(...model.data.outline.origin);
  const pinned = review.scope.value === "assembly" ? (review.entry.value?.places.slice(0, mostPins) ?? []) : [];
  const path = (ends: Vector3[]) =>
    `M${ends
      .map(stage.onScreen)
      .map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`)
      .join("L")}`;
  const { x, y } = stage.onScreen(framing.spot);
  // The label stands toward the middle of the view, so that it stays in it.
  const side = framing.spot.clone().project(stage.view.camera).x > 0.45 ? -1 : 1;
  const { area } = stage.loupe;
  const [label, bar] = [measureOf(framing), roundDown(longestBar / stage.pixelsPerUnit)];
  return (
    <>
      <svg class="marks" aria-hidden="true" style={{ clipPath: stage.loupe.width ? outside(area) : "none" }}>
        {state.showsOwnCut.value && (
          <>
            <path class="outline faint" d={framing.outlines.surroundings.map(path).join("")} />
            <path class="outline axis" d={framing.outlines.axes.map(path).join("")} />
            <path class="outline" stroke="currentColor" d={framing.outlines.shells.map(path).join("")} />
            <path
              class="outline"
              stroke={hex(framing.item ? model.kindColour(framing.item) : 0)}
              d={framing.outlines.lines.map(path).join("")}
            />
          </>
        )}
        <circle cx={x} cy={y} r={ring} />
        {label && <path d={`M${x + side * ring * Math.SQRT1_2} ${y - ring * Math.SQRT1_2}L${x + side * leader} ${y - leader}`} />}
      </svg>
      {label && (
        <span
          class="joint measure"
          style={{ left: `${x + side * leader}px`, top: `${y - leader}px`, translate: `${50 * (side - 1)}% -85%` }}
        >
          {label}
        </span>
      )}
      {pinned.map((place, index) => {
        const { x, y } = stage.onScreen(new Vector3(...place.location).sub(origin));
        const style = { left: `${x}px`, top: `${y}px` };
        return (
          <button key={place.id} type="button" class="joint pin" style={style} title={place.message} onClick={() => review.show(place)}>
            {index + 1}
          </button>
        );
      })}
      <span class="scale" style={{ width: `${bar * stage.pixelsPerUnit}px` }}>
        {number(bar)} mm
      </span>
      {stage.loupe.width && (
        <div class="loupe" style={{ left: `${area.x}px`, bottom: `${area.y}px`, width: `${area.width}px`, height: `${area.height}px` }}>
          <span>Detail, {number(Number(stage.loupe.width.toPrecision(2)))} mm across</span>
        </div>
      )}
    </>
  );
}

/** A clip path that leaves out an area, which is measured from the lower left corner. */
function outside({ x, y, width, height }: Vector4): string {
  const corner = (across: number, up: number) => `${x + across}px calc(100% - ${y + up}px)`;
  const hole = [corner(0, 0), corner(width, 0), corner(width, height), corner(0, height), corner(0, 0)];
  return `polygon(evenodd, 0 0, 100% 0, 100% 100%, 0 100%, 0 0, ${hole.join(", ")})`;
}

function measureOf({ item, thickness }: Framing): string | undefined {
  if (!item || !thickness || item.kind === "contact") return undefined;
  return `${number(Number(thickness.toPrecision(3)))} mm ${item.kind === "interference" ? "deep" : "gap"}`;
}

/** To 1, 2 or 5 times a power of ten. */
function roundDown(length: number): number {
  const power = 10 ** Math.floor(Math.log10(length));
  return power * ([5, 2].find((digit) => digit * power <= length) ?? 1);
}
