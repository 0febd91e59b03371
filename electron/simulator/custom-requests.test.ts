import { expect, test } from 'vitest';
import { compile } from '#shared/testing/projects.ts';
import { realClient } from '#shared/webmi/testing/real-client.ts';
import { folderWith } from '../host/testing/folders.ts';
import { servedSimulator } from './testing/wire-client.ts';

const PDF = Buffer.from([0x25, 0x50, 0x44, 0x46, 0, 0x80, 0xff]);
const GET_PDF = `const { file, format } = h.request.getvalues;
const stream = new InputFileStream(file, format);
stream.open();
h.response.setHeader('Content-Type', 'application/pdf');
h.response.write(stream.read(), format);
stream.close();`;

async function start() {
  const folder = folderWith({ 'guide.pdf': PDF, 'pdf.js': GET_PDF, 'de/words.xml': '<a/>', 'plant.pw': 'secret' });
  const { simulation } = compile('#Page=start\n\n[ServerScripts] Name File\ngetPDF File=pdf.js');
  const { ask, connected } = realClient((await servedSimulator(simulation, { place: { folder } })).url);
  await connected();
  return (...args) => ask('customRequest', 'GET', ...args);
}

test('a method answers a GET with a file of the folder, and with no other', async () => {
  const get = await start();
  expect(Buffer.from(await get('getPDF?file=guide.pdf&format=binary', 'responseType=arraybuffer'))).toEqual(PDF);
  for (const file of ['plant.pw', 'pdf.js', '..%2Fguide.pdf'])
    expect((await get(`getPDF?file=${file}`)).errorstring).toContain('has no text, XML, HTML, PDF or image file');
});

test('an XML file is found below a language', async () => {
  expect(await (await start())('/de/de/words.xml')).toBe('<a/>');
});
