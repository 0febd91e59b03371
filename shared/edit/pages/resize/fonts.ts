import { nameKey } from '../../../base/name-key.ts';
import type { Definitions } from '../../../compile/definitions.ts';
import { stretchedFontSize } from '../../../compile/stretch.ts';
import { guessFont } from '../../../paint/font.ts';
import type { Point } from '../../../paint/geometry.ts';
import { findSheet, type Project } from '../../../project/document.ts';
import { withSheet } from '../../../project/edits.ts';
import { tableOf, withText } from '../../../project/table.ts';

const FONTMAP = ['Name', 'Family', 'Size', 'Style'] as const;

/** A font of Fontmap keeps its name, and gets its size there. Any other has its size in its name. */
export function scaledFontName(name: string, by: Point, fonts: Definitions['fonts']): string {
  if (fonts.has(nameKey(name)) || name.includes('{%')) return name;
  const { size } = guessFont(name);
  let digits = String(stretchedFontSize(size, by));
  if (Number(digits) === size) return name;
  const spelt = (): string =>
    /\d/.test(name) ? name.replace(/\d+/, digits) : name.replace(/(\.\w{3})?$/, `${digits}$1`);
  // Fontmap's font of that name has just got another size.
  while (fonts.has(nameKey(spelt()))) digits = `0${digits}`;
  return spelt();
}

export function withFontmapScaled(project: Project, by: Point, fonts: Definitions['fonts']): Project {
  const sheet = findSheet(project, 'Fontmap');
  if (!sheet) return project;
  const table = tableOf(sheet, FONTMAP);
  const scaled = table.rows.reduce((sofar, row) => {
    const size = fonts.get(nameKey(table.cell(row, 'Name')))?.font.size;
    if (size === undefined || stretchedFontSize(size, by) === size) return sofar;
    return withText(tableOf(sofar, FONTMAP), row.id, 'Size', String(stretchedFontSize(size, by)));
  }, sheet);
  return withSheet(project, scaled);
}
