import { constantOf } from '../objects/check-ends.ts';
import { subjectOf, targetOf } from '../objects/common-props.ts';
import { nameKey } from '../project/document.ts';
import { valueTypeOf } from '../runtime/appearance.ts';
import { convert } from '../values/convert.ts';
import { type DataType, rangeOf } from '../values/data-types.ts';
import { isValue, valuesEqual, valueText } from '../values/value.ts';
import { declaredType } from './types.ts';
import type { Visit } from './visit.ts';

/** Constants that a control writes or waits for, and that its variable can never hold. */
export function checkValuesFit(visit: Visit): void {
  const { props, type: objectType } = visit.node;
  const [subject, target] = [subjectOf(props), targetOf(props)];
  if (!subject || !target || !objectType.writes?.(props)) return;
  const shown = declaredType(visit, subject) ?? valueTypeOf(visit.node, visit.compiled);
  const written = target.key === subject.key ? shown : declaredType(visit, target);
  for (const [key, { option, column, variableValue }] of Object.entries(objectType.properties)) {
    const value = (props as Readonly<Record<string, unknown>>)[key];
    if (!variableValue || !isValue(value) || value === '') continue;
    const [variable, type] = variableValue === 'written' ? [target, written] : [subject, shown];
    const fit = convert(value, type);
    if (!fit.ok)
      visit.warn('type-mismatch', `${variable.name} cannot hold ${option}: ${fit.reason}.`, visit.spot(column));
  }
  if (objectType.role?.(props) === 'slider' && written) checkSliderEnds(visit, target.name, written);
}

function checkSliderEnds(visit: Visit, name: string, type: DataType): void {
  const { limit1, limit2 } = visit.node.props;
  const [min, max] = rangeOf(type) ?? [-Infinity, Infinity];
  const [first, last] = [constantOf(limit1), constantOf(limit2)];
  for (const [end, column] of [
    [first, 'Limit1'],
    [last, 'Limit2'],
  ] as const) {
    if (end === undefined || (end >= min && end <= max)) continue;
    const message = `The slider reaches ${end}, but ${name} is a ${type.name}, from ${min} to ${max}.`;
    visit.warn('type-mismatch', message, visit.spot(column));
  }
  if (type.kind === 'integer' && Math.abs((last ?? Infinity) - (first ?? 0)) <= 1 && first !== last) {
    const message = `${name} is a whole number (${type.name}), so this slider has nothing to write between its ends.`;
    visit.warn('type-mismatch', message, visit.spot('VarType'), { name: 'REAL' });
  }
}

/** The members of a radio group stand for different values of one variable. */
export function checkRadioGroup(visit: Visit): void {
  const { node, survey } = visit;
  const { radioGroup, choice } = node.props;
  if (!radioGroup) return;
  const parent = visit.enclosing.at(-1);
  const hasSiblings = parent?.children.some((other) => other !== node && other.props.radioGroup === radioGroup);
  const key = `${hasSiblings ? parent?.address : ''}/${nameKey(radioGroup)}`;
  const members = survey.radioGroups.get(key) ?? [];
  survey.radioGroups.set(key, [...members, node.props]);
  const [own, first] = [subjectOf(node.props), members[0] && subjectOf(members[0])];
  if (!own || !first) return;
  // Feedback bits with a common command are a design; a variable for each member that nothing resets is a slip.
  if (own.key !== first.key && targetOf(node.props)?.key !== targetOf(members[0] ?? {})?.key) {
    const message = `The radio group ${radioGroup} uses ${first.name}, but this member uses ${own.name}. Choosing one does not reset the other.`;
    visit.warn('radio-group', message, visit.spot('VarValue'));
  } else if (choice !== undefined && members.some((other) => valuesEqual(other.choice ?? '', choice))) {
    const message = `Another member of the radio group ${radioGroup} has the value ${valueText(choice)} too.`;
    visit.warn('radio-group', message, visit.spot('Option'));
  }
}
