import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SETTINGS } from '../../export/panel/instructions.ts';
import { folderWith } from '../../host/testing/folders.ts';
import { optionsOfRun } from '../main.ts';
import { readPanelSettings } from './panel-settings.ts';

const readIn = (folder) => readPanelSettings(folder, optionsOfRun());
const read = (content) => readIn(folderWith({ 'settings.txt': content }));

test('a new export is read-only on loopback, and so is a folder without settings', () => {
  expect(read(SETTINGS).options).toEqual(['--port=8080']);
  expect(readIn(folderWith()).options).toEqual([]);
});

test('each setting that the file suggests exists', () => {
  const suggested = SETTINGS.replace(/^# (?=[\w-]+ = )/gm, '').replaceAll('= no', '= yes');
  expect(read(suggested).options).toHaveLength(12);
});

test.each(['utf8', 'utf16le'])('reads what Notepad saves as %s', (encoding) => {
  const lines = [
    '\ufeffAllow-Writes=YES  # since Monday',
    '--kiosk = no',
    'tls-cert = "my cert.pem"',
    'connect = a=tcp://192.0.2.1:502',
    'connect = b=tcp://192.0.2.2:502',
    'port =',
    'data = ../data',
    'panelwright_password_a = ä #1=',
  ];
  const folder = folderWith({ 'settings.txt': Buffer.from(lines.join('\r\n'), encoding) });
  expect(readIn(folder)).toEqual({
    options: [
      '--allow-writes',
      `--tls-cert=${join(folder, 'my cert.pem')}`,
      '--connect=a=tcp://192.0.2.1:502',
      '--connect=b=tcp://192.0.2.2:502',
    ],
    passwords: new Map([['PANELWRIGHT_PASSWORD_A', 'ä #1=']]),
    data: join(folder, '../data'),
  });
});

test.each([
  ['allow-write = yes', /line 1: there is no setting "allow-write".*allow-writes/],
  ['\nallow-writes = maybe', /line 2: allow-writes is yes or no/],
  ['allow-writes = yes\nallow-writes = no', /line 2: allow-writes is already set in line 1/],
  ['allow-writes', /line 1: write a setting as/],
])('refuses %j', (text, message) => expect(() => read(text)).toThrow(message));
