import { expect, test } from 'vitest';
import { Secrets } from '#shared/values/secrets.ts';
import { textOf } from '../link/traffic-text.ts';
import { TrafficRecord } from './traffic.ts';

const RECIPE = 'Variable,VarType,Value\n/speed,INT,7\n/key,STRING,SECRET\nWifi.Password,STRING,SECRET\n';

test.each([
  ['panelwright-change-recipe', `kind=save&text=${encodeURIComponent(RECIPE)}`, '{}', '/speed,INT,7'],
  ['panelwright-read-recipe', 'name=Mild', JSON.stringify({ text: RECIPE }), '/speed,INT,7'],
  ['panelwright-restore-recipe', 'type=P', JSON.stringify({ text: `"${RECIPE}` }), 'type = P'],
  ['createsession', 'cipher=SECRET', '{"sessionid":"C"}', 'sessionid'],
  ['login', 'username=op&passwordcipher=SECRET&passworddigest=SECRET', '{"username":"op"}', 'username = op'],
  ['changeemail', 'email=a%40b&maildigest=SECRET', '{}', 'a@b'],
  ['twofactor-login', 'code=SECRET', '{}', 'code'],
  ['twofactor-getotpauth', 'type=1', '{"result":[{"data":"SECRET"}]}', 'type = 1'],
  [
    'write',
    'address[]=a&value[]=7&address%5B%5D=/Key&value[]=SECRET',
    '{"result":[{},{"error":-5,"errorstring":"SECRET?"}]}',
    'a = 7',
  ],
  ['read', 'address[]=a&address[]=/key[2]', '{"result":[{"value":7},{"value":"SECRET"}]}', '"value":7'],
  ['publish', '', '{"result":[{"address":"/key","value":"SECRET"},{"address":"a","value":7}]}', '"value":7'],
  ['queryfilter', 'address[]=g:*', '{"result":[{"address":"Plant.Password","value":"SECRET"}]}', 'Plant.Password'],
  ['Unlock', 'pin=SECRET&options=%7B%27password%27%3A%27SECRET%27%7D', '{"cookie":"SECRET","ok":1}', '"ok":1'],
  [
    '',
    '{"password":"SECRET"}',
    '<p>SECRET',
    'page=2',
    { method: 'PUT', path: '/x?token=SECRET&page=2', headers: { a: 'SECRET' } },
  ],
  ['info', '', '{"passwordpolicy":{"minLength":8}}', 'minLength'],
])('shows %s %s without its secrets', (command, body, reply, visible, custom?) => {
  const secrets = new Secrets();
  secrets.add(['/key']);
  const record = new TrafficRecord();
  const tap = record.tapFor('PLC');
  tap({ kind: 'request', id: 1, via: 'http', request: { command, body, custom, signature: 'digest="SECRET"' } });
  tap({ kind: 'reply', id: 1, reply: { status: 200, body: reply } });
  const text = Object.values(textOf(record.list()[0], secrets))
    .map((part) => (typeof part === 'string' ? part : JSON.stringify(part)))
    .join();
  expect(text).not.toContain('SECRET');
  expect(text).toContain(visible);
});

test('keeps the latest entries only, by number and by size', () => {
  const record = new TrafficRecord();
  const tap = record.tapFor('PLC');
  for (let n = 0; n < 2500; n++) tap({ kind: 'data', body: String(n) });
  expect([record.list().length, record.list()[0].reply.body]).toEqual([2000, '500']);
  for (let n = 0; n < 3; n++) tap({ kind: 'data', body: 'x'.repeat(7_000_000) });
  expect(record.list()).toHaveLength(2);
});
