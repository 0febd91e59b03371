import { expect, test } from 'vitest';
import { compile, problemsOf } from '../testing/projects.ts';

const PAGE = '#Page=start X=0 Y=0 DX=100 DY=100';

test('an alarm watches the address of its variable, makes an undeclared one, and texts come in each language', () => {
  const { simulation, problems, variables } = compile(`${PAGE}
    [UserVar] Name Address Write Description
    alias Address=AGENT.level Description=T{full}
    level Address=AGENT.level Write=operate
    [Text] Key en de
    full en=Full de=Voll
    [Alarms] Address Variable Condition Priority Text
    high Variable=level Condition=>=90 Text="1: T{full}"
    door Variable=open Condition=1 Priority=9`);
  expect(problems).toEqual([]);
  expect(simulation.variables).toMatchObject([{ address: 'AGENT.level', writeRight: 'operate' }, { address: 'open' }]);
  expect(simulation.variables[0].description).toEqual({ en: 'Full', de: 'Voll' });
  expect(variables.get('alias').description).toBe('Full');
  expect(simulation.alarms).toMatchObject([
    { address: 'high', variable: 'AGENT.level', priority: 500, text: { en: '1: Full', de: '1: Voll' } },
    { address: 'door', variable: 'open', priority: 9, condition: [{ operator: '=', limit: 1 }] },
  ]);
});

test('each fault of an alarm names its cell, and the other alarms run', () => {
  const lines = `${PAGE}
    [Alarms] Address Variable Condition Priority
    a Variable=x Condition=>20<10 Priority=1001
    a Variable=x Condition=>1
    b Condition=>1
    c Variable=/S/APP/x Condition=>1
    d Variable=tank%i% Condition=>1
    e Variable=x Condition=high`;
  expect(problemsOf(lines)).toEqual([
    'error bad-number Alarms!D2',
    'error duplicate-name Alarms!A3',
    ...['B4', 'B5', 'B6', 'C7'].map((cell) => `error bad-alarm Alarms!${cell}`),
    'warning bad-alarm Alarms!C2',
  ]);
  expect(compile(lines).simulation.alarms.map(({ address }) => address)).toEqual(['a']);
});

test('a sheet named Alarms that holds something else is kept and not run', () => {
  expect(problemsOf(`${PAGE}\n[Alarms] Number Text\n1 Text=Overheated`)).toEqual(['info unused-sheet Alarms!A1']);
});

test('the faults of users name their cells and quote no password', () => {
  const lines = `${PAGE}
    [UserVar] Name Read Write
    x Read=SEE Write=operat
    [Users] Name Password Rights
    op Password=${'secret'.repeat(20)} Rights="see; operate"
    op Password=secret
    guest`;
  expect(problemsOf(lines)).toEqual([
    'error bad-password Users!B2',
    'error duplicate-name Users!A3',
    'warning unknown-right UserVar!C2',
    'warning bad-password Users!B4',
  ]);
  expect(JSON.stringify(compile(lines).problems)).not.toContain('secret');
});
