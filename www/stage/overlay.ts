/** The real DOM that goes with the drawing: zoom buttons, the read-out and the legend. */

import { append, icon } from "./dom.ts";
import type { Point } from "./gestures.ts";

const BUTTONS = {
  zoomIn: ["Zoom in", "M3 8h10M8 3v10"],
  zoomOut: ["Zoom out", "M3 8h10"],
  showAll: ["Show the whole domain", "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4"],
  follow: ["Follow the survivors", "M8 1v3M8 12v3M1 8h3M12 8h3M8 3.5a4.5 4.5 0 1 0 .01 0M8 8h.01"],
} as const;

/** Adds the buttons, and returns the one that toggles following. */
export function addZoomButtons(
  parent: Element,
  actions: Record<keyof typeof BUTTONS, () => void>,
): HTMLElement {
  const group = append(parent, "div", { class: "stage-zoom", part: "zoom" });
  const add = (name: keyof typeof BUTTONS) => {
    const [label, path] = BUTTONS[name];
    const button = append(group, "button", { type: "button", "aria-label": label, title: label });
    button.append(
      icon(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><path d="${path}"/></svg>`),
    );
    button.addEventListener("click", actions[name]);
    return button;
  };
  for (const name of ["zoomIn", "zoomOut", "showAll"] as const) add(name);
  return add("follow");
}

/** The distance from the pointer to the read-out, and on a graph, where it must clear the Lipschitz cone. */
const GAP = 16;
const CONE_GAP = 48;

/** Writes the read-out beside a point of the canvas, on the side where it fits. */
export function writeReadout(
  readout: HTMLElement,
  canvas: HTMLElement,
  lines: string[],
  [x, y]: Point,
  graph: boolean,
): void {
  if (lines.join("") !== readout.textContent) {
    readout.replaceChildren();
    for (const line of lines) append(readout, "div").textContent = line;
  }
  if (lines.length === 0) return;
  const beside = (at: number, gap: number, size: number, room: number) =>
    `${at + gap + size <= room ? at + gap : Math.max(0, at - gap - size)}px`;
  readout.style.left = beside(x, graph ? CONE_GAP : GAP, readout.offsetWidth, canvas.clientWidth);
  readout.style.top = beside(y, GAP, readout.offsetHeight, canvas.clientHeight);
}

/** `entries` holds each label and the SVG of its mark, in turn. */
export function writeLegend(list: HTMLElement, entries: string[]): void {
  list.replaceChildren();
  for (let index = 0; index < entries.length; index += 2) {
    const [label = "", mark = ""] = entries.slice(index);
    append(list, "li").append(icon(mark), label);
  }
}
