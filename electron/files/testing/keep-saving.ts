// A process for the test that kills it: counts up in two sheets of a file, and prints each count once it is saved.
import { writeSync } from 'node:fs';
import { cellOf } from '#shared/project/document.ts';
import { openProjectFile } from '../project-file.ts';
import { setCell } from './edits.ts';

const file = await openProjectFile(process.argv[2] ?? '');
for (let count = Number(cellOf(file.project.sheets[0]?.rows[0], 0)); ; count++) {
  await file.save(setCell(setCell(file.project, 0, 0, 0, String(count)), 1, 0, 0, String(count)));
  writeSync(1, `${count}\n`);
}
