/** Text that is markup already. Everything else is escaped on its way in. */
export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type Content = Markup | string | number | readonly Content[];

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === 'object') return content.map(sourceOf).join('');
  return String(content)
    .replace(/[^\P{Cc}\n]|\p{Cs}/gu, ' ')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function html(parts: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  return new Markup(parts.map((part, index) => part + sourceOf(contents[index] ?? '')).join(''));
}

/** To tick. */
export const BOX = html`<span class="box"></span>`;

/** A header, with its share of the width in per cent. */
export type Heading = readonly [title: Content, width?: number];

export function table(headings: readonly Heading[], rows: readonly (readonly Content[])[], className = ''): Markup {
  const head = headings.map(([title, width]) =>
    width ? html`<th style="width:${width}%">${title}</th>` : html`<th>${title}</th>`,
  );
  const body = rows.map((cells) => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>\n`);
  return html`<table class="${className}"><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table>\n`;
}

export function lines(items: readonly Content[]): Content {
  return items.flatMap((item) => (item === '' ? [] : html`<div>${item}</div>`));
}

export function muted(content: Content): Content {
  return content === '' ? '' : html`<span class="muted">${content}</span>`;
}
