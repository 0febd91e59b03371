import * as messages from '../../base/messages.ts';
import { nameKey } from '../../base/name-key.ts';
import { DEFAULT_FONT_NAME, type Font } from '../../paint/font.ts';
import { isImageName } from '../../paint/painter.ts';
import { splitList } from '../../text/lists.ts';
import { doubtAbout, parseNumber } from '../../text/numbers.ts';
import { parseFlag } from '../../text/options.ts';
import { closest } from '../../text/suggest.ts';
import { dataTypeNamed, scalarOf } from '../../values/data-types.ts';
import type { Operand, VariableRef } from '../../values/operand.ts';
import { fromInteger, integerOf, numberOf } from '../../values/value.ts';
import { type ActionList, parseActions } from './actions.ts';
import type { ColorSource, Localized, Property, PropertyInfo, ReadContext } from './property.ts';

export function localized<T>(text: string, context: ReadContext, read: (text: string) => T): Localized<T> {
  const base = read(text);
  if (!context.translations) return { base };
  return { base, translations: new Map([...context.translations].map(([language, own]) => [language, read(own)])) };
}

function noteImage(text: string, context: ReadContext): string {
  if (isImageName(text)) context.image(text);
  return text;
}

/** The name of a right, a trigger or a group. */
export function nameProperty(info: PropertyInfo): Property<string> {
  return { ...info, editor: { kind: 'text' }, read: (text) => text.trim() };
}

/** Text exactly as it is typed. */
export function noteProperty(info: PropertyInfo): Property<string> {
  return { ...info, editor: { kind: 'text' }, read: (text) => text };
}

/** A text or an image's name. */
export function textProperty(info: PropertyInfo): Property<Localized<string>> {
  return {
    ...info,
    editor: { kind: 'text' },
    isSpoken: true,
    read: (text, context) => localized(text, context, (own) => noteImage(own, context)),
  };
}

/** A text or image for each state. With `needsVariable`, a row without VarValue has no states. */
export function stateTextsProperty(info: PropertyInfo, needsVariable = false): Property<Localized<readonly string[]>> {
  return {
    ...info,
    editor: { kind: 'stateTexts', needsVariable },
    isSpoken: true,
    read(text, context) {
      const isList = !needsVariable || context.cells.VarValue.trim() !== '';
      return localized(text, context, (own) =>
        (isList ? splitList(own) : [own]).map((item) => noteImage(item, context)),
      );
    },
  };
}

export function fontProperty(info: PropertyInfo): Property<Localized<Font>> {
  return {
    ...info,
    default: DEFAULT_FONT_NAME,
    editor: { kind: 'font' },
    read: (text, context) => localized(text, context, (name) => context.font(name)),
  };
}

export function colorProperty(
  info: PropertyInfo & { default: string },
  perState = false,
): Property<readonly ColorSource[]> {
  return {
    ...info,
    editor: { kind: 'color', perState },
    read: (text, context) =>
      splitList(text).map(
        (item) => context.color(item.trim() || info.default) ?? context.color(info.default) ?? 'transparent',
      ),
  };
}

export function flagProperty(info: PropertyInfo): Property<boolean> {
  return {
    ...info,
    editor: { kind: 'flag' },
    read(text, context) {
      const flag = parseFlag(text);
      if (flag === undefined) context.warn(messages.badFlag({ option: info.option, text }));
      return flag ?? parseFlag(info.default ?? '') ?? false;
    },
  };
}

/** One of some words. `parse` may accept more spellings than the editor offers. */
export function choiceProperty<T>(
  info: PropertyInfo,
  choices: readonly string[],
  parse: (text: string) => T | undefined,
): Property<T | undefined> {
  return {
    ...info,
    editor: { kind: 'choice', choices },
    read(text, context) {
      const choice = parse(text);
      if (choice !== undefined || text.trim() === '') return choice;
      const [typed, hint] = [{ option: info.option ?? info.column, text }, closest(text, choices)];
      if (hint) context.warn(messages.unknownChoice(typed, hint));
      else if (choices.length === 1) context.warn(messages.notTheChoice({ ...typed, choice: choices[0] }));
      else context.warn(messages.notAChoice({ ...typed, choices: choices.join(', ') }));
      return parse(info.default ?? '');
    },
  };
}

/** A parser for `choiceProperty` that gives the word in lower case. */
export function oneOf<const Word extends string>(
  words: readonly Word[],
): (text: string) => Lowercase<Word> | undefined {
  return (text) =>
    words.some((word) => nameKey(word) === nameKey(text)) ? (nameKey(text) as Lowercase<Word>) : undefined;
}

/** `onError` stands in for text that is not such a number. */
export function wholeNumberProperty(
  info: PropertyInfo,
  min: number,
  max: number,
  onError?: number,
): Property<number | undefined> {
  return {
    ...info,
    editor: { kind: 'number', min, max },
    read(text, context) {
      if (text.trim() === '') return undefined;
      const number = parseNumber(text);
      if (number !== undefined && Number.isInteger(number) && number >= min && number <= max) return number;
      context.error(messages.badWholeNumber({ option: info.option ?? info.column, min, max, text }));
      return onError;
    },
  };
}

/** A number or a variable, which has the row's VarType if `typed`. */
export function operandProperty(info: PropertyInfo, typed = true): Property<Operand | undefined> {
  return {
    ...info,
    editor: { kind: 'number', variable: true },
    read(text, context) {
      if (text.trim() === '') return undefined;
      if (context.isVariable(text)) {
        const type = typed ? dataTypeNamed(context.cells.VarType) : undefined;
        return { variable: context.variable(text, scalarOf(type)) };
      }
      const integer = integerOf(text);
      const constant = integer === undefined ? numberOf(text) : fromInteger(integer);
      const doubt = doubtAbout(text);
      if (doubt) context.warn(doubt);
      if (constant !== undefined) return { constant };
      context.error(messages.badOperand({ option: info.option ?? info.column, text }));
      // Not empty: a mistyped limit must stop writes, not allow them all.
      return { constant: text };
    },
  };
}

/** `required` is the object's name when it cannot work without the variable. */
export function variableProperty(info: PropertyInfo, required?: string): Property<VariableRef | undefined> {
  return {
    ...info,
    editor: { kind: 'variable' },
    read(text, context) {
      if (text.trim() !== '') {
        return context.variable(text, info.column === 'VarValue' ? dataTypeNamed(context.cells.VarType) : undefined);
      }
      if (required) context.warn(messages.nothingToShow({ type: required, column: info.column }));
      return undefined;
    },
  };
}

export function actionsProperty(info: PropertyInfo): Property<ActionList> {
  return { ...info, editor: { kind: 'actions' }, read: parseActions };
}
