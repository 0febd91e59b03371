import { expect, test } from 'vitest';
import { compile } from '../testing/projects.ts';
import { pageMapOf } from './page-map.ts';

test('pages stand by their steps from the start; unreachable ones, dead links and locks are told', () => {
  const { pages, arrows } = pageMapOf(
    compile(`
      #Page=start
      #Button Action=#Page=a Option=PWL=2
      #Button Action=#Page=b Option=Right=service
      #Button Action=#Page=b
      #Page=a
      #Button Action=#Page=gone&#Page=a
      #Page=b
      #Page=lost
      #Button Action=#PageHome
    `),
  );
  expect(pages.map(({ name, column, row, page, isUnreachable }) => [name, column, row, !page, isUnreachable])).toEqual([
    ['start', 0, 0, false, false],
    ['a', 1, 0, false, false],
    ['gone', 2, 0, true, false],
    ['b', 1, 1, false, false],
    ['lost', 0, 2, false, true],
  ]);
  expect(arrows.map(({ from, to, links, isLocked }) => `${from.name}>${to.name} ${links.length} ${isLocked}`)).toEqual([
    'start>a 1 true',
    'start>b 2 false',
    'a>gone 1 false',
    'lost>start 1 false',
  ]);
});

test('of a navigation bar on 100 pages, one arrow to each page is left', () => {
  const each = (line) => Array.from({ length: 100 }, (_, index) => line(`p${index}`)).join('\n');
  const { pages, arrows } = pageMapOf(
    compile(
      `$Group=bar\n${each((name) => `#Button Action=#Page=${name}`)}\n${each((name) => `#Page=${name}\n#Group=bar`)}`,
    ),
  );
  expect([arrows.length, arrows.filter(({ isCommon }) => !isCommon).length]).toEqual([9900, 99]);
  expect(new Set(pages.map(({ column, row }) => `${column} ${row}`)).size).toBe(100);
  expect(Math.max(...pages.map(({ row }) => row))).toBe(9);
});
