import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const root = join(import.meta.dirname, '../..');
const CODE = '([a-z]+(?:-[a-z]+)+)';

function found(folder, pattern) {
  const files = readdirSync(join(root, folder), { recursive: true }).filter((name) => /(?<!\.test)\.ts$/.test(name));
  return files.flatMap((name) =>
    Array.from(readFileSync(join(root, folder, name), 'utf8').matchAll(new RegExp(pattern, 'g')), (match) => match[1]),
  );
}

test('docs/problems.md lists the problem codes that the code reports, and no others', () => {
  const handedOver = String.raw`(?:\bcode: |\.(?:error|warn|warnOnce)\(\s*)'${CODE}'`;
  const reported = [
    // These are put together from two words.
    ...['missing-image', 'missing-file', 'missing-script', 'bad-file'],
    ...found('shared/compile', `'${CODE}'`),
    ...found('shared', handedOver),
    ...found('electron', handedOver),
  ];
  const problems = readFileSync(join(root, 'docs/problems.md'), 'utf8');
  const listed = Array.from(problems.matchAll(new RegExp(`^\\| \`${CODE}\``, 'gm')), (match) => match[1]);
  expect([...new Set(listed)].sort()).toEqual([...new Set(reported)].sort());
});
