import { literalPattern } from '#shared/text/patterns.ts';
import { type Page, type Section, textOf } from './page.ts';

export interface Hit {
  readonly page: Page;
  readonly section: Section;
  readonly excerpt: string;
}

const EXCERPT = { before: 60, length: 200 };
const linesBySection = new WeakMap<Section, readonly string[]>();

const FILLERS = /^(an?|the|i|my|do|does|can|how|what|why|where|is|to|of)$/;

/** A question or a quotation is searched by the words that matter in it. */
export function wordsOf(query: string): string[] {
  const typed = query.toLowerCase().match(/\S+/g) ?? [];
  const words = typed
    .map((word) => word.replace(/^["“„']+|["”“'?,]+$/g, ''))
    .filter((word) => word && !FILLERS.test(word));
  return words.length > 0 ? words : typed;
}

function linesOf(section: Section): readonly string[] {
  const lines = linesBySection.get(section) ?? textOf(section.tokens).split('\n').filter(Boolean);
  linesBySection.set(section, lines);
  return lines;
}

function countIn(text: string, words: readonly string[]): number {
  const lower = text.toLowerCase();
  return words.filter((word) => lower.includes(word)).length;
}

function excerptOf(line: string, words: readonly string[]): string {
  const first = words.map((word) => line.toLowerCase().indexOf(word)).find((at) => at >= 0) ?? 0;
  const start = first > EXCERPT.before ? line.lastIndexOf(' ', first - EXCERPT.before) + 1 : 0;
  const end = line.indexOf(' ', start + EXCERPT.length);
  return `${start > 0 ? '… ' : ''}${end < 0 ? line.slice(start) : `${line.slice(start, end)} …`}`;
}

/** The sections that hold every word. Those with the words in their heading come first, and the guide before the rest. */
export function search(pages: readonly Page[], words: readonly string[]): Hit[] {
  const hits = pages.flatMap((page) =>
    page.sections.flatMap((section) => {
      const lines = linesOf(section);
      if (countIn([page.title, section.heading, ...lines].join('\n'), words) < words.length) return [];
      const counts = lines.map((line) => countIn(line, words));
      const most = Math.max(0, ...counts);
      const inHeading = countIn(section.heading, words);
      if (most + inHeading === 0) return [];
      const score = 4 * inHeading + 2 * (countIn(page.title, words) + most) + Number(page.path.includes('/guide/'));
      return [{ page, section, score, excerpt: excerptOf(lines[counts.indexOf(most)] ?? '', words) }];
    }),
  );
  return hits.sort((one, other) => other.score - one.score);
}

/** The text in pieces, of which every second is one of the words. */
export function splitAtWords(text: string, words: readonly string[]): string[] {
  if (words.length === 0) return [text];
  return text.split(new RegExp(`(${words.map(literalPattern).join('|')})`, 'i'));
}
