import { escapeHtml } from '../../core/notation/html.js';

/** Text that is already HTML. Anything else that `html` is given gets escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

type Content = Markup | string | number | false | null | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(render).join('');
  if (content === false || content === null || content === undefined) return '';
  return escapeHtml(String(content));
}

export const html = (parts: TemplateStringsArray, ...contents: readonly Content[]): Markup =>
  new Markup(parts.map((part, index) => part + render(contents[index])).join(''));

/** Each cell carries its column's title, which a narrow screen shows beside it in place of the heading. */
export function tableOf(heading: readonly string[], rows: readonly (readonly Content[])[]): Markup {
  const titles = heading.map((title) => html`<th scope="col">${title}</th>`);
  const cellOf = (content: Content, column: number): Markup =>
    html`<td data-title="${heading[column]}"><div>${content}</div></td>`;
  const body = rows.map((row) => html`<tr>${row.map(cellOf)}</tr>`);
  return html`<div class="scroll"><table><thead><tr>${titles}</tr></thead><tbody>${body}</tbody></table></div>`;
}
