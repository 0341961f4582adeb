/** Sets the page's element up from its address, and keeps the address true to what the reader makes of it. */
import type { GranularSieve } from "../element/granular-sieve.ts";
import { type Attributes, pairs } from "../share/attributes.ts";
import { readLink } from "../share/link.ts";

/** Browsers refuse an address that changes on every frame. */
const SETTLE_MS = 500;

const notice = document.getElementById("link-error") as HTMLElement;
const sieve = () => document.querySelector("granular-sieve") as GranularSieve;
let touched = false;
let timer: ReturnType<typeof setTimeout> | undefined;

function readAddress(): Attributes {
  notice.hidden = true;
  try {
    return readLink((location.hash || location.search).slice(1));
  } catch (error) {
    notice.textContent = `${(error as Error).message} The default example is shown instead.`;
    notice.hidden = false;
    return {};
  }
}

/** A fresh element, so that nothing of the last example lingers. */
function open(): void {
  const element = document.createElement("granular-sieve");
  for (const [name, text] of pairs(readAddress())) element.setAttribute(name, text);
  element.addEventListener("focusin", () => {
    touched = true;
  });
  clearTimeout(timer);
  touched = false;
  sieve().replaceWith(element);
}

function writeAddress(): void {
  try {
    history.replaceState(null, "", location.pathname + new URL(sieve().link ?? "").hash);
  } catch {
    // A sandboxed frame has no history, and a huge formula no link: the address stays as it was.
  }
}

open();
addEventListener("hashchange", open);
// An embedded figure reloads as its author set it up.
if (document.querySelector("main.app")) {
  for (const type of ["sieve-level", "pointerup", "keyup"]) {
    addEventListener(type, () => {
      clearTimeout(timer);
      if (touched) timer = setTimeout(writeAddress, SETTLE_MS);
    });
  }
}
