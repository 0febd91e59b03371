import { nameKey } from '#shared/base/name-key.ts';
import { MAX_PIXELS } from '#shared/compile/placement.ts';
import { parseBoundary } from '#shared/objects/ranges/ranges.ts';
import { parsePercent } from '#shared/text/numbers.ts';
import { parseTime } from '#shared/values/times.ts';
import type { Session } from '../../core/project/session.ts';
import type { NumberRule } from '../fields/number-text.ts';
import { isVariable } from '../fields/suggestions.ts';
import type { FieldEditor } from './field.ts';

/** What the editor takes, if it is one for numbers. */
export function numberRuleOf(session: Session, editor: FieldEditor): NumberRule | undefined {
  const aVariable = { name: 'a variable', accepts: (text: string): boolean => isVariable(session, text) };
  switch (editor.kind) {
    case 'number': {
      const { min, max, variable, words = [] } = editor;
      const other = {
        name: [aVariable.name, ...words].join(' or '),
        accepts: (text: string): boolean =>
          isVariable(session, text) || parseTime(text) !== undefined || words.includes(nameKey(text)),
      };
      return { min, max, whole: max !== undefined, other: variable ? other : undefined };
    }
    case 'pixels':
      return { min: editor.min, max: MAX_PIXELS, other: editor.variable ? aVariable : undefined };
    case 'length':
      return { min: 0, other: { name: 'a percentage', accepts: (text) => (parsePercent(text) ?? -1) >= 0 } };
    case 'step':
      return { min: 0, other: { name: 'the word Range', accepts: (text) => nameKey(text) === 'range' } };
    case 'boundary': {
      const accepts = (text: string): boolean => (parseBoundary(text)?.kind ?? 'number') !== 'number';
      return { other: { name: 'a percentage, [index], Limit1 or Limit2', accepts } };
    }
    default:
      return undefined;
  }
}
