import type { Editor, Property } from '../objects/kit/property.ts';
import { defaultOf, styleOf } from '../objects/kit/styles.ts';
import { GROUP_TYPE, objectTypeNamed } from '../objects/registry.ts';
import { isImageName, isTextFileName } from '../paint/painter.ts';
import type { Column } from '../project/columns.ts';
import { splitList } from '../text/lists.ts';
import { optionValue, parseOptions } from '../text/options.ts';
import { looksLikeVariable } from '../values/operand.ts';
import { ARGUMENT_COLUMNS, placeholdersIn } from './arguments.ts';
import type { Groups } from './groups.ts';
import { namesIn } from './parameter-names.ts';
import { type Container, isInstance, type ObjectRow } from './structure.ts';

/** One placeholder of a definition, as an instance's property grid shows it. */
export interface Parameter {
  readonly column: Column;
  /** The n of `{%n}`. */
  readonly number: number;
  /** What the engineer calls it. */
  readonly name: string | undefined;
  /** Where the definition uses it, such as `start: Text`. */
  readonly uses: readonly {
    readonly object: string;
    readonly property: string;
    readonly option?: string | undefined;
  }[];
  /** The editor of the property that it fills whole; otherwise plain text. */
  readonly editor: Editor;
  /** What an empty argument stands for, when it is the whole value of an option that has a default. */
  readonly unset: string | undefined;
  /** The variable that it is a part of, with `…` in its place: `/PLC/…/start`. */
  readonly within: string | undefined;
  /** An operator reads its argument, and nothing else depends on it. */
  readonly isSpoken: boolean;
  /** Its argument is put into a list before that is split. */
  readonly isInList: boolean;
}

type Use = Parameter['uses'][number] &
  Pick<Parameter, 'editor'> &
  Partial<Pick<Parameter, 'unset' | 'within' | 'isSpoken' | 'isInList'>>;

const PLAIN_TEXT: Editor = { kind: 'text' };

export function parametersOf(groups: Groups, definition: Container): Parameter[] {
  const family = groups.withFaceplates(definition);
  const objects = family.flatMap(({ head, members }) => [head, ...members]);
  const names = family.flatMap(({ head }) => namesIn(head.cells.Comment));
  return ARGUMENT_COLUMNS.flatMap((column) => {
    const cells = objects.flatMap((object) => [
      object.cells[column],
      ...(object.translations?.[column]?.values() ?? []),
    ]);
    const numbers = [...new Set(cells.flatMap(placeholdersIn))].filter((number) => number > 0).sort((a, b) => a - b);
    return numbers.map((number): Parameter => {
      const uses = usesOf(groups, definition, column, number, new Set());
      const [first = PLAIN_TEXT, ...others] = uses.map((use) => use.editor);
      return {
        column,
        number,
        name: names.find((named) => named.column === column && named.number === number)?.name,
        uses,
        editor: others.every((editor) => editor.kind === first.kind) ? first : PLAIN_TEXT,
        unset: uses.every((use) => use.unset === uses[0]?.unset) ? uses[0]?.unset : undefined,
        within: uses.find((use) => use.within)?.within,
        isSpoken: uses.length > 0 && uses.every((use) => use.isSpoken),
        isInList: uses.some((use) => use.isInList),
      };
    });
  });
}

function usesOf(groups: Groups, definition: Container, column: Column, number: number, visited: Set<string>): Use[] {
  const visit = `${definition.head.row.id} ${number}`;
  if (visited.has(visit)) return [];
  visited.add(visit);
  const placeholder = `{%${number}}`;
  const family = groups.withFaceplates(definition);
  const heads = family.map(({ head }) => head);
  return family
    .flatMap(({ head, members }) => [head, ...members])
    .flatMap((object): Use[] => {
      if (!placeholdersIn(object.cells[column]).includes(number)) return [];
      const name = object.name || object.type;
      const inner = groups.placedBy(object);
      const within = variableAround(object.cells[column], placeholder);
      if (!inner)
        return [{ object: name, within, ...propertyFilledBy(object, heads.includes(object), column, placeholder) }];
      return splitList(object.cells[column]).flatMap((argument, index) =>
        argument.includes(placeholder)
          ? usesOf(groups, inner, column, index + 1, visited).map((use) => ({
              ...use,
              object: use.object === inner.name ? name : `${name}/${use.object}`,
              isInList: true,
              isSpoken: use.isSpoken === true && standsAsWords(argument, placeholder),
              editor: argument.trim() === placeholder ? use.editor : PLAIN_TEXT,
              within: argument.trim() === placeholder ? use.within : variableAround(argument, placeholder),
            }))
          : [],
      );
    });
}

/** It is no part of a key, or of a file's name. */
function standsAsWords(text: string, placeholder: string): boolean {
  const items = splitList(text.replaceAll(placeholder, '…')).filter((item) => item.includes('…'));
  return items.every((item) => !isImageName(item) && !isTextFileName(item) && !/T\{[^{}]*…/.test(item));
}

function variableAround(cell: string, placeholder: string): string | undefined {
  const names = cell.replaceAll(placeholder, '…').split(/[\s,&=:]/);
  return names.find((name) => name.includes('…') && looksLikeVariable(name));
}

function propertyFilledBy(
  object: ObjectRow,
  isHead: boolean,
  column: Column,
  placeholder: string,
): Omit<Use, 'object'> {
  const type = isHead ? GROUP_TYPE : isInstance(object) ? undefined : objectTypeNamed(object.type);
  const cell = object.cells[column];
  const textOf = ({ option }: Property): string => (option ? optionValue(parseOptions(cell), option) : cell);
  const property = Object.values(type?.properties ?? {}).find(
    (candidate) => candidate.column === column && textOf(candidate).includes(placeholder),
  );
  if (!property) return { property: column, editor: PLAIN_TEXT };
  const { label, editor, option } = property;
  const isSpoken = property.isSpoken === true && standsAsWords(textOf(property), placeholder);
  if (textOf(property).trim() === placeholder) {
    // A label has one text, commas and all.
    return {
      property: label,
      option,
      isSpoken,
      unset: option && defaultOf(property, styleOf(parseOptions(object.cells.Option))),
      editor:
        editor.kind === 'stateTexts' && editor.needsVariable && object.cells.VarValue.trim() === ''
          ? PLAIN_TEXT
          : editor,
    };
  }
  const isOneColor = editor.kind === 'color' && splitList(cell).some((item) => item.trim() === placeholder);
  return {
    property: label,
    option,
    isSpoken,
    isInList: editor.kind === 'stateTexts',
    editor: isOneColor ? { kind: 'color' } : PLAIN_TEXT,
  };
}
