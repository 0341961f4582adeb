// The slider for M, and what it says of each run.

import type { GranularSieve } from "../../element/granular-sieve.ts";
import { announce, find } from "./dial.ts";

const CHOICES = [0.25, 0.5, 0.75, 1, 1.5, 2, 4, 8, 16, 22, 32];
/** A true bound on the well's slope. */
const SAFE = 22;

function judge(lipschitz: number, value: number): [verdict: string, remark: string] {
  // Only the well goes below zero.
  if (value >= 0) return ["Lost", "and misses the well"];
  return lipschitz < SAFE ? ["Lucky", "with no guarantee"] : ["Guaranteed", "as it must"];
}

async function run(slider: HTMLInputElement, well: GranularSieve): Promise<void> {
  const choice = slider.valueAsNumber;
  const lipschitz = CHOICES[choice] ?? SAFE;
  slider.setAttribute("aria-valuetext", String(lipschitz));
  find("#gamble label b").textContent = String(lipschitz);
  well.setAttribute("lipschitz", String(lipschitz));
  await well.ready;
  if (!well.result || slider.valueAsNumber !== choice) return;

  const { value, evaluations } = well.result;
  const [verdict, remark] = judge(lipschitz, value);
  const found = value.toFixed(2).replace("-", "−");
  announce("#gamble", verdict, `It finds ${found} in ${evaluations} evaluations, ${remark}.`);
}

export async function startGamble(): Promise<void> {
  await customElements.whenDefined("granular-sieve");
  const slider = find<HTMLInputElement>("#m");
  const update = () => run(slider, find("#well"));
  slider.addEventListener("input", update);
  update();
}
