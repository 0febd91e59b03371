import { expect, test } from 'vitest';
import { commandsFor, IS_MAC, type KeyPress, workingKeys } from './keys.ts';

const commands = ['Mod+S', 'Mod+Shift+S', 'Mod+Z', 'Mod+Y', 'Mod++', 'Mod+0', 'Mod+1', 'Shift+1', ']', 'Delete'].map(
  (key) => ({ id: key, label: key, keys: [key], run() {} }),
);
const mod = IS_MAC ? { metaKey: true } : { ctrlKey: true };

test.each<[string, Partial<KeyPress>, string | undefined]>([
  ['a plain shortcut', { key: 's', code: 'KeyS', ...mod }, 'Mod+S'],
  ['Caps Lock', { key: 'S', code: 'KeyS', ...mod }, 'Mod+S'],
  ['Shift', { key: 'S', code: 'KeyS', shiftKey: true, ...mod }, 'Mod+Shift+S'],
  ['a German Z', { key: 'z', code: 'KeyY', ...mod }, 'Mod+Z'],
  ['a Cyrillic layout', { key: 'ы', code: 'KeyS', ...mod }, 'Mod+S'],
  ['a Dvorak O, in the place of S', { key: 'o', code: 'KeyS', ...mod }, undefined],
  ['a plus that needs Shift', { key: '+', code: 'Equal', shiftKey: true, ...mod }, 'Mod++'],
  ['a French digit', { key: 'à', code: 'Digit0', ...mod }, 'Mod+0'],
  ['Shift with a digit', { key: '!', code: 'Digit1', shiftKey: true }, 'Shift+1'],
  ['a letter alone', { key: 's', code: 'KeyS' }, undefined],
  ['a modifier too many', { key: 'Delete', code: 'Delete', altKey: true }, undefined],
])('reads %s', (_name, press, id) => {
  const none = { key: '', code: '', ctrlKey: false, metaKey: false, altKey: false, shiftKey: false };
  expect(commandsFor({ ...none, ...press }, commands)[0]?.id).toBe(id);
});

test('a browser is not offered the keys that it keeps for itself', () => {
  expect(workingKeys({ id: '', label: '', keys: ['Mod+N', 'Mod+W', 'Alt+N'], run() {} })).toEqual(['Alt+N']);
});
