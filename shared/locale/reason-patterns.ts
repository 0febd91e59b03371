import { literalPattern } from '../text/patterns.ts';
import { REASON_TEMPLATES } from './reasons.ts';

export const PLACEHOLDER = /\{\{(\w+)\}\}/g;

/** No reason of ours is longer, and a server must not keep the panel busy with one. */
const LONGEST = 600;
const NUMBER = String.raw`[-+]?\d\S*`;
/** Any other placeholder is a name, which ends where a clause does. */
const NAME = '(?:(?![,:] ).)+?';
const STANDS_FOR: Readonly<Record<string, string>> = {
  reason: '.+',
  names: '.+',
  value: String.raw`".*"|\[.*[\]…]|\s*[-+\d.,]\S*\s*|\s*\w+#\S+\s*|true|false`,
  type: `(?=[A-Z])${NAME}`,
  code: NUMBER,
  count: NUMBER,
  number: NUMBER,
};

interface Pattern {
  readonly template: string;
  readonly expression: RegExp;
}

let patterns: readonly Pattern[] | undefined;

function patternOf(template: string): Pattern {
  const parts = template
    .split(PLACEHOLDER)
    .map((part, index) => (index % 2 === 0 ? literalPattern(part) : `(?<${part}>${STANDS_FOR[part] ?? NAME})`));
  return { template, expression: new RegExp(`^${parts.join('')}$`, 's') };
}

/** The template that an English reason was made from, and what was put into it. */
export function recognise(reason: string): { template: string; params: Record<string, string> } | undefined {
  if (reason.length > LONGEST) return undefined;
  const wordsOf = (template: string): number => template.replace(PLACEHOLDER, '').length;
  // The one that explains most of the text wins. A server's reason may begin with an address.
  patterns ??= [...REASON_TEMPLATES, '{{name}}: {{reason}}'].sort((a, b) => wordsOf(b) - wordsOf(a)).map(patternOf);
  for (const { template, expression } of patterns) {
    const params = expression.exec(reason)?.groups;
    if (params) return { template, params };
  }
  return undefined;
}

/** In a form that can be compared and shown. */
export function placeholdersOf(phrase: string): string {
  return [...new Set(phrase.match(PLACEHOLDER))].sort().join(' ');
}
