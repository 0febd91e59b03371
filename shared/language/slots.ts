import { nameKey } from '../base/name-key.ts';
import type { CompiledProject } from '../compile/compile.ts';
import { ACTION_FORMS } from '../objects/action-forms.ts';
import { withoutName } from '../objects/kit/addressed-actions.ts';
import type { Editor, Property } from '../objects/kit/property.ts';
import { splitOutsideBraces } from '../text/lists.ts';
import { isNamed, namesOfOption } from '../text/options.ts';
import type { Span } from './spans.ts';
import { colorTerms, containerTerms, type Term, termsOfEditor, valueTerms, variableTerms } from './terms.ts';

/** The stretch of a line that one word fills, and what may stand there. */
export interface Slot extends Span {
  readonly terms: readonly Term[];
  /** The property or argument that it is the value of. */
  readonly about?: Term | undefined;
}

/** A stretch of a line, with the caret in it. */
export interface Cursor extends Span {
  readonly line: string;
  readonly offset: number;
  readonly compiled: CompiledProject;
}

const textAt = ({ line, start, end }: Cursor): string => line.slice(start, end);

export function slotOf(cursor: Cursor, terms: readonly Term[]): Slot {
  const [, lead = '', word = ''] = /^([\s{]*)(.*[^\s}]|)/s.exec(textAt(cursor)) ?? [];
  const start = Math.min(cursor.start + lead.length, cursor.offset);
  return { start, end: Math.max(cursor.start + lead.length + word.length, cursor.offset), terms };
}

/** The item of a list that the caret is in. */
export function itemAt(cursor: Cursor, separator: string): Cursor & { index: number } {
  let { start } = cursor;
  for (const [index, item] of splitOutsideBraces(textAt(cursor), separator).entries()) {
    if (cursor.offset <= start + item.length) return { ...cursor, start, end: start + item.length, index };
    start += item.length + 1;
  }
  return { ...cursor, index: 0 };
}

/** `name=value`: the side that the caret is on. */
export function sideAt(cursor: Cursor): { side: Cursor; name: string | undefined } {
  const equals = cursor.start + textAt(cursor).indexOf('=');
  if (equals < cursor.start) return { side: cursor, name: undefined };
  if (cursor.offset <= equals) return { side: { ...cursor, end: equals }, name: undefined };
  return { side: { ...cursor, start: equals + 1 }, name: cursor.line.slice(cursor.start, equals).trim() };
}

export function termOfProperty(name: string, { label, help, default: unset }: Property, suffix?: string): Term {
  return { name, kind: 'key', suffix, detail: label, help: unset ? `${help} Default: ${unset}.` : help };
}

export function valueSlot(cursor: Cursor, editor: Editor, isLimit = false): Slot {
  if (editor.kind === 'actions') return actionSlot(itemAt(itemAt(cursor, ','), '&'), isLimit);
  if (editor.kind === 'pageLink') {
    const { side, name } = sideAt(cursor);
    if (name !== undefined) return slotOf(side, containerTerms(cursor.compiled, 'page'));
    return slotOf(side, [{ name: '#Page', kind: 'action', suffix: '=' }, ...valueTerms(editor.others, 'action')]);
  }
  const isList = editor.kind === 'variables' || editor.kind === 'color';
  return slotOf(isList ? itemAt(cursor, ',') : cursor, termsOfEditor(editor, cursor.compiled));
}

/** In an Option or Format cell, whose entries are these properties. */
export function optionSlot(cursor: Cursor, properties: readonly Property[]): Slot {
  const { side, name } = sideAt(itemAt(cursor, ','));
  if (name === undefined) {
    const termsOf = (property: Property): Term[] => {
      const names = namesOfOption(property.option ?? '');
      const isFlag = names.length > 1 || property.editor.kind === 'flag';
      return names.map((one) => termOfProperty(one, property, isFlag ? undefined : '='));
    };
    return slotOf(side, properties.flatMap(termsOf));
  }
  const property = properties.find(({ option }) => isNamed({ name }, option ?? ''));
  return property ? { ...valueSlot(side, property.editor), about: termOfProperty(name, property) } : slotOf(side, []);
}

function actionSlot(cursor: Cursor, isLimit: boolean): Slot {
  const { compiled } = cursor;
  const { side, name } = sideAt(cursor);
  if (name === undefined) {
    const target = side.start + (/^[\s{]*setvar:/i.exec(textAt(side))?.[0].length ?? Number.POSITIVE_INFINITY);
    if (cursor.offset >= target) {
      const end = Math.max(cursor.offset, side.end - (/[+-][\d.]*$/.exec(textAt(side))?.[0].length ?? 0));
      return slotOf({ ...side, start: target, end }, variableTerms(compiled));
    }
    const forms = ACTION_FORMS.filter(({ limitOnly }) => isLimit || !limitOnly);
    return slotOf(
      side,
      forms.map(({ prefix, label }) => ({
        name: prefix.replace(/[=:+-]$/, ''),
        suffix: /[=:+-]$/.exec(prefix)?.[0],
        kind: 'action',
        detail: label,
      })),
    );
  }
  const key = nameKey(name).replace(/^\{/, '');
  const keyword = key.startsWith('setvar:') ? 'setvar' : withoutName(key).text;
  const form = ACTION_FORMS.find(({ prefix }) => nameKey(prefix) === `${keyword}=`);
  const argument = key === 'close' ? 'page' : form?.argument;
  const about: Term | undefined = form && { name: form.prefix, kind: 'action', detail: form.label };
  if (argument === 'page') return { ...slotOf(itemAt(side, ':'), containerTerms(compiled, 'page')), about };
  if (argument === 'group') return { ...slotOf(side, containerTerms(compiled, 'group')), about };
  if (argument === 'color') return { ...slotOf(side, colorTerms(compiled)), about };
  if (argument === 'language') return { ...slotOf(side, valueTerms(compiled.languages)), about };
  const terms = argument === 'value' ? [...valueTerms(['NotVar', 'Limit1', 'Limit2']), ...variableTerms(compiled)] : [];
  return { ...slotOf(side, terms), about };
}
