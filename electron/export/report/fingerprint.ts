import { createHash } from 'node:crypto';
import type { Passwords } from '#shared/analysis/security/passwords.ts';
import { maskerOf } from '#shared/edit/sheets/masking.ts';
import { readNamedFile } from '../../files/folder/images.ts';
import type { ExportJob } from '../output/exporter.ts';

/** The names in a row of UserVar, or in an action. */
const WORDS = /[^\s=:&,]+/g;

/**
 * Changes with each cell, image and script of the project, whatever type of file holds it. Passwords do not count,
 * since a hash of them would let a short one be found by trying.
 */
export async function fingerprintOf({ compiled, place }: ExportJob, passwords: Passwords): Promise<string> {
  const hash = createHash('sha256');
  const isSecret = (text: string): boolean => text.match(WORDS)?.some((word) => passwords.heldBy(word)) ?? false;
  for (const sheet of compiled.project.sheets) {
    const shown = maskerOf(compiled, sheet);
    const isMain = sheet === compiled.scope.structure.sheet;
    hash.update(JSON.stringify(sheet.name));
    for (const [index, row] of sheet.rows.entries()) {
      if (row.cells.length === 0) continue;
      const namesSecret = row.cells.some(isSecret);
      const cells = row.cells.map((text, column) => {
        const mayHoldOne = isMain ? /setvar[^=]*=/i.test(text) : column > 0;
        return namesSecret && mayHoldOne ? '' : passwords.mask(shown(row, column));
      });
      hash.update(JSON.stringify([index, cells]));
    }
  }
  for (const name of compiled.images.map((image) => image.name).sort()) {
    const file = place && (await readNamedFile(place, name));
    // As text, a file is the same with either kind of line end.
    if (file && !('fault' in file)) hash.update('text' in file ? passwords.mask(file.text) : file.bytes);
  }
  return hash.digest('hex').slice(0, 12);
}
