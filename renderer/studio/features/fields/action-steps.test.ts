import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ACTION_FORMS } from '#shared/objects/action-forms.ts';
import { type ActionForm, checkActions, checkArgument, checkTarget, stepsOf, withStep } from './action-steps.ts';

const form = (prefix: string) => ACTION_FORMS.find((one) => one.prefix === prefix) as ActionForm;

it('reads the steps of a cell', () => {
  expect(stepsOf('setvar=notvar & SetVar:/PLC/{%1}/run={a,b}&#Page={%2}')).toEqual([
    { form: form('SetVar=NotVar'), target: '', argument: '' },
    { form: form('SetVar:'), target: '/PLC/{%1}/run', argument: 'a,b' },
    { form: form('#Page='), target: '', argument: '{%2}' },
  ]);
});

it.each(['SetVar=1,SetVar=0', '{%1}', 'Close=help', 'SetVar:/a+1', 'SetVar=', 'SetVar={}', 'Close&Reboot'])(
  'leaves %s to the text box',
  (cell) => expect(stepsOf(cell)).toBeUndefined(),
);

it('gives no cell for a step that lacks a part', () => {
  expect(withStep('', 0, { form: form('SetVar='), target: '', argument: '' })).toBeUndefined();
  expect(withStep('', 0, { form: form('SetVar:'), target: '/a', argument: '' })).toBeUndefined();
  expect(withStep('', 0, { form: form('SetVar:'), target: '', argument: '1' })).toBeUndefined();
});

it('keeps any value that it takes inside its own step', () => {
  const typed = fc.string({ unit: fc.constantFrom(...'a1,&={} '), maxLength: 8 });
  fc.assert(
    fc.property(typed, (text) => {
      const argument = checkArgument(form('SetVar:'), text);
      fc.pre(typeof argument === 'string' && argument !== '');
      const step = { form: form('SetVar:'), target: '/a', argument: String(argument) };
      const close = { form: form('Close'), target: '', argument: '' };
      expect(stepsOf(withStep('Flash&Close', 0, step) ?? '')).toEqual([step, close]);
    }),
  );
});

it('takes a decimal comma, and refuses what would change the meaning', () => {
  expect(checkArgument(form('SetVar='), '12,5')).toBe('12.5');
  expect(checkArgument(form('SetVar+'), '-1')).toHaveProperty('fault');
  expect(checkArgument(form('PWL='), '1.5')).toHaveProperty('fault');
  expect(checkTarget('/a=1&SetVar:/b')).toHaveProperty('fault');
});

it.each(['SetVar=', 'Close&SetVar+', 'SetVar:/a=', 'SetVar:=1', 'SetVar:', 'SetVar=12,5'])(
  'refuses the typed %s',
  (text) => expect(checkActions(text)).toHaveProperty('fault'),
);

it.each(['SetVar', 'SetVar={}', 'SetVar=1,SetVar=0', 'SetVar:/a+1', '{%1}'])('takes the typed %s', (text) =>
  expect(checkActions(text)).toBe(text),
);
