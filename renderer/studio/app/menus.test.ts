import { expect, test, vi } from 'vitest';
import { type Menu, tidied } from '../core/commands/menu-entries.ts';
import { isEnabled } from '../core/commands/run.ts';
import { session } from '../core/project/testing/session.ts';
import { openSheet } from '../features/sheets/open-sheet.ts';
import { allCommands, mainMenus } from './menus.ts';
import { VIEW_KEYS } from './view-keys.ts';

// Opening a sheet asks where the focus is.
vi.mock('../ui/focus.ts');

const repeatedIn = (values: string[]) => values.filter((value, index) => values.indexOf(value) !== index);
const menusIn = (menu: Menu): Menu[] => [
  menu,
  ...menu.entries.flatMap((entry) => (entry !== 'separator' && 'entries' in entry ? menusIn(entry) : [])),
];
const spelt = (key: string) =>
  key
    .toLowerCase()
    .split(/\+(?!$)/)
    .sort()
    .join('+');

test('no two commands share an id', () => {
  expect(repeatedIn(allCommands(session).map(({ id }) => id))).toEqual([]);
});

test('commands that share a key are never enabled together', () => {
  const shared = repeatedIn(allCommands(session).flatMap(({ keys = [] }) => keys.map(spelt)));
  expect(shared.toSorted()).toEqual(['F2', 'Mod++', 'Mod+-'].map(spelt).toSorted());
  const rivals = allCommands(session).filter(({ keys = [] }) => keys.some((key) => shared.includes(spelt(key))));
  expect(rivals.filter((command) => isEnabled(session, command)).map(({ id }) => id)).toEqual([
    'page.rename',
    'zoom.in',
    'zoom.out',
  ]);
  openSheet(session, session.state.compiled.scope.structure.sheet.id);
  expect(rivals.filter((command) => isEnabled(session, command)).filter(({ id }) => id.startsWith('zoom.'))).toEqual(
    [],
  );
});

test('no command takes a key from the property field that is typed in', () => {
  const whileTyping = allCommands(session).flatMap(({ keys = [], whileTyping }) => (whileTyping ? keys : []));
  const ofFields = VIEW_KEYS.Properties?.flatMap(([, ...keys]) => keys);
  expect(ofFields).toContain('Alt+R');
  expect(whileTyping.filter((key) => ofFields?.includes(key))).toEqual([]);
});

test('a separator always lies between two entries, and a menu fits a small screen', () => {
  for (const { label, entries } of mainMenus(session).flatMap(menusIn)) {
    const shape = entries.map((entry) => (entry === 'separator' ? '-' : 'x')).join('');
    expect(shape, label).not.toMatch(/^-|--|-$/);
    expect(shape.replaceAll('-', '').length, label).toBeLessThanOrEqual(24);
  }
});

test('an empty section leaves no separator behind', () => {
  const [line, command] = ['separator' as const, { id: 'a', label: 'A', run() {} }];
  const { entries } = tidied({ label: '', entries: [line, command, line, line, command, line] });
  expect(entries).toEqual([command, line, command]);
});
