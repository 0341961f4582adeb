// The sketch of one box and its cone. It works in the picture's own units, where y points down and M is 1.

import { announce, find } from "./dial.ts";

const WIDTH = 480;
const AXIS = 252;
/** Its slope is at most 0.17 + 36/48, which is under 1. */
const graph = (x: number) => 65 + 0.17 * x + 36 * Math.cos((x - 70) / 48);
/** Where the value v was seen. */
const WITNESS = 350;
const SEEN = graph(WITNESS);

const draw = (name: string, path: string) => find(`#cone .${name}`).setAttribute("d", path);
const label = (name: string, x: number, y: number) =>
  find(`#cone .${name}-label`).setAttribute("transform", `translate(${x} ${y})`);
const diamond = (x: number) => `M${x} ${graph(x) - 6}l6 6-6 6-6-6z`;

function drawBox(center: number, width: number): void {
  const [half, value] = [width / 2, graph(center)];
  const [left, floor] = [center - half, value + width];
  draw("box", `M${left} 0h${width}V${AXIS}H${left}z`);
  draw("side", `M${left} ${AXIS}h${width}`);
  draw("cone", `M${left} ${value - half}l${width} ${width}v${-width}l${-width} ${width}z`);
  draw("guide", `M${left} ${value + half}l${-half} ${half}M${center + half} ${value + half}l${half} ${half}`);
  draw("floor", `M${center - width} ${floor}h${2 * width}`);
  draw("center", diamond(center));
  label("center", center, value - 20);
  label("floor", center, floor + 18);
  label("side", center, AXIS + 20);
  if (floor < SEEN) announce("#cone", "Ruled out", "The floor is above the value already seen.");
  else announce("#cone", "Kept", "For all we know, the graph dips lower in here.");
}

export function startCone(): void {
  const points = Array.from({ length: WIDTH + 1 }, (_, x) => `${x} ${graph(x)}`);
  draw("graph", `M${points.join(" ")}`);
  draw("seen", `M0 ${SEEN}h${WIDTH}`);
  draw("witness", diamond(WITNESS));
  label("seen", 0, SEEN + 20);

  const read = (slider: string) => find<HTMLInputElement>(slider).valueAsNumber;
  const update = () => drawBox(read("#center"), read("#width"));
  find("#cone").addEventListener("input", update);
  update();
}
