import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { folderWith } from '../../host/testing/folders.ts';
import { AccountFiles } from '../../server/accounts/account-files.ts';
import { main } from '../main.ts';
import { askPassword } from '../support/ask-password.ts';

vi.mock('../support/ask-password.ts');
afterEach(() => vi.restoreAllMocks());

async function command(args, password) {
  const lines = [];
  vi.mocked(askPassword).mockResolvedValue({ password });
  for (const method of ['log', 'error']) vi.spyOn(console, method).mockImplementation((line) => lines.push(line));
  return `${await main(args)} ${lines.join('\n')}`;
}

test('adds, lists, resets and removes users', async () => {
  const data = join(folderWith(), 'new');
  const users = (password, ...args) => command(['users', '--data', data, ...args], password);
  expect(await users('', 'list')).toMatch(/^2 .*there is no such folder/);
  expect(await users('first', 'add', 'Jürgen/..', '--rights', 'Operate, PWL2', '--two-factor')).toBe(
    '0 Jürgen/.. is added.',
  );
  expect(await users('abc', 'add', 'anna')).toMatch(/^2 .*at least 4 characters/);
  expect(await users('other', 'add', 'jürgen/..')).toMatch(/^2 .*differs only in case/);
  expect(await users('second', 'add', 'Jürgen/..')).toBe('0 Jürgen/.. has a new password.');
  expect(await users('', 'list')).toBe('0 Jürgen/..\tOperate,PWL2\ttwo-factor');
  const files = new AccountFiles(data);
  const [{ password }] = files.accounts;
  expect([
    (await files.hash('second', password)) === password,
    (await files.hash('first', password)) === password,
  ]).toEqual([true, false]);
  expect(await users('', 'remove', 'Jürgen/.')).toMatch(/^2 .*has no user/);
  expect(await users('', 'remove', 'Jürgen/..')).toBe('0 Jürgen/.. is removed.');
  expect(await users('', 'list')).toBe('0 ');
});

test('exports a period of the audit trail, in which a formula stays text', async () => {
  const entry = (id, value) =>
    JSON.stringify({ id, time: `2027-01-0${id}T12:00:00.000Z`, kind: 'write', outcome: 'done', value });
  const data = folderWith({ 'audit/000000000001_2027-01-01.jsonl': `${entry(1, 'early')}\n${entry(3, '=1+1')}\n` });
  expect(await command(['audit', '--data', data, '--from', '2027-01-02T12:00Z', '-o', join(data, 'a.csv')])).toBe('0 ');
  expect(readFileSync(join(data, 'a.csv'), 'utf8').split('\r\n').slice(1)).toEqual([
    "2027-01-03T12:00:00.000Z,,,write,,,'=1+1,done,",
    '',
  ]);
});

test.each([
  [['--tls-key', 'a.pem'], 'go together'],
  [['--anonymous-writes'], 'needs --allow-writes'],
  [['--listen', 'plant'], 'Give an IP address'],
])('run %j is refused', async (flags, words) =>
  expect(await command(['run', 'a.pw', ...flags])).toMatch(new RegExp(`^2 .*${words}`)),
);
