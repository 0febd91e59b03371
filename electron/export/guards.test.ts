import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { describe, expect, test, vi } from 'vitest';
import { compileProject } from '#shared/compile/compile.ts';
import { parseText } from '#shared/project/text-form/parse.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { MARKED_NAMES, MARKED_PROJECT, SCRIPTED_SVG } from '#shared/testing/markup.ts';
import { compile } from '#shared/testing/projects.ts';
import { readZip, unpack } from '../files/workbook/zip.ts';
import { folderWith } from '../host/testing/folders.ts';
import { pageAsSvg } from '../screen/picture.ts';
import { exportAtvise } from './atvise/index.ts';
import { exportReport } from './report/index.ts';
import { exportVariables } from './variables/index.ts';
import { exportWeb } from './web/index.ts';
import { inertSvg } from './web/inert-svg.ts';

// The built player holds nothing of a project.
vi.mock('./web/player-files.ts', () => ({ playerFiles: async () => new Map() }));

const exported = async (exporter, compiled, folder, extension = '') => {
  const job = { project: compiled.project, compiled, place: { folder }, name: MARKED_NAMES.text, extension };
  return (await exporter({ ...job, progress: async () => {} })).files;
};

/** The texts and attribute values of a file that is well-formed and has no element or attribute of the markup's. */
function wordsOfInert(xml, forbidden = /^(img|script)\b| on(error|load)/) {
  const words = [];
  const parser = new SaxesParser();
  parser.on('text', (text) => words.push(text));
  parser.on('opentag', ({ name, attributes }) => {
    expect([name, ...Object.keys(attributes)].join(' ')).not.toMatch(forbidden);
    words.push(...Object.values(attributes));
  });
  parser.write(String(xml)).close();
  return words.join('\n');
}

// Windows allows no < in a file's name.
describe.skipIf(process.platform === 'win32')('markup in a name, a text or an image stays inert', () => {
  const { page, group, object, variable, font, language, user, right, alarm, text, image } = MARKED_NAMES;
  const compiled = compileProject(parseText(MARKED_PROJECT, 'marked.pw'));
  const folder = () => folderWith({ [image]: SCRIPTED_SVG });
  const files = (exporter, extension = '') => exported(exporter, compiled, folder(), extension);
  const embedded = `data:image/svg+xml;base64,${btoa(SCRIPTED_SVG)}`;

  test('in a project that takes all of these names', () => {
    expect(compiled.problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  test('in a rendered SVG', async () => {
    const words = wordsOfInert(await pageAsSvg(designView(compiled.pages[0].root, compiled), folder()));
    for (const name of [text, font.slice(-20), embedded]) expect(words).toContain(name);
  });

  test('in atvise displays', async () => {
    const displays = [...(await files(exportAtvise))].filter(([name]) => name !== 'report.txt');
    for (const [name] of displays) expect(name).toMatch(/^([\w ]+\/)?[\w -]+\.svg$/);
    const words = displays.map(([, bytes]) => wordsOfInert(bytes, /^img\b| on(error|load)/)).join('\n');
    for (const name of [page, group, variable, text, embedded]) expect(words).toContain(name);
    // A display has one script of its own, in which the markup is only ever part of a string.
    const scripts = displays.flatMap(([, bytes]) => String(bytes).match(/<script.*<\/script>/s) ?? []);
    expect(scripts).toHaveLength(1);
    expect(scripts[0].match(/</g)).toHaveLength(3);
    expect(scripts[0].replace(/"(\\.|[^"\\])*"/g, '')).not.toContain('ran()');
  });

  test('in the report', async () => {
    const report = String((await files(exportReport, '.html')).get('report.html'));
    expect(report).not.toMatch(/<img|<script|'">/);
    const words = report.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
    for (const name of [page, object, variable, language, user, right, alarm, text]) expect(words).toContain(name);
  });

  test('in the list of variables', async () => {
    const workbook = readZip((await files(exportVariables, '.xlsx')).get('variables.xlsx'));
    const parts = workbook.filter(({ name }) => name.endsWith('.xml')).map(unpack);
    const words = parts.map((xml) => wordsOfInert(xml)).join('\n');
    for (const name of [page, object, variable, text]) expect(words).toContain(name);
  });

  test('in the web export', async () => {
    const [[imagePath, svg], [documentPath, document], ...others] = await files(exportWeb);
    expect([imagePath, documentPath, others]).toEqual([
      expect.stringMatching(/^files\/[\w-]+\.svg$/),
      'project.json',
      [],
    ]);
    expect(wordsOfInert(svg)).toContain(embedded);
    expect(String(svg)).toContain('width="40" height="20"');
    expect(JSON.parse(document).sheets[0].rows[1].cells[0]).toBe(`#Page=${page}`);
  });
});

describe('an SVG for the web', () => {
  const svg = (body, before = '') =>
    Buffer.from(`${before}<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">${body}</svg>`);

  test('stays as it is while it only draws', async () => {
    const drawing = svg('<!-- Rührer € --><path id="a" d="M0 0h9"/><use href="#a"/>', '<?xml version="1.0"?>');
    expect(await inertSvg(drawing)).toBe(drawing);
  });

  test.each([
    ['a script', svg('<s:script xmlns:s="http://www.w3.org/2000/svg">ran()</s:script>')],
    ['a handler', svg('<g\nonload = "ran()"/>')],
    ['a link', svg('<a><set attributeName="href" to="javascript:ran()"/></a>')],
    ['another document', svg('<use href="data:image/svg+xml,x"/>')],
    ['HTML', svg('<iframe xmlns="http://www.w3.org/1999/xhtml" src="javascript:ran()"/>')],
    ['an entity', svg('&e;', '<!DOCTYPE svg [<!ENTITY e "&#60;script>ran()&#60;/script>">]>')],
    ['a default attribute', svg('', '<!DOCTYPE svg [<!ATTLIST svg onload CDATA "ran()">]>')],
    ['a transformation', svg('', '<?xml-stylesheet type="text/xsl" href="#a"?>')],
    ['UTF-16', Buffer.from(`\ufeff${svg('<script>ran()</script>')}`, 'utf16le')],
  ])('becomes an image inside a plain one if it has %s', async (_, bytes) => {
    expect(wordsOfInert(await inertSvg(bytes))).toContain(`data:image/svg+xml;base64,${bytes.toString('base64')}`);
  });
});

test.each([
  ['web', exportWeb],
  ['atvise', exportAtvise],
  ['report', exportReport],
])("the %s export takes no file from outside the project's folder", async (_, exporter) => {
  const picture = (id) => `<svg xmlns="http://www.w3.org/2000/svg" id="${id}" width="9" height="9"/>`;
  const root = folderWith({
    'outside/a.svg': picture('private'),
    'outside/a.txt': 'private',
    'outside/a.js': '"private"',
    'plant/own.svg': picture('own'),
    'plant/own.js': 'webMI.data.loadScript("linked/a.js"); webMI.data.loadScript("../outside/a.js");',
  });
  symlinkSync(join(root, 'outside'), join(root, 'plant/linked'), 'junction');
  const rows = ['../outside', '..\\outside', 'linked', join(root, 'outside')].flatMap((path, index) => [
    `#Page=p${index} DX=99 DY=99 Option=${JSON.stringify(`Script=${path}/a.js`)}`,
    `#Signal DX=9 DY=9 Text=${JSON.stringify(`${path}/a.svg`)}`,
    `#Textlist DX=99 DY=99 Text=${JSON.stringify(`${path}/a.txt`)}`,
  ]);
  const own = [
    '#Page=own DX=99 DY=99 Option=Script=own.js',
    '#Signal DX=9 DY=9 Text=own.svg',
    '#Textlist VarValue=/PLC/file',
  ];
  const files = await exported(exporter, compile([...own, ...rows].join('\n')), join(root, 'plant'));
  const all = [...files.values()].join('\n').replace(/svg\+xml;base64,([\w+/=]+)/g, (_, data) => atob(data));
  expect(all).toContain('id="own"');
  expect(all).not.toContain('private');
});
