import { expect, test, vi } from 'vitest';
import { menuTemplate } from './menu.ts';

const command = (id: string, key?: string, more = {}) => ({
  kind: 'command',
  id,
  label: id,
  key,
  enabled: true,
  ...more,
});

function build(items, platform: string) {
  const target = { runCommand: vi.fn(), editText: vi.fn() };
  const template = menuTemplate([{ label: 'Edit', items }], target, platform);
  return { ...target, template, items: template.find(({ label }) => label === 'Edit').submenu };
}

const choose = (item, triggeredByAccelerator: boolean) => item.click(item, undefined, { triggeredByAccelerator });

test('Enter in the menu runs the command, though Electron reports it as an accelerator', () => {
  const { items, runCommand } = build([command('save', 'Mod+S')], 'linux');
  choose(items[0], true);
  expect(runCommand.mock.calls).toEqual([['save']]);
});

test('keys are shown but not registered, and a click runs the command', () => {
  const { items, runCommand } = build(
    [
      command('R&D', 'Mod+Shift+S'),
      command('zoom', 'Mod++', { checked: false }),
      { kind: 'separator' },
      { kind: 'submenu', label: 'Move', items: [command('up', 'ArrowUp', { enabled: false })] },
    ],
    'win32',
  );
  expect(items).toMatchObject([
    { label: 'R&&D', accelerator: 'CommandOrControl+Shift+S', registerAccelerator: false, enabled: true },
    { accelerator: 'CommandOrControl+Plus', type: 'checkbox', checked: false },
    { type: 'separator' },
    { label: 'Move', submenu: [{ accelerator: 'Up', enabled: false }] },
  ]);
  choose(items[0], false);
  expect(runCommand.mock.calls).toEqual([['R&D']]);
});

test('on macOS a key that the page left alone edits text, and never runs a command', () => {
  const described = [command('copy', 'Mod+C', { enabled: false }), command('delete', 'Backspace')];
  const { items, template, runCommand, editText } = build(described, 'darwin');
  expect(items[0].enabled).toBe(true);
  choose(items[0], true);
  choose(items[0], false);
  choose(items[1], true);
  expect([editText.mock.calls, runCommand.mock.calls]).toEqual([[['copy']], []]);
  const hidden = template.at(-1).submenu.filter(({ visible }) => visible === false);
  expect(hidden.map(({ role }) => role)).toEqual(['cut', 'paste', 'selectAll', 'undo', 'redo']);
});
