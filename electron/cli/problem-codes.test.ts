import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as messages from '#shared/base/messages.ts';

test('docs/reference/problems.md lists the codes of the table, and no others', () => {
  const problems = readFileSync(new URL('../../docs/reference/problems.md', import.meta.url), 'utf8');
  const listed = Array.from(problems.matchAll(/^\| `([a-z]+(?:-[a-z]+)+)`/gm), (match) => match[1]);
  const defined = Object.values(messages).map((message) => message().code);
  expect(new Set(listed)).toEqual(new Set(defined));
});
