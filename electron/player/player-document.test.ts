import { scryptSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compileProject } from '#shared/compile/compile.ts';
import { contentOf, createRow, createSheet } from '#shared/project/document.ts';
import { parseText } from '#shared/project/text-form/parse.ts';
import { PASSWORD_HASH, SCRYPT } from '#shared/values/password-hash.ts';
import { resourcePath } from '../system/paths.ts';
import { placedNodes, playerDocument } from './player-document.ts';

const fromText = (text) => parseText(text, 'test.pw');
const documentOf = async (project) => (await playerDocument(compileProject(project))).document;

test('leaves out accounts, comments, formulas and all else that the player does not read', async () => {
  const sheet = (name, ...rows) =>
    createSheet(
      name,
      rows.map((cells) => createRow(cells)),
    );
  const rows = [
    createRow(['secret title']),
    createRow(['Object', 'Comment', 'X', 'Text', '', 'Remark']),
    createRow(['#Page=start', 'secret', '0', '', 'secret', 'secret']),
    createRow(['// secret', '', 'secret']),
    createRow(['#Message', '', '10%', 'states'], { 1: { formula: 'secret' }, 2: { formula: 'secret', percent: true } }),
    createRow(['secret']),
    createRow(['#Button', '', '', 'secret']),
    createRow(['$Group=secret']),
  ];
  const document = await documentOf({
    sheets: [
      createSheet('Project', rows),
      ...[' users', 'Users', 'ServerScripts', 'Alarms', 'Notes'].map((name) => sheet(name, ['op', 'secret'])),
      sheet('states', ['secret'], ['Number', 'Text', 'Comment', 'de'], ['1', 'on', 'secret', 'an'], ['// secret']),
      sheet('Text', ['Key', 'en', 'Comment'], ['go', 'Go', 'secret']),
      sheet(
        'UserVar',
        ['Name', 'Value', 'Simulate', 'Write', 'Remark'],
        ['/PLC/a', 'secret', 'follow(secret,1s)', 'secret', 'secret'],
        ['/S/b', '1'],
        ['/S/b', 'secret'],
      ),
    ],
  });
  expect(JSON.stringify(document)).not.toContain('secret');
  expect(contentOf(document).map(({ rows: kept }) => kept.slice(1))).toEqual([
    [
      ['#Page=start', '', '0'],
      ['#Message', '', '10%', 'states'],
    ],
    [['1', 'on', '', 'an']],
    [['go', 'Go']],
    [['/PLC/a'], ['/S/b', '1']],
  ]);
  expect(document.sheets[0].rows[2].notes).toEqual({ 2: { percent: true } });
});

test.each(['gallery.pw', 'filling-line.pw', 'cip-skid.pw'])('%s has the same objects in the player', async (name) => {
  const whole = compileProject(fromText(readFileSync(resourcePath('examples', name), 'utf8')));
  const { document, passwords } = await playerDocument(whole);
  const describe = (compiled, secrets) =>
    placedNodes(compiled).map(({ node: { address, box, props, faulty } }) =>
      JSON.stringify([address, box, faulty, props], (key, value) => {
        if (['comment', 'master', 'id'].includes(key)) return undefined;
        // Only the editor needs a symbol's words and ports.
        if (key === 'drawing') return value && [value.width, value.height, value.stretches, value.parts];
        if (typeof value === 'bigint') return String(value);
        return value instanceof Map ? [...value] : secrets.has(value) ? '*' : value;
      }).replace(PASSWORD_HASH, '*'),
    );
  const shipped = compileProject(document, undefined, document);
  expect(describe(shipped, new Set())).toEqual(describe(whole, passwords));
  expect([shipped.screen, shipped.languages]).toEqual([whole.screen, whole.languages]);
});

const GUARDED = `[Project]
#Page=Init
#Group=outer Option=Timeout=5,secretA

#Page=start X=0 Y=0 DX=400 DY=300
#Group=reset VarValue=/S/APP/password_2 Action=secretB,Close Text=one
#Group=reset VarValue=/PLC/speed Action=12,Exit Text=two Option=PWL=1,Master_PW=secretC
#Button Action=SetVar:/S/APP/password_1=/S/APP/usual&SetVar:/S/APP/entry=secretB

$Group=outer DX=10 DY=10
#Group=guard Option={%1},x{%2}

$Group=guard DX=10 DY=10
#Password VarValue=/S/APP/entry Option=Master_PW=secretD,{%1},Master_PW={%2}y

$Group=reset DX=10 DY=10 Option={%1}
#Button Text={%1} VarValue={%1} Action=SetVar={%1}&{%2}

[UserVar] Name Type Value
/S/APP/password_1 Type=INT Value=0098765
/S/APP/usual Value=secretB
/S/APP/password_3 Type=DINT Value=0098765
`;

test('has a hash wherever a password stood, however it came there', async () => {
  const document = await documentOf(fromText(GUARDED));
  expect(JSON.stringify(document)).not.toMatch(/secret|98765/);
  const hash = (text) =>
    `scrypt:${scryptSync(text, document.salt, 32, { ...SCRYPT, maxmem: 2 ** 27 }).toString('hex')}`;
  const b = hash('secretB');
  const shipped = compileProject(document, undefined, document);
  const cells = Object.fromEntries(placedNodes(shipped).map(({ node }) => [node.address, node.cells]));
  expect(cells['outer/guard/Password'].Option).toBe(`Master_PW=${hash('xsecretAy')},Timeout=5`);
  expect(cells['reset/Button'].Action).toBe(`SetVar=${b}&Close`);
  expect([cells['reset[2]'].Option, cells['reset[2]/Button'].Action]).toEqual(['PWL=1', 'SetVar=12&Exit']);
  expect(cells.Button.Action).toBe(`SetVar:/S/APP/password_1=/S/APP/usual&SetVar:/S/APP/entry=${b}`);
  expect([...shipped.variables.values()].slice(0, 3).map(({ initial }) => initial)).toEqual([
    undefined,
    b,
    hash('98765'),
  ]);

  const other = await documentOf(fromText(GUARDED.replace('secretA', 'another')));
  expect(other.salt, 'the salt says nothing of a password').toBe(document.salt);
  expect((await documentOf(fromText(GUARDED.replace('one', 'first').replace(/secret\w|0098765/g, '')))).salt).not.toBe(
    document.salt,
  );
});

test('a sheet with a header in another language keeps its language columns', async () => {
  const line = (first, second, last) => createRow([first, second, ...Array(20).fill(''), 'secret', last]);
  const rows = [line('Objekt', 'Datei', 'Text:de'), line('#Page=start', '', ''), line('#Button', 'Go', 'Los')];
  const document = await documentOf({ sheets: [createSheet('Bilder', rows)] });
  expect(JSON.stringify(document)).not.toContain('secret');
  expect(compileProject(document).pages[0].root.children[0].entry.translations.Text.get('de')).toBe('Los');
});
