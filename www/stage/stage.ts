/** The canvases of one element. Rust draws them; this decides when, at what size, and passes gestures on. */

import { type Run, View } from "../engine/index.ts";
import { Colors } from "./colors.ts";
import { pixelRatio, watchDisplay } from "./display.ts";
import { append } from "./dom.ts";
import { listen, type Point, ZOOM_STEP } from "./gestures.ts";
import { addZoomButtons, writeLegend, writeReadout } from "./overlay.ts";
import styles from "./stage.css";

export const stageStyles: string = styles;

/** Empty blocks, which the stage fills. Their width is the page's to set, and their height follows. */
export interface Hosts {
  picture: HTMLElement;
  range: HTMLElement;
  legend: HTMLElement;
}

export interface Look {
  view: "live" | "figure";
  follow: boolean;
  /** The axes of a projection, from 0. */
  axes: [number, number];
  /** The part of the domain in view, an interval for each axis; absent if following or showing it all. */
  window?: [number, number][] | undefined;
}

/** Survivors picked, survivors not picked, and dropped boxes picked. */
export interface Score {
  right: number;
  missed: number;
  wrong: number;
}

const LONGEST_TRANSITION = 0.4;

export class Stage {
  readonly #host: HTMLElement;
  readonly #picture: HTMLCanvasElement;
  readonly #range: HTMLCanvasElement;
  readonly #legend: HTMLElement;
  readonly #readout: HTMLElement;
  readonly #followButton: HTMLElement;
  readonly #colors: Colors;
  readonly #onLook: ((look: Look) => void) | undefined;
  #look: Look = { view: "live", follow: true, axes: [0, 1] };
  /** The run is borrowed; the view is ours to free. */
  #shown: { run: Run; view: View; frame: number | undefined } | undefined;
  /** The palette that the legend was written in; undefined when it needs writing again. */
  #legendColors: Uint32Array | undefined;
  #pointer: Point | undefined;
  #onPick: ((picked: number) => void) | undefined;
  #animation = 0;
  #progress = 1;
  #unwatch: (() => void) | undefined;

  /** `onLook` hears of the reader's own zooming, panning and following. */
  constructor(hosts: Hosts, onLook?: (look: Look) => void) {
    this.#onLook = onLook;
    this.#host = hosts.picture;
    hosts.picture.classList.add("stage-picture");
    hosts.range.classList.add("stage-range");
    const image = { role: "img", "aria-label": "The sieve's boxes" };
    const keys = "Arrow keys move from box to box. Plus and minus zoom, and Shift with an arrow pans.";
    this.#picture = append(hosts.picture, "canvas", {
      ...image,
      part: "picture",
      tabindex: "0",
      "aria-description": keys,
    });
    this.#range = append(hosts.range, "canvas", {
      ...image,
      part: "range",
      "aria-label": "The ranges closing on the optimum",
    });
    this.#legend = append(hosts.legend, "ul", {
      class: "stage-legend",
      part: "legend",
      "aria-label": "Legend",
    });
    this.#readout = append(hosts.picture, "div", { class: "stage-readout", part: "readout" });
    this.#colors = new Colors(hosts.picture);

    const showAll = () => this.#glideTo({ follow: false });
    this.#followButton = addZoomButtons(hosts.picture, {
      zoomIn: () => this.#steer(ZOOM_STEP),
      zoomOut: () => this.#steer(1 / ZOOM_STEP),
      showAll,
      follow: () => this.#glideTo({ follow: !this.#look.follow }),
    });
    listen(this.#picture, {
      steer: (factor, anchor, drag) => this.#steer(factor, anchor, drag),
      showAll,
      pointAt: (point) => this.#pointAt(point),
      pointToward: (direction) => this.#pointToward(direction),
      choose: () => this.#choose(),
    });
    this.#arrange(this.#look);
  }

  connect(): void {
    this.#unwatch ??= watchDisplay([this.#picture, this.#range], () => this.refresh());
  }

  /** Stops watching, frees the view and forgets the run. The pixels stay. */
  disconnect(): void {
    this.#unwatch?.();
    this.#unwatch = undefined;
    cancelAnimationFrame(this.#animation);
    this.#shown?.view.free();
    this.#shown = undefined;
  }

  /** Shows a frame of a run, or at −1 the bare function, after a transition of about `seconds`. */
  show(run: Run, frame: number, seconds = 0): void {
    const fresh = this.#shown?.run !== run;
    if (!this.#shown || fresh) {
      const replaced = this.#shown !== undefined;
      this.#shown?.view.free();
      this.#shown = { run, view: new View(), frame: undefined };
      this.#arrange(replaced ? { ...this.#look, window: undefined } : this.#look);
    }
    const index = frame < 0 ? undefined : frame;
    if (fresh || (index !== this.#shown.frame && "picking" in this.#host.dataset)) {
      delete this.#host.dataset.picking;
      this.#legendColors = undefined;
    }
    this.#shown.frame = index;
    this.#transition(fresh ? 0 : seconds);
  }

  get look(): Look {
    return this.#look;
  }

  set look(look: Look) {
    this.#arrange(look);
    this.refresh();
  }

  /** How many frames after the one on show the view would draw. */
  get ahead(): number {
    return this.#shown ? this.#shown.view.panels(this.#shown.run) - 1 : 0;
  }

  /** Draws again, at the present size and in the present colours. */
  refresh(): void {
    if (!this.#shown) return;
    const { run, view } = this.#shown;
    const colors = this.#colors.current;
    view.tint(colors);
    if (colors !== this.#legendColors) writeLegend(this.#legend, view.legend(run));
    this.#legendColors = colors;
    const width = this.#picture.clientWidth;
    if (width > 0) this.#host.style.setProperty("--stage-height", `${view.height(run, width)}px`);
    for (const canvas of [this.#picture, this.#range]) {
      if (canvas.clientWidth === 0 || canvas.clientHeight === 0) continue;
      const size = Float64Array.of(canvas.clientWidth, canvas.clientHeight, pixelRatio(canvas));
      view.draw(run, canvas, canvas === this.#range, size, this.#progress);
    }
    this.#explain();
  }

  describe(text: string): void {
    this.#picture.setAttribute("aria-label", text);
  }

  markLost(points: number[][]): void {
    this.#shown?.view.markLost(this.#shown.run, Float64Array.from(points.flat()));
    this.#legendColors = undefined;
    this.#transition(points.length > 0 ? LONGEST_TRANSITION : 0);
  }

  /** Hides the verdicts of the frame on show and lets the reader pick boxes, until `reveal` or another frame. */
  pick(onChange?: (picked: number) => void): void {
    this.#shown?.view.pose();
    this.#onPick = onChange;
    this.#host.dataset.picking = "";
    this.#legendColors = undefined;
    this.#transition(0);
  }

  reveal(): Score {
    const [right = 0, missed = 0, wrong = 0] = this.#shown?.view.reveal(this.#shown.run) ?? [];
    this.#legendColors = undefined;
    this.#transition(0);
    return { right, missed, wrong };
  }

  svg(view = this.#look.view): string {
    const shown = this.#exportable();
    return shown.view.svg(shown.run, view === "figure", document.createElement("canvas"));
  }

  async png(view = this.#look.view): Promise<Blob> {
    const shown = this.#exportable();
    const canvas = document.createElement("canvas");
    shown.view.print(shown.run, view === "figure", canvas);
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
    if (!blob) throw new Error("The browser could not make a PNG of the picture.");
    return blob;
  }

  #exportable(): { run: Run; view: View } {
    if (!this.#shown) throw new Error("There is no picture to export yet.");
    return this.#shown;
  }

  #arrange(look: Look): void {
    this.#look = look;
    const ends = Float64Array.from(look.window?.flat() ?? []);
    this.#shown?.view.arrange(look.view === "figure", ...look.axes, look.follow, ends);
    this.#host.dataset.view = look.view;
    this.#host.toggleAttribute("data-zoomed", !look.follow && look.window !== undefined);
    this.#followButton.setAttribute("aria-pressed", String(look.follow));
  }

  #transition(seconds: number): void {
    if (!this.#shown) return;
    this.#shown.view.show(this.#shown.run, this.#shown.frame);
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const duration = still ? 0 : 1000 * Math.min(seconds, LONGEST_TRANSITION);
    const start = performance.now();
    const advance = () => {
      const time = duration > 0 ? Math.min(1, (performance.now() - start) / duration) : 1;
      this.#progress = time * time * (3 - 2 * time);
      this.refresh();
      if (time < 1) this.#animation = requestAnimationFrame(advance);
    };
    cancelAnimationFrame(this.#animation);
    advance();
  }

  #glideTo(change: Partial<Look>): void {
    this.#arrange({ ...this.#look, window: undefined, ...change });
    this.#transition(LONGEST_TRANSITION);
    this.#onLook?.(this.#look);
  }

  #steer(factor: number, anchor?: Point, drag: Point = [0, 0]): void {
    if (!this.#shown) return;
    const { run, view } = this.#shown;
    const ends = [...view.steer(run, factor, Float64Array.from(anchor ?? []), ...drag)];
    const sides = [ends.slice(0, 2), ends.slice(2)].filter(
      (side): side is [number, number] => side.length === 2,
    );
    // Dragging the whole domain moves nothing, and is no reason to stop following.
    const follow = this.#look.follow && sides.length === 0 && factor === 1;
    this.#arrange({ ...this.#look, follow, window: sides.length > 0 ? sides : undefined });
    view.pointAt(run, new Float64Array());
    this.#transition(0);
    this.#onLook?.(this.#look);
  }

  #pointAt(point?: Point): boolean {
    this.#pointer = point;
    this.#readout.setAttribute("aria-live", "off");
    const changed = this.#shown?.view.pointAt(this.#shown.run, Float64Array.from(point ?? [])) ?? false;
    if (changed) this.refresh();
    else this.#explain();
    return changed;
  }

  #pointToward(direction: Point): void {
    this.#pointer = undefined;
    this.#readout.setAttribute("aria-live", "polite");
    this.#shown?.view.pointToward(this.#shown.run, ...direction);
    this.refresh();
  }

  #choose(): boolean {
    const picked = this.#shown?.view.toggle();
    if (picked === undefined) return false;
    this.refresh();
    this.#onPick?.(picked);
    return true;
  }

  #explain(): void {
    if (!this.#shown) return;
    const { run, view } = this.#shown;
    const [x = 0, y = 0] = this.#pointer ?? view.pointed(run);
    writeReadout(this.#readout, this.#picture, view.readout(run), [x, y], view.isGraph(run));
  }
}
