/** What the screen does to a canvas: its size, its sharpness and the colour scheme. */

/** Past this many device pixels a canvas costs more than its sharpness is worth. */
const MOST_PIXELS = 4e6;

/** Device pixels to one of the canvas's CSS pixels, on a slide that is scaled up too. */
export function pixelRatio(canvas: HTMLCanvasElement): number {
  const { clientWidth, clientHeight } = canvas;
  const scale = canvas.getBoundingClientRect().width / clientWidth;
  const ratio = devicePixelRatio * (scale > 1.05 ? scale : 1);
  return Math.min(ratio, Math.sqrt(MOST_PIXELS / (clientWidth * clientHeight)));
}

/** Calls `onChange` when the canvases would look different. Returns the function that stops it. */
export function watchDisplay(canvases: HTMLCanvasElement[], onChange: () => void): () => void {
  const watching = new AbortController();
  const { signal } = watching;
  // Drawing sets the picture's height, which inside the observer's own callback would be reported as a loop.
  let pending = 0;
  const soon = () => {
    cancelAnimationFrame(pending);
    pending = requestAnimationFrame(onChange);
  };
  const sizes = new ResizeObserver(soon);
  for (const canvas of canvases) sizes.observe(canvas);
  // Slides are rescaled with the window, which changes no element's own size.
  addEventListener("resize", soon, { signal });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", onChange, { signal });
  const watchRatio = () => {
    const changed = () => {
      soon();
      watchRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", changed, {
      signal,
      once: true,
    });
  };
  watchRatio();
  return () => {
    watching.abort();
    sizes.disconnect();
    cancelAnimationFrame(pending);
  };
}
