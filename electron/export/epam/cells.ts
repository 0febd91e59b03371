import * as losses from '#shared/base/losses.ts';
import { nameKey } from '#shared/base/name-key.ts';
import { FOREIGN_OPTIONS } from '#shared/checks/epam/vocabulary.ts';
import { ACTION_COLUMNS } from '#shared/compile/groups.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import { splitActions } from '#shared/objects/kit/actions.ts';
import type { ObjectType } from '#shared/objects/kit/object-type.ts';
import type { Property } from '#shared/objects/kit/property.ts';
import { objectTypeNamed, PAGE_TYPE } from '#shared/objects/registry.ts';
import { DEFAULT_FONT_NAME, guessFont } from '#shared/paint/font.ts';
import { borderWidth, parseBorder } from '#shared/paint/frame.ts';
import { inset } from '#shared/paint/geometry.ts';
import { isSvgName } from '#shared/paint/painter.ts';
import type { Column } from '#shared/project/columns.ts';
import { bareSheetName } from '#shared/project/sheet-names.ts';
import { brace, splitList } from '#shared/text/lists.ts';
import { isNamed, type Option, optionValue, parseFlag, parseOptions, withOption } from '#shared/text/options.ts';
import { addressKey } from '#shared/values/address.ts';
import { numberOf } from '#shared/values/value.ts';
import { type ActionPlace, renamedActions } from './actions.ts';
import type { Draft } from './draft.ts';
import { keysOf, type Line } from './line.ts';
import { type Reporter, writeIn } from './writes.ts';

/** The pages and groups around an object, and its locks, stand for these. */
const STRUCTURAL = ['template', 'stretches', 'right', 'activation', 'activationValue', 'consistencyGroup'];
/** What a control's picture does not show. */
const UNPICTURED: readonly Property['category'][] = ['Advanced', 'Indication', 'Menu'];

function propertyOf(type: ObjectType | undefined, column: Column, option: Option): [string, Property] | undefined {
  return Object.entries(type?.properties ?? {}).find(
    ([, own]) => own.column === column && own.option !== undefined && isNamed(option, own.option),
  );
}

function isDefault({ value = 'yes' }: Option, { default: usual = '', editor }: Property): boolean {
  return editor.kind === 'flag' ? parseFlag(value) === parseFlag(usual) : nameKey(value) === nameKey(usual);
}

/** Lists the options of one of our own objects that none of its parts stands for. */
export function loseOptions({ type, cells }: SceneNode, reporter: Reporter): void {
  for (const option of parseOptions(cells.Option)) {
    const [, property] = propertyOf(type, 'Option', option) ?? [];
    if (property && UNPICTURED.includes(property.category) && !isDefault(option, property))
      reporter.lose('Option', losses.option({ option: option.name }));
  }
}

/** Takes out the options that EPAM does not know, and those that the row's new type has no use for. */
export function dropOptions(line: Line, { type }: SceneNode, reporter: Reporter): void {
  const now = objectTypeNamed(line.type);
  if (!now) return;
  for (const column of ['Option', 'Format'] as const) {
    for (const option of parseOptions(line.cells[column])) {
      const [key = '', property] = propertyOf(type, column, option) ?? [];
      const isForeign = FOREIGN_OPTIONS[column].has(nameKey(option.name));
      if (!isForeign && (!property || propertyOf(now, column, option))) continue;
      line.cells[column] = withOption(line.cells[column], option.name, '');
      if (isForeign && !STRUCTURAL.includes(key) && !(property && isDefault(option, property)))
        reporter.lose(column, losses.option({ option: option.name }));
    }
  }
}

export function textPropertyOf(type: ObjectType | undefined): Property | undefined {
  return Object.values(type?.properties ?? {}).find(({ column }) => column === 'Text');
}

/** Changes each text of a Text cell, which for some types is a list. */
export function mapTexts(
  type: ObjectType | undefined,
  { Text, VarValue }: Pick<Line['cells'], 'Text' | 'VarValue'>,
  change: (text: string) => string,
): string {
  const editor = textPropertyOf(type)?.editor;
  const isList = editor?.kind === 'stateTexts' && (!editor.needsVariable || VarValue.trim() !== '');
  return isList ? splitList(Text).map(change).map(brace).join(',') : change(Text);
}

function fitDrawings({ cells, box }: Line, type: ObjectType, draft: Draft): void {
  if (!type.properties.border || (type !== PAGE_TYPE && textPropertyOf(type)?.editor.kind !== 'stateTexts')) return;
  const room = inset(box, borderWidth(parseBorder(optionValue(parseOptions(cells.Format), 'Border')) ?? 'none'));
  for (const key of keysOf('Text', draft.headers)) {
    const Text = cells[key] ?? '';
    if (/\.svg/i.test(Text))
      cells[key] = mapTexts(type, { ...cells, Text }, (text) =>
        isSvgName(text) ? draft.pictures.fitted(text, room) : text,
      );
  }
}

/** Rows are added between the project's, so none may inherit. */
function fillLook({ cells }: Line, type: ObjectType, { fonts, compiled }: Draft): void {
  for (const { column, option, default: usual = '' } of Object.values(type.properties)) {
    if (option || cells[column].trim() !== '') continue;
    if (column === 'Color' || column === 'Backcolor') cells[column] = usual;
    const font = compiled.scope.definitions.fonts.get(nameKey(DEFAULT_FONT_NAME))?.font;
    if (column === 'Font') cells.Font = fonts.nameOf(font ?? guessFont(DEFAULT_FONT_NAME), DEFAULT_FONT_NAME);
  }
}

function renameOptions({ cells }: Line, type: ObjectType | undefined, rename: (text: string) => string): void {
  for (const option of parseOptions(cells.Option)) {
    const { value = '' } = option;
    const editor = propertyOf(type, 'Option', option)?.[1].editor;
    const takesVariable = editor?.kind === 'variable' || (editor?.kind === 'number' && editor.variable);
    const renamed = takesVariable ? rename(value) : value.replace(/%([^%]+)%/g, (_, name) => `%${rename(name)}%`);
    if (renamed !== value) cells.Option = withOption(cells.Option, option.name, renamed);
  }
}

/** For variables without a type: a format, and what is written, tell one that needs more than an INT. */
function hintTypes({ cells }: Line, { variables }: Draft): void {
  const hint = (name: string, type: string): unknown => variables.typeHints.set(addressKey(name), type);
  if (/%[\d.]*s/.test(cells.Text)) hint(cells.VarValue, 'WSTRING');
  if (/%[+\d.]*l?[fg]/.test(cells.Text)) hint(cells.VarValue, 'REAL');
  for (const action of ACTION_COLUMNS.flatMap((column) => splitActions(cells[column]).flat())) {
    const { target = cells.VarValue, rest = '' } = writeIn(action) ?? {};
    const [written, number] = [rest.slice(1).trim(), numberOf(rest.slice(1))];
    if (/^(notvar|limit[12]|)$/i.test(written) || variables.isVariable(written)) continue;
    if (!Number.isInteger(number)) hint(target, number === undefined ? 'WSTRING' : 'REAL');
  }
}

/** The last step for a row: EPAM's names for its variables, colours and files, and nothing left to inherit. */
export function finishCells(line: Line, draft: Draft, place: Pick<ActionPlace, 'cellOf'>): void {
  const { cells } = line;
  const { variables } = draft;
  const type = objectTypeNamed(line.type);
  const properties = Object.values(type?.properties ?? {});
  const renamer = (column: Column) => (text: string) =>
    variables.isVariable(text) ? variables.nameOf(text, place.cellOf(column)) : text;
  if (type) {
    fillLook(line, type, draft);
    fitDrawings(line, type, draft);
  }
  if (textPropertyOf(type)?.editor.kind === 'sheet' && cells.Text.trim() !== '') {
    cells.Text = `${bareSheetName(cells.Text)}.txt`;
    for (const key of keysOf('Text', draft.headers)) cells[key] = cells.Text;
  }

  if (properties.find(({ column }) => column === 'VarValue')?.editor.kind === 'variable') {
    const known = variables.typeOf(cells.VarValue);
    if (known && properties.some(({ column }) => column === 'VarType')) cells.VarType ||= known;
    cells.VarValue = variables.nameOf(cells.VarValue, place.cellOf('VarValue'));
  } else {
    const rename = (item: string): string =>
      variables.find(item) ? renamer('VarValue')(item) : variables.startOf(item);
    cells.VarValue = splitList(cells.VarValue).map(rename).map(brace).join(',');
  }
  cells.VarState = variables.nameOf(cells.VarState, place.cellOf('VarState'));
  for (const column of ['Limit1', 'Limit2'] as const) cells[column] = renamer(column)(cells[column]);
  for (const column of ['Color', 'Backcolor'] as const) {
    const colors = splitList(cells[column]).map((color) => renamer(column)(draft.withoutGlobal(color)));
    cells[column] = colors.join(',');
  }
  for (const column of ACTION_COLUMNS) cells[column] = renamedActions(cells[column], draft, place.cellOf(column));
  renameOptions(line, type, renamer('Option'));
  hintTypes(line, draft);
}
