import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { openProjectFile } from './project-file.ts';
import { setCell } from './testing/edits.ts';
import { scratchPaths } from './testing/folders.ts';
import { numberedRows, workbookOf } from './testing/workbooks.ts';
import { pack, readZip, writeZip } from './workbook/zip.ts';

const pathFor = scratchPaths();
const counting = (project, count) => setCell(setCell(project, 0, 0, 0, `${count}`), 1, 0, 0, `${count}`);

// A large picture, so that much of a save's time goes into writing.
const picture = pack('xl/media/image1.png', createHash('shake256', { outputLength: 2_000_000 }).digest());
const sheets = ['A', 'B'].map((name) => ({ name, rows: numberedRows(20) }));
const FILES = {
  'plant.xlsx': writeZip([...readZip(workbookOf(sheets)), picture]),
  'plant.pw': `// ${'x'.repeat(500_000)}\n[A] @\n1\n\n[B] @\n1\n`,
};

async function buildSaver() {
  const outDir = dirname(pathFor('saver'));
  const rolldownOptions = {
    external: ['exceljs'],
    output: { entryFileNames: 'saver.mjs', chunkFileNames: '[name].mjs' },
  };
  const ssr = join(import.meta.dirname, 'testing/keep-saving.ts');
  await build({
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true },
    build: { ssr, outDir, rolldownOptions },
  });
  return join(outDir, 'saver.mjs');
}

/** Gives the last count that the process reported as saved. */
async function killWhileSaving(saver, path, delayMs) {
  const child = spawn(process.execPath, [saver, path], { stdio: ['ignore', 'pipe', 'inherit'] });
  let output = '';
  child.stdout.on('data', (data) => (output += data));
  child.stdout.once('data', () => setTimeout(() => child.kill('SIGKILL'), delayMs));
  expect(await once(child, 'close')).toEqual([null, 'SIGKILL']);
  return Number(output.trim().split('\n').at(-1));
}

test('100 saves killed at random moments each leave the old file or the new one', { timeout: 300_000 }, async () => {
  const saver = await buildSaver();
  const delays = fc.sample(fc.noBias(fc.nat(40)), 100);
  let caughtWriting = 0;
  const runs = Object.entries(FILES).map(async ([name, content]) => {
    const path = pathFor(name, content);
    const reference = await openProjectFile(pathFor(name, content));
    for (const delay of delays.splice(0, 50)) {
      const saved = await killWhileSaving(saver, path, delay);
      const count = Number((await openProjectFile(path)).project.sheets[0].rows[0].cells[0]);
      expect([saved, saved + 1]).toContain(count);
      await reference.save(counting(reference.project, count));
      expect(readFileSync(path).equals(readFileSync(reference.path))).toBe(true);
      if (readdirSync(dirname(path)).length > 1) caughtWriting++;
    }
    const file = await openProjectFile(path);
    await file.save(counting(file.project, 0));
    expect(readdirSync(dirname(path))).toEqual([name]);
  });
  await Promise.all(runs);
  expect(caughtWriting).toBeGreaterThan(0);
});
