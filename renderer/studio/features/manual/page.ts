import { Lexer, type MarkedToken, type Token } from 'marked';
import { anchorOf } from './links.ts';

/** A heading, and all up to the next one. */
export interface Section {
  readonly heading: string;
  readonly anchor: string;
  readonly depth: number;
  readonly tokens: Token[];
}

export interface Page {
  readonly path: string;
  readonly title: string;
  readonly sections: readonly Section[];
}

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };

/** The lexer escapes running text and inline code for HTML, which React would do a second time. */
export function unescaped(text: string): string {
  return text.replace(/&(amp|lt|gt|quot|#39);/g, (entity, name: string) => ENTITIES[name] ?? entity);
}

/** Markup in a page is shown as the text that it is. Only its comments are left out. */
export function withoutComments(html: string): string {
  return html.replace(/<!--[\s\S]*?-->/g, '').trim();
}

/** What a reader sees of these, with a line for each block and each row of a table. */
export function textOf(tokens: readonly Token[]): string {
  return (tokens as readonly MarkedToken[]).map(textOfToken).join('');
}

function textOfToken(token: MarkedToken): string {
  switch (token.type) {
    case 'table':
      return token.rows.map((row) => `${row.map((cell) => textOf(cell.tokens)).join(' · ')}\n`).join('');
    case 'list':
      return token.items.map((item) => `${textOf(item.tokens)}\n`).join('');
    case 'paragraph':
      return `${textOf(token.tokens)}\n`;
    case 'code':
      return `${token.text}\n`;
    case 'html':
      return withoutComments(token.text);
    case 'image':
      return '';
    default:
      if ('tokens' in token && token.tokens) return textOf(token.tokens);
      return 'text' in token ? unescaped(token.text).replaceAll('\n', ' ') : '';
  }
}

export function parsePage(path: string, markdown: string): Page {
  const sections: Section[] = [];
  const anchors: string[] = [];
  for (const token of Lexer.lex(markdown) as MarkedToken[]) {
    if (token.type !== 'heading') {
      sections.at(-1)?.tokens.push(token);
      continue;
    }
    const heading = textOf(token.tokens);
    const anchor = anchorOf(heading, anchors);
    anchors.push(anchor);
    sections.push({ heading, anchor, depth: token.depth, tokens: [] });
  }
  return { path, title: sections[0]?.heading ?? path, sections };
}
