import { nameKey } from '#shared/base/name-key.ts';
import { cellRef } from '#shared/compile/problems.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import { epamFormOf } from '#shared/objects/epam-forms.ts';
import { asCell, ownRow, type Part, type Rewriting } from '#shared/objects/kit/epam-form.ts';
import type { Localized } from '#shared/objects/kit/property.ts';
import { subjectOf } from '#shared/objects/kit/property-values.ts';
import type { Font } from '#shared/paint/font.ts';
import type { Box } from '#shared/paint/geometry.ts';
import { type Cells, languageOfHeader } from '#shared/project/columns.ts';
import { sheetNamedBy } from '#shared/project/sheet-names.ts';
import { LiveValues, UNTOUCHED } from '#shared/runtime/stage/appearance.ts';
import type { Value } from '#shared/values/value.ts';
import type { ActionPlace } from './actions.ts';
import { mapTexts, textPropertyOf } from './cells.ts';
import type { Draft } from './draft.ts';
import { fieldsOf, type Line } from './line.ts';
import { whileEqual } from './locks.ts';

/** The object's ID, else its type with its number: `Pipe_2` for `Pipe[2]`. */
export function ownNameOf({ address, entry }: SceneNode): string {
  const [, number] = /\[(\d+)\]$/.exec(address) ?? [];
  return entry.name || `${entry.type}${number ? `_${number}` : ''}`;
}

function cellsIn(node: SceneNode, language: string, live: LiveValues, draft: Draft): Cells {
  const { cells, entry, type, props } = node;
  const [Text = cells.Text, typed = cells.Font] = (['Text', 'Font'] as const).map((column) =>
    entry.translations?.[column]?.get(language),
  );
  // A stretched group has changed the font.
  const font =
    type.properties.font?.column === 'Font' ? (props as { readonly font?: Localized<Font> }).font : undefined;
  const looked = (text: string): string => (text.includes('T{') ? asCell(live.text({ base: text })) : text);
  return {
    ...cells,
    Text: Text.includes('T{') ? mapTexts(type, { ...cells, Text }, looked) : Text,
    Font: font ? draft.fonts.nameOf(live.font(font), typed) : '',
  };
}

function rewritingOf(node: SceneNode, page: string, language: string, draft: Draft, place: ActionPlace): Rewriting {
  const { compiled, variables } = draft;
  const { type, props, box } = node;
  const liveAt = (value: Value | undefined): LiveValues => {
    const read = ({ key }: { readonly key: string }): Value | undefined =>
      key === subjectOf(props)?.key ? value : undefined;
    return new LiveValues(
      { ...node, moving: undefined },
      { compiled, language, read },
      { ...UNTOUCHED, ownValue: value },
    );
  };
  const live = liveAt(undefined);
  const namesSheet = textPropertyOf(type)?.editor.kind === 'sheet';
  const sheet = namesSheet ? sheetNamedBy(compiled.scope.definitions.sheets, node.cells.Text) : undefined;
  const cells = cellsIn(node, language, live, draft);
  return {
    type,
    props,
    cells: type.properties.font || type.vendor ? cells : { ...cells, Font: node.cells.Font },
    name: ownNameOf(node),
    size: box,
    live,
    sheet,
    lookAt: (value) => type.show(props, liveAt(value)),
    pictures: (reach, draws) => draft.pictures.paint(type.name, reach, draws),
    font: (font) => draft.fonts.nameOf(font),
    addSheet: (name, rows) => draft.addSheet(name, rows, place.cellOf('Text')),
    amendSheet: (rows) => sheet && draft.amendedSheets.set(sheet, rows),
    addToInit: (name, own) => draft.addToInit(name, own),
    local: (key, dataType, value) =>
      variables.local(
        `${page} ${key === ownNameOf(node) ? `${node.owner ?? ''} ${node.address}` : key}`,
        dataType,
        value,
      ),
    whileShown(shown) {
      const name = shown || (compiled.pages[0]?.name ?? '');
      const flag = draft.pageFlags.get(nameKey(name)) ?? variables.local(`shown ${name}`, 'INT');
      draft.pageFlags.set(nameKey(name), flag);
      return flag;
    },
    whileEqual: (name, value) => whileEqual(draft, name, value, place.cellOf('VarValue')),
    lose(where, message) {
      if (typeof where === 'string') place.lose(where, message);
      else draft.losses.add(sheet && cellRef(sheet, where.row, where.column), message);
    },
    lock: place.lock,
  };
}

function whole({ x, y, width, height }: Box): Box {
  const [left, top] = [Math.round(x), Math.round(y)];
  return { x: left, y: top, width: Math.round(x + width) - left, height: Math.round(y + height) - top };
}

/** The rows that say this object in EPAM's types, from its corner. They still have the project's variables and actions. */
export function partsOf(
  node: SceneNode,
  page: string,
  draft: Draft,
  place: ActionPlace,
): { line: Line; isMain: boolean }[] {
  const form = epamFormOf(node.type);
  const partsIn = (language: string): readonly Part[] => {
    const object = rewritingOf(node, page, nameKey(language), draft, place);
    return form?.(object) ?? [ownRow(object)];
  };
  const translated = new Map(draft.compiled.languages.map((language) => [language, partsIn(language)]));
  const { InitAction, ExitAction } = node.cells;
  return partsIn('').map(({ type, box, cells, isMain = false }, index) => {
    const fields = fieldsOf({ ...(isMain && { InitAction, ExitAction }), ...cells, X: '', Y: '', DX: '', DY: '' });
    for (const header of draft.headers) {
      const { column = 'Text', language = '' } = languageOfHeader(header) ?? {};
      fields[header] = translated.get(language)?.[index]?.cells[column] ?? '';
    }
    const isSame = type === node.type.name;
    // An added row gets an ID, so that the others keep their numbers, as in `Signal[2]`.
    const own = isSame ? node.entry.name : ownNameOf(node);
    const name = isMain ? own : `${ownNameOf(node)}_part${index + 1}`;
    return { line: { type: isSame ? node.typeName : type, name, cells: fields, box: whole(box) }, isMain };
  });
}
