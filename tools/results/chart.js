// The paper's Figure 3: success by trait, in its colours, with a bar for each way.

import { html } from "./html.js";

const WAYS = ["Log", "Linear", "Certified"];

function kind({ label, colour, functions, successes }) {
  const bar = (count, way) => {
    const share = Math.round((100 * count) / functions);
    return html`<dt>${WAYS[way]}</dt>
      <dd><svg aria-hidden="true"><rect width="${share}%" height="100%" rx="2"/></svg>${share}%</dd>`;
  };
  return html`<div class="kind ${colour}">
    <h4>${label} <span class="count" title="Functions">${functions}</span></h4>
    <dl>${successes.map(bar)}</dl>
  </div>`;
}

export function chart(bars) {
  const groups = [...new Set(bars.map(({ group }) => group))];
  const panel = (name) =>
    html`<div><h3>${name}</h3>${bars.filter(({ group }) => group === name).map(kind)}</div>`;
  return html`<div class="chart">${groups.map(panel)}</div>`;
}
