import type { Vector } from "../src/report";

const faces = ["1 3 4 2", "5 6 8 7", "1 2 6 5", "3 7 8 4", "1 5 7 3", "2 4 8 6"];

/** A box as an object of an OBJ file. It can be turned about Z, by some degrees. */
export function box(name: string, from: Vector, to: Vector, turn = 0): string {
  const [cos, sin] = [Math.cos((turn * Math.PI) / 180), Math.sin((turn * Math.PI) / 180)];
  const corners = Array.from({ length: 8 }, (_, i) => {
    const [x, y, z] = [i & 1 ? to[0] : from[0], i & 2 ? to[1] : from[1], i & 4 ? to[2] : from[2]];
    return `v ${x * cos - y * sin} ${x * sin + y * cos} ${z}`;
  });
  const polygons = faces.map((face) => `f ${face.replace(/\d/g, (corner) => `${Number(corner) - 9}`)}`);
  return [`o ${name}`, ...corners, ...polygons, ""].join("\n");
}

/** A plate with three like feet sunk into it, a post sunk deeper, and a lid that hovers just above it. */
export const faultyPlate = (post = "post") =>
  [
    box("plate", [0, 0, 0], [200, 60, 10]),
    ...[10, 50, 90].map((x) => box("foot", [x, 10, 8], [x + 20, 30, 30])),
    box(post, [130, 10, 4], [145, 40, 70]),
    box("stop", [190, 10, 10], [200, 50, 30]),
    box("lid", [160, 10, 10.04], [190, 50, 20]),
  ].join("");
