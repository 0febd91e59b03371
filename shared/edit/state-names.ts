// The names of a variable's states, which stand in a sheet of messages.
import type { ProjectVariable } from '../compile/project-variable.ts';
import { stateTableOf } from '../compile/state-table.ts';
import { approximateWidth, guessFont } from '../paint/font.ts';
import type { Project, Sheet } from '../project/document.ts';
import { sheetNamedBy } from '../project/sheet-names.ts';
import { clamp } from '../text/numbers.ts';
import { integerOf } from '../values/value.ts';

const WIDTH = { least: 96, most: 320, margin: 24 };

export interface StateNames {
  /** As an object's Text cell names the sheet. */
  readonly reference: string;
  readonly texts: ReadonlyMap<bigint, string>;
}

const known = new WeakMap<Sheet, StateNames>();

export function stateNamesOf(
  project: Project,
  variable: Pick<ProjectVariable, 'stateSheet'> | undefined,
): StateNames | undefined {
  const sheet = variable?.stateSheet ? sheetNamedBy(project.sheets, variable.stateSheet) : undefined;
  if (!sheet) return undefined;
  const names = known.get(sheet) ?? readNames(sheet);
  known.set(sheet, names);
  return names;
}

function readNames(sheet: Sheet): StateNames {
  const { rows, cell } = stateTableOf(sheet);
  const texts = new Map<bigint, string>();
  for (const row of rows) {
    const number = integerOf(cell(row, 'Number').trim());
    if (number !== undefined && !texts.has(number)) texts.set(number, cell(row, 'Text'));
  }
  return { reference: `${sheet.name}.txt`, texts };
}

/** The texts in the order of their values, if those count from 0 without a gap. */
export function countedTexts({ texts }: StateNames): string[] | undefined {
  const list = Array.from(texts.keys(), (_, index) => texts.get(BigInt(index)));
  return list.length > 0 && list.every((text) => text !== undefined) ? list : undefined;
}

/** In pixels and on the grid: what a field needs for the longest of these names. */
export function widthForStates(all: readonly (StateNames | undefined)[]): number {
  const font = guessFont('Arial14.FNT');
  const texts = all.flatMap((names) => [...(names?.texts.values() ?? [])]);
  const longest = texts.reduce((most, text) => Math.max(most, approximateWidth(text, font)), 0);
  return clamp(Math.ceil((longest + WIDTH.margin) / 8) * 8, WIDTH.least, WIDTH.most);
}
