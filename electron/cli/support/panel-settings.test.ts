import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SETTINGS } from '../../export/panel/instructions.ts';
import { folderWith } from '../../host/testing/folders.ts';
import { readPanelSettings } from './panel-settings.ts';

const read = (content) => readPanelSettings(folderWith({ 'settings.txt': content }));

test('a new export is read-only on loopback, and so is a folder without settings', () => {
  expect(read(SETTINGS).options).toEqual(['--port=8080']);
  expect(readPanelSettings(folderWith()).options).toEqual([]);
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
  expect(readPanelSettings(folder)).toEqual({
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
