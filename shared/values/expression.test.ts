import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dataTypeNamed } from './data-types.ts';
import { evaluate } from './evaluate.ts';
import { parseExpression, withNames } from './expression.ts';
import { invert } from './invert.ts';
import { withBit } from './value.ts';

const VARIABLES = {
  raw: ['INT', 215],
  zero: ['INT', 0],
  word: ['WORD', 9],
  on: ['BOOL', true],
  big: ['LINT', '9007199254740993'],
  name: ['STRING', '007'],
  bad: ['INT', undefined],
};
const inputs = { read: (name) => VARIABLES[name]?.[1], typeOf: (name) => dataTypeNamed(VARIABLES[name]?.[0] ?? '') };
const result = (text, type) => evaluate(parseExpression(text), inputs, dataTypeNamed(type));

describe('an expression', () => {
  it.each([
    ['{raw} * 0.1', 'REAL', 21.5],
    ['{raw} / 10', 'REAL', 21.5],
    ['{raw} / 10', 'INT', 21],
    ['{raw} * 0.1', 'INT', 22],
    ['1 + 2 * 3 ** 2', 'INT', 19],
    ['-2 ** 2', 'INT', -4],
    ['{raw} MOD 100', 'INT', 15],
    ['TRUE OR TRUE AND FALSE', 'BOOL', true],
    ['{on} and {raw} > 5', 'BOOL', true],
    ['{word} AND 16#0C', 'WORD', 8],
    ['NOT {word}', 'WORD', 65526],
    ['NOT {word}', 'BOOL', false],
    ['{word}.3 AND NOT {word}.1', 'BOOL', true],
    ['{big} + 2', 'LINT', '9007199254740995'],
    ["{name} = '007'", 'BOOL', true],
    ['LIMIT(0, {raw}, 100) + ABS(-1) + MIN(4, 2, 3) + MAX(1, 5)', 'INT', 108],
    ['SEL({zero} <> 0, -1, {raw} / {zero})', 'INT', -1],
    ['{raw} / {zero}', 'REAL', undefined],
    ['{raw} MOD {zero}', 'INT', undefined],
    ['TRUE OR {bad} > 0', 'BOOL', undefined],
    ['{raw} * 1000', 'INT', undefined],
  ])('%s as %s is %s', (text, type, value) => {
    expect(result(text, type)).toBe(value);
  });

  it.each([
    ['{raw} * 0,1', 'with a point'],
    ['raw + 1', 'in braces'],
    ['SQRT({raw})', 'the functions are'],
    ['({raw}', 'lacks a ")"'],
    ['LIMIT(1, 2)', 'it takes 3'],
    ['('.repeat(100), 'nests more than'],
    ['1+'.repeat(5000), 'longer than'],
  ])('that cannot be read says why (%#)', (text, fault) => {
    expect(parseExpression(text).fault).toContain(fault);
  });

  it('never throws', () => {
    const words = "{raw} {big} {name} {on} ( ) , + - * / ** MOD AND NOT < = .3 0 1e999 16#F 'a' SEL LIMIT T#1s".split(
      ' ',
    );
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...words), { maxLength: 7 }), (tokens) => {
        expect(() => result(tokens.join(' '), 'LREAL')).not.toThrow();
      }),
      { numRuns: 2000 },
    );
  });

  it('has its variables renamed, and its texts left alone', () => {
    expect(withNames("{ a } + {ab} = '{a}'", (name) => (name === 'a' ? '$&x' : name))).toBe("{ $&x } + {ab} = '{a}'");
  });
});

describe('a write to a computed variable', () => {
  it.each([
    ['{raw} * 0.1', 33.36, { name: 'raw', value: 334 }],
    ['({raw} - 32) / 1.8', 100, { name: 'raw', value: 212 }],
    ['100 - {raw}', 30, { name: 'raw', value: 70 }],
    ['NOT {on}', true, { name: 'on', value: false }],
    ['{word}.2', true, { name: 'word', bit: 2, isSet: true }],
  ])('goes through %s', (text, value, inverse) => {
    expect(invert(parseExpression(text), value, inputs.typeOf)).toEqual(inverse);
  });

  it.each(['{raw} * {raw}', '{raw} + {zero}', 'ABS({raw})', '1 / {raw}', '{raw} * 0', '{raw} > 1', '{raw} / 1e6'])(
    'is refused for %s',
    (text) => {
      expect(invert(parseExpression(text), 1, inputs.typeOf)).toHaveProperty('reason');
    },
  );

  it('sets the sign with the highest bit of a signed word', () => {
    expect(withBit(1, 15, true, dataTypeNamed('INT'))).toBe(-32767);
    expect(withBit(1, 16, true, dataTypeNamed('INT'))).toBeUndefined();
  });
});
