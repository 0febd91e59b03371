import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { OBJECT_TYPES } from '#shared/objects/registry.ts';
import { parseText } from '#shared/project/text-form/parse.ts';
import { FEATURES } from '../../app/features.ts';
import { session, showProject } from '../../core/project/testing/session.ts';
import { allPages, hasPage } from './contents.ts';
import { resolveLink } from './links.ts';
import { Markdown } from './markdown.tsx';
import { parsePage } from './page.ts';
import { goBack, goForward, goTo, setQuery, useReading } from './reading.ts';
import { search, wordsOf } from './search.ts';
import { DOCUMENT_TOPICS, PANEL_TOPICS, topicOf, topicOfType } from './topics.ts';

const markupOf = (markdown: string, words: string[] = []) =>
  renderToStaticMarkup(createElement(Markdown, { page: parsePage('docs/guide/a.md', `# A\n\n${markdown}`), words }))
    .replace(/^.*?<\/h1>/, '')
    .replace(/<\/section>$/, '');

test('every object type has its page, and each topic names a panel and a page that exist', () => {
  const panels = FEATURES.flatMap(({ panels = [] }) => panels.map(({ id }) => id));
  expect(panels).toEqual(expect.arrayContaining(Object.keys(PANEL_TOPICS)));
  const ofPanels = Object.values(PANEL_TOPICS);
  const topics = [...OBJECT_TYPES.map(topicOfType), ...ofPanels, ...DOCUMENT_TOPICS.map(([, page]) => page)];
  expect(topics.filter((path) => !hasPage(path))).toEqual([]);
});

test('a view in front goes before the selection, and the selection before a panel', () => {
  showProject(parseText('[Project]\n#Page=start DX=100 DY=100\n#Button X=0 Y=0\n', 'plant.pw'), { name: 'plant.pw' });
  const { containers } = session.state.compiled.scope.structure;
  const container = containers.find(({ members }) => members.length > 0);
  const idle = { ...session.state, containerId: container.head.row.id, selection: [] };
  const selecting = { ...idle, selection: [container.members[0].row.id] };
  expect(topicOf(idle, 'editor')).toBeUndefined();
  expect(topicOf(idle, 'tests')).toBe('docs/guide/test.md');
  expect(topicOf(selecting, 'tests')).toBe('docs/reference/objects/button.md');
  expect(topicOf({ ...selecting, documentId: 'security' }, 'editor')).toBe('docs/guide/security.md');
  expect(topicOf({ ...selecting, documentId: 'security' }, 'properties')).toBe(topicOf(selecting, 'editor'));
});

test('each link of the manual finds its heading, and each picture is there', () => {
  const pages = new Map(allPages().map((page) => [page.path, page]));
  const dead = [...pages.values()].flatMap((page) => {
    const tokens = JSON.stringify(page.sections);
    const pictures = renderToStaticMarkup(createElement(Markdown, { page, words: [] })).split('<img ').length;
    expect(pictures, page.path).toBe(tokens.split('"type":"image"').length);
    return [...tokens.matchAll(/"href":"([^"]*\.md#[^"]+|#[^"]+)"/g)].flatMap(([, href]) => {
      const target = resolveLink(page.path, href);
      const isDead = target && !pages.get(target.path)?.sections.some(({ anchor }) => anchor === target.anchor);
      return isDead ? [`${page.path}: ${href}`] : [];
    });
  });
  expect(dead).toEqual([]);
});

test.each([
  ['Use `A&B` or `<b>&amp;`', '<p>Use <code>A&amp;B</code> or <code>&lt;b&gt;&amp;amp;</code></p>'],
  ['Right PWL\\<n> & "so"', '<p>Right PWL&lt;n&gt; &amp; &quot;so&quot;</p>'],
  ['<img src=x onerror=alert(1)>', '&lt;img src=x onerror=alert(1)&gt;'],
  ['<!-- generated: x -->\n\nText', '<p>Text</p>'],
  ['[Run](javascript:go)', '<p>Run (javascript:go)</p>'],
  ['![Logo](https://example.invalid/a.png)', '<p>Logo</p>'],
  ['[The code](../../shared/a.ts)', '<p>The code</p>'],
])('%s stays text', (markdown, markup) => expect(markupOf(markdown)).toBe(markup));

test('a search needs every word, puts headings first, and takes signs as they are typed', () => {
  const page = parsePage(
    'a.md',
    '# Pumps\n\nA jog needs `a[1]`.\n\n## Jog\n\nIt needs a watchdog.\n\n## Jog\n\nAgain.',
  );
  const found = (query: string) => search([page], wordsOf(query)).map(({ section }) => section.anchor);
  expect(found('JOG needs')).toEqual(['jog', 'pumps']);
  expect(found('Why does a "jog" need the watchdog?')).toEqual(['jog']);
  expect(found('again')).toEqual(['jog-1']);
  expect([found('a[1'), found('jog valve'), found(' ')]).toEqual([['pumps'], [], []]);
  expect(markupOf('Set A[1]', ['a[1'])).toBe('<p>Set <mark>A[1</mark>]</p>');
});

test('back returns from a result to its search, and an emptied search leaves no step behind', () => {
  const now = () => useReading.getState().visit;
  goTo({ path: 'a.md' });
  for (const query of ['j', 'jog']) setQuery(query);
  goTo({ path: 'b.md' });
  goBack();
  expect(now().query).toBe('jog');
  goForward();
  expect(now().path).toBe('b.md');
  goBack();
  setQuery('');
  goForward();
  expect(now()).toEqual({ path: 'a.md' });
});
