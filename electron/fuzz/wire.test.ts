import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '#shared/testing/projects.ts';
import { servedSimulator } from '../simulator/testing/wire-client.ts';
import { fuzz } from './testing/fuzz.ts';
import { MUTATION, oneOf } from './testing/mutations.ts';

const { simulation } = compile(`
  #Page=start
  [UserVar] Name Type Value
  /a Type=INT Value=1
  /list Type=REAL[] Value=[1,2]
  /text Type=STRING
  [Users] Name Password Rights
  operator Password=demo Rights=operate
  [Alarms] Address Variable Condition Priority Text
  /a.high Variable=/a Condition=>0 Priority=800 Text=High`);

const FILTERS = [
  'type[]=v:1&address[]=g:/*a?&timestamp[]=n:>=0<1800000000000&numrows[]=v:5&select[]=v:value',
  'address[]=v:/a&aggregate[]=v:Average&interval[]=v:5&unit[]=v:m&timestamp[]=n:>1699999000000<1700000001000',
  'type[]=v:2&priority[]=n:>100&init[]=v:true&language[]=v:en&eventtext[]=g:H*',
];

const REQUESTS = [
  ['read', 'address[]=/a&address[]=/list[1]'],
  ['write', 'address[]=/list&value[]=[1.5,[2]]&address[]=/a&value[]=2&address[]=/text&value[]=%C3%A4'],
  ['subscribedata', 'subscriptionid=1&address[]=/a'],
  ['unsubscribealarm', 'subscriptionid=1&address[]=/a.high'],
  ['deletesubscription', 'subscriptionid=2'],
  ['acceptalarm', 'address[]=/a.high'],
  ['login', 'username=operator&password=00ff'],
  ['createsession', 'cipher=00ff'],
  ['getRights', 'address[]=/a&right[]=write'],
  ['BrowseNodes', 'startAddress=/&endLevel=2&vTypes[]=i=62&mapping[]=name'],
  ['AlarmComment', 'address=/a.high&comment=seen'],
  ['querynext', 'continuationpoint=1'],
  ['queryrelease', 'continuationpoint=1'],
];

test.each([
  ['wire requests', REQUESTS],
  [
    'filters',
    FILTERS.flatMap((body) => [
      ['queryfilter', body],
      ['subscribefilter', `subscriptionid=1&${body}`],
    ]),
  ],
])('%s are answered or refused, and the simulator carries on', async (_, requests) => {
  const { simulator, wire } = await servedSimulator(simulation);
  const session = await wire.session();
  await session.call('createsubscription');
  let cnonce = 10;
  const answer = async (command, body) => {
    const reply = await simulator.handle({ command, body, signature: session.header(++cnonce)['X-WebMI'] }).reply;
    expect(reply.status, command).toBe(200);
    return JSON.parse(reply.body);
  };
  await fuzz(
    fc.tuple(oneOf(requests), MUTATION).map(([[command, body], mutate]) => [command, mutate(body)]),
    async ([command, body]) => {
      const { error, errorstring } = await answer(command, body);
      if (error) expect(errorstring).toMatch(/\w/);
      expect((await answer('read', 'address[]=/a')).result[0]).toHaveProperty('value');
    },
  );
});
