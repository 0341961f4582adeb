// Brings the lesson's figures to life.

import type { GranularSieve } from "../element/granular-sieve.ts";
import { startCone } from "./lesson/cone.ts";
import { startGamble } from "./lesson/gamble.ts";

/** Not `autoplay` from the start: a short run would be over before more than its edge was in sight. */
const halfway = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      halfway.unobserve(target);
      target.setAttribute("autoplay", "");
    }
  },
  { rootMargin: "0px 0px -45%" },
);

for (const figure of document.querySelectorAll<GranularSieve>("[data-plays]")) {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) figure.setAttribute("level", "last");
  else halfway.observe(figure);
}

startCone();
startGamble();
