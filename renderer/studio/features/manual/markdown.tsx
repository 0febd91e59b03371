import type { MarkedToken, Token, Tokens } from 'marked';
import { createElement, Fragment, type ReactElement, type ReactNode } from 'react';
import { hasPage, PICTURES } from './contents.ts';
import { resolveLink } from './links.ts';
import { type Page, textOf, unescaped, withoutComments } from './page.ts';
import { Link, Marked } from './parts.tsx';

interface Context {
  readonly page: Page;
  /** These are marked wherever they stand. */
  readonly words: readonly string[];
}

/** A page never changes, so its parts need no keys. */
const all = (nodes: readonly ReactNode[]): ReactElement => createElement(Fragment, null, ...nodes);

function render(tokens: readonly Token[], context: Context): ReactElement {
  return all((tokens as readonly MarkedToken[]).map((token) => renderToken(token, context)));
}

function renderTable({ header, rows }: Tokens.Table, context: Context): ReactElement {
  const row = (tag: 'th' | 'td', cells: readonly Tokens.TableCell[]): ReactElement => (
    <tr>
      {all(
        cells.map(({ tokens }, column) =>
          createElement(tag, { 'data-heading': textOf(header[column]?.tokens ?? []) }, render(tokens, context)),
        ),
      )}
    </tr>
  );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard scrolls it
    <div className="manual-table" data-wide={header.length > 3} tabIndex={0}>
      <table>
        {header.some(({ text }) => text) && <thead>{row('th', header)}</thead>}
        <tbody>{all(rows.map((cells) => row('td', cells)))}</tbody>
      </table>
    </div>
  );
}

function renderLink({ href, tokens }: Tokens.Link, context: Context): ReactNode {
  const target = resolveLink(context.page.path, href);
  const label = render(tokens, context);
  if (target && hasPage(target.path)) return <Link to={target}>{label}</Link>;
  // The studio opens nothing outside itself, but the address can be copied.
  return target || href.includes(textOf(tokens)) ? label : all([label, ` (${href})`]);
}

function renderPicture({ href, text }: Tokens.Image, { page }: Context): ReactNode {
  const url = PICTURES.get(resolveLink(page.path, href)?.path ?? '');
  return url ? <img src={url} alt={unescaped(text)} draggable={false} /> : unescaped(text);
}

function renderToken(token: MarkedToken, context: Context): ReactNode {
  const marked = (text: string): ReactElement => <Marked text={text} words={context.words} />;
  switch (token.type) {
    case 'paragraph':
      return <p>{render(token.tokens, context)}</p>;
    case 'blockquote':
    case 'strong':
    case 'em':
    case 'del':
      return createElement(token.type, null, render(token.tokens, context));
    case 'br':
    case 'hr':
      return createElement(token.type);
    case 'list': {
      const items = all(token.items.map(({ tokens }) => createElement('li', null, render(tokens, context))));
      return token.ordered ? <ol start={Number(token.start)}>{items}</ol> : <ul>{items}</ul>;
    }
    case 'table':
      return renderTable(token, context);
    case 'link':
      return renderLink(token, context);
    case 'image':
      return renderPicture(token, context);
    case 'code':
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard scrolls it
      return <pre tabIndex={0}>{marked(token.text)}</pre>;
    case 'codespan':
      return <code>{marked(unescaped(token.text))}</code>;
    case 'html':
      return marked(withoutComments(token.text));
    default:
      if ('tokens' in token && token.tokens) return render(token.tokens, context);
      return 'text' in token && marked(unescaped(token.text));
  }
}

/** A page as elements. No text of it is ever taken for HTML. */
export function Markdown(context: Context): ReactElement {
  return all(
    context.page.sections.map(({ heading, anchor, depth, tokens }) => (
      <section key={anchor} data-anchor={anchor}>
        {createElement(`h${depth}`, { tabIndex: -1 }, heading)}
        {render(tokens, context)}
      </section>
    )),
  );
}
