import * as messages from '../base/messages.ts';
import { nameKey } from '../base/name-key.ts';
import { constantOf } from '../objects/kit/check-ends.ts';
import { subjectOf, targetOf } from '../objects/kit/property-values.ts';
import { valueTypeOf } from '../runtime/stage/appearance.ts';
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
      visit.warn(messages.valueDoesNotFit({ variable: variable.name, option, reason: fit.reason }), visit.spot(column));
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
    const message = messages.sliderBeyondType({ end, name, type: type.name, min, max });
    visit.warn(message, visit.spot(column));
  }
  if (type.kind === 'integer' && Math.abs((last ?? Infinity) - (first ?? 0)) <= 1 && first !== last) {
    const message = messages.sliderWithoutSteps({ name, type: type.name });
    visit.warn(message, visit.spot('VarType'), { name: 'REAL' });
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
    const message = messages.radioVariablesDiffer({ radioGroup, first: first.name, own: own.name });
    visit.warn(message, visit.spot('VarValue'));
  } else if (choice !== undefined && members.some((other) => valuesEqual(other.choice ?? '', choice))) {
    const message = messages.radioValueRepeated({ radioGroup, choice: valueText(choice) });
    visit.warn(message, visit.spot('Option'));
  }
}
