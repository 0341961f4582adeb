// Markup in which whatever is put in stays text.

class Markup extends String {}

const escaped = (part) => {
  if (Array.isArray(part)) return part.map(escaped).join("");
  return part instanceof Markup ? part : String(part).replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);
};

export const html = (strings, ...parts) => new Markup(String.raw({ raw: strings }, ...parts.map(escaped)));

/** The first cell of each row heads it. A keyboard can scroll a table that is wider than the screen. */
export function table({ title, head, rows }) {
  const row = ([first, ...rest]) =>
    html`<tr><th scope="row">${first}</th>${rest.map((cell) => html`<td>${cell}</td>`)}</tr>`;
  return html`<div class="table" role="region" tabindex="0" aria-label="${title}"><table>
    <caption>${title}</caption>
    <thead><tr>${head.map((cell) => html`<th scope="col">${cell}</th>`)}</tr></thead>
    <tbody>${rows.map(row)}</tbody>
  </table></div>`;
}
