import * as messages from '../../base/messages.ts';
import type { Operand } from '../../values/operand.ts';
import { numberOf } from '../../values/value.ts';
import type { ReadContext } from './property.ts';
import type { CommonProps } from './property-values.ts';

export function constantOf(operand: Operand | undefined): number | undefined {
  return operand && 'constant' in operand ? numberOf(operand.constant) : undefined;
}

/** A scale runs from high to low only by constants. Variables that cross are a fault, not a design. */
export function isFalling({ limit1, limit2 }: Pick<CommonProps, 'limit1' | 'limit2'>): boolean {
  return (constantOf(limit1) ?? Number.NaN) > (constantOf(limit2) ?? Number.NaN);
}

/** The lower end first. */
export function ordered([first, last]: readonly [number, number]): readonly [number, number] {
  return first <= last ? [first, last] : [last, first];
}

/** Reports the constant ends of a scale that has no length. */
export function checkScaleEnds(...[props, context]: Parameters<typeof checkEnds>): void {
  // A lower limit that has passed the upper one's default is a slip.
  const { Limit1, Limit2 } = context('limit1').cells;
  if (!isFalling(props) || Limit1.trim() === '' || Limit2.trim() === '') checkEnds(props, context);
}

/** Reports constant limits that leave no way between them. */
export function checkEnds(
  props: Pick<CommonProps, 'limit1' | 'limit2'>,
  context: (property: 'limit1' | 'limit2') => ReadContext,
): void {
  const [low, high] = [constantOf(props.limit1), constantOf(props.limit2)];
  if (low === undefined || high === undefined || low < high) return;
  const blamed = context('limit2').cells.Limit2.trim() === '' ? 'limit1' : 'limit2';
  context(blamed).error(messages.limitsOutOfOrder({ low, high }));
}
