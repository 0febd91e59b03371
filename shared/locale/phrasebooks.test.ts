import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ownPhrases } from '../texts/own-phrases.ts';
import { KEYBOARDS, keyRows } from './keyboards.ts';
import { languageCodeOf } from './language-code.ts';
import { Locale } from './locale.ts';
import { PHRASEBOOKS } from './phrasebooks.ts';
import { PLAYER_WORDS } from './player-words.ts';
import { PLACEHOLDER, placeholdersOf, recognise } from './reason-patterns.ts';
import { PLAIN_REASONS, REASON_TEMPLATES } from './reasons.ts';

const phrases = ownPhrases();
/** Lists number their placeholders. */
const gapsOf = (phrase) => `${placeholdersOf(phrase)} ${phrase.match(/%\d/g)?.sort()}`;

test.each(Object.entries(PHRASEBOOKS))('%s has every phrase, no other, and the same placeholders', (_, book) => {
  expect({
    lacks: [...phrases].filter((phrase) => !book[phrase]?.trim()),
    noLongerNeeds: Object.keys(book).filter((phrase) => !phrases.has(phrase)),
    wrongPlaceholders: Object.keys(book).filter((phrase) => gapsOf(book[phrase]) !== gapsOf(phrase)),
  }).toEqual({ lacks: [], noLongerNeeds: [], wrongPlaceholders: [] });
});

const sourceOf = (...folders) =>
  folders
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((path) => path.endsWith('.ts') && !/\.test\.ts$|testing/.test(path))
    .map((path) => readFileSync(path, 'utf8'))
    .join('\n');
const SOURCE = sourceOf(
  ...['objects', 'runtime', 'values', 'webmi'].map((name) => `shared/${name}`),
  ...['sources', 'server', 'panel', 'host/link'].map((name) => `electron/${name}`),
  'renderer/player',
);

test('what the code hands to t, or refuses a write with, is listed', () => {
  const literals = SOURCE.matchAll(/(?:\bt|\boperation\.refuse|throw notWritten)\(\s*(['"])(.+?)\1[,)]/g);
  expect([...literals].map((match) => match[2]).filter((phrase) => !phrases.has(phrase))).toEqual([]);
});

test('the code still says what is listed, so that no reworded reason falls back to English', () => {
  // The code puts these together from shorter parts. The screen tests meet them whole.
  const composed = /it needs the right|may or may not|^no such variable in|characters of Latin-1/;
  const isSaid = (phrase) =>
    phrase.split(/\{\{\w+\}\}/).every((part) => SOURCE.includes(part.trim().replace(/^[,.] /, '')));
  const listed = [...PLAYER_WORDS, ...PLAIN_REASONS, ...REASON_TEMPLATES];
  expect(listed.filter((phrase) => !composed.test(phrase) && !isSaid(phrase))).toEqual([]);
});

test('each template of a reason is recognised once it is filled in', () => {
  const samples = { reason: 'x', type: 'INT', name: '/PLC/a[1,2].b', user: 'Anna Meier' };
  const filled = (template) => template.replace(PLACEHOLDER, (_, name) => samples[name] ?? '12');
  expect(REASON_TEMPLATES.filter((template) => recognise(filled(template))?.template !== template)).toEqual([]);
});

test.each([
  ['9.5 is above the limit of 7.5', '9,5 liegt über dem Grenzwert 7,5'],
  ['"a, b: {{limit}}" is not a number', '"a, b: {{limit}}" ist keine Zahl'],
  [
    '/a: not written: 300 is outside BYTE (0 to 255), its type on the PLC',
    '/a: nicht geschrieben: 300 liegt außerhalb von BYTE (0 bis 255) (Datentyp in der SPS)',
  ],
  [
    'the server did not answer within 2.5 s, so the value may or may not have been written',
    'der Server hat nicht innerhalb von 2,5 s geantwortet; ob der Wert geschrieben wurde, ist unbekannt',
  ],
  ['Value is outside range: 1.5', 'Value is outside range: 1.5'],
  ['constructor', 'constructor'],
])('the reason %s', (reason, german) => expect(new Locale('de', { decimal: ',' }).reason(reason)).toBe(german));

test('languages are known by code or name', () => {
  const names = [
    'de',
    'DE_ch',
    'German',
    'Deutsch (Schweiz)',
    'Français',
    'italiano',
    'Español',
    'en-GB',
    'default',
    '',
  ];
  expect(names.map(languageCodeOf)).toEqual(['de', 'de', 'de', 'de', 'fr', 'it', 'es', 'en', undefined, undefined]);
});

test.each(Object.keys(KEYBOARDS))('%s has all of printable ASCII', (name) => {
  const keys = ['letters', 'capitals', 'symbols'].flatMap((layer) => keyRows(name, layer)).join('');
  const ascii = Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index));
  expect(ascii.filter((character) => !keys.includes(character))).toEqual([]);
});
