import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { exampleNames } from './core/examples.ts';
import { OpenProjects } from './core/open-projects.ts';
import { imageCalls } from './image-calls.ts';

const svg = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="9"/>`;

test('an image is checked, and copied beside the project over nothing', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'images-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  await writeFile(join(folder, 'line.pw'), '[Project]\n#Page=start\n');
  const projects = new OpenProjects();
  const own = await projects.open(join(folder, 'line.pw'));
  const add = (name, text, { handle } = own) => imageCalls(projects).addImage({ handle, name, base64: btoa(text) });

  expect(await add('pump.svg', svg(1))).toEqual({ name: 'pump.svg' });
  expect(await add('pump.svg', svg(1))).toEqual({ name: 'pump.svg' });
  expect(await add('Pump.svg', svg(2))).toEqual({ name: 'Pump_2.svg' });
  expect(await add('../a,b.svg', svg(1))).toEqual({ name: 'a_b.svg' });
  await expect(add('fake.png', 'text')).rejects.toThrow('fake.png is damaged');
  await expect(add('run.js', 'text')).rejects.toThrow('is not a PNG');
  await expect(add('pump.svg', svg(1), await projects.openExample(exampleNames()[0]))).rejects.toThrow('Save it first');
  expect((await readdir(folder)).sort()).toEqual(['Pump_2.svg', 'a_b.svg', 'line.pw', 'pump.svg']);
  expect(await readFile(join(folder, 'pump.svg'), 'utf8')).toBe(svg(1));
});
